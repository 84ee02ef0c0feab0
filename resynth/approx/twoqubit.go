package approx

import (
	"context"
	"errors"
	"math"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// Budgets for [TwoQubit]. A unit of work is about 100 ns of a slow core.
const (
	// QuickTwoQubitWork suits the many blocks of a file.
	QuickTwoQubitWork = 1_000_000
	// ThoroughTwoQubitWork suits one matrix, or a file for which time is spent to save T gates.
	ThoroughTwoQubitWork = 40_000_000
)

// ErrNotUnitary is the error for a matrix that is too far from unitary for the error asked.
var ErrNotUnitary = errors.New("the matrix is not given precisely enough for this --epsilon")

// A TwoQubitResult is a circuit near a 4×4 unitary.
type TwoQubitResult struct {
	// Gates are on wires 0 and 1, and T is their T count.
	Gates []ir.Op
	T     int
	// Error bounds the distance from the unitary, given the phase of their overlap.
	Error float64
}

// TwoQubit returns gates within epsilon of a 4×4 unitary, up to a global phase. More work
// buys fewer T gates, and any budget gives a result. The error is that of ctx, or
// [ErrNotUnitary].
func TwoQubit(ctx context.Context, u precise.Matrix, epsilon float64, work int64) (TwoQubitResult, error) {
	gates, ok, err := UnitaryContext(ctx, u, epsilon, math.MaxInt, 0)
	if err != nil {
		return TwoQubitResult{}, err
	}
	if !ok {
		return TwoQubitResult{}, ErrNotUnitary
	}
	p := precise.For(epsilon)
	got := p.FromExact(exact.Unitary(2, gates))
	overlap := p.Overlap(u, got)
	phase := p.Scale(overlap, p.Quo(p.Float(1), p.Abs(overlap)))
	return TwoQubitResult{Gates: gates, T: int(ir.Count(gates).T), Error: p.Distance(u, got, phase)}, nil
}

// EstimateTwoQubit returns the mean T count of [TwoQubit] on generic unitaries, and the
// work that it would do within the budget. It synthesises nothing.
func EstimateTwoQubit(epsilon float64, budget int64) (t float64, work int64) {
	const tPerBit = 46
	return tPerBit * elementary.Log2(1/epsilon), budget
}
