package yamlfile

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

type weights struct {
	CS int `yaml:"cs"`
	T  int `yaml:"t"`
}

type config struct {
	Level   int      `yaml:"level"`
	Effort  int      `yaml:"effort"`
	Growth  *float64 `yaml:"growth"`
	Verify  bool     `yaml:"verify"`
	Check   string   `yaml:"check"`
	Keep    []string `yaml:"keep,flow"`
	Weights weights  `yaml:"weights"`
	Dir     string   `yaml:"-"`
}

var defaults = config{Level: 2, Weights: weights{CS: 1, T: 1}}

// read reads text over the defaults, and returns faults of every sort.
func read(text string) (config, error) {
	cfg := defaults
	settings, err := ReadSettings("c.yaml", []byte(text), &cfg)
	if err != nil {
		return cfg, err
	}
	return cfg, settings.Err()
}

// expectFaults checks that each text gives an error with the words that it maps to.
func expectFaults(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		_, err := read(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// expectLevel3AndCS3 checks that each text sets those two and nothing else.
func expectLevel3AndCS3(t *testing.T, texts map[string]string) {
	t.Helper()
	want := config{Level: 3, Weights: weights{CS: 3, T: 1}}
	for name, text := range texts {
		got, err := read(text)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestValuesGoOverTheDefaults(t *testing.T) {
	expectLevel3AndCS3(t, map[string]string{
		"block style":      "level: 3\nweights:\n  cs: 3\n",
		"null":             "level: 3\nweights: {cs: 3, t: null}\nkeep:\n",
		"whole decimals":   "level: 3.0\nweights: {cs: 3e0}",
		"legacy code page": "# caf\xe9\nlevel: 3\nweights: {cs: 3}",
	})
}

func TestFaultsNameTheKeyAndWhatItTakes(t *testing.T) {
	expectFaults(t, map[string]string{
		"level: 2.5":         "c.yaml:1:8: level: expected a whole number",
		"verify: perhaps":    "c.yaml:1:9: verify: expected true or false",
		"growth: [1]":        "c.yaml:1:9: growth: expected a number or null",
		"keep: ccx":          "c.yaml:1:7: keep: expected a list",
		"weights: 3":         "c.yaml:1:10: weights: expected lines",
		"- a":                "c.yaml:1:1: settings: expected lines",
		"weights:\n  x: 1":   "c.yaml:2:3: there is no setting 'weights.x'",
		"levels: 1":          "did you mean 'level'?",
		"'-': here":          "there is no setting '-'",
		"level: 1\nlevel: 2": "c.yaml:2:1: 'level' is set twice",
		"\xff\xfea":          "damaged",
	})
}

func TestReadingGoesOnAfterAFault(t *testing.T) {
	cfg, err := read("depth: 1\nlevel: x\neffort: 5")
	var faults ir.Diagnostics
	if !errors.As(err, &faults) || len(faults) != 2 || cfg.Effort != 5 {
		t.Errorf("got %+v, %v", cfg, err)
	}
}

func TestRejectPointsAtTheValue(t *testing.T) {
	for text, want := range map[string]string{
		"effort: 1\nlevel: 9":     "c.yaml:2:8: too high",
		"effort: &x 9\nlevel: *x": "c.yaml:2:8: too high",
		"# unset\neffort: 1":      "c.yaml:2:1: too high",
		"":                        "c.yaml:1:1: too high",
	} {
		settings, err := ReadSettings("c.yaml", []byte(text), new(config))
		if err != nil {
			t.Fatal(err)
		}
		settings.Reject("level", errors.New("too high"))
		if err := settings.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
