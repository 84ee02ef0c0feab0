package qresynth

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"maps"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"gopkg.in/yaml.v3"

	"github.com/qresynth/qresynth/ir"
)

// ParseConfig reads the YAML file at path, whose contents are data, over the
// defaults. Its error is a Diagnostics.
func ParseConfig(path string, data []byte) (Config, error) {
	cfg := DefaultConfig()
	cfg.Dir = filepath.Dir(path)
	src, err := ir.Decode(path, data)
	if err != nil {
		return cfg, err
	}
	if !utf8.Valid(src.Text) { // comments in a legacy code page
		text, _ := charmap.Windows1252.NewDecoder().Bytes(src.Text)
		src = &ir.Source{Name: path, Text: text}
	}
	r := &configReader{src: src, values: map[string]*yaml.Node{}}
	decoder := yaml.NewDecoder(bytes.NewReader(src.Text))
	for documents := 0; ; documents++ {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return cfg, r.syntaxError(err)
		}
		if root := doc.Content[0]; root.Tag != "!!null" && documents > 0 {
			r.fail(root, "settings must be in one YAML document")
		} else {
			r.fill(reflect.ValueOf(&cfg).Elem(), root, "")
		}
	}
	if bad := (settingError{}); errors.As(cfg.Validate(), &bad) {
		r.fail(cmp.Or(r.values[bad.key], r.values[""]), "%v", bad)
	}
	if r.errors != nil {
		return cfg, r.errors
	}
	return cfg, nil
}

// YAML returns the settings in the form that ParseConfig reads.
func (c *Config) YAML() ([]byte, error) {
	var b bytes.Buffer
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	err := encoder.Encode(c)
	return b.Bytes(), err
}

type configReader struct {
	src    *ir.Source
	values map[string]*yaml.Node // by key
	errors Diagnostics
}

func (r *configReader) fail(n *yaml.Node, format string, args ...any) {
	r.errors = append(r.errors, r.src.Errorf(r.src.Offset(n.Line, n.Column), format, args...))
}

var yamlLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func (r *configReader) syntaxError(err error) error {
	line := 1
	if m := yamlLine.FindStringSubmatch(err.Error()); m != nil && m[1] != "" {
		line, _ = strconv.Atoi(m[1])
	}
	r.fail(&yaml.Node{Line: line, Column: 1}, "this is not valid YAML: %s", yamlLine.ReplaceAllString(err.Error(), ""))
	return r.errors
}

var expectations = map[reflect.Kind]string{
	reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.Float64: "a number", reflect.Pointer: "a number or null",
	reflect.String: "a word", reflect.Slice: "a list, as in [a, b]", reflect.Struct: "lines of the form 'key: value'",
}

// fill stores the node under key in v.
func (r *configReader) fill(v reflect.Value, n *yaml.Node, key string) {
	r.values[key] = n
	isMapping := v.Kind() == reflect.Struct && n.Kind == yaml.MappingNode
	fractional := v.Kind() == reflect.Int && n.Tag == "!!float" && !wholeNumber(n)
	if n.Tag != "!!null" && !isMapping && (v.Kind() == reflect.Struct || fractional || n.Decode(v.Addr().Interface()) != nil) {
		r.fail(n, "%s: expected %s", cmp.Or(key, "settings"), expectations[v.Kind()])
	}
	if !isMapping {
		return
	}
	fields := map[string]reflect.Value{}
	for i := range v.NumField() {
		if name, _, _ := strings.Cut(v.Type().Field(i).Tag.Get("yaml"), ","); name != "-" {
			fields[name] = v.Field(i)
		}
	}
	for pair := range slices.Chunk(n.Content, 2) {
		name := pair[0].Value
		full := strings.TrimPrefix(key+"."+name, ".")
		if field, ok := fields[name]; !ok {
			r.fail(pair[0], "there is no setting '%s'%s", full, ir.Hint(name, slices.Collect(maps.Keys(fields))))
		} else if r.values[full] != nil {
			r.fail(pair[0], "'%s' is set twice", full)
		} else {
			r.fill(field, pair[1], full)
		}
	}
}

func wholeNumber(n *yaml.Node) bool {
	var f float64
	return n.Decode(&f) == nil && f == float64(int(f))
}
