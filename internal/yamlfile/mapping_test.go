package yamlfile

import "testing"

func TestAliasesAndMergeKeys(t *testing.T) {
	expectLevel3AndCS3(t, map[string]string{
		"alias":                  "level: &three 3\nweights: {cs: *three}",
		"merge key":              "<<: {level: 3}\nweights: {<<: {cs: 3}}",
		"own keys win":           "<<: {level: 1, weights: {t: 5}}\n" + level3AndCS3,
		"the earlier merge wins": "<<: [{level: 3}, {level: 1, <<: {weights: {cs: 3}}}]",
		"aliased mapping":        "<<: [{level: 3}, {level: &w {cs: 3}}]\nweights: *w",
		"merge of itself":        "&all\n<<: *all\n" + level3AndCS3,
	})
}

func TestFaultsInAliasesAndMergesKeepTheirLines(t *testing.T) {
	const p = threeLinePrologue
	expectFaults(t, map[string]string{
		p + "growth: &x 2.5\nlevel: *x":   "c.yaml:5:8: level: expected a whole number",
		p + "<<:\n  depth: 1":             "c.yaml:5:3: there is no setting 'depth'",
		p + "<<:\n  level: 1\n  level: 2": "c.yaml:6:3: 'level' is set twice",
		p + "level: 1\n<<: 3":             "c.yaml:5:1: '<<' takes a mapping",
		p + "<<:\n  <<: [3]":              "c.yaml:5:1: '<<' takes a mapping",
	})
}
