package network

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

func TestCircuitEqualsItsRotations(t *testing.T) {
	for seed := range 100 {
		width := 2 + seed%5
		ops := testkit.RandomOps(testkit.Rand(seed), width, 60, ir.H, ir.X, ir.CX, ir.CX, ir.ZPow)
		tableau := pauli.NewTableau(width)
		var rotations []pauli.Rotation
		for _, op := range ops {
			if op.Kind == ir.ZPow && op.Arg()%2 == 1 {
				rotations = append(rotations, pauli.Rotation{Axis: tableau.Z[op.Q[0]].Clone(), K: 1})
				op = ir.Turn(op.Q[0], op.Arg()-1)
			}
			tableau.Append(op)
		}
		got := Circuit(rotations, tableau, func(_, _ int32) int { return 0 })
		if !testkit.SameUpToPhase(width, ops, got) || ir.Count(got).T != int64(len(rotations)) {
			t.Fatalf("seed %d: the circuit is wrong", seed)
		}
	}
}
