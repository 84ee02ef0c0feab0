package qresynth

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/synth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const (
	header2 = testkit.Header2
	header3 = testkit.Header3
)

var gateSets = []GateSet{CliffordT, CliffordCS, CNOTDihedral, ToffoliH}

func headerOfWidth(width int) string {
	return fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", width)
}

func optimize(t testing.TB, source string, cfg Config) *Result {
	t.Helper()
	r, err := Optimize(t.Context(), "test.qasm", []byte(source), cfg)
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, source)
	}
	return r
}

func compare(t testing.TB, a, b string, cfg Config) Verification {
	t.Helper()
	v, err := Verify(t.Context(), "a.qasm", []byte(a), "b.qasm", []byte(b), cfg)
	if err != nil {
		t.Fatalf("%v\n%.3000s\n%.3000s", err, a, b)
	}
	return v
}

// optimizeFile optimises a file, and holds the result to the promises and to verify.
func optimizeFile(t *testing.T, path string, cfg Config) *Result {
	t.Helper()
	cfg.Verify = true
	r, err := Optimize(t.Context(), path, testkit.Read(t, path), cfg)
	if err != nil {
		t.Fatal(err)
	}
	if fault := brokenPromise(t, r, cfg); fault != nil {
		t.Errorf("%s: %s", path, fault)
	}
	return r
}

// forEachFile runs a parallel subtest on each file of the corpus that matches a pattern.
func forEachFile(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	for _, path := range testkit.Corpus(t, pattern) {
		t.Run(stem(path), func(t *testing.T) {
			t.Parallel()
			test(t, path)
		})
	}
}

func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), ".qasm")
}

// randomExactProgram returns a program of n gates of the given kinds, or else of Clifford+T.
func randomExactProgram(seed, width, n int, kinds ...ir.Kind) string {
	if len(kinds) == 0 {
		kinds = []ir.Kind{ir.H, ir.ZPow, ir.ZPow, ir.CX}
	}
	ops := testkit.RandomOps(testkit.Rand(seed), width, n, kinds...)
	return headerOfWidth(width) + synth.Statements(&ir.Circuit{Width: width, Ops: ops}, 2)
}

// adder returns a ripple-carry adder of two n-bit numbers.
func adder(n int) string {
	const (
		majority   = "cx a[%[2]d],b[%[1]d];\ncx a[%[2]d],a[%[1]d];\nccx a[%[1]d],b[%[1]d],a[%[2]d];\n"
		undoAndAdd = "ccx a[%[1]d],b[%[1]d],a[%[2]d];\ncx a[%[2]d],a[%[1]d];\ncx a[%[1]d],b[%[1]d];\n"
	)
	var text strings.Builder
	fmt.Fprintf(&text, "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg a[%d];\nqreg b[%d];\n", n+1, n)
	for i := range n {
		fmt.Fprintf(&text, majority, i, i+1)
	}
	for i := n - 1; i >= 0; i-- {
		fmt.Fprintf(&text, undoAndAdd, i, i+1)
	}
	return text.String()
}
