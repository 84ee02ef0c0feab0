package frames_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "frames") }

func BenchmarkRandomGates(b *testing.B) {
	passtest.Benchmark(b, "frames", testkit.RandomStatements(1, 3, 2000, "h _; t _; t _; t _; cx _,_"))
}
