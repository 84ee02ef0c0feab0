package approx

import (
	"context"

	"github.com/qresynth/qresynth/resynth/approx/internal/columns"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// axesPerWire is the number of axes of SO(6) that belong to one wire.
const axesPerWire = 3

// givens returns a word near v, which must move only the first so many axes.
//
// It is QR decomposition by Givens rotations: each clears one entry below the diagonal,
// and is approximated within delta. It is applied as approximated, so that later ones make
// up for part of its error. It gives up past limit T gates, or when ctx ends.
func givens(ctx context.Context, p precise.Bits, v columns.Matrix, axes uint8, delta float64, limit int) (so6.Word, bool) {
	inverse := so6.NewBuilder()
	tCount := 0
	for column := range axes - 1 {
		for row := column + 1; row < axes; row++ {
			// The rotation to undo is by the argument of this number.
			direction := precise.Complex{Re: v[column][column], Im: v[row][column]}
			if precise.ToFloat(p.Abs(direction)) < delta {
				continue
			}
			onWireZero, err := diagonal(ctx, p.HalfPhase(direction), delta)
			if err != nil {
				return so6.Word{}, false
			}
			w := columns.MoveToAxes(onWireZero, column, row, thirdAxis(column, row, axes))
			tCount += len(w.Steps)
			if tCount > limit {
				return so6.Word{}, false
			}
			v.Apply(p, w)
			inverse.Append(w)
		}
	}
	return inverse.Word().Inverse(), true
}

// thirdAxis returns the axis that the Givens rotation of an entry borrows: a word on one
// wire moves three axes, and leaks some of its error into the third. The next row is best,
// since its entry is still to be cleared.
func thirdAxis(column, row, axes uint8) uint8 {
	switch {
	case row+1 < axes:
		return row + 1
	case row-1 != column:
		return row - 1
	}
	return column - 1
}
