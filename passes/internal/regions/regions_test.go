package regions_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "regions") }

func BenchmarkRandomToffolis(b *testing.B) {
	passtest.Benchmark(b, "regions", testkit.RandomStatements(1, 8, 40, "cx _,_; ccx _,_,_"))
}
