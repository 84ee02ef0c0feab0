// Package verify decides whether two programs are the same operation.
//
// It writes A·B† as rotations about Paulis followed by a Clifford, and cancels
// the rotations by exact rules; measurements and other fences must cancel in
// pairs too. What that leaves open, it simulates: exactly to prove equivalence,
// and in floating point, with a margin far above rounding, to find an input on
// which the two differ. It never guesses.
package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Verdict is the answer to whether two programs are equivalent.
type Verdict string

// The verdicts.
const (
	Equivalent Verdict = "equivalent"
	Different  Verdict = "different"
	Undecided  Verdict = "undecided"
)

// A Result is a verdict with its evidence.
type Result struct {
	Verdict Verdict
	// Phase is φ in A = e^(iφ)·B, if they are equivalent and HasPhase is set.
	// Programs that measure may agree without having one.
	Phase    ir.Angle
	HasPhase bool
	// Reason is the witness of a difference, or why there is no verdict.
	Reason string
}

func undecided(format string, args ...any) Result {
	return Result{Verdict: Undecided, Reason: fmt.Sprintf(format, args...)}
}

// Programs compares two programs. Qubits and bits are matched in order of
// declaration. A sum of angles is read with the parser's tolerance.
func Programs(ctx context.Context, a, b *ir.Program, tolerance float64) Result {
	v := &verifier{ctx: ctx, tolerance: tolerance}
	if a.Qubits != b.Qubits && !physical(a) && !physical(b) {
		return Result{Verdict: Different, Reason: fmt.Sprintf("one has %d qubits and the other %d", a.Qubits, b.Qubits)}
	}
	x, y := segments(a), segments(b)
	if !x.textual && !y.textual {
		return v.compare(x.list[0].circuits, y.list[0].circuits, true)
	}
	if a.Version != b.Version || !slices.Equal(a.Registers, b.Registers) {
		return undecided("they have statements that can only be compared as text, but differ in version or declarations")
	}
	first, second := x.list, y.list
	if x.byName || y.byName {
		first, second = append(first, x.definitions...), append(second, y.definitions...)
	}
	if !slices.EqualFunc(first, second, func(s, t segment) bool { return s.context == t.context }) {
		return undecided("they differ in control flow or in other statements that are not gates")
	}
	total := Result{Verdict: Equivalent, HasPhase: true}
	for i, s := range first {
		r := v.compare(s.circuits, second[i].circuits, len(first) == 1)
		switch {
		case r.Verdict == Equivalent && !s.nested:
			total.Phase, total.HasPhase = total.Phase.Add(r.Phase).Wrap(), total.HasPhase && r.HasPhase
		case r.Verdict == Equivalent && r.HasPhase && r.Phase.IsZero():
		case r.Verdict == Equivalent && a.Version == 2:
			total.HasPhase = false
		case len(first) == 1:
			return r
		default:
			return undecided("the gates %s could not be shown to be the same", s.where(a))
		}
	}
	return total
}

// Circuits proves, if it can, that two circuits on the same wires are the same.
func Circuits(ctx context.Context, a, b *ir.Circuit) Result {
	v := &verifier{ctx: ctx}
	return v.decide(flatten(a), flatten(b), nil, true)
}

func physical(p *ir.Program) bool {
	return slices.ContainsFunc(p.Circuits, func(c *ir.Circuit) bool { return c.Physical })
}

// A segment is circuits that run one after the other with nothing between.
type segment struct {
	context  string
	nested   bool
	circuits []*ir.Circuit
}

func (s segment) where(p *ir.Program) string {
	for _, c := range s.circuits {
		if len(c.Stmts) > 0 && !c.Frozen {
			return fmt.Sprint("from line ", p.Source.Line(int(c.Stmts[0].Start)))
		}
	}
	return "of one block"
}

// An outline is a program cut at the statements that nothing crosses.
type outline struct {
	list, definitions []segment
	textual           bool // some statement is known only by its text
	byName            bool // some defined gate is known only by its name
}

