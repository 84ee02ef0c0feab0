package passes

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// approximation is the name under which Unfold and Approximate report.
const approximation = "approximate"

func isNumeric(c *ir.Circuit, op *ir.Op) bool { return op.Kind.HasAngle() && !c.Angle(op).IsSymbolic() }

// Approximable returns how many rotations Approximate would replace.
func Approximable(c *ir.Circuit) (n int) {
	for i := range c.Ops {
		if op := &c.Ops[i]; isNumeric(c, op) {
			n++
		} else if isConditional(c, op) {
			if body := unfolded(c, op); body != nil {
				n += Approximable(body)
			}
		}
	}
	return n
}

// unfolded returns a gate with an inexact angle as Clifford+T gates and one-qubit
// rotations on the wires of c, or nil if it has none or cannot be expanded.
func unfolded(c *ir.Circuit, op *ir.Op) *ir.Circuit {
	hasRotations := op.Kind == ir.CPhase || op.Kind >= ir.Call && c.Gate(op).Counts.Rotations > 0
	if !hasRotations {
		return nil
	}
	out := &ir.Circuit{Width: c.Width}
	if !appendUnfolded(out, c, op, c.Qubits(op)) || out.Phase.IsSymbolic() {
		return nil
	}
	if !slices.ContainsFunc(out.Ops, func(op ir.Op) bool { return isNumeric(out, &op) }) {
		return nil
	}
	return out
}

// appendUnfolded appends an operation of from to out, with the given wires for its
// operands, and reports whether all of it could be expanded.
func appendUnfolded(out, from *ir.Circuit, op *ir.Op, wires []int32) bool {
	switch {
	case op.Kind >= ir.Call:
		g := from.Gate(op)
		if g.Body == nil || g.Pinned {
			return false
		}
		out.Phase = out.Phase.Add(g.Body.Phase)
		for i := range g.Body.Ops {
			var inner []int32
			for _, q := range g.Body.Qubits(&g.Body.Ops[i]) {
				inner = append(inner, wires[q])
			}
			if !appendUnfolded(out, g.Body, &g.Body.Ops[i], inner) {
				return false
			}
		}
	case op.Kind == ir.CPhase && isNumeric(from, op):
		half, cx := from.Angle(op).Times(1, 2), ir.Gate2(ir.CX, wires[0], wires[1])
		out.AddPhase(wires[0], half)
		out.AddPhase(wires[1], half)
		out.Ops = append(out.Ops, cx)
		out.AddPhase(wires[1], half.Neg())
		out.Ops = append(out.Ops, cx)
	default:
		local := localise(*op, from.Qubits(op))
		out.Ops = append(out.Ops, out.Import(from, &local, wires))
	}
	return true
}

func isConditional(c *ir.Circuit, op *ir.Op) bool { return op.Kind == ir.Fence && c.Gate(op).If != nil }

// replaceEach calls replace for each operation, and commits. replace returns the
// new gates if it has had the editor rewrite the operation.
func (s *state) replaceEach(engine string, replace func(i int32) (now []ir.Op, ok bool)) {
	c := s.c
	for i := range int32(len(c.Ops)) {
		old := [1]ir.Op{c.Ops[i]}
		now, ok := replace(i)
		if !ok {
			continue
		}
		s.credit(c.Count(old[:]), c.Count(now))
		if s.Record {
			s.Entries = append(s.Entries, s.entry(c, engine, old[:], now))
		}
	}
	s.editor.Commit()
}

// Unfold expands the gates that hold inexact angles into one-qubit rotations, so
// that those can merge before Approximate. It is exact.
func Unfold(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return guarded(ctx, c, opts, func(s *state) {
		s.pass = approximation
		s.replaceEach("expansion", s.unfold)
	})
}

func (s *state) unfold(i int32) (now []ir.Op, ok bool) {
	op := &s.c.Ops[i]
	if isConditional(s.c, op) {
		return nil, false
	}
	body := unfolded(s.c, op)
	if body == nil || !s.writable(kindsIn(body.Ops), ^ir.Kinds(0)) {
		return nil, false
	}
	return s.editor.Unfold(check.Rewrite{Members: []int32{i}, Anchor: i, Gates: body.Ops, From: body}), true
}

