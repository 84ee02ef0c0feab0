package approximate

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

func isConditional(c *ir.Circuit, op *ir.Op) bool { return op.Kind == ir.Fence && c.Gate(op).If != nil }

// replaceConditional approximates operation i if it is a gate under an OpenQASM 2
// condition. That takes one gate, so each new gate gets the condition again.
func (a *approximator) replaceConditional(i int32) {
	s, c := a.session, a.session.Circuit
	if !isConditional(c, &c.Ops[i]) {
		return
	}
	body := writableUnfolding(s, i)
	if body == nil {
		return
	}
	condition := c.Gate(&c.Ops[i]).If
	how := check.Conditional{Unfolded: body}
	fences := new(ir.Circuit)
	for _, op := range body.Ops {
		piece := a.exactGatesFor(body, op)
		how.Pieces = append(how.Pieces, piece)
		for _, gate := range piece {
			statement := c.Names.Conditional(nil, &gate, condition)
			fences.Ops = append(fences.Ops, fences.Apply(ir.Fence, statement, gate.Q[:gate.Kind.Arity()]))
		}
	}
	s.Propose(&rewrite.Proposal{
		Members: []int32{i}, Anchor: i, Gates: fences.Ops, From: fences,
		Check: rewrite.ByDistanceUnderCondition(how, a.share), Engine: byRotation,
	})
}

// exactGatesFor returns op, which belongs to c, or if it is a rotation gates near it.
func (a *approximator) exactGatesFor(c *ir.Circuit, op ir.Op) []ir.Op {
	if !op.Kind.HasAngle() {
		return []ir.Op{op}
	}
	alone := &ir.Circuit{Width: 1}
	rewrite.Inline(alone, c, &op, []int32{0})
	return rewrite.AppendOn(nil, a.eachRotation(alone), op.Q[:1])
}
