package main

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// As an alternating form, λ(abc) is λ of the determinant on K³, for the ring K. So every
// matrix of determinant 1 over K keeps it, and in a field squaring does too. Short lists
// of parities tend to have some of that symmetry. The search picks one such map, and looks
// among unions of its orbits, which is a small problem of decoding: the signatures of the
// orbits must add up to the form's.
//
// A parity is 3d bits: d for a, then d for b, then d for c.

const (
	// hashBits is the size of a hashed signature, less a margin against false matches.
	hashBits = 58
	// decodingWork is how many orbits to look at for one symmetry.
	decodingWork = 3_000_000
	// maxOrbits is the most orbits in a union that is worth weighing.
	maxOrbits = 14
	// shears is how many elementary matrices make a random one.
	shears = 12
)

// shortestList returns the shortest list that it finds for Σ cₖ·(ab)ₖ.
func shortestList(r ring, tries int) (best []int) {
	rng := rand.New(rand.NewPCG(1, 2))
	hashes, target := hashedSignatures(r, rng)
	for range tries {
		orbits := orbitsOf(randomSymmetry(r, rng), hashes)
		union := decode(orbits, target, rng)
		if union == nil {
			continue
		}
		list := sparsestTranslate(byCoefficients(r, union))
		if isProduct(r, list) && (best == nil || isBetter(list, best)) {
			best = list
		}
	}
	return best
}

// hashedSignatures returns a random linear hash of the signature of each parity, and of
// the form.
func hashedSignatures(r ring, rng *rand.Rand) (hashes []uint64, target uint64) {
	d := r.degree()
	hashes = make([]uint64, 1<<(3*d))
	for monomial := 1; monomial < len(hashes); monomial++ {
		if bits.OnesCount(uint(monomial)) <= 3 {
			hashes[monomial] = rng.Uint64()
		}
	}
	for n := range d * d * d {
		a, b, c := 1<<(n%d), 1<<(n/d%d), 1<<(n/d/d)
		target ^= hashes[a|b<<d|c<<(2*d)] * uint64(r.trace(r.mul(r.mul(a, b), c)))
	}
	for bit := 1; bit < len(hashes); bit <<= 1 { // sums over subsets
		for v := range hashes {
			if v&bit != 0 {
				hashes[v] ^= hashes[v^bit]
			}
		}
	}
	return hashes, target
}

// A matrix holds the image of each bit.
type matrix []int

func (m matrix) apply(v int) (image int) {
	for ; v != 0; v &= v - 1 {
		image ^= m[bits.TrailingZeros(uint(v))]
	}
	return image
}

// powers returns m, m² and so on, up to the identity.
func (m matrix) powers() []matrix {
	powers := []matrix{m}
	for {
		next := make(matrix, len(m))
		for i, image := range powers[len(powers)-1] {
			next[i] = m.apply(image)
		}
		if slices.Equal(next, m) {
			return powers
		}
		powers = append(powers, next)
	}
}

// randomSymmetry returns a map of parities that keeps the form. If it can, it takes an
// order that leaves few enough equations for the hash, and orbits of a useful size.
func randomSymmetry(r ring, rng *rand.Rand) matrix {
	powers := randomAutomorphism(r, rng).powers()
	n, d := 3*r.degree(), r.degree()
	var choices []matrix
	for order := 1; order <= min(len(powers), 3*d*d); order++ {
		if len(powers)%order == 0 && order*hashBits > n*n*n/6 {
			choices = append(choices, powers[len(powers)/order-1])
		}
	}
	if choices == nil {
		return powers[0]
	}
	return choices[rng.IntN(len(choices))]
}

// randomAutomorphism returns the transpose of a random map of K³ that keeps the form.
func randomAutomorphism(r ring, rng *rand.Rand) matrix {
	d := r.degree()
	images := make([][3]int, 3*d)
	for i := range images {
		images[i][i/d] = 1 << (i % d)
	}
	for range shears {
		to := rng.IntN(3)
		from := (to + 1 + rng.IntN(2)) % 3
		scale := rng.IntN(1 << d)
		for i := range images {
			images[i][to] ^= r.mul(scale, images[i][from])
		}
	}
	if r.isField() {
		for range rng.IntN(d) {
			for i, v := range images {
				images[i] = [3]int{r.mul(v[0], v[0]), r.mul(v[1], v[1]), r.mul(v[2], v[2])}
			}
		}
	}
	transpose := make(matrix, len(images))
	for i, v := range images {
		for k := range transpose {
			transpose[k] |= (v[k/d] >> (k % d) & 1) << i
		}
	}
	return transpose
}

// An orbit is parities, and the hash of their signature.
type orbit struct {
	parities []int
	hash     uint64
}

