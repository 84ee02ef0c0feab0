package fold

import (
	"maps"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// turns holds the angle of each part of an exact gate, in eighths of a turn.
type turns [partCount]int

// turnsOf returns the parts of a gate. A CS, alone or in a Toffoli gate, is given both as
// three rotations and as a whole; each gate set uses one of the two.
func turnsOf(op *ir.Op) turns {
	switch op.Kind {
	case ir.ZPow:
		return turns{onFirst: op.Arg()}
	case ir.CS:
		sign := 2 - op.Arg()
		return turns{onFirst: sign, onSecond: sign, onParity: -sign, onProduct: 2 * sign}
	}
	return turns{onFirst: 1, onSecond: 1, onParity: -1, onProduct: 2}
}

// sign is −1 if the functions are complements: a phase on 1 − f is its inverse on f, and a global one.
func (p pair) sign() int {
	if p.early.function != p.late.function {
		return -1
	}
	return 1
}

// propose merges some pairs, and reports whether the batch took that.
func (f *folder) propose(pairs []pair) bool {
	from := new(ir.Circuit)
	gates := map[int32][]ir.Op{}
	changes := map[int32]turns{}
	add := func(at site, eighths int) {
		change := changes[at.op]
		change[at.part] += eighths
		changes[at.op] = change
	}
	for _, p := range pairs {
		early := &f.view.Ops[p.early.op]
		switch {
		case p.early.part == onAll:
			gates[p.early.op], gates[p.late.op] = nil, nil
		case early.Kind.HasAngle():
			gates[p.early.op], gates[p.late.op] = nil, f.writeAngles(p, from)
		default:
			moved := turnsOf(early)[p.early.part]
			add(p.early, -moved)
			add(p.late, p.sign()*moved)
		}
	}
	for i, change := range changes {
		gates[i] = f.writeTurns(&f.view.Ops[i], change)
	}
	members := slices.Sorted(maps.Keys(gates))
	var inOrder [][]ir.Op
	for _, i := range members {
		inOrder = append(inOrder, gates[i])
	}
	return f.batch.ReplaceTogether(members, inOrder, from)
}

// writeTurns returns gates for an exact one with changed angles.
func (f *folder) writeTurns(op *ir.Op, change turns) (gates []ir.Op) {
	now := turnsOf(op)
	for p := range now {
		now[p] = (now[p] + change[p]) & 7
	}
	a, b, target := op.Q[0], op.Q[1], op.Q[2]
	inCS := f.session.Model.Set == ir.CliffordCS
	if op.Kind == ir.CCX {
		gates = relativeToffoli(a, b, target, inCS)
	}
	if inCS && op.Kind != ir.ZPow {
		if now[onProduct] == ir.EighthsZ { // two CS gates make this or nothing
			gates = append(gates, ir.Gate2(ir.CZ, a, b))
		}
		return gates
	}
	gates = ir.AppendTurn(gates, a, now[onFirst])
	gates = ir.AppendTurn(gates, b, now[onSecond])
	if now[onParity] != 0 {
		sum := ir.Gate2(ir.CX, a, b)
		gates = append(ir.AppendTurn(append(gates, sum), b, now[onParity]), sum)
	}
	return gates
}

// relativeToffoli returns a Toffoli gate less CS on its controls, in 2 CS gates or 4 T gates.
func relativeToffoli(a, b, target int32, inCS bool) []ir.Op {
	h, addA, addB := ir.Gate1(ir.H, target), ir.Gate2(ir.CX, a, target), ir.Gate2(ir.CX, b, target)
	if inCS {
		return []ir.Op{h, ir.ControlledS(a, target, 1), addB, ir.ControlledS(a, target, -1), addB, h}
	}
	t, tdg := ir.Turn(target, 1), ir.Turn(target, -1)
	return []ir.Op{h, addB, tdg, addA, t, addB, tdg, addA, t, h}
}

// angleSum returns the angle of the later rotation with the earlier added.
func (f *folder) angleSum(p pair) ir.Angle {
	c := f.view
	moved := c.Angle(&c.Ops[p.early.op]).Times(int64(p.sign()), 1)
	return c.Angle(&c.Ops[p.late.op]).Add(moved).Wrap()
}

// canAddAngles reports whether the sum reads back as it is, and is no T gate that the
// rotations have no price to pay for.
func (f *folder) canAddAngles(p pair) bool {
	s, sum := f.session, f.angleSum(p)
	_, isSnapped := sum.Snap(s.Tolerance)
	eighths, isExact := sum.Eighths()
	if isExact && eighths != 0 {
		mayMake := eighths%2 == 0 || s.MakeT || s.PricesRotations()
		return mayMake && s.CanWrite(rewrite.PaletteOf([]ir.Op{ir.Turn(0, eighths)}), rewrite.Palette{})
	}
	return !isSnapped && sum.Magnitude() <= ir.MaxAngle
}

func (f *folder) writeAngles(p pair, from *ir.Circuit) []ir.Op {
	late, sum := &f.view.Ops[p.late.op], f.angleSum(p)
	eighths, isExact := sum.Eighths()
	if isExact {
		return ir.AppendTurn(nil, late.Q[0], eighths)
	}
	return []ir.Op{from.Rotation(late.Kind, late.Q[0], 0, sum)}
}
