package columns

import (
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A block is a set of axes, in ascending order, that the residual turns among themselves.
type block []uint8

func (b block) without(axis uint8) block {
	return slices.DeleteFunc(slices.Clone(b), func(a uint8) bool { return a == axis })
}

// A residual is what is left to approximate: m = left·target·rightᵀ, for exact products
// left and right. Up to the errors made so far, m is the identity outside its blocks.
//
// A copy is independent of the original: entries and slices are replaced, never changed.
// The products may have determinant −1 until the last block is done.
type residual struct {
	p           precise.Bits
	m           Matrix
	left, right []so6.Word
	// blocks have two axes or more, and are sorted with the largest first.
	blocks []block
	// isTransposed says that the target above is the transpose of the real one.
	isTransposed bool
	// t is the T count of both products.
	t int
	// outlook is the T count that it is expected to end with, once it has been ranked.
	outlook float64
}

// apply multiplies the residual from the left.
func (r *residual) apply(w so6.Word) {
	r.m.Apply(r.p, w)
	r.left = append(slices.Clip(r.left), w)
	r.t += len(w.Steps)
}

// transpose lets the following steps work on rows rather than columns, or the reverse.
func (r *residual) transpose() {
	r.m.transpose()
	r.left, r.right = r.right, r.left
	r.isTransposed = !r.isTransposed
}

// negateRow applies the reflection of an axis.
func (r *residual) negateRow(axis uint8) {
	// The quarter turn toward the axis gives its negative, twice.
	quarter := so6.Plane{From: axis, To: (axis + 1) % axisCount}.Quarter()
	reflection := so6.Identity
	reflection[axis] = quarter.Then(quarter)[axis]
	r.apply(so6.Word{Clifford: reflection})
}

// word returns leftᵀ·right, which is the target once no block is left.
func (r residual) word() so6.Word {
	if r.isTransposed {
		r.transpose()
	}
	b := so6.NewBuilder()
	for _, w := range r.right {
		b.Append(w)
	}
	for _, w := range slices.Backward(r.left) {
		b.Append(w.Inverse())
	}
	return b.Word()
}

// column returns a column within the first block, with length 1 and zeros elsewhere.
func (r *residual) column(j uint8) (x [axisCount]*big.Float) {
	for i := range x {
		x[i] = r.p.Float(0)
	}
	for _, i := range r.blocks[0] {
		x[i] = r.m[i][j]
	}
	normalise(r.p, x[:])
	return x
}

// settle takes column j of the first block, which is now near some axis, to its own axis,
// and splits what is left of the block.
func (r *residual) settle(j uint8, negligible float64) {
	row := slices.MaxFunc(r.blocks[0], func(a, b uint8) int { return compareSizes(r.m[a][j], r.m[b][j]) })
	exchange := so6.Identity
	exchange[row], exchange[j] = j, row
	r.apply(so6.Word{Clifford: exchange})
	if r.m[j][j].Sign() < 0 {
		r.negateRow(j)
	}
	r.split(r.blocks[0].without(j), negligible)
}

func compareSizes(x, y *big.Float) int { return new(big.Float).Abs(x).Cmp(new(big.Float).Abs(y)) }

// split replaces the first block by the independent parts of whole. It permutes the rows,
// so that each part turns the axes of its own columns.
func (r *residual) split(whole block, negligible float64) {
	blocks := slices.Clone(r.blocks[1:])
	arrangement := so6.Identity
	parts := r.parts(whole, negligible)
	for _, part := range parts {
		for i, row := range part.rows {
			arrangement[row] = part.columns[i]
		}
	}
	r.apply(so6.Word{Clifford: arrangement})
	for _, part := range parts {
		first := part.columns[0]
		switch {
		case len(part.columns) > 1:
			blocks = append(blocks, part.columns)
		case r.m[first][first].Sign() < 0:
			r.negateRow(first)
		}
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return len(b) - len(a) })
	r.blocks = blocks
}

// A part is some rows, and the columns in which they have entries.
type part struct{ rows, columns block }

// parts returns the connected components of the entries of a block that are not negligible.
func (r *residual) parts(whole block, negligible float64) (parts []part) {
	entries := r.m.floats()
	// Columns that share a row end with the same label, and so does that row.
	var ofRow, ofColumn [axisCount]uint8
	for _, axis := range whole {
		ofRow[axis] = axisCount
		ofColumn[axis] = axis
	}
	for range 2 * len(whole) { // a label crosses a row in two sweeps
		for _, i := range whole {
			for _, j := range whole {
				if math.Abs(entries[i][j]) > negligible {
					ofRow[i] = min(ofRow[i], ofColumn[j])
					ofColumn[j] = ofRow[i]
				}
			}
		}
	}
	for _, label := range whole {
		rows := slices.DeleteFunc(slices.Clone(whole), func(i uint8) bool { return ofRow[i] != label })
		columns := slices.DeleteFunc(slices.Clone(whole), func(j uint8) bool { return ofColumn[j] != label })
		if len(rows) != len(columns) {
			return []part{{whole, whole}} // the matrix is far from orthogonal
		}
		if len(rows) > 0 {
			parts = append(parts, part{rows, columns})
		}
	}
	return parts
}

// errors returns the entries of A that no block can change any more. Those within a block
// are 0. Those between a block and the rest are read from a row outside the first block,
// so that they stay right when that block is undone from the left.
func (r *residual) errors() (a generator) {
	var blockOf [axisCount]int // from 1, and 0 for an axis that is done
	for n, b := range r.blocks {
		for _, axis := range b {
			blockOf[axis] = n + 1
		}
	}
	entries := r.m.floats()
	for _, plane := range so6.Planes {
		i, j := plane.From, plane.To
		switch {
		case blockOf[i] == blockOf[j] && blockOf[i] != 0:
		case blockOf[i] == 1:
			a.set(j, i, entries[j][i])
		default:
			a.set(i, j, entries[i][j])
		}
	}
	return a
}
