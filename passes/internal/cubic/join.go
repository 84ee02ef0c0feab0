package cubic

import (
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// Adding t to every parity of a list changes its signature by terms in t⊗Σa⊗a, in t⊗t⊗Σa
// and in t⊗t⊗t times its length. The first two vanish if the signature is cubic, and the
// last if the length is even, which a parity of 0 can always see to. So such a list can
// be translated at will, to where it cancels most of another.

// joinWindow is how many of the latest parities a new list is tried against. More cancel
// a little more, and take time in proportion.
const joinWindow = 256

// Join returns a list whose signature is the sum of those given. The first may have any
// signature, and the others must be cubic. If each of the others has an odd length, the
// result has at least one parity fewer for each that is joined to something.
func Join(first Parities, others ...Parities) Parities {
	joined := first.Reduced()
	for _, list := range others {
		if len(list) == 0 {
			continue
		}
		zero := make(pauli.Bits, len(list[0]))
		if len(list)%2 == 1 {
			list = append(slices.Clip(list), zero)
		}
		start := max(0, len(joined)-joinWindow)
		window := slices.Clone(joined[start:])
		shift := bestShift(window, list, zero)
		window = append(window, list.translated(shift)...)
		joined = append(joined[:start], window.Reduced()...)
	}
	return joined.Reduced()
}

func (p Parities) translated(shift pauli.Bits) Parities {
	moved := make(Parities, len(p))
	for i, a := range p {
		moved[i] = Sum(a, shift)
	}
	return moved
}

// bestShift returns the translation of a list that saves most beside some fixed parities:
// two for each parity that lands on one of them, and one if a parity lands on 0. Of those
// it takes the one with the fewest variables, which needs the fewest CX gates.
func bestShift(fixed, list Parities, zero pauli.Bits) pauli.Bits {
	targets := append(Parities{zero}, fixed...)
	targetHashes, hashes := linearHashes(targets), linearHashes(list)
	savings := make(map[uint64]int32, len(targets)*len(list))
	var most int32
	for i, target := range targetHashes {
		saving := int32(min(i+1, 2))
		for _, hash := range hashes {
			savings[target^hash] += saving
			most = max(most, savings[target^hash])
		}
	}
	var best pauli.Bits
	bestWeight := 0
	for i, target := range targets {
		for j, a := range list {
			if savings[targetHashes[i]^hashes[j]] < most {
				continue
			}
			weight := target.Count() + a.Count() - 2*target.Common(a)
			if best == nil || weight < bestWeight {
				best, bestWeight = Sum(target, a), weight
			}
		}
	}
	return best
}

// linearHashes returns a hash of each parity, such that the hash of a sum is the sum of
// the hashes. A collision can only make a poorer shift win: every shift is right.
func linearHashes(list Parities) []uint64 {
	hashes := make([]uint64, len(list))
	for k, a := range list {
		hashes[k] = a[0]
		for i := range a[1:].All {
			hashes[k] ^= pauli.Bits{uint64(i + 1), 0}.Hash()
		}
	}
	return hashes
}

// Parities returns T gates for a scheme. It gathers products that share a factor, since
// m of those take only 4m + 3, and joins the lists: n products take at most 6n + 1.
func (s Scheme) Parities() Parities { return Join(nil, s.Lists()...) }

// Lists returns lists with cubic signatures that add up to the scheme, for Join. It
// takes the factor that most of the remaining products share, again and again.
func (s Scheme) Lists() (lists []Parities) {
	factors, most := s.sharedFactors()
	isTaken := make([]bool, len(s))
	for size := most; size > 0; size-- {
		for _, f := range factors {
			f.uses = slices.DeleteFunc(f.uses, func(u use) bool { return isTaken[u.product] })
			if len(f.uses) < size {
				continue
			}
			for _, u := range f.uses {
				isTaken[u.product] = true
			}
			lists = append(lists, f.list())
		}
	}
	return lists
}

// A factor is a linear form z, and the products that can be written z·x·y.
type factor struct {
	z    pauli.Bits
	uses []use
}

type use struct {
	product int
	x, y    pauli.Bits
}

// sharedFactors returns every factor of the scheme, and the most uses that one has. Any
// sum of a product's three forms is a factor, and can take the place of one of its terms.
func (s Scheme) sharedFactors() (factors []*factor, most int) {
	replaced := [...]int{0, 1, 2, 0, 0, 1, 0} // in the order of Product.Parities
	byKey := map[string]*factor{}
	for i, p := range s {
		sums := p.Parities()
		if slices.ContainsFunc(sums, func(z pauli.Bits) bool { return z.First() < 0 }) {
			continue // its forms are dependent, so it is 0
		}
		for k, z := range sums {
			key := Key(z)
			if byKey[key] == nil {
				byKey[key] = &factor{z: z}
				factors = append(factors, byKey[key])
			}
			f := byKey[key]
			f.uses = append(f.uses, use{product: i, x: p[(replaced[k]+1)%3], y: p[(replaced[k]+2)%3]})
			most = max(most, len(f.uses))
		}
	}
	return factors, most
}

// list returns the 4m + 3 parities of z·Q, where Q is the sum of m products x·y.
//
// They are L and L + z, for any list L of even length with Σa⊗a = Σ(x⊗y + y⊗x). One
// product has {0, x, y, x+y}, which may be translated too. Each starts at the last corner
// of the one before, and those two cancel, which leaves 2m + 2.
func (f *factor) list() Parities {
	corner := make(pauli.Bits, len(f.z))
	half := Parities{corner}
	for _, u := range f.uses {
		side := Sum(corner, u.x)
		half = append(half, side, Sum(corner, u.y))
		corner = Sum(side, u.y)
	}
	half = append(half, corner)
	return append(half, half.translated(f.z)...).Reduced()
}
