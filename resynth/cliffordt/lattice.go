package cliffordt

import (
	"math/bits"

	"github.com/qresynth/qresynth/resynth/so6"
)

// The columns of a matrix span a lattice over Z[√2] localised at √2, and only
// the lattice matters for β. A basis is reduced when the leading digits of its
// columns are independent modulo √2; the columns' denominator exponents are then
// the Smith invariants, which sum to 0, and β is the sum of the positive ones.

// byExponent returns the columns, largest exponent first.
func byExponent(exponents *[6]int32) [6]uint8 {
	order := [6]uint8{0, 1, 2, 3, 4, 5}
	for i := 1; i < 6; i++ {
		for j := i; j > 0 && exponents[order[j]] > exponents[order[j-1]]; j-- {
			order[j], order[j-1] = order[j-1], order[j]
		}
	}
	return order
}

// dependency finds columns whose leading digits sum to zero. Adding the others
// to target, the one of least exponent, lowers its exponent. others is 0 if
// the basis is reduced.
func dependency(leads *[6]uint8, exponents *[6]int32) (target int, others uint8) {
	var pivots [8]uint16 // by top bit: leading digits, and above them the columns that make them
	for _, c := range byExponent(exponents) {
		v := uint16(leads[c]) | 0x100<<c
		for uint8(v) != 0 && pivots[bits.Len8(uint8(v))&7] != 0 {
			v ^= pivots[bits.Len8(uint8(v))&7]
		}
		if uint8(v) == 0 {
			return int(c), uint8(v>>8) &^ (1 << c)
		}
		pivots[bits.Len8(uint8(v))&7] = v
	}
	return 0, 0
}

// A basis is an exact basis of a lattice, in the columns of a matrix.
type basis struct {
	so6.Matrix
	exponents [6]int32
}

func newBasis(m *so6.Matrix) *basis {
	b := &basis{Matrix: *m}
	b.reduce()
	return b
}

func (b *basis) reduce() {
	for {
		var leads [6]uint8
		for j := range 6 {
			b.exponents[j] = -1 << 30
			for i := range 6 {
				if x := &b.Matrix[i][j]; !x.IsZero() && int32(x.K) > b.exponents[j] {
					b.exponents[j], leads[j] = int32(x.K), 1<<i
				} else if !x.IsZero() && int32(x.K) == b.exponents[j] {
					leads[j] |= 1 << i
				}
			}
		}
		target, others := dependency(&leads, &b.exponents)
		if others == 0 {
			return
		}
		for ; others != 0; others &= others - 1 {
			j := bits.TrailingZeros8(others)
			for i := range 6 {
				row := &b.Matrix[i]
				row[target] = row[target].Add(row[j].Scale(int(b.exponents[j] - b.exponents[target])))
			}
		}
	}
}

// A lattice is a reduced basis cut to its lowest 128 digits in base √2. That
// changes nothing while no exponent exceeds exactExponent, because the error is
// then itself a multiple of √2 times a lattice vector.
type lattice struct {
	columns   [6]column
	exponents [6]int32
	leads     [6]uint8
}

const exactExponent = 62

// A column is the vector a + b√2, modulo 2⁶⁴.
type column struct{ a, b [6]uint64 }

func (b *basis) truncate() (l lattice) {
	l.exponents = b.exponents
	for j := range l.columns {
		for i := range 6 {
			x, y := b.Matrix[i][j].Over(int(b.exponents[j]))
			l.columns[j].a[i], l.columns[j].b[i] = x.Low(), y.Low()
		}
		l.leads[j] = parities(&l.columns[j].a)
	}
	return l
}

func parities(x *[6]uint64) uint8 {
	return uint8(x[0]&1 | x[1]&1<<1 | x[2]&1<<2 | x[3]&1<<3 | x[4]&1<<4 | x[5]&1<<5)
}

func beta(exponents *[6]int32) (sum int) {
	for _, k := range exponents {
		sum += int(max(k, 0))
	}
	return sum
}

// normalise divides column j by √2 for as long as it can.
func (l *lattice) normalise(j int) {
	c := &l.columns[j]
	for l.leads[j] = parities(&c.a); l.leads[j] == 0; l.leads[j] = parities(&c.a) {
		for i := range c.a {
			c.a[i], c.b[i] = c.b[i], c.a[i]>>1
		}
		l.exponents[j]--
	}
}

// turn makes l the lattice from, turned in a plane.
func (l *lattice) turn(from *lattice, p so6.Plane) {
	x, y, sum := p.From, p.To, int32(0)
	for j := range l.columns {
		c, old := &l.columns[j], &from.columns[j]
		da, db, sa, sb := old.a[x]-old.a[y], old.b[x]-old.b[y], old.a[x]+old.a[y], old.b[x]+old.b[y]
		if l.exponents[j] = from.exponents[j]; sa&1 == 1 {
			for i := range c.a {
				c.a[i], c.b[i] = old.b[i]<<1, old.a[i]
			}
			c.a[x], c.b[x], c.a[y], c.b[y] = da, db, sa, sb
			l.exponents[j]++
			l.leads[j] = p.Mask()
		} else {
			*c = *old
			c.a[x], c.b[x], c.a[y], c.b[y] = db, da>>1, sb, sa>>1
			if l.leads[j] = from.leads[j]&^p.Mask() | p.Mask()&-uint8(sb&1); l.leads[j] == 0 {
				l.normalise(j)
			}
		}
		sum += l.exponents[j]
	}
	for sum > 0 {
		target, others := dependency(&l.leads, &l.exponents)
		c := &l.columns[target]
		for ; others != 0; others &= others - 1 {
			o := &l.columns[bits.TrailingZeros8(others)]
			for i := range c.a {
				c.a[i] += o.a[i]
				c.b[i] += o.b[i]
			}
		}
		sum -= l.exponents[target]
		l.normalise(target)
		sum += l.exponents[target]
	}
}

// planeOf maps a pair of axes, as bits, to the bit of its plane in so6.Planes.
var planeOf = func() (t [64]uint16) {
	for i, p := range so6.Planes {
		t[p.Mask()] = 1 << i
	}
	return t
}()

// slopes returns, as bits, the planes whose turn lowers β by 1, keeps it, and
// raises it by 1. β does not rise only if the plane's two axes are the leading
// digits of a sum of columns of positive exponent, and then it falls if that
// sum's next digits agree on them.
func (l *lattice) slopes() (moves [3]uint16) {
	var sums [8]uint16
	n := 1
	for j, k := range l.exponents {
		if k > 0 && n < len(sums) {
			digits := uint16(l.leads[j]) | uint16(parities(&l.columns[j].b))<<8
			for i := range n {
				v := sums[i] ^ digits
				sums[n+i] = v
				moves[bits.OnesCount16(v&(v>>8))&1] |= planeOf[v&63]
			}
			n *= 2
		}
	}
	moves[2] = (1<<len(so6.Planes) - 1) &^ (moves[0] | moves[1])
	return moves
}
