package approx

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/columns"
	"github.com/qresynth/qresynth/resynth/approx/internal/cs"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A CSResult is a Clifford+CS circuit near a unitary.
type CSResult struct {
	// Gates are on wires 0 and 1, and CS is their count of CS gates.
	Gates []ir.Op
	CS    int
	// Error bounds the distance from the unitary, given the phase of their overlap.
	Error float64
}

// RotationCS returns a word of CS-type steps within epsilon of RZ(angle) on wire 0. It uses
// wire 1, which may be in any state and is left in it, to within the same error.
func RotationCS(angle ir.Angle, epsilon float64) (w so6.Word, distance float64) {
	return cs.Rotation(angle, epsilon)
}

// UnitaryCS returns Clifford and CS gates within epsilon of a 4×4 unitary, or of a 2×2 one on
// wire 0, up to a global phase. The budget of work and the errors are those of [TwoQubit].
func UnitaryCS(ctx context.Context, u precise.Matrix, epsilon float64, work int64) (CSResult, error) {
	p := cs.Precision(epsilon)
	u = onTwoWires(p, u)
	if !cs.IsNearlyUnitary(u, epsilon) {
		return CSResult{}, ErrNotUnitary
	}
	image := cs.Image(columns.FromUnitary(p, u))
	result, ok := cs.Unitary(ctx, u, &image, epsilon, work)
	switch {
	case ctx.Err() != nil:
		return CSResult{}, ctx.Err()
	case !ok:
		return CSResult{}, ErrNotUnitary
	}
	return CSResult(result), nil
}

// EstimateCS returns the mean CS counts for a rotation, a generic unitary on one qubit and
// one on two, given a budget of work. It synthesises nothing.
func EstimateCS(epsilon float64, work int64) (rotation, oneQubit, twoQubit float64) {
	return cs.EstimateRotation(epsilon), cs.EstimateOneQubit(epsilon), cs.EstimateTwoQubit(epsilon, work)
}
