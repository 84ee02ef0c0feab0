package merge_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "merge") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "merge", testkit.RandomStatements(1, 64, 100_000, "h _; s _; t _; t _; cx _,_; cx _,_; ccx _,_,_"))
}
