package layers_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "layers") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "layers", testkit.RandomStatements(1, 5, 200, "t _; cx _,_; cx _,_; cx _,_"))
}
