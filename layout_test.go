package qresynth

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// everyonesLayer imports no other, and every layer may import it.
const everyonesLayer = "internal/elementary"

// mayImport gives the layers that each layer may import, beside itself.
// docs/architecture.md explains them.
var mayImport = map[string][]string{
	everyonesLayer:       {},
	"grammar":            {},
	"internal/conjugate": {"ir"},
	"ir":                 {},
	"parser":             {"grammar", "ir"},
	"resynth":            {"ir", "internal/conjugate"},
	"passes":             {"ir", "resynth", "internal/conjugate"},
	"internal/matrix":    {"ir", "resynth"},
	"internal/yamlfile":  {},
	".":                  {"ir", "parser", "resynth", "passes", "internal/matrix", "internal/yamlfile"},
	"internal":           {".", "ir"},
	"scripts":            {".", "internal"},
	"cmd":                {".", "ir", "internal"},
}

func layerOf(dir string) string {
	if _, ok := mayImport[dir]; ok || !strings.Contains(dir, "/") {
		return dir
	}
	return dir[:strings.Index(dir, "/")]
}

func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/qresynth/qresynth"
	packages := 0
	err := filepath.WalkDir(".", func(dir string, d fs.DirEntry, err error) error {
		if err != nil || !d.IsDir() {
			return err
		} else if dir != "." && strings.HasPrefix(d.Name(), ".") {
			return fs.SkipDir
		}
		p, err := build.ImportDir(dir, 0)
		if err != nil {
			return nil // no Go here
		}
		packages++
		if p.Doc == "" {
			t.Errorf("%s has no package comment", dir)
		}
		from := layerOf(filepath.ToSlash(dir))
		for _, path := range p.Imports {
			rest, ours := strings.CutPrefix(path, module)
			if to := layerOf(filepath.ToSlash(filepath.Join(".", rest))); ours && to != from && to != everyonesLayer && !slices.Contains(mayImport[from], to) {
				t.Errorf("%s imports %s", dir, path)
			}
		}
		return nil
	})
	if err != nil || packages < len(mayImport) {
		t.Errorf("found %d packages: %v", packages, err)
	}
}
