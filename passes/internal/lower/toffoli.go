package lower

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A piece is gates on at most three wires that take basis states to basis states. The
// checker follows a lowered gate piece by piece.
type piece []ir.Op

// An effect is what a Toffoli gate does where its controls are all 1.
type effect uint8

const (
	flip effect = iota // X on the target
	sign               // Z on the target
	// relativeFlip is a relative-phase Toffoli gate: X on the target, with phases that depend on any
	// wire it uses. They are harmless where its inverse follows, and nothing between changes those wires.
	relativeFlip
)

func hadamard(q int32) ir.Op         { return ir.Gate1(ir.H, q) }
func cx(control, target int32) ir.Op { return ir.Gate2(ir.CX, control, target) }

func inverse(pieces []piece) (undo []piece) {
	for _, p := range slices.Backward(pieces) {
		undo = append(undo, ir.AppendInverse(nil, p))
	}
	return undo
}

// toffoli returns an effect under controls. With more than two, there must be a spare wire.
//
// Some of the controls toggle a borrowed wire, which then stands for them. The effect is
// applied before and after, so the borrowed value cancels and their product is left.
func toffoli(e effect, controls []int32, target int32, spare []int32) []piece {
	k := len(controls)
	if k <= 2 {
		return []piece{narrow(e, controls, target)}
	}
	borrowed, others := spare[0], spare[1:]
	var apply, compute []piece
	if len(spare) >= k-2 { // lemma 7.2
		apply = []piece{narrow(e, []int32{controls[k-1], borrowed}, target)}
		compute = toggle(controls[:k-1], borrowed, others)
	} else { // lemma 7.3: each half borrows the other
		first, second := controls[:k/2+1], controls[k/2+1:]
		apply = toffoli(e, append(slices.Clone(second), borrowed), target, slices.Concat(others, first))
		compute = toffoli(relativeFlip, first, borrowed, slices.Concat(others, second))
	}
	return slices.Concat(apply, compute, apply, inverse(compute))
}

// toggle is a relativeFlip that may also leave the spare wires changed, which halves its cost.
func toggle(controls []int32, target int32, spare []int32) []piece {
	k := len(controls)
	if k <= 2 || len(spare) < k-2 {
		return toffoli(relativeFlip, controls, target, spare)
	}
	var down []piece
	for ; k > 2; k-- {
		down = append(down, narrow(relativeFlip, []int32{controls[k-1], spare[0]}, target))
		target, spare = spare[0], spare[1:]
	}
	return slices.Concat(down, []piece{narrow(relativeFlip, controls[:2], target)}, inverse(down))
}

// narrow returns an effect under one or two controls.
func narrow(e effect, controls []int32, target int32) piece {
	h := piece{hadamard(target)}
	t, tdg := ir.Turn(target, 1), ir.Turn(target, -1)
	switch {
	case len(controls) == 1 && e == sign:
		return slices.Concat(h, piece{cx(controls[0], target)}, h)
	case len(controls) == 1:
		return piece{cx(controls[0], target)}
	case e == relativeFlip:
		x, y := cx(controls[0], target), cx(controls[1], target)
		return slices.Concat(h, piece{t, y, tdg, x, t, y, tdg}, h)
	case e == flip:
		return slices.Concat(h, doublyControlledZ(controls[0], controls[1], target), h)
	}
	return doublyControlledZ(controls[0], controls[1], target)
}

// doublyControlledZ puts a T gate on each odd parity of three wires, and its inverse on each even one.
func doublyControlledZ(a, b, c int32) piece {
	return piece{
		ir.Turn(a, 1), ir.Turn(b, 1), ir.Turn(c, 1),
		cx(a, c), ir.Turn(c, -1), cx(b, c), ir.Turn(c, 1), cx(a, c), ir.Turn(c, -1), cx(b, c),
		cx(a, b), ir.Turn(b, -1), cx(a, b),
	}
}
