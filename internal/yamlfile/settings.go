package yamlfile

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"gopkg.in/yaml.v3"

	"github.com/qresynth/qresynth/ir"
)

// A key names a setting by its path, as in "weights.cs". The document itself has this one.
const rootKey = ""

// expectations words what a field of each kind takes.
var expectations = map[reflect.Kind]string{
	reflect.Bool:    "true or false",
	reflect.Int:     "a whole number",
	reflect.Float64: "a number",
	reflect.Pointer: "a number or null",
	reflect.String:  "a word",
	reflect.Slice:   "a list, as in [a, b]",
	reflect.Struct:  "lines of the form 'key: value'",
}

// Settings is a file that has been read into a struct: where it set each key, and its faults.
type Settings struct {
	src    *ir.Source
	values map[string]*yaml.Node // by key
	faults ir.Diagnostics
}

// ReadSettings stores the file's values in the struct that target points to, by the
// yaml tags of its fields. A field keeps its value if the file leaves it out or null.
//
// The error, an ir.Diagnostics, is for a file that is not YAML. Faults in single
// settings do not stop the reading: Err returns them, with any that the caller adds.
func ReadSettings(path string, data []byte, target any) (*Settings, error) {
	src, err := decodeText(path, data)
	if err != nil {
		return nil, err
	}
	s := &Settings{src: src, values: map[string]*yaml.Node{}}
	documents, fault := Documents(src.Text)
	if fault != nil {
		s.failOnLine(fault.Line, "this is not valid YAML: "+fault.Problem)
		return nil, s.Err()
	}
	for i, root := range documents {
		if i == 0 {
			s.store(reflect.ValueOf(target).Elem(), root, rootKey)
		} else {
			s.failAt(root, "settings must be in one YAML document")
		}
	}
	return s, nil
}

// decodeText returns a file as valid UTF-8, which the library insists on even in comments.
func decodeText(path string, data []byte) (*ir.Source, error) {
	src, err := ir.Decode(path, data)
	if err != nil {
		return nil, err
	}
	if utf8.Valid(src.Text) {
		return src, nil
	}
	text, _ := charmap.Windows1252.NewDecoder().Bytes(src.Text) // it takes any bytes
	return &ir.Source{Name: path, Text: text}, nil
}

// Reject adds a fault at the value of a key, or at the document if it does not set that key.
func (s *Settings) Reject(key string, problem error) {
	start := &yaml.Node{Line: 1, Column: 1}
	s.failAt(cmp.Or(s.values[key], s.values[rootKey], start), "%v", problem)
}

// Err returns the faults as an ir.Diagnostics, or nil if there are none.
func (s *Settings) Err() error {
	if len(s.faults) == 0 {
		return nil
	}
	return s.faults
}

func (s *Settings) failAt(n *yaml.Node, format string, args ...any) {
	offset := s.src.Offset(n.Line, n.Column)
	s.faults = append(s.faults, s.src.Errorf(offset, format, args...))
}

func (s *Settings) failOnLine(line int, problem string) {
	s.failAt(&yaml.Node{Line: line, Column: 1}, "%s", problem)
}

// store puts the node under key in field. A fault in an aliased value is reported
// at the alias, since the value may be right where its anchor stands.
func (s *Settings) store(field reflect.Value, n *yaml.Node, key string) {
	s.values[key] = n
	value := Resolve(n)
	if isNull(value) {
		return
	}
	if field.Kind() == reflect.Struct && value.Kind == yaml.MappingNode {
		s.storeMapping(field, value, key)
		return
	}
	stored := storeValue(field, value)
	if !stored {
		s.failAt(n, "%s: expected %s", cmp.Or(key, "settings"), expectations[field.Kind()])
	}
}

// storeMapping puts the entries of the mapping under key in the fields of a struct.
func (s *Settings) storeMapping(target reflect.Value, mapping *yaml.Node, key string) {
	entries, fault := Entries(mapping)
	if fault != nil {
		s.failOnLine(fault.Line, fault.Problem)
	}
	fields := fieldsByName(target)
	for _, entry := range entries {
		entryKey := strings.TrimPrefix(key+"."+entry.Name, ".")
		field, known := fields[entry.Name]
		switch {
		case !known:
			hint := ir.Hint(entry.Name, slices.Sorted(maps.Keys(fields)))
			s.failAt(entry.Key, "there is no setting '%s'%s", entryKey, hint)
		case s.values[entryKey] != nil:
			s.failAt(entry.Key, "'%s' is set twice", entryKey)
		default:
			s.store(field, entry.Value, entryKey)
		}
	}
}

// fieldsByName returns the fields of a struct that a file may set, by the names in their tags.
func fieldsByName(target reflect.Value) map[string]reflect.Value {
	fields := map[string]reflect.Value{}
	for i := range target.NumField() {
		tag := target.Type().Field(i).Tag.Get("yaml")
		name, _, _ := strings.Cut(tag, ",")
		if name != "-" {
			fields[name] = target.Field(i)
		}
	}
	return fields
}

// storeValue puts a scalar or list in field, and reports whether it is of the field's type.
func storeValue(field reflect.Value, n *yaml.Node) bool {
	if field.Kind() == reflect.Struct {
		return false
	}
	if field.Kind() == reflect.Int && n.Tag == "!!float" && !isWholeNumber(n) {
		return false // the library would drop the fraction
	}
	return n.Decode(field.Addr().Interface()) == nil
}

func isWholeNumber(n *yaml.Node) bool {
	var value float64
	err := n.Decode(&value)
	return err == nil && value == float64(int(value))
}
