package toffoli

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/exact"
)

// ErrTooLong is the error when the local algorithm passes its limit of work.
var ErrTooLong = errors.New("the local algorithm's word for it is too long")

// Work is counted in machine words of arithmetic, so that Local gives up on the same
// matrices on every machine.
const (
	// maxWork trades the time spent before ErrTooLong against the matrices that get a word.
	maxWork = 1 << 31
	// workPerEntry is charged for touching an entry, beside its length.
	workPerEntry = 8
	// exponentPerWord is the exponent at which an entry, at most √2^K, fills a word.
	exponentPerWord = 128
)

// Local returns a word in (−1), X and K for a matrix of any size, with one I⊗H in
// front if its K is odd. It clears one column at a time, which can raise the
// exponent of the others, so the length is O(2ⁿ·k).
func Local(m *Matrix) (Word, error) {
	return LocalContext(context.Background(), m)
}

// LocalContext is Local, but stops with the error of ctx if that ends first.
func LocalContext(ctx context.Context, m *Matrix) (Word, error) {
	r := columnReducer{rest: m.clone()}
	if !m.isDyadic() { // only even sizes have such matrices
		r.apply(nameH)
	}
	for column := len(m.Rows) - 1; column >= 0; column-- {
		if err := r.reduceColumn(ctx, column); err != nil {
			return nil, err
		}
	}
	return r.word, nil
}

// A columnReducer takes a matrix to the identity. Throughout, the matrix is word·rest.
type columnReducer struct {
	word Word
	rest *Matrix
	work int
}

// apply moves a generator, which is its own inverse, from rest to word.
func (r *columnReducer) apply(name byte, levels ...int) {
	g := Generator{name, levels}
	r.word = append(r.word, g)
	r.rest.apply(g)
	n := len(r.rest.Rows)
	r.work += n * n * (workPerEntry + r.rest.K/exponentPerWord)
}

// reduceColumn makes a column that of the identity. The later columns must be so already.
//
// Write the column in lowest terms. It is a unit vector and odd squares are 1 modulo 4,
// so either it has a single entry ±1 or its odd entries come in fours. K takes four
// numerators that are 1 modulo 4 to even ones, so each round lowers the column's exponent.
func (r *columnReducer) reduceColumn(ctx context.Context, column int) error {
	for {
		if err := ctx.Err(); err != nil {
			return err
		}
		odd, twos := r.rest.oddRows(column)
		for _, row := range odd {
			numerator := r.rest.Rows[row][column].Shift(-twos)
			if numerator.Low()%4 == 3 {
				r.apply(nameMinus, row)
			}
		}
		if len(odd) == 1 {
			if odd[0] != column {
				r.apply(nameX, odd[0], column)
			}
			return nil
		}
		for four := range slices.Chunk(odd, 4) {
			r.apply(nameK, four...)
		}
		if r.work > maxWork {
			return ErrTooLong
		}
	}
}

// oddRows returns the rows, down to the diagonal, in which a column is odd once it has
// been divided by 2^twos, the highest power of 2 that divides it.
func (m *Matrix) oddRows(column int) (rows []int, twos int) {
	twos = m.K/2 + 1 // more than any entry has
	for i, row := range m.Rows[:column+1] {
		if row[column].IsZero() {
			continue
		}
		zeros := trailingZeros(row[column])
		if zeros < twos {
			twos = zeros
			rows = nil
		}
		if zeros == twos {
			rows = append(rows, i)
		}
	}
	return rows, twos
}

// trailingZeros returns how often 2 divides x, which must not be 0.
func trailingZeros(x exact.Int) int {
	if low := x.Low(); low != 0 {
		return bits.TrailingZeros64(low)
	}
	return int(x.Big().TrailingZeroBits())
}
