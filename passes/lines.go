package passes

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// The 7 rotations of a CCZ are the points of the Fano plane, and a CS-type
// rotation is a line of 3. Taking lines away leaves 4 points, then 3, then none,
// which cost 2, 1 and 0 CS gates.

// oddPoints returns the parities with T-type rotations, as bits.
func oddPoints(p check.Poly) (points uint8) {
	for parity := range uint8(8) {
		points |= uint8(p.At(parity)&1) << parity
	}
	return points
}

// savesCS reports whether taking the line through a and b from an operation saves a CS gate.
func (m *merger) savesCS(op int32, a, b uint8) bool {
	points := oddPoints(m.turns.Poly(op))
	return bits.OnesCount8(points^(1<<a|1<<b|1<<(a^b))) < bits.OnesCount8(points)
}

// lines merges the CS-type rotations of a CCX or CS gate. A line's slot holds two
// of its points: the one of least hash in the low bits, the next above them.
func (m *merger) lines(j int32) {
	op := m.C.Ops[j]
	size := uint8(1) << op.Kind.Arity()
	var hashes [8]uint64
	for parity := range size {
		hashes[parity] = m.frame.axis(&op, parity)
	}
	for a := uint8(1); a < size; a++ {
		for b := uint8(1); b < size; b++ {
			if hashes[a] >= hashes[b] || hashes[b] >= hashes[a^b] || !m.savesCS(j, a, b) {
				continue
			}
			stack := &m.find(scramble(hashes[a]) + hashes[b]).top[otherStack]
			early, ok := m.peek(stack, func(s check.RotationRef) bool { return m.savesCS(s.Op, s.Parity&7, s.Parity>>3) })
			c, d := early.Parity&7, early.Parity>>3
			points := [3][2]check.RotationRef{
				{{Op: early.Op, Parity: c}, {Op: j, Parity: a}},
				{{Op: early.Op, Parity: d}, {Op: j, Parity: b}},
				{{Op: early.Op, Parity: c ^ d}, {Op: j, Parity: a ^ b}},
			}
			for _, p := range points {
				if ok {
					_, ok = m.walker.meets(p[1], p[0], m.reach)
				}
			}
			if !ok {
				m.push(stack, check.RotationRef{Op: j, Parity: a | b<<3})
				continue
			}
			for _, p := range points {
				m.move(p[0], p[1], p[1], m.at(p[0])|1)
			}
		}
	}
}

// polynomial returns the cheapest gates for a phase polynomial on two or three wires.
func (s *state) polynomial(width int, p check.Poly) []ir.Op {
	e := dihedral.Identity(width, 8)
	for parity := range uint8(1) << width {
		e.Coef[parity] = int64(p.At(parity))
	}
	if width == 3 {
		ops, _ := s.atlas(dihedral.AllPairs).Circuit(e)
		return ops
	}
	var best *ir.Circuit
	for _, c := range dihedral.Candidates(e) {
		if s.writable(kindsIn(c.Ops), 0) && (best == nil || s.Model.Compare(c.Count(c.Ops), best.Count(best.Ops)) < 0) {
			best = c
		}
	}
	return best.Ops
}

func (s *state) atlas(pairs dihedral.Pairs) *dihedral.Atlas {
	return dihedral.NewAtlas(pairs, s.Model, s.Model.Set != ir.CNOTDihedral && s.c.Names.Writable.Has(ir.CZ))
}
