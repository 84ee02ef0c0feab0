package qresynth

import (
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes"
)

func TestConfigFileHoldsEveryDefault(t *testing.T) {
	cfg, err := ParseConfig("config.yaml", testkit.Read(t, "config.yaml"))
	defaults := DefaultConfig()
	got, _ := cfg.YAML()
	want, _ := defaults.YAML()
	if err != nil || string(got) != string(want) {
		t.Fatalf("config.yaml gives\n%s\nwant\n%s\nerror %v", got, want, err)
	}
	again, err := ParseConfig("config.yaml", want)
	if err != nil || again.AngleTolerance != defaults.AngleTolerance {
		t.Errorf("printed settings read back as %+v, %v", again, err)
	}
}

func TestConfigFileExplainsEverySetting(t *testing.T) {
	text := string(testkit.Read(t, "config.yaml"))
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Config]()) {
		key, _, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		followsASentence := strings.Contains(text, ".\n"+key+":")
		if key != "-" && !followsASentence {
			t.Errorf("config.yaml does not explain %s", key)
		}
	}
	list := strings.Join(passes.Names(topLevel, CliffordT), ", ")
	if !strings.Contains(text, list) {
		t.Errorf("config.yaml does not list the passes %s", list)
	}
}

func TestBadSettingsGetALineAndASuggestion(t *testing.T) {
	for text, want := range map[string]string{
		"level: 1\ngateset: x":                "c.yaml:2:1: there is no setting 'gateset'; did you mean 'gate_set'?",
		"weights:\n  cs: 0":                   "c.yaml:2:7: weights.cs: 0 is not between 1 and 1000",
		"level: 2.5":                          "c.yaml:1:8: level: expected a whole number",
		"keep: ccx":                           "c.yaml:1:7: keep: expected a list",
		"level: 1\nlevel: 2":                  "c.yaml:2:1: 'level' is set twice",
		"version: 2":                          "c.yaml:1:10: version: this release of qresynth reads version 1, not 2",
		"passes: [merg]":                      "did you mean 'merge'?",
		"angle_tolerance: .nan":               "c.yaml:1:18: angle_tolerance: NaN is not between",
		"- a":                                 "c.yaml:1:1: settings: expected lines",
		"level: 1\n---\nlevel: 2":             "c.yaml:3:1: settings must be in one YAML document",
		"level: 1\nkeep: [a\ncheck: cost":     "this is not valid YAML",
		"effort: &x 9\nlevel: *x":             "c.yaml:2:8: level: 9 is not between",
		"max_2q_growth: -1":                   "c.yaml:1:16: max_2q_growth: -1 is not between 0 and 1e+06",
		"exclude: ['[']":                      "exclude: '[' is not a valid pattern",
		"epsilon: 0.7":                        "epsilon: 0.7 is not between 1e-60 and 0.5",
		"{epsilon: 0.1, gate_set: toffoli+h}": "approximation works only in clifford+t",

		"\ngate_set: clifford-t": "c.yaml:2:11: gate_set: 'clifford-t' is not one of " +
			"clifford+t, clifford+cs, cnot-dihedral, toffoli+h; did you mean 'clifford+t'?",
	} {
		_, err := ParseConfig("c.yaml", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
