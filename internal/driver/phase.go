package driver

import (
	"bytes"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// PhaseReporting is the stage that moves the global phase of the top level out of
// the text and into Result.Phase, for readers that do not know gphase. It takes the
// input's own gphase statements too, so it also serves a file that was optimised
// without it. It must come last, since any rewrite may add one.
type PhaseReporting struct{}

// Run leaves the gphase statements that ir.Program.PrintWithoutPhase does.
func (PhaseReporting) Run(f *File) error {
	for bytes.Contains(f.text, []byte("gphase")) {
		if err := f.reparse(); err != nil {
			return err
		}
		printed := f.prog.PrintWithoutPhase(f.opts.Passes.Record)
		if printed == nil {
			return nil
		}
		f.ledger.addText(printed)
		f.text = printed.Text
		if len(f.prog.Circuits) == 1 {
			return nil
		}

		// A gphase can decide where the parser divides the gates into circuits. If that
		// has moved, the file is no longer at a fixed point.
		division := circuitLengths(f.prog)
		if err := f.reparse(); err != nil {
			return err
		}
		if slices.Equal(division, circuitLengths(f.prog)) {
			return nil
		}
		f.ledger.leaveFixedPoint()
		if err := f.converge(); err != nil {
			return err
		}
	}
	return nil
}

// circuitLengths returns the number of operations in each circuit that has any.
func circuitLengths(prog *ir.Program) []int {
	var lengths []int
	for _, c := range prog.Circuits {
		if len(c.Ops) > 0 {
			lengths = append(lengths, len(c.Ops))
		}
	}
	return lengths
}
