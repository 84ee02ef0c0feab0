package cliffordt

import (
	"math/bits"

	"github.com/qresynth/qresynth/resynth/so6"
)

// β comes from a Smith normal form, and no minor is ever computed.
//
// Write numbers in base √2, with the digits 0 and 1. The exponent of a column is the
// largest denominator exponent of its entries. Its leading digits are those in that
// place, one for each row, so they mark the entries that have the full exponent.
//
// The columns of a matrix span a lattice over Z[√2] localised at √2, and only the lattice
// matters for β. So a multiple of one column may be added to another. A basis is reduced
// when the leading digits of its columns are independent modulo 2. The exponents are then
// the Smith invariants, which sum to 0, and β is the sum of the positive ones.

// exponents holds the exponent of each column of a basis.
type exponents [6]int32

// beta returns β. The basis must be reduced.
func (e *exponents) beta() (sum int) {
	for _, k := range e {
		sum += int(max(k, 0))
	}
	return sum
}

// descending returns the columns, largest exponent first, by a stable insertion sort.
func (e *exponents) descending() [6]uint8 {
	order := [6]uint8{0, 1, 2, 3, 4, 5}
	for i := 1; i < len(order); i++ {
		for j := i; j > 0 && e[order[j]] > e[order[j-1]]; j-- {
			order[j], order[j-1] = order[j-1], order[j]
		}
	}
	return order
}

// findDependency finds columns whose leading digits sum to zero, by Gaussian elimination
// modulo 2. Adding the others, given as bits, to target lowers its exponent. target has
// the least exponent of them, so the others are scaled by whole powers of √2 and the
// lattice stays the same. others is 0 if the basis is reduced.
func findDependency(leads *[6]uint8, e *exponents) (target int, others uint8) {
	// A sum of columns has its leading digits in the low byte, and its columns in the high one.
	var pivots [8]uint16 // by the highest of the leading digits
	for _, j := range e.descending() {
		sum := uint16(leads[j]) | 1<<8<<j
		for uint8(sum) != 0 && pivots[pivotIndex(sum)] != 0 {
			sum ^= pivots[pivotIndex(sum)]
		}
		if uint8(sum) == 0 {
			return int(j), uint8(sum>>8) &^ (1 << j)
		}
		pivots[pivotIndex(sum)] = sum
	}
	return 0, 0
}

// pivotIndex returns the place of the highest bit of the low byte. That is at most 6, and
// the mask only saves a bounds check.
func pivotIndex(sum uint16) int { return bits.Len8(uint8(sum)) & 7 }

// A basis is an exact, reduced basis of a lattice, in the columns of a matrix. Column
// operations have been done on that, so it is no longer orthogonal.
type basis struct {
	matrix    so6.Matrix
	exponents exponents
}

func newBasis(m *so6.Matrix) *basis {
	b := &basis{matrix: *m}
	b.reduce()
	return b
}

// turn turns the lattice in a plane.
func (b *basis) turn(p so6.Plane) {
	b.matrix.Turn(p)
	b.reduce()
}

// reduce cancels leading digits until they are independent, and sets the exponents.
func (b *basis) reduce() {
	var leads [6]uint8
	for j := range leads {
		b.exponents[j], leads[j] = b.leadingDigits(j)
	}
	for {
		target, others := findDependency(&leads, &b.exponents)
		if others == 0 {
			return
		}
		for ; others != 0; others &= others - 1 {
			b.addColumn(target, bits.TrailingZeros8(others))
		}
		b.exponents[target], leads[target] = b.leadingDigits(target)
	}
}

// leadingDigits returns the exponent of a column, and as bits the rows that have it.
func (b *basis) leadingDigits(column int) (exponent int32, rows uint8) {
	for i := range b.matrix {
		entry := &b.matrix[i][column]
		if entry.IsZero() {
			continue
		}
		k := int32(entry.K)
		switch {
		case rows == 0 || k > exponent:
			exponent = k
			rows = 1 << i
		case k == exponent:
			rows |= 1 << i
		}
	}
	return exponent, rows
}

// addColumn adds a column to target, scaled so that their leading digits line up.
func (b *basis) addColumn(target, source int) {
	scale := int(b.exponents[source] - b.exponents[target])
	for i := range b.matrix {
		row := &b.matrix[i]
		row[target] = row[target].Add(row[source].Scale(scale))
	}
}

// truncate returns the leading digits of b that fit in machine integers.
func (b *basis) truncate() (l lattice) {
	l.exponents = b.exponents
	for j := range l.columns {
		c := &l.columns[j]
		for i := range b.matrix {
			integer, timesRoot2 := b.matrix[i][j].Over(int(b.exponents[j]))
			c.a[i] = integer.Low()
			c.b[i] = timesRoot2.Low()
		}
		l.leads[j] = parities(&c.a)
	}
	return l
}
