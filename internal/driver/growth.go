package driver

import (
	"bytes"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A price is the most two-qubit gates that a rewrite may add for each unit of the
// gate set's first figure that it saves. See passes.Options.Price.
const (
	anyPrice = -1
	// moderatePrice is tried when paying any price passes the limit on growth. A
	// higher one would save more, but would more often pass the limit too.
	moderatePrice = 8
	noPrice       = 0
)

// convergeWithinGrowthLimit is converge under Options.MaxGrowth.
//
// The limit is relative to the input, so a second run gets a new allowance. For
// that run to change nothing, a result counts only if a run on it could afford no
// more. So the allowance is not spent piecemeal: the file takes all savings, or
// those at a moderate price, or those that add no two-qubit gate.
func (f *File) convergeWithinGrowthLimit() error {
	if f.opts.MaxGrowth == nil {
		return f.converge()
	}
	for {
		paid, err := f.spendAllowance()
		if err != nil {
			return err
		}
		if paid != nil {
			*f = *paid
			f.opts.Passes.Price = noPrice // for the fixed points after stages
			return nil
		}
		// The free savings may bring others within the limit, as a second run would find.
		free, err := f.convergedAt(noPrice)
		if err != nil {
			return err
		}
		settled := free.hasTextOf(f)
		*f = *free
		if settled {
			return nil
		}
	}
}

// spendAllowance returns a fixed point at a price above nothing, which keeps to
// the limit and which a second run would leave alone. It returns nil if it finds none.
func (f *File) spendAllowance() (*File, error) {
	unlimited, err := f.convergedAt(anyPrice)
	if err != nil {
		return nil, err
	}
	if f.canAfford(unlimited) {
		return unlimited, nil
	}

	moderate, err := f.convergedAt(moderatePrice)
	if err != nil {
		return nil, err
	}
	if !f.canAfford(moderate) || moderate.hasTextOf(f) {
		return nil, nil
	}
	secondRun, err := moderate.convergedAt(anyPrice)
	if err != nil {
		return nil, err
	}
	if moderate.canAfford(secondRun) && !secondRun.hasTextOf(moderate) {
		return nil, nil
	}
	return moderate, nil
}

// convergedAt returns a copy of f, taken to a fixed point at a price.
func (f *File) convergedAt(price int64) (*File, error) {
	trial, err := f.fork()
	if err != nil {
		return nil, err
	}
	trial.opts.Passes.Price = price
	trial.ledger.leaveFixedPoint()
	if err := trial.converge(); err != nil {
		return nil, err
	}
	return trial, nil
}

// fork returns a copy of f that can be rewritten without changing f.
func (f *File) fork() (*File, error) {
	trial := *f
	trial.ledger = f.ledger.clone()
	trial.warnings = slices.Clone(f.warnings)
	trial.steps = slices.Clone(f.steps)
	trial.inspected = nil
	if err := trial.reparse(); err != nil {
		return nil, err
	}
	return &trial, nil
}

// canAfford reports whether going from f to next keeps to the limit on growth.
func (f *File) canAfford(next *File) bool {
	return f.allowsGrowth(f.ledger.counts, next.ledger.counts)
}

// keepsToGrowthLimit reports whether the file as it now stands does, against its input.
func (f *File) keepsToGrowthLimit() bool {
	return f.allowsGrowth(f.inputCounts, f.ledger.counts)
}

func (f *File) allowsGrowth(before, after ir.Counts) bool {
	factor := 1 + *f.opts.MaxGrowth/100
	return float64(after.TwoQubit) <= float64(before.TwoQubit)*factor
}

func (f *File) hasTextOf(other *File) bool {
	return bytes.Equal(f.text, other.text)
}
