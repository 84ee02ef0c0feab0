package approx

import (
	"context"
	"math"
	"math/big"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/direct"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Budgets for [OneQubit], in the unit of those for [TwoQubit].
const (
	// QuickOneQubitWork suits the many runs of a file. It is enough down to about 1e-10.
	QuickOneQubitWork = 500_000
	// ThoroughOneQubitWork suits one matrix, or a file for which time is spent to save T
	// gates. It is enough down to about 1e-14.
	ThoroughOneQubitWork = 100_000_000
)

// trialsPerWork converts work into the unit of package direct.
const trialsPerWork = 12

// A OneQubitResult is a circuit near a 2×2 unitary.
type OneQubitResult struct {
	// Fit has the circuit as a word, and its error given the phase of the overlap.
	Fit
	// Gates are on wire 0, and T is their T count.
	Gates []ir.Op
	T     int
	// Optimal says that the search was exhaustive: no one-qubit Clifford+T circuit without
	// ancillas that has fewer T gates is within epsilon, in the operator norm up to a phase.
	Optimal bool
	// Work is what the direct search took of the budget.
	Work int64
}

// OneQubit returns gates within epsilon of a 2×2 unitary, up to a global phase. Where the
// budget lets the direct search finish, they have about 3·log₂(1/ε) T gates. Any budget
// gives a result. The error is that of ctx, or [ErrNotUnitary].
func OneQubit(ctx context.Context, u precise.Matrix, epsilon float64, work int64) (OneQubitResult, error) {
	p := precise.For(epsilon)
	q, defect := nearestQuaternion(p, u, epsilon)
	inner := float64(epsilon*usableError) - defect
	if !(inner > 0) {
		return OneQubitResult{}, ErrNotUnitary
	}
	budget := min(work, math.MaxInt64/trialsPerWork) * trialsPerWork
	operator, trials, found := direct.NearestOperator(ctx, q, inner, epsilon+defect, budget)
	result := OneQubitResult{Optimal: operator.Optimal, Work: trials / trialsPerWork}
	if found {
		result.Word = operatorWord(operator)
		result.Error = min(epsilon, (operator.Distance+defect)/usableError)
	} else {
		ops, ok, err := UnitaryContext(ctx, u, epsilon, math.MaxInt, 0)
		if err != nil {
			return OneQubitResult{}, err
		}
		if !ok {
			return OneQubitResult{}, ErrNotUnitary
		}
		got := p.FromExact(exact.Unitary(1, ops))
		overlap := p.Overlap(u, got)
		result.Fit = Fit{so6.FromOps(ops), p.Distance(u, got, p.Scale(overlap, p.Quo(p.Float(1), p.Abs(overlap))))}
	}
	result.Gates = clifford.Circuit(result.Word)
	result.T = len(result.Word.Steps)
	return result, nil
}

// EstimateOneQubit returns the mean T count of [OneQubit] on generic unitaries, and the
// work that it would do within the budget. It synthesises nothing.
func EstimateOneQubit(epsilon float64, budget int64) (t float64, work int64) {
	bits := max(-direct.Log2(epsilon), 0)
	work = direct.OperatorWork(epsilon) / trialsPerWork
	if work > budget {
		return 9 * bits, budget
	}
	return max(float64(3*bits)-4.5, 0), work
}

func operatorWord(o direct.Operator) so6.Word {
	var q [len(o.Quaternion)]ring.Quadratic
	for i, e := range o.Quaternion {
		q[i] = ring.New(e.A, e.B)
	}
	return su2.QuaternionWord(q[0], q[1], q[2], q[3])
}

// nearestQuaternion returns the real (w, x, y, z) for which u is nearest to a phase times
// w − i(xX + yY + zZ). The defect is 0 for a unitary. It bounds what u adds to the distance
// of an operator that is within epsilon of the normalised quaternion.
func nearestQuaternion(p precise.Bits, u precise.Matrix, epsilon float64) (q [4]*big.Float, defect float64) {
	half, halfI := p.Complex(0.5), p.Complex(0.5i)
	withPhase := [len(q)]precise.Complex{
		p.Times(p.Plus(u[0][0], u[1][1]), half),
		p.Times(p.Plus(u[1][0], u[0][1]), halfI),
		p.Times(p.Minus(u[1][0], u[0][1]), half),
		p.Times(p.Minus(u[0][0], u[1][1]), halfI),
	}
	determinant := p.Complex(0)
	for _, c := range withPhase {
		determinant = p.Plus(determinant, p.Times(c, c))
	}
	if determinant.Re.Sign() == 0 && determinant.Im.Sign() == 0 {
		return q, math.Inf(1)
	}
	inversePhase := p.HalfPhase(determinant).Conj()
	realSquares, imaginarySquares := p.Float(0), p.Float(0)
	for i, c := range withPhase {
		c = p.Times(c, inversePhase)
		q[i] = c.Re
		realSquares = p.Add(realSquares, p.Mul(c.Re, c.Re))
		imaginarySquares = p.Add(imaginarySquares, p.Mul(c.Im, c.Im))
	}
	stretch := math.Abs(precise.ToFloat(p.Sub(p.Sqrt(realSquares), p.Float(1))))
	// The imaginary part is orthogonal to q, so it turns the phase of the overlap by less
	// than 2ε times its length.
	skew := float64(precise.ToFloat(p.Sqrt(imaginarySquares)) * (1 + float64(2*min(epsilon, 1))))
	return q, stretch + skew
}
