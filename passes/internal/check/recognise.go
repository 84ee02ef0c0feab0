package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// This file confirms a lowering that comes without the lengths of its pieces, as one that
// is read from a file does. How the gates are cut decides only whether the proof succeeds.

// maxPieceGates is the length of a Toffoli gate in Clifford+T, with a little to spare.
const maxPieceGates = 16

// IsLowering reports whether it can prove that factors are e^(i·phase) times the gates of c.
func IsLowering(factors []Factor, c *ir.Circuit) (phase ir.Angle, ok bool) {
	r := &recogniser{c: c, rest: c.Ops, tables: pieceTables{}, lengths: map[[maxPieceGates]ir.Op]int{}}
	var waiting []Factor
	for i := range factors {
		switch f := &factors[i]; {
		case f.IsPhase() && len(f.Wires) == 0:
			phase = phase.Add(f.Angle)
		case f.IsPhase():
			waiting = append(waiting, *f)
		case r.takePhases(waiting, f):
			waiting, r.rest = nil, r.rest[1:]
		default:
			return phase, false
		}
	}
	return phase, r.takePhases(waiting, nil)
}

type recogniser struct {
	c       *ir.Circuit
	rest    []ir.Op
	tables  pieceTables
	lengths map[[maxPieceGates]ir.Op]int // of the first piece, by the gates that it was chosen from
}

// isAt reports whether the next gate is a factor or, if that is nil, whether there is none.
func (r *recogniser) isAt(next *Factor) bool {
	if next == nil {
		return len(r.rest) == 0
	}
	return len(r.rest) > 0 && isFactor(r.c, &r.rest[0], next)
}

// takePhases takes the fewest pieces that equal some phases, and after which next stands.
func (r *recogniser) takePhases(phases []Factor, next *Factor) bool {
	// maxTerms stops gates that are no lowering from taking all memory.
	const maxTerms = 1 << 12
	state := newFunctions(r.tables)
	for _, f := range phases {
		state.addPhase(f.Wires, f.Angle.Neg())
	}
	for !r.isAt(next) || !state.isIdentity() {
		piece := r.rest[:r.pieceLength()]
		if len(piece) == 0 {
			return false
		}
		state.apply(r.c, piece)
		r.rest = r.rest[len(piece):]
		for k := range piece {
			if slices.ContainsFunc(r.c.Qubits(&piece[k]), func(q int32) bool { return len(state.values[q]) > maxTerms }) {
				return false
			}
		}
	}
	return true
}

// pieceLength returns that of the next piece, or 0 if there is none.
func (r *recogniser) pieceLength() int {
	if len(r.rest) > 0 && r.rest[0].Kind == ir.Phase {
		return 1
	}
	var local ir.Circuit
	var wires []int32
	for k := range min(len(r.rest), maxPieceGates) {
		op := &r.rest[k]
		var operands []int32
		for _, q := range r.c.Qubits(op) {
			if !slices.Contains(wires, q) {
				wires = append(wires, q)
			}
			operands = append(operands, int32(slices.Index(wires, q)))
		}
		if op.Kind.HasAngle() || len(wires) > maxPieceWires {
			break
		}
		appendGate(&local, nil, op, operands)
	}
	var key [maxPieceGates]ir.Op
	copy(key[:], local.Ops)
	length, isKnown := r.lengths[key]
	if !isKnown {
		length = firstPiece(local.Ops)
		r.lengths[key] = length
	}
	return length
}

// firstPiece returns the length of the shortest start of some gates that keeps basis states.
// It prefers a longer one that is a sign on three wires: taken gate by gate, that would put
// T gates on sums of their functions, which take too many terms.
func firstPiece(gates []ir.Op) (length int) {
	sign := []ir.Op{ir.Gate1(ir.H, 2), ir.Toffoli(0, 1, 2), ir.Gate1(ir.H, 2)}
	for n := 1; n <= len(gates); n++ {
		if _, isSign := exact.Same(maxPieceWires, gates[:n], sign); isSign {
			return n
		}
		m := exact.Unitary(maxPieceWires, gates[:n])
		m.Reduce()
		if length == 0 && m.K == 0 {
			length = n
		}
	}
	return length
}
