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

func TestEverySpellingOfYAMLGivesTheSameSettings(t *testing.T) {
	want := DefaultConfig()
	want.Level = 3
	want.Weights = Weights{CS: 3, T: 1}
	want.Dir = "."
	const settings = "level: 3\nweights: {cs: 3}\n"
	for name, text := range map[string]string{
		"version 1.1":            "%YAML 1.1\n---\n" + settings,
		"version 1.2":            "%YAML 1.2\n---\n" + settings,
		"a later minor version":  "%YAML 1.10\n---\n" + settings,
		"comments and tabs":      "# ours\n\n%YAML\t1.2 # why not\n  # more\n--- # go\n" + settings + "... # end\n",
		"mark and CRLF":          "\ufeff%YAML 1.2\r\n---\r\nlevel: 3\r\nweights: {cs: 3}\r\n...\r\n",
		"tag directive":          "%TAG !y! tag:yaml.org,2002:\n%YAML 1.2\n--- !y!map\nlevel: !y!int 3\nweights: {cs: 3}",
		"reserved directive":     "%EDITOR vim\n%YAML 1.2\n---\n" + settings,
		"leading end marker":     "...\n" + settings,
		"empty documents":        "---\n...\n%YAML 1.2\n---\n" + settings + "...\n...\n%YAML 1.2\n---\n",
		"bare second document":   "---\n...\n" + settings,
		"alias":                  "level: &three 3\nweights: {cs: *three}",
		"merge key":              "<<: {level: 3}\nweights: {<<: {cs: 3}}",
		"own keys win":           "<<: {level: 1, weights: {t: 5}}\n" + settings,
		"the earlier merge wins": "<<: [{level: 3}, {level: 1, <<: {weights: {cs: 3}}}]",
		"aliased mapping":        "<<: [{level: 3}, {level: &w {cs: 3}}]\nweights: *w",
		"merge of itself":        "&all\n<<: *all\n" + settings,
	} {
		got, err := ParseConfig("c.yaml", []byte(text))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAPercentSignInAScalarIsNoDirective(t *testing.T) {
	cfg, err := ParseConfig("c.yaml", []byte("%YAML 1.2\n---\nexclude: [\"a\n%YAML 1.2\"]\n"))
	if err != nil || !reflect.DeepEqual(cfg.Exclude, []string{"a %YAML 1.2"}) {
		t.Errorf("got %q, %v", cfg.Exclude, err)
	}
}

func TestFaultsAfterDirectivesKeepTheirLines(t *testing.T) {
	const prologue = "%YAML 1.2\n%EDITOR vim\n---\n"
	for text, want := range map[string]string{
		prologue + "depth: 1":                           "c.yaml:4:1: there is no setting 'depth'",
		prologue + "level: 1\nverify: true\n- a\n\n#\n": "c.yaml:6:1: this is not valid YAML",
		prologue + "level: 1\nkeep: [a\ncheck: cost\n":  "c.yaml:5:1: this is not valid YAML",
		prologue + "level: 1\n\tverify: true\n":         "c.yaml:5:1: this is not valid YAML",
		prologue + "level: 1\neffort: *none\nkeep: []":  "c.yaml:5:1: this is not valid YAML: unknown anchor 'none'",
		prologue + "max_2q_growth: &x 2.5\nlevel: *x":   "c.yaml:5:8: level: expected a whole number",
		prologue + "effort: &x 9\nlevel: *x":            "c.yaml:5:8: level: 9 is not between",
		prologue + "<<:\n  depth: 1":                    "c.yaml:5:3: there is no setting 'depth'",
		prologue + "<<:\n  level: 1\n  level: 2":        "c.yaml:6:3: 'level' is set twice",
		prologue + "level: 1\n<<: 3":                    "c.yaml:5:1: '<<' takes a mapping",
		prologue + "level: 1\n...\nlevel: 2":            "c.yaml:6:1: settings must be in one YAML document",
		"#\n%YAML 2.0\n---\nlevel: 1":                   "c.yaml:2:1: this is not valid YAML: found incompatible",
		"%YAML 1.2\n%YAML 1.2\n---\n":                   "c.yaml:2:1: this is not valid YAML: found duplicate",
		"%level: 3\nverify: true":                       "c.yaml:1:1: this is not valid YAML",
	} {
		_, err := ParseConfig("c.yaml", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
