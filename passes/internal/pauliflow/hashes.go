package pauliflow

import (
	"github.com/qresynth/qresynth/internal/conjugate"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/mix"
)

// Hashes carries 64 random Paulis, the probes, forward through the Cliffords of a
// circuit. The hash of an axis says which probes it anticommutes with. Cliffords
// keep that, so the hash is the same wherever in the circuit the axis is met. It is
// also linear: the hash of a product of axes is the XOR of theirs.
//
// A tableau would name axes exactly, but at a cost for each gate that grows with the
// number of wires. Here it is a few word operations.
type Hashes struct{ probes []conjugate.Wire[uint64] }

// NewHashes starts at the beginning of a circuit.
func NewHashes(width int) Hashes {
	probes := make([]conjugate.Wire[uint64], width)
	for q := range probes {
		probes[q].Z = mix.Nth(2*q + 1)
		probes[q].X = mix.Nth(2*q + 2)
	}
	return Hashes{probes: probes}
}

// Cross goes past an operation. Only a Clifford gate changes anything.
func (h Hashes) Cross(op *ir.Op) {
	if op.IsClifford() {
		conjugate.Back(op, &h.probes[op.Q[0]], &h.probes[op.Q[1]]) // up to signs, the same as Forth
	}
}

// OfZ returns the hash of Z on a wire, at the present place.
func (h Hashes) OfZ(wire int32) uint64 { return h.probes[wire].X }

// Of returns the hash of the axis of one rotation of op, at the present place.
func (h Hashes) Of(op *ir.Op, parity uint8) (hash uint64) {
	for k := range op.Kind.Arity() {
		letter, probes := letterOn(op.Kind, parity, k), &h.probes[op.Q[k]]
		if letter.X != 0 {
			hash ^= probes.Z
		}
		if letter.Z != 0 {
			hash ^= probes.X
		}
	}
	return hash
}

// CrossQuarterTurn goes past a Clifford that has appeared where two rotations merged:
// a quarter turn, either way, about the axis of one rotation of op. It multiplies
// the probes that anticommute with that axis by it.
func (h Hashes) CrossQuarterTurn(op *ir.Op, parity uint8) {
	anticommuting := h.Of(op, parity)
	for k := range op.Kind.Arity() {
		letter, probes := letterOn(op.Kind, parity, k), &h.probes[op.Q[k]]
		if letter.X != 0 {
			probes.X ^= anticommuting
		}
		if letter.Z != 0 {
			probes.Z ^= anticommuting
		}
	}
}
