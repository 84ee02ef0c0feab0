package compat

import (
	"bytes"
	"compress/gzip"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

const (
	modulePath = "github.com/qresynth/qresynth"
	// goAPIFile is in the form of apidiff's own snapshots, a bundle of export data, compressed.
	goAPIFile = "go-api.gz"
)

// loadGoAPI returns the packages under dir that other modules can import.
func loadGoAPI(t *testing.T, dir string) []*types.Package {
	t.Helper()
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes | packages.NeedImports, Dir: dir}
	loaded, err := packages.Load(config, "./...")
	must(t, err)
	var public []*types.Package
	for _, p := range loaded {
		if p.Name == "main" || slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			continue
		}
		if len(p.Errors) > 0 {
			t.Fatal(p.Errors)
		}
		public = append(public, p.Types)
	}
	return public
}

func encodeGoAPI(t *testing.T, api []*types.Package) string {
	t.Helper()
	var encoded bytes.Buffer
	compressor := gzip.NewWriter(&encoded)
	// An empty file set leaves out the positions, which hold the paths of this machine.
	must(t, gcexportdata.WriteBundle(compressor, token.NewFileSet(), api))
	must(t, compressor.Close())
	return encoded.String()
}

func releasedGoAPI(t *testing.T) []*types.Package {
	t.Helper()
	reader, err := gzip.NewReader(strings.NewReader(released(t, goAPIFile)))
	must(t, err)
	api, err := gcexportdata.ReadBundle(reader, token.NewFileSet(), map[string]*types.Package{})
	must(t, err)
	return api
}

func goAPIBreaks(old, present []*types.Package) []string {
	report := apidiff.ModuleChanges(
		&apidiff.Module{Path: modulePath, Packages: old},
		&apidiff.Module{Path: modulePath, Packages: present},
	)
	var breaks []string
	for _, change := range report.Changes {
		if !change.Compatible {
			breaks = append(breaks, change.Message)
		}
	}
	return breaks
}

func TestGoAPI(t *testing.T) {
	dependOnSources(t)
	expectNoBreaks(t, goAPIBreaks(releasedGoAPI(t), loadGoAPI(t, moduleRoot)))
}

func TestGoAPICanFail(t *testing.T) {
	// Stand a small root package, alone in its module, in place of the real one.
	dir := t.TempDir()
	const source = "package qresynth\n\ntype Stats struct{ Qubits int64 }\n\nfunc Count(name string) {}\n"
	must(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module "+modulePath+"\n"), 0o644))
	must(t, os.WriteFile(filepath.Join(dir, "qresynth.go"), []byte(source), 0o644))

	breaks := goAPIBreaks(releasedGoAPI(t), loadGoAPI(t, dir))
	expectBreak(t, breaks, "Optimize: removed")
	expectBreak(t, breaks, "Count: changed from func(")
	expectBreak(t, breaks, "Stats.Qubits: changed from int to int64")
	expectBreak(t, breaks, modulePath+"/resynth/so6: removed")
}
