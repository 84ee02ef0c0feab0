package qresynth

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// optimize takes the file to a fixed point, by way of approximation if that is asked for.
func (o *optimizer) optimize() error {
	if err := o.convergeWithin(); err != nil || o.cfg.Epsilon == 0 {
		return err
	}
	if err := o.once(func() rewriter { return passes.Unfold }); err != nil {
		return err
	}
	err := o.once(o.approximator)
	if o.after.Rotations > 0 {
		o.warnings = append(o.warnings, o.input.Errorf(0, "%d inexact gates were not approximated: they are symbolic, unknown, kept, "+
			"in a loop or subroutine, or of a disputed phase (see phase_convention)", o.after.Rotations))
	}
	return err
}

// approximator returns a rewriter that gives each rotation of o.prog an equal share
// of epsilon. It adds up the errors as the checker measured them, so a wrong share
// cannot take the file further than epsilon from the input.
func (o *optimizer) approximator() rewriter {
	// This much of epsilon is kept back for the rounding of the shares and their sum.
	const margin = 1e-9
	rotations := 0
	for _, c := range o.prog.Circuits {
		if !c.Frozen && !c.Repeats {
			rotations += passes.Approximable(c)
		}
	}
	share := o.cfg.Epsilon / float64(max(rotations, 1)) * (1 - margin)
	spent := 0.0
	return func(ctx context.Context, c *ir.Circuit, opts *passes.Options) (passes.Result, error) {
		result, err := passes.Approximate(ctx, c, opts, share)
		if err != nil {
			return result, err
		}
		spent += result.Error
		switch {
		case c.Repeats && result.Error > 0:
			err = &passes.InternalError{Pass: "approximate", Cause: "gates that may run many times were approximated"}
		case spent > o.cfg.Epsilon:
			err = &passes.InternalError{Pass: "approximate", Cause: "the errors add up to more than epsilon"}
		}
		return result, err
	}
}

// once rewrites the circuits that run at most once, where an error counts once, and
// then goes back to a fixed point. choose is called when o.prog is up to date.
func (o *optimizer) once(choose func() rewriter) (err error) {
	if o.prog, err = o.parse(o.text); err != nil {
		return err
	}
	r, err := o.run(choose(), func(c *ir.Circuit) bool { return !c.Repeats })
	if err != nil || !r.changed {
		return err
	}
	next, err := o.parse(r.printed.Text)
	if err != nil {
		return err
	}
	o.blocks = slices.DeleteFunc(o.blocks, func(b Block) bool { return !b.Changed })
	o.accept(r, next)
	return o.converge()
}
