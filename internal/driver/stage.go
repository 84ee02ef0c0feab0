package driver

import "github.com/qresynth/qresynth/ir"

// A Stage is work that is done once on a file, after its fixed point. Unlike a
// pass, it may raise the cost, and it may spend something that the whole file
// shares, such as an error budget.
//
// A stage finds the file at a fixed point of the passes, and leaves it at one. To
// add a stage, implement this and append it to Options.Stages.
type Stage interface {
	Run(f *File) error
}

// RewriteOnce does one round, and if that changes anything, takes the file back
// to a fixed point. plan sees the whole program first, so that it can share a
// budget between the circuits.
func (f *File) RewriteOnce(plan func(*ir.Program) Rewriter) error {
	if err := f.reparse(); err != nil {
		return err
	}
	r, err := f.runTracedRound(plan(f.prog))
	if err != nil {
		return err
	}
	if !r.changed() {
		return nil
	}
	next, err := f.parse(r.printed.Text)
	if err != nil {
		return err
	}
	f.ledger.leaveFixedPoint()
	f.commit(r, next)
	return f.converge()
}

// Counts returns those of the file as it now stands.
func (f *File) Counts() ir.Counts {
	return f.ledger.counts
}

// Warnf adds a warning about the file as a whole.
func (f *File) Warnf(format string, args ...any) {
	f.warnings = append(f.warnings, f.input.Errorf(0, format, args...))
}