// Approximate replaces inexact rotations by Clifford+T gates, with an error of at
// most share for each. A block is approximated whole where that takes fewer T gates.
func Approximate(ctx context.Context, c *ir.Circuit, opts *Options, share float64) (Result, error) {
	return guarded(ctx, c, opts, func(s *state) {
		s.pass, s.share = approximation, share
		x := sweep{kinds: exactKinds | ir.KindsOf(ir.Phase, ir.RZ, ir.RX, ir.RY) | complexTurn | anyAngle, visit: narrowBlocks, solve: solveInexact}
		for x.run(s) {
		}
		s.replaceEach("grid synthesis", s.conditional)
	})
}

// conditional approximates a gate under an OpenQASM 2 condition.
func (s *state) conditional(i int32) (now []ir.Op, ok bool) {
	op := &s.c.Ops[i]
	if !isConditional(s.c, op) {
		return nil, false
	}
	body := unfolded(s.c, op)
	if body == nil || !s.writable(kindsIn(body.Ops), ^ir.Kinds(0)) {
		return nil, false
	}
	condition := s.c.Gate(op).If
	how, fences := check.Conditional{Unfolded: body}, new(ir.Circuit)
	for _, inner := range body.Ops {
		piece := []ir.Op{inner}
		if inner.Kind.HasAngle() {
			one := &ir.Circuit{Width: 1}
			one.Ops = append(one.Ops, one.Rotation(inner.Kind, 0, 0, body.Angle(&inner)))
			piece = appendOn(nil, s.rotationByRotation(one), inner.Q[:])
		}
		how.Pieces = append(how.Pieces, piece)
		for _, gate := range piece {
			name, _ := s.c.Names.Spell(nil, &gate)
			statement := &ir.Gate{Text: condition.Text + name, Counts: ir.Count([]ir.Op{gate}), If: condition}
			fences.Ops = append(fences.Ops, fences.Apply(ir.Fence, statement, gate.Q[:gate.Kind.Arity()]))
		}
	}
	proposal := check.Rewrite{Members: []int32{i}, Anchor: i, Gates: fences.Ops, From: fences}
	return s.editor.ApproximateConditional(proposal, how, s.share), true
}

// rotationByRotation approximates each rotation of a block by itself.
func (s *state) rotationByRotation(c *ir.Circuit) []ir.Op {
	var ops []ir.Op
	for _, op := range c.Ops {
		if !op.Kind.HasAngle() {
			ops = append(ops, op)
			continue
		}
		s.heed()
		angle, q := c.Angle(&op), op.Q[0]
		gates, ok := s.rotations.Load(angle.String())
		if !ok {
			word, err := approx.RotationContext(s.ctx, angle, s.share)
			stopOn(err)
			gates, _ = s.rotations.LoadOrStore(angle.String(), clifford.Circuit(word))
		}
		into := ir.IntoZ(op.Kind, q)
		ops = append(ops, into...)
		for _, g := range gates.([]ir.Op) {
			ops = append(ops, g.On([]int32{q}))
		}
		ops = ir.AppendInverse(ops, into)
	}
	return s.withoutCZ(clifford.Circuit(so6.FromOps(ops)))
}

func solveInexact(w *worker, c *ir.Circuit) *solution {
	s, n := w.s, len(c.Angles)
	if n == 0 {
		return nil
	}
	engine, ops, budget := "grid synthesis", s.rotationByRotation(c), float64(n)*s.share
	if limit := int(ir.Count(ops).T) - 1; n > 1 && limit >= 0 {
		// The phase that the check picks may be a little worse than the best one.
		whole, ok, err := approx.UnitaryContext(s.ctx, precise.For(budget).Unitary(c), budget*0.98, limit, 0)
		stopOn(err)
		if ok {
			engine, ops = "givens rotations", s.withoutCZ(whole)
		}
	}
	found := newSolution(engine, &ir.Circuit{Width: c.Width, Ops: ops}, Proof{})
	found.approximate = true
	return found
}
