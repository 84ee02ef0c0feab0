package todd

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

func gates(rotations []pauli.Rotation) (ops []ir.Op) {
	for _, r := range rotations {
		ops = append(ops, r.Ops()...)
	}
	return ops
}

// On four wires, T gates on all 15 parities make a Clifford. So any n distinct
// parities can be replaced by the other 15 − n.
func TestShortenFindsTheComplement(t *testing.T) {
	for n := 8; n <= 15; n++ {
		var rotations []pauli.Rotation
		for _, parity := range testkit.Rand(n).Perm(15)[:n] {
			axis := pauli.New(4)
			axis.Z()[0] = uint64(parity + 1)
			rotations = append(rotations, pauli.Rotation{Axis: axis, K: 1})
		}
		left := n
		for _, r := range Shorten(rotations, 10_000, func(n int, work func(int)) {
			for i := range n {
				work(i)
			}
		}) {
			old := rotations[r.First : r.Last+1]
			left += len(r.Rotations) - len(old)
			slices.Reverse(r.Cliffords)
			if !testkit.SameUpToPhase(4, gates(old), gates(slices.Concat(r.Rotations, r.Cliffords))) {
				t.Errorf("%d parities: the region is wrong", n)
			}
		}
		if left != 15-n {
			t.Errorf("%d parities became %d", n, left)
		}
	}
}
