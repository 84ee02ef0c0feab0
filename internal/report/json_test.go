package report

import (
	"encoding/json"
	"testing"
)

func TestShallowJSONIsLaidOutAsByTheStandardLibrary(t *testing.T) {
	value := object{
		"strings": []string{`"quoted", {[:]}`, `ends in \`, ""},
		"empty":   []any{object{}, []int{}},
		"nested":  object{"list": []object{{"a": 1, "b": nil}}},
	}
	want, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	got, err := JSON(value)
	if err != nil || string(got) != string(want)+"\n" {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func TestDeepJSONStaysOnOneLine(t *testing.T) {
	const want = `[
  [
    [
      [
        {"a": [1, 2], "b": {}},
        3
      ]
    ]
  ]
]
`
	if got := indent([]byte(`[[[[{"a":[1,2],"b":{}},3]]]]`)); string(got) != want {
		t.Errorf("got\n%s", got)
	}
}
