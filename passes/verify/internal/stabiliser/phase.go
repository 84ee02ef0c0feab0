package stabiliser

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
)

// GlobalPhase returns k for Clifford gates that are known to multiply to ω^k. A
// tableau loses that phase, so this runs the gates on |0…0⟩ as a sum over paths.
func GlobalPhase(width int, gates []ir.Op) int {
	s := newPathSum(width)
	for _, op := range gates {
		s.apply(op)
	}
	s.compact()
	return s.eighths & 7
}

// A form is a sum of variables modulo 2, plus a constant.
type form struct {
	variables gf2.Vector
	constant  bool
}

func (f *form) add(g form) {
	f.variables.Add(g.variables)
	f.constant = f.constant != g.constant
}

// A pathSum is a stabiliser state with its global phase, up to a positive factor:
// ω^eighths times the sum over all y of i^(linear·y)·(−1)^(pairs(y))·|wires(y)⟩.
type pathSum struct {
	wires   []form
	eighths int
	linear  []uint8
	pairs   []gf2.Vector // symmetric, with a zero diagonal
	used    gf2.Vector
	free    []int
}

func newPathSum(width int) *pathSum {
	// Compacting leaves at most one variable a wire, so with room for over twice
	// as many it is needed only once in width Hadamard gates.
	variables := (2*width/gf2.WordBits + 1) * gf2.WordBits
	s := &pathSum{linear: make([]uint8, variables), used: gf2.New(variables)}
	for v := range variables {
		s.pairs = append(s.pairs, gf2.New(variables))
		s.free = append(s.free, v)
	}
	for range width {
		s.wires = append(s.wires, form{variables: gf2.New(variables)})
	}
	return s
}

func (s *pathSum) apply(op ir.Op) {
	a, b := &s.wires[op.Q[0]], &s.wires[op.Q[1]]
	switch op.Kind {
	case ir.X:
		a.constant = !a.constant
	case ir.Y: // i·X·Z
		s.eighths += 2
		s.multiplyByPower(*a, 2)
		a.constant = !a.constant
	case ir.ZPow:
		s.multiplyByPower(*a, uint8(op.Arg()/2))
	case ir.CX:
		b.add(*a)
	case ir.CZ:
		s.multiplyBySign(*a, *b)
	case ir.H:
		s.hadamard(a)
	}
}

// hadamard takes |a⟩ to the sum over a new variable v of (−1)^(a·v)·|v⟩.
func (s *pathSum) hadamard(a *form) {
	if len(s.free) == 0 {
		s.compact()
	}
	v := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	s.used.Flip(v)
	for u := range a.variables.Ones() {
		s.pairs[u].Flip(v)
	}
	copy(s.pairs[v], a.variables)
	if a.constant {
		s.linear[v] = 2
	}
	clear(a.variables)
	a.variables.Flip(v)
	a.constant = false
}

// multiplyByPower multiplies by i^(power·f). Modulo 4, a parity is the sum of its
// variables plus twice the sum of their pairs.
func (s *pathSum) multiplyByPower(f form, power uint8) {
	if f.constant {
		s.eighths += 2 * int(power)
		power = -power
	}
	for v := range f.variables.Ones() {
		s.linear[v] += power
		if power%2 == 1 {
			s.pairs[v].Add(f.variables)
			s.pairs[v].Flip(v)
		}
	}
}

// multiplyBySign multiplies by (−1)^(f·g).
func (s *pathSum) multiplyBySign(f, g form) {
	if f.constant && g.constant {
		s.eighths += 4
	}
	for v := range f.variables.Ones() {
		s.pairs[v].Add(g.variables)
		if g.constant != g.variables.Has(v) { // v·v is v
			s.linear[v] += 2
		}
	}
	for v := range g.variables.Ones() {
		s.pairs[v].Add(f.variables)
		if f.constant {
			s.linear[v] += 2
		}
	}
}

// detach removes the phase terms of a variable, i^(power·v)·(−1)^(v·partners), and returns them.
func (s *pathSum) detach(v int) (power uint8, partners form) {
	power = s.linear[v] % 4
	partners = form{variables: slices.Clone(s.pairs[v])}
	for u := range partners.variables.Ones() {
		s.pairs[u].Flip(v)
	}
	clear(s.pairs[v])
	s.linear[v] = 0
	return power, partners
}

// substitute replaces a variable by f.
func (s *pathSum) substitute(v int, f form) {
	power, partners := s.detach(v)
	s.multiplyByPower(f, power)
	s.multiplyBySign(f, partners)
	for q := range s.wires {
		if w := &s.wires[q]; w.variables.Has(v) {
			w.variables.Flip(v)
			w.add(f)
		}
	}
}

func (s *pathSum) release(v int) {
	s.used.Flip(v)
	s.free = append(s.free, v)
}

// lowestCommon returns the first member of both sets, or −1.
func lowestCommon(a, b gf2.Vector) int {
	for v := range a.Ones() {
		if b.Has(v) {
			return v
		}
	}
	return -1
}

// compact changes variables until at most one for each wire shows on the wires,
// and sums over the others.
func (s *pathSum) compact() {
	hidden := slices.Clone(s.used)
	for _, w := range s.wires {
		v := lowestCommon(w.variables, hidden)
		if v < 0 {
			continue
		}
		hidden.Flip(v)
		if w.variables.Weight() > 1 { // this leaves v alone on the wire
			s.substitute(v, form{variables: slices.Clone(w.variables)})
		}
	}
	for !hidden.IsZero() {
		s.sumOver(hidden.Lowest(), hidden)
	}
}

// sumOver sums over v, one of the variables that show on no wire.
func (s *pathSum) sumOver(v int, hidden gf2.Vector) {
	hidden.Flip(v)
	s.release(v)
	power, partners := s.detach(v)
	if power%2 == 1 { // 1 ± i·(−1)^partners is √2·ω^(±1)·i^(∓partners)
		s.eighths += 2 - int(power)
		s.multiplyByPower(partners, 4-power)
		return
	}
	// The sum vanishes unless partners = power/2, which fixes one of them.
	u := lowestCommon(partners.variables, hidden)
	switch {
	case u >= 0:
		hidden.Flip(u)
	case partners.variables.IsZero():
		return
	default:
		u = partners.variables.Lowest()
	}
	partners.variables.Flip(u)
	partners.constant = power == 2
	s.substitute(u, partners)
	s.release(u)
}
