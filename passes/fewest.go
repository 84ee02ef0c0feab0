package passes

import (
	"context"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/fewest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/approx"
)

// The T count of a generic one-qubit gate over log₂(1/ε), by each method.
const (
	costByMagnitude = 7
	costBySearch    = 3
	// costToGather is the most at which one such gate is clearly cheaper than two rotations.
	costToGather = 5
)

// searchesPerFile is how many searches that use up their work a file is expected to afford.
// It errs high: the plan chooses among the gates, and one too many costs only CX gates.
const searchesPerFile = 16

// An Outlook is what the steps before approximation expect it to cost.
type Outlook struct {
	unitaryCost int
	// searches is how many distinct one-qubit gates can be searched for directly.
	searches int
}

// NewOutlook returns the outlook for a file in which a rotation has about share of the error.
func NewOutlook(model ir.Model, share float64, thorough bool) Outlook {
	// Within these bounds the estimate is defined. Below them no search is in reach.
	const minShare, maxShare = 1e-15, 1e-2
	outlook := Outlook{unitaryCost: costByMagnitude}
	if model.Set != ir.CliffordT || share < minShare {
		return outlook
	}
	budget := int64(approx.QuickOneQubitWork)
	if thorough {
		budget = approx.ThoroughOneQubitWork
	}
	forTwo := min(2*share, maxShare)
	t, work := approx.EstimateOneQubit(forTwo, budget)
	if t > -costToGather*elementary.Log2(forTwo) {
		return outlook
	}
	outlook.searches = int(searchesPerFile * budget / (work + 1))
	if thorough {
		outlook.unitaryCost = costBySearch
	}
	return outlook
}

// Reduce is Unfold, after which it rewrites c into fewer inexact rotations where it can.
// That moves c by at most budget, and as a rule by rounding errors only.
func (o Outlook) Reduce(ctx context.Context, c *ir.Circuit, opts *Options, budget float64) (Result, error) {
	return inSession(ctx, c, opts, func(s *rewrite.Session) {
		approximate.Unfold(s)
		fewest.Run(s, fewest.Options{Budget: budget, UnitaryCost: o.unitaryCost})
	})
}

// Gathers reports whether Gather may do anything.
func (o Outlook) Gathers() bool { return o.searches > 0 }

// Gather brings rotations about anticommuting axes together on one wire, so that they can be
// approximated as one gate. It is exact, and may add CX gates.
func (o Outlook) Gather(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return inSession(ctx, c, opts, func(s *rewrite.Session) { fewest.Gather(s, o.searches) })
}
