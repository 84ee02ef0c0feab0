package toffoli_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "toffoli") }

func BenchmarkRandomToffolis(b *testing.B) {
	passtest.Benchmark(b, "toffoli", testkit.RandomStatements(1, 4, 2000, "x _; h _; cx _,_; ccx _,_,_; ccx _,_,_"))
}
