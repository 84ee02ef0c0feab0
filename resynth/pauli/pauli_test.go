package pauli

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// A T gate after a Clifford is a rotation about the tableau's axis before it.
func TestTableauAgreesWithTheSimulator(t *testing.T) {
	const width = 4
	for seed := range 200 {
		clifford := testkit.RandomOps(testkit.Rand(seed), width, 20, ir.H, ir.X, ir.CX, ir.CZ, ir.ZPow)
		tableau, q := NewTableau(width), int32(seed%width)
		for i, op := range clifford {
			if op.Kind == ir.ZPow {
				op = ir.Turn(op.Q[0], 2+2*(i%3))
				clifford[i] = op
			}
			tableau.Append(op)
		}
		before := slices.Concat(Rotation{Axis: tableau.Z[q], K: 1}.Ops(), clifford)
		if !testkit.SameUpToPhase(width, before, append(clifford, ir.Turn(q, 1))) {
			t.Fatalf("seed %d: the axis is wrong", seed)
		}
	}
}