func segments(p *ir.Program) (o outline) {
	// A circuit is listed when it ends, so each depth has its own open segment.
	top := []segment{{}}
	for _, c := range p.Circuits {
		list := &o.list
		if c.Definition != "" {
			list = &o.definitions
		} else if !c.Nested {
			list = &top
		}
		if c.Context != "" || len(*list) == 0 {
			*list = append(*list, segment{context: c.Context, nested: c.Nested})
		} else if c.Nested { // it may follow a deeper body, so it cannot be joined
			*list = append(*list, segment{context: "continued", nested: true})
		}
		last := &(*list)[len(*list)-1]
		last.circuits = append(last.circuits, c)
		if c.Definition == "" {
			o.textual = o.textual || c.Context != ""
			o.note(c, map[*ir.Gate]bool{})
		}
	}
	o.list = append(top, o.list...)
	return o
}

func (o *outline) note(c *ir.Circuit, seen map[*ir.Gate]bool) {
	for _, g := range c.Gates {
		if seen[g] {
			continue
		}
		if seen[g] = true; g.Body != nil {
			o.note(g.Body, seen)
		} else if g.Role == ir.Opaque || g.Role == ir.Block {
			o.textual, o.byName = true, o.byName || g.Definition != ""
		}
	}
}

type verifier struct {
	ctx       context.Context
	tolerance float64
}

// compare joins the circuits of each side on common wires. Only if they are whole
// programs does a difference between them show.
func (v *verifier) compare(a, b []*ir.Circuit, whole bool) Result {
	var names []string
	number := map[ir.Wire]int32{}
	join := func(circuits []*ir.Circuit) *ir.Circuit {
		out := new(ir.Circuit)
		for _, c := range circuits {
			wires := make([]int32, c.Width)
			for q, w := range c.Wires {
				key := ir.Wire{Name: w.Name}
				if w.ID < ir.LocalWires {
					key = ir.Wire{ID: w.ID}
				}
				if _, ok := number[key]; !ok {
					number[key], names = int32(len(names)), append(names, w.Name)
				}
				wires[q] = number[key]
			}
			appendFlat(out, c, wires)
		}
		return out
	}
	x, y := join(a), join(b)
	x.Width, y.Width = len(names), len(names)
	return v.decide(x, y, names, whole)
}

// decide compares two circuits without calls.
func (v *verifier) decide(a, b *ir.Circuit, names []string, whole bool) Result {
	r := v.cancel(a, b, names, false)
	if r.Verdict == Undecided && len(a.Angles)+len(b.Angles) > 0 {
		r = v.cancel(a, b, names, true)
	}
	if r.Verdict == Different && !whole {
		return undecided("they differ in part")
	}
	if r.Verdict == Undecided && v.ctx.Err() == nil {
		r = v.simulate(a, b, names, r)
	}
	r.Phase, _ = r.Phase.Wrap().Snap(v.tolerance)
	r.Phase = r.Phase.Wrap()
	return r
}

func flatten(c *ir.Circuit) *ir.Circuit {
	out := &ir.Circuit{Width: c.Width}
	appendFlat(out, c, ir.Consecutive(0, c.Width))
	return out
}

// appendFlat appends c with every unconditional gate replaced by its body, and
// without barriers.
func appendFlat(out, c *ir.Circuit, wires []int32) {
	out.Phase = out.Phase.Add(c.TotalPhase())
	for i := range c.Ops {
		op := &c.Ops[i]
		switch {
		case op.Kind == ir.None || op.Kind == ir.Fence && c.Gate(op).Role == ir.Barrier:
		case op.Kind >= ir.Call && c.Gate(op).Body != nil && c.Gate(op).If == nil:
			var inner []int32
			for _, q := range c.Qubits(op) {
				inner = append(inner, wires[q])
			}
			appendFlat(out, c.Gate(op).Body, inner)
		default:
			out.Ops = append(out.Ops, out.Import(c, op, wires))
		}
	}
}
