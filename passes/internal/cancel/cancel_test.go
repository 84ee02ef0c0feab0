package cancel_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "cancel") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "cancel", testkit.RandomStatements(1, 8, 100_000, "h _; x _; t _; tdg _; cx _,_; ccx _,_,_"))
}
