package qresynth

import (
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes"
)

func TestConfigFileHoldsEveryDefault(t *testing.T) {
	text, defaults := testkit.Read(t, "config.yaml"), DefaultConfig()
	cfg, err := ParseConfig("config.yaml", text)
	got, _ := cfg.YAML()
	want, _ := defaults.YAML()
	if err != nil || string(got) != string(want) {
		t.Fatalf("config.yaml gives\n%s\nwant\n%s\nerror %v", got, want, err)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Config]()) {
		if key, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); key != "-" && !strings.Contains(string(text), ".\n"+key+":") {
			t.Errorf("config.yaml does not explain %s", key)
		}
	}
	if list := strings.Join(passes.Names(3, CliffordT), ", "); !strings.Contains(string(text), list) {
		t.Errorf("config.yaml does not list the passes %s", list)
	}
	if again, err := ParseConfig("config.yaml", want); err != nil || again.AngleTolerance != defaults.AngleTolerance {
		t.Errorf("printed settings read back as %+v, %v", again, err)
	}
}

func TestBadSettingsGetALineAndASuggestion(t *testing.T) {
	for text, want := range map[string]string{
		"level: 1\ngateset: x":            "c.yaml:2:1: there is no setting 'gateset'; did you mean 'gate_set'?",
		"\ngate_set: clifford-t":          "c.yaml:2:11: gate_set: 'clifford-t' is not one of clifford+t, clifford+cs, cnot-dihedral, toffoli+h; did you mean 'clifford+t'?",
		"weights:\n  cs: 0":               "c.yaml:2:7: weights.cs: 0 is not between 1 and 1000",
		"level: 2.5":                      "c.yaml:1:8: level: expected a whole number",
		"keep: ccx":                       "c.yaml:1:7: keep: expected a list",
		"level: 1\nlevel: 2":              "c.yaml:2:1: 'level' is set twice",
		"version: 2":                      "c.yaml:1:10: version: this release of qresynth reads version 1, not 2",
		"passes: [merg]":                  "did you mean 'merge'?",
		"angle_tolerance: .nan":           "c.yaml:1:18: angle_tolerance: NaN is not between",
		"- a":                             "c.yaml:1:1: settings: expected lines",
		"level: 1\n---\nlevel: 2":         "c.yaml:3:1: settings must be in one YAML document",
		"level: 1\nkeep: [a\ncheck: cost": "this is not valid YAML",
	} {
		if _, err := ParseConfig("c.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
