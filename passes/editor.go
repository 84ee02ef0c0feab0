package passes

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A splice is new gates for the place of one operation.
type splice struct {
	at       int32
	from, to int32 // in editor.gates
}

// An editor collects insertions, while deletions are made in place.
type editor struct {
	splices []splice
	gates   []ir.Op
}

// insert schedules ops, with each wire w replaced by wires[w], for the place of
// operation at. ops belong to from, which may be nil if they are exact.
func (e *editor) insert(c *ir.Circuit, at int32, from *ir.Circuit, ops []ir.Op, wires []int32) []ir.Op {
	start := len(e.gates)
	for i := range ops {
		op := ops[i]
		if wires != nil {
			op = c.Import(from, &ops[i], wires)
		}
		op.New, op.Stmt = true, c.Ops[at].Stmt
		e.gates = append(e.gates, op)
	}
	e.splices = append(e.splices, splice{at, int32(start), int32(len(e.gates))})
	return e.gates[start:]
}

func (e *editor) sort() {
	slices.SortStableFunc(e.splices, func(a, b splice) int { return cmp.Compare(a.at, b.at) })
}

// commit drops the deleted operations of c and makes the insertions. It works in
// place, since a second copy of a large circuit would set the peak of memory.
func (e *editor) commit(c *ir.Circuit) {
	e.sort()
	ops, kept, next := c.Ops, 0, 0
	for i := range ops {
		for ; next < len(e.splices) && int(e.splices[next].at) == i; next++ {
			e.splices[next].at = int32(kept)
		}
		if ops[i].Kind != ir.None {
			ops[kept] = ops[i]
			kept++
		}
	}
	ops = slices.Grow(ops[:kept], len(e.gates))[:kept+len(e.gates)]
	end := len(ops)
	for _, s := range slices.Backward(e.splices) {
		end -= copy(ops[end-(kept-int(s.at)):end], ops[s.at:kept])
		end -= copy(ops[end-int(s.to-s.from):end], e.gates[s.from:s.to])
		kept = int(s.at)
	}
	c.Ops = ops
}

// commit applies the edits to s.c.
func (s *state) commit(e *editor) {
	e.commit(s.c)
	s.linked = false
}

// commitAny commits, and returns true, if there is any insertion.
func (s *state) commitAny(e *editor) bool {
	if len(e.splices) > 0 {
		s.commit(e)
	}
	return len(e.splices) > 0
}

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
