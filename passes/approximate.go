package passes

import (
	"context"
	"math"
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
		} else if op.Kind == ir.Fence && c.Gate(op).If != nil {
			if body := unfolded(c, op); body != nil {
				n += Approximable(body)
			}
		}
	}
	return n
}

// unfolded returns a gate with an inexact angle as Clifford+T gates and one-qubit
// rotations on its own wires, or nil if it has none or cannot be expanded.
func unfolded(c *ir.Circuit, op *ir.Op) *ir.Circuit {
	out := &ir.Circuit{Width: len(c.Qubits(op))}
	var add func(from *ir.Circuit, op *ir.Op, wires []int32) bool
	add = func(from *ir.Circuit, op *ir.Op, wires []int32) bool {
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
				if !add(g.Body, &g.Body.Ops[i], inner) {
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
	if op.Kind < ir.CPhase || op.Kind >= ir.Call && c.Gate(op).Counts.Rotations == 0 || !add(c, op, ir.Consecutive(0, out.Width)) {
		return nil
	}
	if !slices.ContainsFunc(out.Ops, func(op ir.Op) bool { return isNumeric(out, &op) }) || out.Phase.IsSymbolic() {
		return nil
	}
	return out
}

// replaceEach replaces each operation for which with returns a circuit on its wires.
func (s *state) replaceEach(engine string, with func(op *ir.Op) *ir.Circuit) {
	c := s.c
	var e editor
	for i := range c.Ops {
		op := &c.Ops[i]
		body := with(op)
		if body == nil {
			continue
		}
		now := e.insert(c, int32(i), body, body.Ops, slices.Clone(c.Qubits(op)))
		if s.credit(c.Count(c.Ops[i:i+1]), c.Count(now)); s.Record {
			s.Entries = append(s.Entries, s.entry(c, engine, c.Ops[i:i+1], now))
		}
		c.Phase, op.Kind = c.Phase.Add(body.Phase), ir.None
	}
	s.commit(&e)
}

// Unfold expands the gates that hold inexact angles into one-qubit rotations, so
// that those can merge before Approximate. It is exact.
func Unfold(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return guarded(ctx, c, opts, func(s *state) {
		s.pass = approximation
		s.replaceEach("expansion", func(op *ir.Op) *ir.Circuit {
			body := unfolded(c, op)
			if body == nil || op.Kind == ir.Fence && c.Gate(op).If != nil || !s.writable(kindsIn(body.Ops), ^ir.Kinds(0)) {
				return nil
			}
			if op.Kind == ir.CPhase {
				old := &ir.Circuit{Width: 2}
				old.AddControlledPhase(0, 1, c.Angle(op))
				body.Phase = check.Equal(old, body)
			}
			return body
		})
	})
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
func (s *state) conditional(op *ir.Op) *ir.Circuit {
	if op.Kind != ir.Fence || s.c.Gate(op).If == nil {
		return nil
	}
	body := unfolded(s.c, op)
	if body == nil {
		return nil
	}
	out, cond := &ir.Circuit{Width: body.Width}, s.c.Gate(op).If
	for _, inner := range body.Ops {
		gates := []ir.Op{inner}
		if inner.Kind.HasAngle() {
			one := &ir.Circuit{Width: 1}
			one.Ops = append(one.Ops, one.Rotation(inner.Kind, 0, 0, body.Angle(&inner)))
			approximant := &ir.Circuit{Width: 1, Ops: s.rotationByRotation(one)}
			_, distance := check.Near(one, approximant, s.share)
			s.Error, gates = s.Error+distance, nil
			for _, g := range approximant.Ops {
				gates = append(gates, g.On(inner.Q[:]))
			}
		}
		for _, g := range gates {
			name, _ := s.c.Names.Spell(nil, &g)
			wires := g.Q[:g.Kind.Arity()]
			out.Ops = append(out.Ops, out.Apply(ir.Fence, &ir.Gate{Text: cond.Text + name, Counts: ir.Count([]ir.Op{g}), If: cond}, wires))
		}
	}
	return out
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
	found.budget = math.Nextafter(budget, 0)
	return found
}
