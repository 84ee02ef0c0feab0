package approx

import (
	"context"
	"errors"
	"math"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx/internal/columns"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Budgets for [TwoQubit]. A unit of work is about 100 ns of a slow core.
const (
	// QuickTwoQubitWork suits the many blocks of a file.
	QuickTwoQubitWork = 500_000
	// ThoroughTwoQubitWork suits one matrix, or a file for which time is spent to save T gates.
	ThoroughTwoQubitWork = 100_000_000
)

const (
	// workPerExactNode sets the nodes of the exact search that ends an approximation. It saves
	// little on a generic target, so it gets a few hundredths of the budget.
	workPerExactNode = 500
	// mostExactNodes is where that search has stopped paying.
	mostExactNodes = 1_000_000
	// A word of the column method goes to that search if it has at most shortWord steps, or if
	// the budget has nodesPerStep for each. The search has a least cost, of a third of the
	// method's own, and seldom shortens a longer word.
	shortWord    = 64
	nodesPerStep = 32
	// retryShrink lowers the error aimed at after a miss, which is rare and slight.
	retryShrink = 0.9
	// mostAttempts ends the retries, at a tenth of the error. A matrix that fails there is not
	// near a unitary.
	mostAttempts = 22
	// givensLeeway is how much longer than the best so far a word of Givens rotations may be,
	// and still be handed to the exact search.
	givensLeeway = 1.25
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

// TwoQubit returns gates within epsilon of a 4×4 unitary, up to a global phase, by the
// column method. More work buys fewer T gates, from 20·log₂(1/ε) down to 7.8·log₂(1/ε), and
// any budget gives a result. The error is that of ctx, or [ErrNotUnitary].
func TwoQubit(ctx context.Context, u precise.Matrix, epsilon float64, work int64) (TwoQubitResult, error) {
	return TwoQubitWithProgress(ctx, u, epsilon, work, nil)
}

// TwoQubitWithProgress is [TwoQubit], and tells progress how many of its steps are done.
func TwoQubitWithProgress(
	ctx context.Context, u precise.Matrix, epsilon float64, work int64, progress func(done, total int),
) (TwoQubitResult, error) {
	p := precise.For(epsilon)
	t := &twoQubitTarget{ctx: ctx, p: p, u: u, epsilon: epsilon, nodes: exactNodes(work)}
	if !isNearUnitary(p, u, epsilon) {
		return TwoQubitResult{}, ErrNotUnitary
	}
	v := columns.FromUnitary(p, u)
	if m, ok := v.Round(epsilon); ok {
		result, isNear, err := t.finish(cliffordt.Linear(m), true)
		if isNear || err != nil {
			return result, err
		}
	}
	result, err := t.byColumns(v, columns.Options{Work: inTrials(work), OneQubit: oneQubitByMagnitude, Progress: progress})
	if err != nil {
		return TwoQubitResult{}, err
	}
	return t.orByGivens(result)
}

// EstimateTwoQubit returns the mean T count of [TwoQubit] on generic unitaries, and the
// work that it would do within the budget. It synthesises nothing.
func EstimateTwoQubit(epsilon float64, budget int64) (t float64, work int64) {
	const workOfANode = 4
	t, trials := columns.Estimate(epsilon, inTrials(budget))
	return t, trials/trialsPerWork + workOfANode*int64(exactNodes(budget))
}

func inTrials(work int64) int64 {
	return min(max(work, 0), math.MaxInt64/trialsPerWork) * trialsPerWork
}

func exactNodes(work int64) int { return int(min(max(work, 0)/workPerExactNode, mostExactNodes)) }

// isNearUnitary reports whether u·u† is as near the identity as it must be, if some unitary
// is within epsilon of u.
func isNearUnitary(p precise.Bits, u precise.Matrix, epsilon float64) bool {
	defect := p.Distance(p.Product(u, u.Adjoint()), p.FromExact(exact.Identity(2)), p.Complex(1))
	return defect < epsilon*(2+epsilon) && defect < 1
}

// oneQubitByMagnitude is the last step of the column method where work is short.
func oneQubitByMagnitude(ctx context.Context, u precise.Matrix, epsilon float64) (so6.Word, error) {
	result, err := OneQubit(ctx, u, epsilon, 0)
	return result.Word, err
}

// A twoQubitTarget is a unitary to approximate.
type twoQubitTarget struct {
	ctx     context.Context
	p       precise.Bits
	u       precise.Matrix
	epsilon float64
	nodes   int // for the exact search
}

// byColumns runs the column method until its result, as measured, is near enough.
func (t *twoQubitTarget) byColumns(v columns.Matrix, opts columns.Options) (TwoQubitResult, error) {
	opts.Epsilon = t.epsilon * usableError
	for range mostAttempts {
		w, found, err := columns.Approximate(t.ctx, t.p, v, opts)
		if err != nil {
			return TwoQubitResult{}, err
		}
		if found {
			result, isNear, err := t.finish(w, len(w.Steps) <= max(shortWord, t.nodes/nodesPerStep))
			if isNear || err != nil {
				return result, err
			}
		}
		opts.Epsilon *= retryShrink
	}
	return TwoQubitResult{}, ErrNotUnitary
}

// orByGivens returns the result of [Unitary] if that is cheaper than the one given, which
// happens for some products of two or three rotations. Otherwise it soon passes its limit.
func (t *twoQubitTarget) orByGivens(best TwoQubitResult) (TwoQubitResult, error) {
	gates, found, err := UnitaryContext(t.ctx, t.u, t.epsilon, int(givensLeeway*float64(best.T)), t.nodes)
	if err != nil {
		return TwoQubitResult{}, err
	}
	if !found {
		return best, nil
	}
	other := t.measure(gates)
	hasFewerCX := ir.Count(other.Gates).TwoQubit < ir.Count(best.Gates).TwoQubit
	if other.Error <= t.epsilon && (other.T < best.T || other.T == best.T && hasFewerCX) {
		return other, nil
	}
	return best, nil
}

// finish shortens a word exactly if asked to, and reports whether its gates are near enough.
func (t *twoQubitTarget) finish(w so6.Word, shorten bool) (result TwoQubitResult, isNear bool, err error) {
	if shorten {
		shortest, err := cliffordt.MinimiseContext(t.ctx, w, t.nodes)
		if err != nil {
			return TwoQubitResult{}, false, err
		}
		w = shortest.Word
	}
	result = t.measure(clifford.Circuit(w))
	return result, result.Error <= t.epsilon, nil
}

// measure multiplies gates out. Their error is infinite if they are orthogonal to the target.
func (t *twoQubitTarget) measure(gates []ir.Op) TwoQubitResult {
	p := t.p
	result := TwoQubitResult{Gates: gates, T: int(ir.Count(gates).T), Error: math.Inf(1)}
	product := p.FromExact(exact.Unitary(2, gates))
	overlap := p.Overlap(t.u, product)
	if size := p.Abs(overlap); size.Sign() > 0 {
		result.Error = p.Distance(t.u, product, p.Scale(overlap, p.Quo(p.Float(1), size)))
	}
	return result
}
