package dihedral_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "dihedral") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "dihedral", testkit.RandomStatements(1, 8, 50_000, "x _; t _; cx _,_; cx _,_; cx _,_"))
}
