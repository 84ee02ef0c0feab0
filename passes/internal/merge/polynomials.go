package merge

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/phasepoly"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// maxRotations is the number of rotations in a CCX gate: one for each set of its wires.
const maxRotations = 7

// parityEnd returns one more than the largest parity of a gate's wires.
func parityEnd(op *ir.Op) uint8 { return 1 << op.Kind.Arity() }

// mergeAsT merges the rotations of a CCX or CS gate one by one.
func (m *merger) mergeAsT(i int32) {
	op := &m.view.Ops[i]
	// The axes of one gate commute, so merging one changes the sign of no other.
	pairs := make([]pair, 0, maxRotations)
	for parity := uint8(1); parity < parityEnd(op); parity++ {
		late := rotation{Op: i, Parity: parity}
		earlier := m.index.find(m.hashes.Of(op, parity))
		var p pair
		early, meets := m.index.latest(&earlier.tGates, m.isT)
		if meets {
			p, meets = m.meet(early, late, m.reach)
		}
		if meets {
			pairs = append(pairs, p)
		} else {
			m.index.push(&earlier.tGates, late)
		}
	}
	if op.Kind == ir.CCX && m.prefersReversal(pairs) {
		m.noteChange(i)
		m.batch.ReverseToffoli(i)
	}
	for _, p := range pairs {
		m.join(p)
	}
}

// wideQuarterCost is the gates that an S gate on a parity of several wires takes: a
// CX gate on either side.
const wideQuarterCost = 3

// prefersReversal reports whether to turn all rotations of a CCX gate the other way.
// It is its own inverse, so that is free, and swaps the pairs that leave an S gate
// with those that leave a Pauli or nothing.
func (m *merger) prefersReversal(pairs []pair) bool {
	gain := 0
	for _, p := range pairs {
		cost := 1
		if min(wireCount(p.early), wireCount(p.late)) > 1 {
			cost = wideQuarterCost
		}
		if leavesQuarter := m.sum(p)%4 == 2; leavesQuarter {
			gain += cost
		} else {
			gain -= cost
		}
	}
	return gain > 0
}

// noteChange is called before a rotation of operation i changes.
func (m *merger) noteChange(i int32) {
	if m.view.Ops[i].Kind != ir.ZPow && !m.polynomials.Changed(i) {
		m.changed = append(m.changed, i)
	}
}

// writePolynomials replaces each changed gate by the cheapest circuit for its polynomial.
func (m *merger) writePolynomials() {
	type shape struct {
		kind ir.Kind
		poly check.Poly
	}
	circuits := map[shape][]ir.Op{}
	var gates []ir.Op
	slices.Sort(m.changed)
	for _, i := range m.changed {
		op := m.view.Ops[i]
		key := shape{kind: op.Kind, poly: m.polynomials.Poly(i)}
		circuit, known := circuits[key]
		if !known {
			circuit = m.circuitFor(&op, key.poly)
			circuits[key] = circuit
		}
		gates = rewrite.AppendOn(gates[:0], circuit, op.Q[:])
		m.batch.WritePolynomial(i, gates)
	}
}

// circuitFor returns gates on wires 0, 1 and 2 for the polynomial of a CS or CCX gate.
func (m *merger) circuitFor(op *ir.Op, poly check.Poly) []ir.Op {
	e := dihedral.Identity(op.Kind.Arity(), phasepoly.Eighths)
	for parity := range parityEnd(op) {
		e.Coef[parity] = int64(poly.At(parity))
	}
	if op.Kind == ir.CS {
		return m.cheapestOnTwoWires(e)
	}
	gates, _ := phasepoly.Atlas(m.session, dihedral.AllPairs).Circuit(e)
	const target = 2
	touchesTarget := func(g ir.Op) bool { return slices.Contains(g.Q[:g.Kind.Arity()], target) }
	if !slices.ContainsFunc(gates, touchesTarget) {
		return gates
	}
	hadamard := []ir.Op{ir.Gate1(ir.H, target)} // the polynomial has the target in the X basis
	return slices.Concat(hadamard, gates, hadamard)
}

func (m *merger) cheapestOnTwoWires(e dihedral.Element) []ir.Op {
	var best *finder.Solution
	for _, candidate := range dihedral.Candidates(e) {
		solution := finder.NewSolution(phasepoly.Engine, candidate)
		if m.session.CanWrite(solution.Gates, rewrite.Palette{}) {
			best = finder.Cheaper(m.session.Model, best, solution)
		}
	}
	return best.Circuit.Ops
}
