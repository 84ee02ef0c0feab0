package qresynth

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"gopkg.in/yaml.v3"

	"github.com/qresynth/qresynth/internal/yamlfile"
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
	documents, fault := yamlfile.Documents(src.Text)
	if fault != nil {
		r.fail(&yaml.Node{Line: fault.Line, Column: 1}, "this is not valid YAML: %s", fault.Problem)
		return cfg, r.errors
	}
	for i, root := range documents {
		if i == 0 {
			r.fill(reflect.ValueOf(&cfg).Elem(), root, "")
		} else {
			r.fail(root, "settings must be in one YAML document")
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

var expectations = map[reflect.Kind]string{
	reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.Float64: "a number", reflect.Pointer: "a number or null",
	reflect.String: "a word", reflect.Slice: "a list, as in [a, b]", reflect.Struct: "lines of the form 'key: value'",
}

// fill stores the node under key in v. A fault in an aliased value is reported at
// the alias, since the value may be right where its anchor stands.
func (r *configReader) fill(v reflect.Value, n *yaml.Node, key string) {
	r.values[key] = n
	value := yamlfile.Resolve(n)
	switch {
	case value.Tag == "!!null":
		// The default stays.
	case v.Kind() == reflect.Struct && value.Kind == yaml.MappingNode:
		r.fillFields(v, value, key)
	case !decodeValue(v, value):
		r.fail(n, "%s: expected %s", cmp.Or(key, "settings"), expectations[v.Kind()])
	}
}

// fillFields stores the entries of the mapping under key in the struct v.
func (r *configReader) fillFields(v reflect.Value, mapping *yaml.Node, key string) {
	fields := map[string]reflect.Value{}
	for i := range v.NumField() {
		name, _, _ := strings.Cut(v.Type().Field(i).Tag.Get("yaml"), ",")
		if name != "-" {
			fields[name] = v.Field(i)
		}
	}
	entries, fault := yamlfile.Entries(mapping)
	if fault != nil {
		r.fail(&yaml.Node{Line: fault.Line, Column: 1}, "%s", fault.Problem)
	}
	for _, entry := range entries {
		full := strings.TrimPrefix(key+"."+entry.Name, ".")
		field, known := fields[entry.Name]
		switch {
		case !known:
			r.fail(entry.Key, "there is no setting '%s'%s", full, ir.Hint(entry.Name, slices.Collect(maps.Keys(fields))))
		case r.values[full] != nil:
			r.fail(entry.Key, "'%s' is set twice", full)
		default:
			r.fill(field, entry.Value, full)
		}
	}
}

// decodeValue stores a scalar or list in v, and reports whether it is of v's type.
func decodeValue(v reflect.Value, n *yaml.Node) bool {
	if v.Kind() == reflect.Struct {
		return false
	}
	if v.Kind() == reflect.Int && n.Tag == "!!float" && !wholeNumber(n) {
		return false // the library would drop the fraction
	}
	return n.Decode(v.Addr().Interface()) == nil
}

func wholeNumber(n *yaml.Node) bool {
	var f float64
	return n.Decode(&f) == nil && f == float64(int(f))
}
