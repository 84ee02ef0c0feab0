package toffoli

import (
	"context"
	"errors"
	"math/bits"
)

// ErrTooLong is the error when the local algorithm passes its limit of work.
var ErrTooLong = errors.New("the local algorithm's word for it is too long")

// maxWork bounds the machine words of arithmetic that Local does.
const maxWork = 1 << 31

// Local returns a word in (−1), X and K for a matrix of any size, with one I⊗H in
// front if its K is odd. It clears one column at a time, which can raise the
// exponent of the others, so the length is O(2ⁿ·k).
func Local(m *Matrix) (Word, error) {
	return LocalContext(context.Background(), m)
}

// LocalContext is Local, but stops with the error of ctx if that ends first.
func LocalContext(ctx context.Context, m *Matrix) (Word, error) {
	m = m.transpose().transpose()
	n, work := len(m.Rows), 0
	var w Word
	do := func(name byte, levels ...int) {
		w = append(w, Generator{name, levels})
		m.apply(w[len(w)-1])
		work += n * n * (8 + m.K/128)
	}
	if m.K%2 == 1 { // only even sizes have such matrices
		do('H')
	}
	for j := n - 1; j >= 0; j-- {
		for {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			// The entries with the fewest factors of 2 come in fours, unless one is ±1.
			var odd []int
			twos := m.K/2 + 1
			for i, row := range m.Rows[:j+1] {
				if row[j].IsZero() {
					continue
				}
				t := bits.TrailingZeros64(row[j].Low())
				if t == 64 {
					t = int(row[j].Big().TrailingZeroBits())
				}
				if t < twos {
					twos, odd = t, nil
				}
				if t == twos {
					odd = append(odd, i)
				}
			}
			for _, i := range odd {
				if m.Rows[i][j].Shift(-twos).Low()&3 == 3 {
					do('-', i)
				}
			}
			if len(odd) == 1 {
				if odd[0] != j {
					do('X', odd[0], j)
				}
				break
			}
			for ; len(odd) > 0; odd = odd[4:] {
				do('K', odd[:4]...)
			}
			if work > maxWork {
				return nil, ErrTooLong
			}
		}
	}
	return w, nil
}
