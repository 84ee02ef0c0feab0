package yamlfile

import (
	"slices"
	"testing"
)

const (
	level3AndCS3 = "level: 3\nweights: {cs: 3}\n"
	// threeLinePrologue has lines that must be rewritten for the library.
	threeLinePrologue = "%YAML 1.2\n%EDITOR vim\n---\n"
)

func TestDirectivesAndMarkersChangeNothing(t *testing.T) {
	expectLevel3AndCS3(t, map[string]string{
		"version 1.1":           "%YAML 1.1\n---\n" + level3AndCS3,
		"version 1.2":           "%YAML 1.2\n---\n" + level3AndCS3,
		"a later minor version": "%YAML 1.10\n---\n" + level3AndCS3,
		"comments and tabs":     "# ours\n\n%YAML\t1.2 # why not\n  # more\n--- # go\n" + level3AndCS3 + "... # end\n",
		"mark and CRLF":         "\ufeff%YAML 1.2\r\n---\r\nlevel: 3\r\nweights: {cs: 3}\r\n...\r\n",
		"tag directive":         "%TAG !y! tag:yaml.org,2002:\n%YAML 1.2\n--- !y!map\nlevel: !y!int 3\nweights: {cs: 3}",
		"reserved directive":    "%EDITOR vim\n%YAML 1.2\n---\n" + level3AndCS3,
		"leading end marker":    "...\n" + level3AndCS3,
		"empty documents":       "---\n...\n%YAML 1.2\n---\n" + level3AndCS3 + "...\n...\n%YAML 1.2\n---\n",
		"bare second document":  "---\n...\n" + level3AndCS3,
	})
}

func TestAPercentSignInAScalarIsNoDirective(t *testing.T) {
	cfg, err := read("%YAML 1.2\n---\nkeep: [\"a\n%YAML 1.2\"]\n")
	if err != nil || !slices.Equal(cfg.Keep, []string{"a %YAML 1.2"}) {
		t.Errorf("got %q, %v", cfg.Keep, err)
	}
}

func TestFaultsAfterDirectivesKeepTheirLines(t *testing.T) {
	const p = threeLinePrologue
	expectFaults(t, map[string]string{
		p + "depth: 1":                           "c.yaml:4:1: there is no setting 'depth'",
		p + "level: 1\nverify: true\n- a\n\n#\n": "c.yaml:6:1: this is not valid YAML",
		p + "level: 1\nkeep: [a\ncheck: cost\n":  "c.yaml:5:1: this is not valid YAML",
		p + "level: 1\n\tverify: true\n":         "c.yaml:5:1: this is not valid YAML",
		p + "level: 1\neffort: *none\nkeep: []":  "c.yaml:5:1: this is not valid YAML: unknown anchor 'none'",
		p + "level: 1\n...\nlevel: 2":            "c.yaml:6:1: settings must be in one YAML document",
	})
}

func TestBadDirectives(t *testing.T) {
	expectFaults(t, map[string]string{
		"#\n%YAML 2.0\n---\nlevel: 1": "c.yaml:2:1: this is not valid YAML: found incompatible",
		"%YAML 1.2\n%YAML 1.2\n---\n": "c.yaml:2:1: this is not valid YAML: found duplicate",
		"%level: 3\nverify: true":     "c.yaml:1:1: this is not valid YAML",
	})
}
