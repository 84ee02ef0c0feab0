package files

import "testing"

func TestExcluded(t *testing.T) {
	patterns := []string{"vendor/", "big_*.qasm", "old/**/*.qasm", "/top.qasm", "./here.qasm"}
	for path, want := range map[string]bool{
		"p/vendor/a.qasm":     true,
		"p/x/vendor/y/a.qasm": true,
		"p/vendored.qasm":     false,
		"p/x/big_1.qasm":      true,
		"p/old/v1/a.qasm":     true,
		"p/x/old/v1/a.qasm":   false,
		"p/top.qasm":          true,
		"p/x/top.qasm":        false,
		"p/here.qasm":         true,
		"p/x/here.qasm":       false,
	} {
		if Excluded(path, "p", patterns) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestSame(t *testing.T) {
	enterFolderWith(t, "d/a", "d/b")
	for paths, want := range map[[2]string]bool{
		{"d/a", "d/../d/a"}:  true,
		{"d/a", "d/b"}:       false,
		{"new", "./new"}:     true,
		{"new", "other-new"}: false,
		{"-", "-"}:           false,
	} {
		if Same(paths[0], paths[1]) != want {
			t.Errorf("%q: want %v", paths, want)
		}
	}
}
