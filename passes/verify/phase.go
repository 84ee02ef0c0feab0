package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A form is a sum of variables modulo 2, plus a constant.
type form struct {
	pauli.Bits
	constant bool
}

// A pathSum is a stabiliser state with its global phase, up to a positive factor:
// ω^eighths times the sum over all y of i^(linear·y)·(−1)^(pairs(y))·|wires(y)⟩.
type pathSum struct {
	wires   []form
	eighths int
	linear  []uint8
	pairs   []pauli.Bits // symmetric, with a zero diagonal
	used    pauli.Bits
	free    []int
}

// scalarPhase returns k for Clifford gates that are known to multiply to ω^k.
func scalarPhase(width int, lists ...[]ir.Op) int {
	n := 2*width + 64 - 2*width%64
	s := &pathSum{linear: make([]uint8, n), used: pauli.NewBits(n)}
	for v := range n {
		s.pairs, s.free = append(s.pairs, pauli.NewBits(n)), append(s.free, v)
	}
	for range width {
		s.wires = append(s.wires, form{Bits: pauli.NewBits(n)})
	}
	for _, ops := range lists {
		for _, op := range ops {
			s.apply(op)
		}
	}
	s.compact()
	return s.eighths
}

func (s *pathSum) apply(op ir.Op) {
	a, b := &s.wires[op.Q[0]], &s.wires[op.Q[1]]
	switch op.Kind {
	case ir.Y:
		s.eighths += 2
		s.turn(*a, 2)
		fallthrough
	case ir.X:
		a.constant = !a.constant
	case ir.ZPow:
		s.turn(*a, uint8(op.Arg()/2))
	case ir.CX:
		b.Xor(a.Bits)
		b.constant = b.constant != a.constant
	case ir.CZ:
		s.product(*a, *b)
	case ir.H:
		if len(s.free) == 0 {
			s.compact()
		}
		v := s.free[len(s.free)-1]
		s.free = s.free[:len(s.free)-1]
		s.used.Flip(v)
		for u := range a.All {
			s.pairs[u].Flip(v)
		}
		if copy(s.pairs[v], a.Bits); a.constant {
			s.linear[v] = 2
		}
		clear(a.Bits)
		a.Flip(v)
		a.constant = false
	}
}

// turn multiplies by i^(power·f).
func (s *pathSum) turn(f form, power uint8) {
	if f.constant {
		s.eighths, power = s.eighths+2*int(power), -power
	}
	for v := range f.All {
		if s.linear[v] += power; power%2 == 1 {
			s.pairs[v].Xor(f.Bits)
			s.pairs[v].Flip(v)
		}
	}
}

// product multiplies by (−1)^(f·g).
func (s *pathSum) product(f, g form) {
	if f.constant && g.constant {
		s.eighths += 4
	}
	for v := range f.All {
		if s.pairs[v].Xor(g.Bits); g.constant != g.Has(v) {
			s.linear[v] += 2
		}
	}
	for v := range g.All {
		if s.pairs[v].Xor(f.Bits); f.constant {
			s.linear[v] += 2
		}
	}
}

// detach removes the phase terms of a variable, and returns them.
func (s *pathSum) detach(v int) (power uint8, partners form) {
	power, partners = s.linear[v]&3, form{Bits: slices.Clone(s.pairs[v])}
	for u := range partners.All {
		s.pairs[u].Flip(v)
	}
	clear(s.pairs[v])
	s.linear[v] = 0
	return power, partners
}

// substitute replaces a variable by f.
func (s *pathSum) substitute(v int, f form) {
	power, partners := s.detach(v)
	s.turn(f, power)
	s.product(f, partners)
	for q := range s.wires {
		if w := &s.wires[q]; w.Has(v) {
			w.Flip(v)
			w.Xor(f.Bits)
			w.constant = w.constant != f.constant
		}
	}
}

func (s *pathSum) release(v int) {
	s.used.Flip(v)
	s.free = append(s.free, v)
}

// compact changes variables until at most one for each wire shows on the wires,
// and sums over the others.
func (s *pathSum) compact() {
	hidden := slices.Clone(s.used)
	firstHidden := func(b pauli.Bits) int {
		for v := range b.All {
			if hidden.Has(v) {
				return v
			}
		}
		return -1
	}
	for _, w := range s.wires {
		if v := firstHidden(w.Bits); v >= 0 {
			if hidden.Flip(v); w.Count() > 1 {
				s.substitute(v, form{Bits: slices.Clone(w.Bits)})
			}
		}
	}
	for v := hidden.First(); v >= 0; v = hidden.First() {
		hidden.Flip(v)
		s.release(v)
		power, partners := s.detach(v)
		if power%2 == 1 { // 1 + i^power·(−1)^partners
			s.eighths += 2 - int(power)
			s.turn(partners, 4-power)
			continue
		}
		u := firstHidden(partners.Bits) // the sum forces partners = power/2
		if u >= 0 {
			hidden.Flip(u)
		} else if u = partners.First(); u < 0 {
			continue
		}
		partners.Flip(u)
		partners.constant = power == 2
		s.substitute(u, partners)
		s.release(u)
	}
}
