package parser

import (
	"bytes"
	"errors"
	"reflect"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// checkPaths holds the cached path to the one through ANTLR alone, and printing to the source.
func checkPaths(t *testing.T, text string) {
	t.Helper()
	cached, err := parse(text, Options{Tolerance: snapTolerance})
	uncached, uncachedErr := parse(text, Options{Tolerance: snapTolerance, uncached: true})
	if (err == nil) != (uncachedErr == nil) {
		t.Fatalf("the cached path gives %v, the uncached one %v", err, uncachedErr)
	}
	if err != nil {
		if !errors.As(err, new(ir.Diagnostics)) {
			t.Fatalf("the error %v has no place", err)
		}
		return
	}
	printed := cached.Print(false)
	if !bytes.Equal(printed.Text, []byte(text)) || !printed.Phase.IsZero() {
		t.Fatalf("printed as %q", printed.Text)
	}
	if len(cached.Circuits) != len(uncached.Circuits) {
		t.Fatalf("%d circuits, but %d on the uncached path", len(cached.Circuits), len(uncached.Circuits))
	}
	for i, a := range cached.Circuits {
		b := uncached.Circuits[i]
		sameStructure := reflect.DeepEqual(a.Ops, b.Ops) && reflect.DeepEqual(a.Stmts, b.Stmts) && a.Frozen == b.Frozen
		if !sameStructure || a.Statements(a.Ops) != b.Statements(b.Ops) {
			t.Fatalf("the cached path gives\n%s\nthe uncached one\n%s", a.Statements(a.Ops), b.Statements(b.Ops))
		}
	}
}

func TestCachedPathAgreesWithUncachedOnTheCorpus(t *testing.T) {
	for _, pattern := range []string{"cases/*.qasm", "openqasm/*/*.qasm", "qasmbench/*_n[1-9].qasm"} {
		for _, path := range testkit.Corpus(t, pattern) {
			t.Run(path, func(t *testing.T) { checkPaths(t, string(testkit.Read(t, path))) })
		}
	}
}

func FuzzParsePrint(f *testing.F) {
	for seed := range 200 {
		source, _ := testkit.RandomProgram(seed)
		f.Add(source)
	}
	for _, text := range []string{
		"if (c[0]) x q[0]; else y q[0]; if (c[0]) x q[0]; /* */ else { x q; }",
		"delay[1 ns] q; delay[1e3dt] q[0]; rz(1_0.5e-1) q[0x1];",
		"array[int, 2] a = {{}, {1}}; for int i in {1, 2} x q[i]; h q[0];",
		"rz(π/2) q[0]; rz(2π) q[0];",
		"ctrl@x q[0], q[1]; inv @ pow(2)@ x q[0];",
		"def f(qubit a) -> bit { x a; return measure a; } c[0] = f(q[0]);",
		"cal { x; } defcal x $0 { y; } pragma x;\n@a b\nx q;",
	} {
		f.Add(three + text)
	}
	f.Fuzz(checkPaths)
}
