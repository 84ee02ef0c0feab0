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
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Budgets for [OneQubit], in the unit of those for [TwoQubit].
const (
	// QuickOneQubitWork suits the many runs of a file. It is enough down to about 1e-10.
	QuickOneQubitWork = 500_000
	// ThoroughOneQubitWork suits one matrix, or a file for which time is spent to save T
	// gates. It is enough down to about 1e-15.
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
	// Below the least distance that the search takes, it can still find a short exact operator.
	outer := max(epsilon+defect, direct.LeastDelta)
	operator, trials, found := direct.NearestOperator(ctx, q, max(inner, direct.LeastDelta), outer, inTrials(work))
	if found && inner < direct.LeastDelta {
		operator.Distance = quaternionDistance(p, q, operator)
		found = operator.Distance <= inner
	}
	result := OneQubitResult{Work: trials / trialsPerWork}
	if found {
		result.Fit = newFit(operatorWord(operator), operator.Distance+defect, epsilon)
		result.Optimal = operator.Optimal
	}
	if !result.Optimal {
		// A search that skipped a T count may have missed what a special form gives at once.
		fit, err := FitByMagnitude(ctx, u, epsilon-defect/usableError)
		if err != nil {
			return OneQubitResult{}, err
		}
		if !found || len(fit.Word.Steps) < len(result.Word.Steps) {
			result.Fit = Fit{fit.Word, min(epsilon, fit.Error+defect/usableError)}
		}
	}
	result.Gates = clifford.Circuit(result.Word)
	result.T = len(result.Word.Steps)
	return result, ctx.Err()
}

// EstimateOneQubit returns the mean T count of [OneQubit] on generic unitaries, and the
// work that it would do within the budget. It synthesises nothing.
func EstimateOneQubit(epsilon float64, budget int64) (t float64, work int64) {
	// The means are measured. That of the search also follows from counting operators.
	const searchSlope, searchOffset, magnitudeSlope, magnitudeOffset = 3, -5.2, 7, -24
	bits := -direct.Log2(epsilon)
	bySearch := max(float64(searchSlope*bits)+searchOffset, 0)
	byMagnitude := max(float64(magnitudeSlope*bits)+magnitudeOffset, bySearch)
	chance, trials := direct.OperatorChance(epsilon, inTrials(budget))
	return byMagnitude - float64(chance*(byMagnitude-bySearch)), trials / trialsPerWork
}

// quaternionDistance returns the distance between the directions of q and of an operator.
func quaternionDistance(p precise.Bits, q [4]*big.Float, o direct.Operator) float64 {
	var v [len(q)]*big.Float
	for i, e := range o.Quaternion {
		v[i] = p.Add(p.Int(big.NewInt(e.A)), p.Mul(p.Int(big.NewInt(e.B)), p.Root2(1)))
	}
	qLength, vLength := quaternionLength(p, q), quaternionLength(p, v)
	for i := range v {
		v[i] = p.Sub(p.Quo(v[i], vLength), p.Quo(q[i], qLength))
	}
	return precise.ToFloat(quaternionLength(p, v))
}

func quaternionLength(p precise.Bits, q [4]*big.Float) *big.Float {
	squares := p.Float(0)
	for _, x := range q {
		squares = p.Add(squares, p.Mul(x, x))
	}
	return p.Sqrt(squares)
}

func operatorWord(o direct.Operator) so6.Word {
	var q [len(o.Quaternion)]ring.Quadratic
	for i, e := range o.Quaternion {
		q[i] = ring.New(e.A, e.B)
	}
	return su2.QuaternionWord(q[0], q[1], q[2], q[3])
}

// nearestQuaternion returns the real (w, x, y, z) for which u is nearest to a phase times
// w − i(xX + yY + zZ). The defect is negligible for a unitary. It bounds what u adds to the distance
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
	var imaginaryPart [len(q)]*big.Float
	for i, c := range withPhase {
		c = p.Times(c, inversePhase)
		q[i], imaginaryPart[i] = c.Re, c.Im
	}
	stretch := math.Abs(precise.ToFloat(p.Sub(quaternionLength(p, q), p.Float(1))))
	// The imaginary part is orthogonal to q, so it turns the phase of the overlap by less
	// than 2ε times its length.
	skew := float64(precise.ToFloat(quaternionLength(p, imaginaryPart)) * (1 + float64(2*min(epsilon, 1))))
	const roundingErrors = 1e-12 // as a part of epsilon
	return q, stretch + skew + float64(roundingErrors*min(epsilon, 1))
}
