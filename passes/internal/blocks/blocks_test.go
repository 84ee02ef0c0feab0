package blocks_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "blocks") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "blocks", testkit.RandomStatements(1, 3, 20_000, "h _; s _; t _; cx _,_"))
}
