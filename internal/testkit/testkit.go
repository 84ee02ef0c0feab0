// Package testkit holds what the tests share: the corpus, random circuits, and a
// plain floating-point simulator that uses none of the product's arithmetic.
package testkit

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// root returns the folder of the module.
func root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Corpus returns the files of the corpus that match a pattern. The corpus is in
// $QRESYNTH_CORPUS, or else in ../shared/corpus. Without it the test is skipped,
// except in CI, where it fails.
func Corpus(t testing.TB, pattern string) []string {
	t.Helper()
	dir := os.Getenv("QRESYNTH_CORPUS")
	if dir == "" {
		dir = filepath.Join(root(), "..", "shared", "corpus")
	}
	files, _ := filepath.Glob(filepath.Join(dir, pattern))
	if len(files) == 0 && os.Getenv("CI") != "" {
		t.Fatalf("no %s in the corpus at %s", pattern, dir)
	} else if len(files) == 0 {
		t.Skipf("no %s in the corpus at %s", pattern, dir)
	}
	return files
}

// Read returns the contents of a file.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Table returns the rows of a TSV file of the corpus, with the path of each
// row's file under "path".
func Table(t testing.TB, name string) (rows []map[string]string) {
	t.Helper()
	path := Corpus(t, name)[0]
	lines := strings.Split(strings.TrimSpace(string(Read(t, path))), "\n")
	header := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, field := range strings.Split(line, "\t") {
			row[header[i]] = field
		}
		row["path"] = filepath.Join(filepath.Dir(path), row["file"])
		rows = append(rows, row)
	}
	return rows
}

// Rand returns a seeded source of random numbers.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0x9e3779b9)) }

// RandomOps returns n exact gates of the given kinds on width wires.
func RandomOps(r *rand.Rand, width, n int, kinds ...ir.Kind) (ops []ir.Op) {
	for len(ops) < n {
		op := ir.Op{Kind: kinds[r.IntN(len(kinds))]}
		if op.Kind.Arity() > width {
			continue
		}
		for i, q := range r.Perm(width)[:op.Kind.Arity()] {
			op.Q[i] = int32(q)
		}
		switch op.Kind {
		case ir.ZPow:
			op.Q[2] = []int32{1, 7, 1, 7, 2, 6, 4}[r.IntN(7)]
		case ir.CS:
			op.Q[2] = 1 + 2*r.Int32N(2)
		}
		ops = append(ops, op)
	}
	return ops
}
