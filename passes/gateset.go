package passes

import "github.com/qresynth/qresynth/ir"

// weigh adds op to n as a rewrite sees it: a call counts as one gate at most, so
// that it is never expanded merely because its body could be shorter.
func weigh(c *ir.Circuit, n *ir.Counts, op *ir.Op) {
	gates := n.Gates
	c.Tally(n, op)
	n.Gates = min(n.Gates, gates+1)
}

func kindsIn(ops []ir.Op) (kinds ir.Kinds) {
	for i := range ops {
		if kinds |= 1 << ops[i].Kind; ops[i].Kind == ir.ZPow && ops[i].Arg() != 4 {
			kinds |= complexTurn
		}
	}
	return kinds
}

// In a set of kinds, complexTurn stands for a ZPow other than Z, and anyAngle for
// angles that are not fractions of π.
const (
	complexTurn ir.Kinds = 1 << 31
	anyAngle    ir.Kinds = 1 << 30
)

// foreign holds the gates that are not part of each gate set.
var foreign = map[ir.GateSet]ir.Kinds{
	ir.CliffordT:    ir.KindsOf(ir.CS, ir.CPhase, ir.CCX),
	ir.CliffordCS:   ir.KindsOf(ir.CPhase, ir.CCX),
	ir.CNOTDihedral: ir.KindsOf(ir.H, ir.Y, ir.CCX),
	ir.ToffoliH:     ir.KindsOf(ir.Y, ir.CS, ir.CPhase) | complexTurn,
}

// writable reports whether gates of the given kinds may replace those of the
// kinds in old: they must be in scope, and in the gate set unless old had them.
func (s *state) writable(kinds, old ir.Kinds) bool {
	return kinds&^(s.c.Names.Writable|complexTurn) == 0 && kinds&foreign[s.Model.Set]&^old == 0
}

// withoutCZ rewrites CZ gates with CX, if they are not in scope.
func (s *state) withoutCZ(ops []ir.Op) (out []ir.Op) {
	if s.c.Names.Writable.Has(ir.CZ) {
		return ops
	}
	for _, op := range ops {
		if h := ir.Gate1(ir.H, op.Q[1]); op.Kind == ir.CZ {
			out = append(out, h, ir.Gate2(ir.CX, op.Q[0], op.Q[1]), h)
		} else {
			out = append(out, op)
		}
	}
	return out
}