// orbitsOf returns the orbits whose signature is not 0.
func orbitsOf(symmetry matrix, hashes []uint64) (orbits []orbit) {
	isSeen := make([]bool, len(hashes))
	for first := range hashes {
		var o orbit
		for v := first; !isSeen[v]; v = symmetry.apply(v) {
			isSeen[v] = true
			o.parities = append(o.parities, v)
			o.hash ^= hashes[v]
		}
		if o.hash != 0 {
			orbits = append(orbits, o)
		}
	}
	return orbits
}

// A decoder keeps each orbit's hash, and the target, in terms of a basis of orbits.
type decoder struct {
	orbits []orbit
	target uint64
	basis  [64][]int
}

// pivot makes an orbit the member of the basis for one of the bits that it has.
func (d *decoder) pivot(index, bit int) {
	change := d.orbits[index].hash ^ 1<<bit
	for i := range d.orbits {
		d.orbits[i].hash ^= change & -(d.orbits[i].hash >> bit & 1)
	}
	d.target ^= change & -(d.target >> bit & 1)
	d.basis[bit] = d.orbits[index].parities
}

// improve returns the least union that has one orbit outside the basis, or else best.
func (d *decoder) improve(best []int) []int {
	for _, o := range d.orbits {
		others := o.hash ^ d.target
		if bits.OnesCount64(others) > maxOrbits {
			continue
		}
		size := len(o.parities)
		for rest := others; rest != 0; rest &= rest - 1 {
			size += len(d.basis[bits.TrailingZeros64(rest)])
		}
		if best != nil && size >= len(best) {
			continue
		}
		best = slices.Clone(o.parities)
		for ; others != 0; others &= others - 1 {
			best = append(best, d.basis[bits.TrailingZeros64(others)]...)
		}
	}
	return best
}

// decode returns a small union of orbits with the target's hash, or nil. It walks from
// basis to basis: this is information-set decoding.
func decode(orbits []orbit, target uint64, rng *rand.Rand) (best []int) {
	if len(orbits) == 0 {
		return nil
	}
	d := decoder{orbits: orbits, target: target}
	var used uint64
	for _, i := range rng.Perm(len(orbits)) {
		free := orbits[i].hash &^ used
		if free != 0 {
			d.pivot(i, bits.TrailingZeros64(free))
			used |= free & -free
		}
	}
	if d.target&^used != 0 || bits.OnesCount64(used) > hashBits {
		return nil
	}
	for range decodingWork / len(orbits) {
		best = d.improve(best)
		i, bit := rng.IntN(len(orbits)), rng.IntN(64)
		for orbits[i].hash>>bit&1 == 0 {
			bit = (bit + 1) % 64
		}
		d.pivot(i, bit)
	}
	return best
}

// byCoefficients turns a list for λ(abc) into one for Σ cₖ·(ab)ₖ, by writing c in the
// basis that is dual to the powers of x.
func byCoefficients(r ring, list []int) (changed []int) {
	d := r.degree()
	dual := make([]int, 1<<d) // the element c for each linear form λ(c·)
	for c := range dual {
		form := 0
		for i := range d {
			form |= r.trace(r.mul(c, 1<<i)) << i
		}
		dual[form] = c
	}
	for _, v := range list {
		w := v & (1<<(2*d) - 1)
		for k := range d {
			w |= bits.OnesCount(uint(v>>(2*d)&dual[1<<k])) & 1 << (2*d + k)
		}
		changed = append(changed, w)
	}
	return changed
}

// sparsestTranslate makes the length of a list even with a zero, adds the member to all
// that leaves the fewest ones, and returns the rest in order.
func sparsestTranslate(list []int) (best []int) {
	if len(list)%2 == 1 {
		list = append(list, 0)
	}
	for _, shift := range list {
		var moved []int
		for _, v := range list {
			if v != shift {
				moved = append(moved, v^shift)
			}
		}
		if best == nil || isBetter(moved, best) {
			best = moved
		}
	}
	slices.Sort(best)
	return best
}

// isProduct reports whether a list has exactly the signature of Σ cₖ·(ab)ₖ.
func isProduct(r ring, list []int) bool {
	d := r.degree()
	n := 3 * d
	for index := range n * n * n {
		i, j, k := index%n, index/n%n, index/n/n
		if i > j || j > k {
			continue
		}
		entry := 0
		if i/d == 0 && j/d == 1 && k/d == 2 {
			entry = r.mul(1<<i, 1<<(j-d)) >> (k - 2*d) & 1
		}
		for _, v := range list {
			entry ^= v >> i & (v >> j) & (v >> k) & 1
		}
		if entry != 0 {
			return false
		}
	}
	return true
}
