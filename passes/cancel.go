package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// cancel removes pairs of inverse gates that can be commuted together, joins
// controlled phases on the same wires, and drops gates that do nothing. It
// expands a call only where a gate of its body that has a cost cancels. Linear time.
func cancel(s *state) bool {
	changed := cancelIn(s, func(int) bool { return false }).finish()
	if !slices.ContainsFunc(s.c.Ops, func(op ir.Op) bool { return op.Kind == ir.Call }) {
		return changed
	}
	// A trial with every call expanded shows which are worth it.
	trial := cancelIn(s, func(int) bool { return true })
	if trial.starts == nil {
		return trial.finish() || changed
	}
	s.editor.Discard()
	if len(trial.worthwhile) == 0 {
		return changed
	}
	return cancelIn(s, func(i int) bool { return trial.worthwhile[int32(i)] }).finish() || changed
}

// cancelReach is how many commuting gates a pair may have between them on one wire.
const cancelReach = 96

type canceller struct {
	*view
	worthwhile map[int32]bool
}

func cancelIn(s *state, want func(i int) bool) *canceller {
	x := &canceller{view: s.open(want), worthwhile: map[int32]bool{}}
	for j := range int32(len(x.C.Ops)) {
		switch op := &x.C.Ops[j]; {
		case op.Kind == ir.Call:
			if g := x.C.Gate(op); len(g.Body.Ops) == 0 && g.Counts.Gates > 0 {
				x.touch(j, j)
				s.editor.JoinGates(check.Rewrite{Members: []int32{j}, Anchor: j})
			}
		case op.Kind <= ir.CS || op.Kind == ir.CPhase:
			if i := x.partner(j); i >= 0 {
				x.join(i, j)
			}
		}
	}
	return x
}

func (x *canceller) finish() bool { return x.close("inverse pairs") }

func isControlledPhase(k ir.Kind) bool { return k == ir.CZ || k == ir.CS || k == ir.CPhase }

// pairs reports whether a and b act on the same wires, and vanish or join.
func pairs(a, b *ir.Op) bool {
	unordered := a.Q[0] == b.Q[0] && a.Q[1] == b.Q[1] || a.Q[0] == b.Q[1] && a.Q[1] == b.Q[0]
	switch {
	case isControlledPhase(b.Kind):
		return isControlledPhase(a.Kind) && unordered && (a.Kind == ir.CPhase) == (b.Kind == ir.CPhase)
	case a.Kind != b.Kind:
		return false
	case b.Kind == ir.CCX:
		return unordered && a.Q[2] == b.Q[2]
	case b.Kind == ir.ZPow:
		return a.Arg()+b.Arg() == 8
	}
	return b.Kind.Arity() == 1 || a.Q[0] == b.Q[0] && a.Q[1] == b.Q[1]
}

// partner returns an earlier gate that pairs with gate j and commutes with all between, or −1.
func (x *canceller) partner(j int32) int32 {
	ops, found := x.C.Ops, int32(-1)
	b := &ops[j]
	// The last wire is the target, on which commuting runs tend to be shortest.
	for k := b.Kind.Arity() - 1; k >= 0; k-- {
		basis, p := x.C.Basis(b, k), x.Port(j, k)
		for steps := 0; ; steps++ {
			if p = x.Step(p, wiring.Back); p == wiring.End || steps == cancelReach {
				return -1
			}
			i, slot := x.Op(p)
			if i == found || found < 0 && pairs(&ops[i], b) {
				found = i
				break
			}
			if x.C.Basis(&ops[i], slot)&basis == 0 {
				return -1
			}
		}
	}
	return found
}

// join replaces gates i and j by their product.
func (x *canceller) join(i, j int32) {
	a, b := x.C.Ops[i], x.C.Ops[j]
	proposal := check.Rewrite{Members: []int32{i, j}, Anchor: j}
	if isControlledPhase(b.Kind) {
		product := x.joinPhases(&a, &b)
		if product == nil {
			return
		}
		proposal.Gates = product.Ops
		proposal.From = product
	}
	hasCost := b.Kind.Arity() > 1 || isT(&b)
	if x.starts != nil && hasCost {
		x.worthwhile[x.source(i)] = true
		x.worthwhile[x.source(j)] = true
	}
	x.touch(i, j)
	x.s.editor.JoinGates(proposal)
}

// joinPhases returns the product of two controlled phases, on the wires of the
// second, or nil if it is no better.
func (x *canceller) joinPhases(a, b *ir.Op) *ir.Circuit {
	old, product := []ir.Op{*a, *b}, new(ir.Circuit)
	var sum ir.Angle
	for _, op := range old {
		switch op.Kind {
		case ir.CZ:
			sum = sum.Add(ir.Pi(1, 1))
		case ir.CS:
			sum = sum.Add(ir.Pi(int64(op.Arg()), 2))
		default:
			sum = sum.Add(x.C.Angle(&op))
		}
	}
	sum = sum.Wrap()
	if sum.Magnitude() > ir.MaxAngle {
		return nil
	}
	// Judge the product as it will be read back.
	read, snapped := sum.Snap(x.s.Tolerance)
	product.AddControlledPhase(b.Q[0], b.Q[1], read)
	if !x.s.accepts(x.C.Count(old), product.Count(product.Ops)) || !x.s.writable(kindsIn(product.Ops), kindsIn(old)) {
		return nil
	}
	if snapped {
		if !x.C.Names.Writable.Has(ir.CPhase) {
			return nil
		}
		x.C.Stale = true
		product.Ops = nil
		product.AddControlledPhase(b.Q[0], b.Q[1], sum)
	}
	return product
}

// localise returns a gate with each wire replaced by its place among wires.
func localise(op ir.Op, wires []int32) ir.Op {
	for k := range op.Kind.Arity() {
		op.Q[k] = int32(slices.Index(wires, op.Q[k]))
	}
	op.New, op.Stmt = false, 0
	return op
}
