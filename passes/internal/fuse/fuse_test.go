package fuse_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "fuse") }

func BenchmarkFolding(b *testing.B) {
	passtest.Benchmark(b, "fuse", testkit.RandomStatements(1, 50, 10_000, "u3(?,?,?) _; rz(?) _; cx _,_"))
}
