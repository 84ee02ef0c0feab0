package native

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/so6"
)

// An entangler is a native gate that is CZ between one-qubit Cliffords, such as cx or ecr.
type entangler struct {
	name string
	form *ir.Gate
	// ends holds the gate as each of its operands sees it.
	ends [2][]move
}

// newEntangler reports false if a two-qubit gate is of another sort.
func newEntangler(name string, form *ir.Gate) (e entangler, ok bool) {
	ops := form.Body.Ops
	if !hasOneCZ(ops) { // a longer body may still come to that
		word := so6.FromOps(ops)
		if len(word.Steps) > 0 {
			return e, false
		}
		ops = clifford.Circuit(word)
	}
	if !hasOneCZ(ops) {
		return e, false
	}
	e = entangler{name: name, form: form}
	var wires [2]wire
	for i := range ops {
		op := &ops[i]
		if op.Kind.Arity() == 1 {
			wires[op.Q[0]].tail = wires[op.Q[0]].tail.thenGate(op)
			continue
		}
		for k, q := range op.Q[:2] {
			wires[q].addEnd(op.Kind, k, nil)
		}
	}
	for k, w := range wires {
		lead := w.pivots[0].lead
		e.ends[k] = []move{{about: lead.axisOntoZ(), turn: lead.then(w.tail)}}
	}
	return e, true
}

// hasOneCZ reports whether gates are Cliffords, of which just one is on two wires.
func hasOneCZ(ops []ir.Op) bool {
	return ir.Count(ops).TwoQubit == 1 && !slices.ContainsFunc(ops, func(op ir.Op) bool { return !op.IsClifford() })
}

// addEnd adds a CX or CZ gate that has the wire as its k-th operand.
func (w *wire) addEnd(kind ir.Kind, k int, moves []move) {
	isTarget := kind == ir.CX && k == 1
	if isTarget {
		w.tail = w.tail.then(hadamard)
	}
	w.addPivot(moves)
	if isTarget {
		w.tail = hadamard
	}
}

// A placed entangler stands for a CX or CZ gate of the original.
type placed struct {
	*entangler
	// reversed is set if its operands are in the other order.
	reversed bool
}

// entanglerFor returns the cheapest that the program applies to the wires of a CX or CZ
// gate, in either order. Among equals it prefers the gate itself.
func (s *Speller) entanglerFor(op *ir.Op) (best placed, ok bool) {
	var bestRank []int64
	for i := range s.entanglers {
		e := &s.entanglers[i]
		for _, reversed := range []bool{false, true} {
			candidate := placed{entangler: e, reversed: reversed}
			if !s.isPlaced(e.name, candidate.operands(op)) {
				continue
			}
			n := e.form.Counts
			rank := []int64{n.TCount(), n.TwoQubit, n.Gates, candidate.changesOfAxis(op.Kind)}
			if bestRank == nil || slices.Compare(rank, bestRank) < 0 {
				best, bestRank = candidate, rank
			}
		}
	}
	return best, bestRank != nil
}

func (p placed) operands(op *ir.Op) []int32 {
	if p.reversed {
		return []int32{op.Q[1], op.Q[0]}
	}
	return []int32{op.Q[0], op.Q[1]}
}

// end returns the moves for the k-th operand of the original gate.
func (p placed) end(k int) []move {
	if p.reversed {
		return p.ends[1-k]
	}
	return p.ends[k]
}

// changesOfAxis counts the wires on which p acts about another axis than a gate of the kind.
func (p placed) changesOfAxis(kind ir.Kind) (n int64) {
	axes := [2]axis{plusZ, plusZ}
	if kind == ir.CX {
		axes[1] = plusX
	}
	for k, about := range axes {
		if p.end(k)[0].about != about {
			n++
		}
	}
	return n
}
