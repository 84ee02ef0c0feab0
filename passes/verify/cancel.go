package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// Limits that keep an answer of "undecided" from taking hours or all memory.
const (
	maxWires   = 20_000
	maxAxes    = 1 << 28 // machine words of rotation axes
	workPerOp  = 2_000
	workToGive = 1 << 29
)

// A miter is the product B†·A as a Clifford circuit after a word.
type miter struct {
	word
	tableau *pauli.Tableau
	gates   []ir.Op // the Clifford
	inverse bool
}

// cancel tries to reduce B†·A to a phase.
func (v *verifier) cancel(a, b *ir.Circuit, names []string, fold bool) Result {
	na, nb := a.Count(a.Ops), b.Count(b.Ops)
	if axes := na.TCount() + nb.TCount() + 3*(na.Rotations+nb.Rotations); a.Width > maxWires || axes*int64(a.Width/32+16) > maxAxes {
		return undecided("they are too large: the limits are %d qubits, and 2 GB for the rotations", maxWires)
	}
	m := &miter{tableau: pauli.NewTableau(a.Width)}
	m.word = word{verifier: v, fold: fold, byHash: map[uint64]*item{}, phase: a.Phase.Sub(b.Phase), work: workToGive + workPerOp*len(a.Ops)}
	fencesA, fencesB := v.pairFences(a, b)
	for i := range a.Ops {
		m.add(a, &a.Ops[i], fencesA[i])
	}
	m.inverse = true
	for i := len(b.Ops) - 1; i >= 0 && (i%4096 != 0 || v.ctx.Err() == nil); i-- {
		m.add(b, &b.Ops[i], fencesB[i])
	}
	quarters, ok := m.resolve(a.Width)
	if !ok || v.ctx.Err() != nil {
		return undecided("their rotations do not cancel, and they are beyond exact simulation")
	}
	var gates []ir.Op
	for _, r := range quarters {
		m.tableau.Prepend(r)
	}
	if witness := movedPauli(m.tableau, names); witness != "" && len(fencesA) > 0 {
		return undecided("they differ by a Clifford gate, which their measurements might hide")
	} else if witness != "" {
		return Result{Verdict: Different, Reason: witness}
	}
	for _, r := range slices.Backward(quarters) {
		gates = append(gates, r.Ops()...)
	}
	m.eighths += scalarPhase(a.Width, gates, m.gates)
	return Result{Verdict: Equivalent, HasPhase: true, Phase: m.phase.Add(ir.Pi(int64(m.eighths), 4))}
}

// movedPauli describes a Pauli that the Clifford does not fix, or returns "".
func movedPauli(t *pauli.Tableau, names []string) string {
	name := func(q int) string {
		if names == nil {
			return fmt.Sprint("wire ", q)
		}
		return names[q]
	}
	for q := range t.X {
		for part, p := range []pauli.Pauli{t.X[q], t.Z[q]} {
			if p.Turns == 0 && p.Count() == 1 && p.On(q) == uint8(part+1) {
				continue
			}
			var factors []string
			for w := range p.Support().All {
				factors = append(factors, fmt.Sprintf("%c(%s)", "IXZY"[p.On(w)], name(w)))
			}
			sign := map[bool]string{true: "-"}[p.Negative()]
			return fmt.Sprintf("the first followed by the inverse of the second turns %s%s into %c(%s)",
				sign, strings.Join(factors, " "), "XZ"[part], name(q))
		}
	}
	return ""
}

func (m *miter) clifford(ops ...ir.Op) {
	for _, op := range ops {
		m.tableau.Append(op)
		if n := len(m.gates); n > 0 && m.gates[n-1] == op.Inverse() {
			m.gates = m.gates[:n-1]
		} else {
			m.gates = append(m.gates, op)
		}
	}
}

// turn appends a phase gate on the parity of some wires, or its inverse.
func (m *miter) turn(k int, angle *ir.Angle, wires ...int32) {
	if m.inverse {
		if k = -k; angle != nil {
			*angle = angle.Neg()
		}
	}
	last := wires[len(wires)-1]
	if angle != nil || k%2 != 0 {
		axis := m.tableau.Z[last].Clone()
		for _, q := range wires[:len(wires)-1] {
			axis.Mul(m.tableau.Z[q], 0)
		}
		k = m.push(&item{axes: []pauli.Pauli{axis}, k: k, angle: angle, inverse: m.inverse})
	}
	if k&7 != 0 {
		var into []ir.Op
		for _, q := range wires[:len(wires)-1] {
			into = append(into, ir.Gate2(ir.CX, q, last))
		}
		m.clifford(slices.Concat(into, []ir.Op{ir.Turn(last, k)}, into)...)
	}
}

// add appends one operation of A, or the inverse of one of B.
func (m *miter) add(c *ir.Circuit, op *ir.Op, f *fence) {
	a, b, t := op.Q[0], op.Q[1], op.Q[2]
	share := func(num, den int64) *ir.Angle {
		angle := c.Angle(op).Times(num, den)
		return &angle
	}
	switch op.Kind {
	case ir.ZPow:
		m.turn(op.Arg(), nil, a)
	case ir.CS:
		k := 2 - op.Arg()
		m.turn(k, nil, a)
		m.turn(k, nil, b)
		m.turn(-k, nil, a, b)
	case ir.CCX:
		m.clifford(ir.Gate1(ir.H, t))
		for _, wires := range [][]int32{{a}, {b}, {t}, {a, b}, {a, t}, {b, t}, {a, b, t}} {
			m.turn(2*(len(wires)%2)-1, nil, wires...)
		}
		m.clifford(ir.Gate1(ir.H, t))
	case ir.Phase:
		m.turn(0, share(1, 1), a)
	case ir.CPhase:
		m.turn(0, share(1, 2), a)
		m.turn(0, share(1, 2), b)
		m.turn(0, share(-1, 2), a, b)
	case ir.RZ, ir.RX, ir.RY:
		into := ir.IntoZ(op.Kind, a)
		m.clifford(into...)
		m.turn(0, share(1, 1), a)
		if m.clifford(ir.AppendInverse(nil, into)...); m.inverse {
			m.phase = m.phase.Add(*share(1, 2))
		} else {
			m.phase = m.phase.Add(*share(-1, 2))
		}
	case ir.Fence:
		m.push(&item{axes: m.fenceAxes(f), fence: f, inverse: m.inverse})
	default:
		m.clifford(ir.Op{Kind: op.Kind, Q: op.Q})
	}
}

// fenceAxes returns Paulis of which the fence is a function.
func (m *miter) fenceAxes(f *fence) (axes []pauli.Pauli) {
	for k, q := range f.wires {
		switch x, z := m.tableau.X[q], m.tableau.Z[q]; f.basis[k] {
		case ir.BasisAll:
		case ir.BasisZ:
			axes = append(axes, z.Clone())
		case ir.BasisX:
			axes = append(axes, x.Clone())
		case ir.BasisY:
			y := x.Clone()
			y.Mul(z, 1)
			axes = append(axes, y)
		default:
			axes = append(axes, x.Clone(), z.Clone())
		}
	}
	return axes
}
