package cliffordcs

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

// batchSize is how many generators are found between passes over the long entries. It
// must stay below the 64 bits of a machine integer: each generator uses up one bit of
// batch.low, and may add one to batch.operations.
const batchSize = 60

// A batch finds several generators from the low bits of a numerator, as Lehmer's GCD
// algorithm finds several quotients from the high bits. The choice of a generator reads
// only parities, so the long entries need updating just once, at the end.
type batch struct {
	// low is the numerator so far. After n generators it is right modulo 2^(64−n).
	low [6][6]int64
	// operations is the product of the row operations so far, without their halvings.
	operations [6][6]int64
}

func newBatch(n *numerator) (b batch) {
	for i := range n {
		for j, entry := range n[i] {
			b.low[i][j] = int64(exact.FromBig(entry).Low())
		}
		b.operations[i][i] = 1
	}
	return b
}

// nextGenerator returns the first generator whose planes pair up rows of equal parity.
// The paper calls this the first finer partition.
func (b *batch) nextGenerator() uint8 {
	var parities [6]uint8 // of each row, with a bit for each column
	for i := range b.low {
		for j, entry := range &b.low[i] {
			parities[i] |= uint8(entry&1) << j
		}
	}
	isPair := func(p so6.Plane) bool { return parities[p.From] == parities[p.To] }
	for g := range steps {
		planes := &steps[g].Planes
		if isPair(planes[0]) && isPair(planes[1]) && isPair(planes[2]) {
			return uint8(g)
		}
	}
	panic("cliffordcs: the matrix is not orthogonal")
}

// undo multiplies from the left by the inverse of a generator. Rows x and y become
// (x + y)/2 and (y − x)/2: one √2 is from the turn, and one from lowering the exponent.
func (b *batch) undo(generator *so6.Step) {
	for _, p := range generator.Planes {
		x, y := &b.low[p.From], &b.low[p.To]
		for j := range x {
			x[j], y[j] = (x[j]+y[j])>>1, (y[j]-x[j])>>1
		}
		x, y = &b.operations[p.From], &b.operations[p.To]
		for j := range x {
			x[j], y[j] = x[j]+y[j], y[j]-x[j]
		}
	}
}

// applyTo returns what is left of n once the batch's size generators are undone.
func (b *batch) applyTo(n *numerator, size int) (out numerator) {
	var factor, term big.Int
	for i := range out {
		for j := range out {
			sum := new(big.Int)
			for k, coefficient := range b.operations[i] {
				factor.SetInt64(coefficient)
				term.Mul(n[k][j], &factor)
				sum.Add(sum, &term)
			}
			out[i][j] = sum.Rsh(sum, uint(size))
		}
	}
	return out
}
