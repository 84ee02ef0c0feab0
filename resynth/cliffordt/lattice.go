package cliffordt

import (
	"math/bits"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A lattice is a reduced basis (see basis.go) with each column cut to its first 128
// digits in base √2. The searches spend most of their time on it, so it has a fixed size
// and no pointers.
type lattice struct {
	columns   [6]column
	exponents exponents
	leads     [6]uint8 // the leading digits of each column, with bit i for row i; never 0
}

// maxExactExponent is the exponent up to which cutting a basis changes nothing, because
// the error is then itself a multiple of √2 times a lattice vector.
const maxExactExponent = 62

// A column is the vector (a + b√2)/√2^k, where k is its exponent and a and b are kept
// modulo 2⁶⁴. The lowest bits of a are its leading digits, and those of b the next ones.
//
// Times √2, a + b√2 is 2b + a√2. Divided by √2, for even a, it is b + (a/2)√2.
type column struct{ a, b [6]uint64 }

// parities returns the lowest bit of each entry. The compiler would not unroll a loop.
func parities(x *[6]uint64) uint8 {
	return uint8(x[0]&1 | (x[1]&1)<<1 | (x[2]&1)<<2 | (x[3]&1)<<3 | (x[4]&1)<<4 | (x[5]&1)<<5)
}

// setTurned makes l the lattice from, turned in a plane: in each column, the entries x
// and y of the plane's axes become (x − y)/√2 and (x + y)/√2.
func (l *lattice) setTurned(from *lattice, p so6.Plane) {
	x, y := p.From, p.To
	axes := p.Mask()
	var exponentSum int32
	for j := range l.columns {
		c, old := &l.columns[j], &from.columns[j]
		diffA, diffB := old.a[x]-old.a[y], old.b[x]-old.b[y]
		sumA, sumB := old.a[x]+old.a[y], old.b[x]+old.b[y]
		l.exponents[j] = from.exponents[j]
		if sumA&1 == 1 {
			// √2 divides neither x − y nor x + y. So the exponent rises, the other entries
			// are multiplied by √2 to match, and these two alone lead.
			for i := range c.a {
				c.a[i], c.b[i] = old.b[i]<<1, old.a[i]
			}
			c.a[x], c.b[x] = diffA, diffB
			c.a[y], c.b[y] = sumA, sumB
			l.exponents[j]++
			l.leads[j] = axes
		} else {
			// √2 divides both, and the quotients have the same leading digit.
			*c = *old
			c.a[x], c.b[x] = diffB, diffA>>1
			c.a[y], c.b[y] = sumB, sumA>>1
			l.leads[j] = from.leads[j]&^axes | axes*uint8(sumB&1)
			if l.leads[j] == 0 {
				l.normalise(j)
			}
		}
		exponentSum += l.exponents[j]
	}
	// The determinant is a unit, so the exponents sum to 0 just when the basis is reduced.
	for exponentSum > 0 {
		target, others := findDependency(&l.leads, &l.exponents)
		l.addColumns(target, others)
		exponentSum -= l.exponents[target]
		l.normalise(target)
		exponentSum += l.exponents[target]
	}
}

// addColumns adds some columns, given as bits, to target. Each is stored without its
// denominator, so their leading digits already line up.
func (l *lattice) addColumns(target int, others uint8) {
	c := &l.columns[target]
	for ; others != 0; others &= others - 1 {
		other := &l.columns[bits.TrailingZeros8(others)]
		for i := range c.a {
			c.a[i] += other.a[i]
			c.b[i] += other.b[i]
		}
	}
}

// normalise takes factors of √2 out of column j until it has a leading digit again.
func (l *lattice) normalise(j int) {
	c := &l.columns[j]
	for {
		l.leads[j] = parities(&c.a)
		if l.leads[j] != 0 {
			return
		}
		for i := range c.a {
			c.a[i], c.b[i] = c.b[i], c.a[i]>>1
		}
		l.exponents[j]--
	}
}

// movesByLoss returns the moves that lower β by 1, keep it, and raise it by 1, without
// making any of them. β does not rise only if the plane's two axes are the leading
// digits of a sum of columns of positive exponent, and then it falls if that sum's next
// digits agree on them.
func (l *lattice) movesByLoss() (moves [raisesBeta + 1]moveSet) {
	// At most three exponents are positive, so there are eight sums. Each has its leading
	// digits in the low byte and its next digits in the high one.
	var sums [8]uint16
	count := 1
	for j, exponent := range l.exponents {
		if exponent <= 0 || count == len(sums) {
			continue
		}
		digits := uint16(l.leads[j]) | uint16(parities(&l.columns[j].b))<<8
		for i := range count {
			sum := sums[i] ^ digits
			sums[count+i] = sum
			nextOnPlane := sum & (sum >> 8)
			loss := bits.OnesCount16(nextOnPlane) & 1 // lowersBeta if the two agree, or else keepsBeta
			moves[loss] |= moveOfAxes[sum&allAxes]
		}
		count *= 2
	}
	moves[raisesBeta] = allMoves &^ (moves[lowersBeta] | moves[keepsBeta])
	return moves
}
