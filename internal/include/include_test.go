package include

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// makeTree writes files into a new folder, and returns it.
func makeTree(t *testing.T, files map[string]string) string {
	t.Helper()
	top := t.TempDir()
	for name, text := range files {
		path := filepath.Join(top, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return top
}

func TestIncludesStayInsideTheProject(t *testing.T) {
	top := makeTree(t, map[string]string{
		"secret.inc":           "top secret",
		"lib/extra.inc":        "gate e a { t a; }",
		"project/.git/config":  "top secret",
		"project/.env":         "top secret",
		"project/gates/g.inc":  "gate g a { t a; }",
		"project/sub/loop.inc": `include "loop.inc";`,
	})
	mainFile := filepath.Join(top, "project", "sub", "main.qasm")
	for link, target := range map[string]string{"link.inc": "../../secret.inc", "env.inc": "../.env"} {
		if err := os.Symlink(target, filepath.Join(filepath.Dir(mainFile), link)); err != nil {
			t.Skip(err)
		}
	}
	parseWithInclude := func(name string) error {
		text := fmt.Appendf(nil, "OPENQASM 2.0;\ninclude \"qelib1.inc\";\ninclude \"%s\";\n", name)
		reader := NewReader(mainFile, top, []string{"lib"})
		_, err := parser.Parse(&ir.Source{Name: mainFile, Text: text}, parser.Options{Include: reader.Read})
		return err
	}

	for _, name := range []string{"../gates/g.inc", "extra.inc"} {
		if err := parseWithInclude(name); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, want := range map[string]string{
		"../../secret.inc":               "outside",
		"../../absent.inc":               "outside",
		"link.inc":                       "outside",
		filepath.Join(top, "secret.inc"): "outside",
		"../.git/config":                 "outside",
		"../.env":                        "not valid OpenQASM",
		"env.inc":                        "not valid OpenQASM",
		"absent.inc":                     "no such file",
		"loop.inc":                       "includes itself",
		".":                              "not a regular file",
	} {
		err := parseWithInclude(name)
		var diagnostics ir.Diagnostics
		if !errors.As(err, &diagnostics) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
		for _, d := range diagnostics {
			if strings.Contains(d.Message+d.Excerpt, "top") {
				t.Errorf("%s: the error quotes the file: %+v", name, d)
			}
		}
	}
}

func TestTheIncludingFolderComesBeforeTheIncludePaths(t *testing.T) {
	top := makeTree(t, map[string]string{
		"main/a.inc":   "main",
		"first/a.inc":  "first",
		"first/b.inc":  "first",
		"second/b.inc": "second",
		"second/c.inc": "second",
	})
	mainFile := filepath.Join(top, "main", "main.qasm")
	reader := NewReader(mainFile, top, []string{"first", filepath.Join(top, "second")})
	for name, folder := range map[string]string{"a.inc": "main", "b.inc": "first", "c.inc": "second"} {
		path, data, err := reader.Read(mainFile, name)
		if err != nil || string(data) != folder || path != filepath.Join(top, folder, name) {
			t.Errorf("%s: got %q from %s, %v", name, data, path, err)
		}
	}
}

func TestWithoutARepositoryTheWorkingFolderIsTheProject(t *testing.T) {
	top := makeTree(t, map[string]string{"gates.inc": "", "sub/main.qasm": "", "elsewhere/file": ""})
	mainFile := filepath.Join(top, "sub", "main.qasm")
	if projectAround(top) != top {
		t.Skip("temporary folders are in a repository here")
	}
	for working, want := range map[string]error{".": nil, "elsewhere": errOutside} {
		t.Chdir(filepath.Join(top, working))
		_, _, err := NewReader(mainFile, "", nil).Read(mainFile, "../gates.inc")
		if !errors.Is(err, want) {
			t.Errorf("from %s: got %v, want %v", working, err, want)
		}
	}
}

func TestTheLimitOnSizeIsForAllFilesTogether(t *testing.T) {
	top := makeTree(t, map[string]string{"small.inc": "// small", "large.inc": ""})
	if err := os.Truncate(filepath.Join(top, "large.inc"), maxTotalSize); err != nil {
		t.Fatal(err)
	}
	mainFile := filepath.Join(top, "main.qasm")
	reader := NewReader(mainFile, "", nil)
	if _, _, err := reader.Read(mainFile, "small.inc"); err != nil {
		t.Fatal(err)
	}
	if _, _, err := reader.Read(mainFile, "large.inc"); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}
