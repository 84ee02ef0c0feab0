package driver

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// A rewritten definition or loop body changes what the circuits around it may do,
// and only the parser knows how. So after each round the file is printed and
// parsed again, until a whole round changes nothing. That last round is just what
// a second run would do, which is why optimising the output changes nothing.

// A Rewriter says what one round does.
type Rewriter struct {
	// Selects reports whether to rewrite a circuit. Frozen circuits are never offered.
	Selects func(*ir.Circuit) bool
	// Rewrite changes a circuit in place, as passes.Run does.
	Rewrite func(context.Context, *ir.Circuit, *passes.Options) (passes.Result, error)
}

var (
	allDefinitions     = Rewriter{Selects: isDefinition, Rewrite: passes.Run}
	plainDefinitions   = Rewriter{Selects: isPlainDefinition, Rewrite: passes.Run}
	outsideDefinitions = Rewriter{Selects: isOutsideDefinitions, Rewrite: passes.Run}
)

func isDefinition(c *ir.Circuit) bool { return c.Definition != "" }

func isPlainDefinition(c *ir.Circuit) bool { return isDefinition(c) && c.Plain }

func isOutsideDefinitions(c *ir.Circuit) bool { return !isDefinition(c) }

// A round is what a Rewriter did to the circuits of a program.
type round struct {
	// saved has an entry for each pass that changed something.
	saved  map[string]ir.Counts
	blocks []Block
	// printed is the rewritten program, or nil if nothing changed.
	printed *ir.Printed
}

func (r *round) changed() bool { return len(r.saved) > 0 }

// converge takes the file to a fixed point. Definitions settle first, since a
// call is priced and inlined by its body.
func (f *File) converge() error {
	for {
		inDefinitions, err := f.rewriteDefinitions()
		if err != nil {
			return err
		}
		if inDefinitions.changed() {
			continue
		}
		outside, err := f.runRound(outsideDefinitions)
		if err != nil {
			return err
		}
		if !outside.changed() || readsBackUnchanged(f.prog) {
			f.commitLast(inDefinitions)
			f.commitLast(outside)
			return nil
		}
		next, err := f.parse(outside.printed.Text)
		if err != nil {
			return err
		}
		f.commit(outside, next)
	}
}

// readsBackUnchanged reports whether printing a program and parsing it would give
// the same circuit again, as it does for a plain list of gates. The passes have
// already taken that circuit to a fixed point, so another round would be wasted.
func readsBackUnchanged(prog *ir.Program) bool {
	if len(prog.Circuits) != 1 || prog.Truncated {
		return false
	}
	c := prog.Circuits[0]
	return !c.Stale && !slices.ContainsFunc(c.Wires, isChosenAtRunTime)
}

// isChosenAtRunTime reports whether the text leaves open which qubit a wire is.
// The parser ends a circuit where two such wires may be one qubit, so removing a
// gate can change how the program is divided.
func isChosenAtRunTime(w ir.Wire) bool {
	return w.Register == nil || w.Base != "" || w.Register.Space == ir.Argument
}

// rewriteDefinitions does one round on the bodies of gates, and commits it if it
// changed anything. What a call costs can rise when its body gets cheaper, say if
// two angles of π/8 are merged. If the file's cost does, the round is done again
// on the plain definitions, which are free of this risk.
func (f *File) rewriteDefinitions() (*round, error) {
	for _, rewriter := range []Rewriter{allDefinitions, plainDefinitions} {
		r, err := f.runRound(rewriter)
		if err != nil {
			return nil, err
		}
		if !r.changed() {
			return r, nil
		}
		next, err := f.parse(r.printed.Text)
		if err != nil {
			return nil, err
		}
		if counts := next.Count(); f.costsNoMore(counts) {
			f.commit(r, next)
			return r, nil
		}
		if err := f.reparse(); err != nil { // to undo the round
			return nil, err
		}
	}
	return &round{}, nil
}

// costsNoMore reports whether the file may go on to the given counts. The passes keep
// each rewrite to the price, but a shorter body can make a controlled call count for more.
func (f *File) costsNoMore(counts ir.Counts) bool {
	opts, now := &f.opts.Passes, f.ledger.counts
	return opts.Model.Compare(counts, now) <= 0 && counts.Rotations <= now.Rotations && opts.KeepsToPrice(now, counts)
}

// runRound rewrites the selected circuits of f.prog, and prints the program if any
// changed. The file's text stays as it is until the round is committed.
func (f *File) runRound(rewriter Rewriter) (*round, error) {
	r := &round{saved: map[string]ir.Counts{}}
	calls := callCounter{prog: f.prog}
	for _, c := range f.prog.Circuits {
		if c.Frozen || !rewriter.Selects(c) {
			continue
		}
		copies := calls.copiesOf(c)
		result, err := rewriter.Rewrite(f.ctx, c, &f.opts.Passes)
		if err != nil {
			return nil, err
		}
		if losesUnreportablePhase(f.prog, c) {
			c.Frozen = true // so that the printer keeps its text
			continue
		}
		f.ledger.distance += result.Error
		for pass, saved := range result.Saved {
			r.saved[pass] = r.saved[pass].Plus(saved, copies)
		}
		r.blocks = slices.Grow(r.blocks, len(result.Entries))
		for i := range result.Entries {
			r.blocks = append(r.blocks, f.ledger.describe(c, &result.Entries[i], copies))
		}
	}
	if r.changed() {
		r.printed = f.prog.Print(f.ledger.tracks)
	}
	return r, nil
}

// losesUnreportablePhase reports whether the rewrite of a gate's body changed its
// phase by an amount that depends on the parameters. OpenQASM 2 cannot write that
// phase, and the report cannot give it, as it would differ from call to call.
// Likewise for a phase that a program on physical qubits has no gphase for.
func losesUnreportablePhase(prog *ir.Program, c *ir.Circuit) bool {
	switch c.PhaseRule() {
	case ir.ReportPhase:
		return c.LostPhase().IsSymbolic()
	case ir.KeepPhase:
		return !c.LostPhase().IsZero()
	}
	return prog.Version == 2 && isDefinition(c) && c.LostPhase().IsSymbolic()
}

// A callCounter counts the calls of a program's gates. It walks the program only
// if it is asked about a definition, and then once.
type callCounter struct {
	prog  *ir.Program
	calls map[string]int64
}

// copiesOf returns how many times the gates of c are in the program's counts.
func (n *callCounter) copiesOf(c *ir.Circuit) int64 {
	if !isDefinition(c) {
		return 1
	}
	if n.calls == nil {
		n.calls = n.prog.Uses(true)
	}
	return n.calls[c.Definition]
}

// commit makes the text of a round the file's, when another round is to follow.
// next is that text, parsed.
func (f *File) commit(r *round, next *ir.Program) {
	r.blocks = onlyChanged(r.blocks) // the last round will list the blocks that stay
	f.ledger.add(r)
	f.ledger.reconcile(next.Count(), r)
	f.text = r.printed.Text
	f.prog = next
}

// commitLast is commit for a round that reached the fixed point, and so may have changed nothing.
func (f *File) commitLast(r *round) {
	f.ledger.add(r)
	if r.changed() {
		f.text = r.printed.Text
		f.prog = nil
	}
}

// reparse makes f.prog that of the file's text.
func (f *File) reparse() error {
	prog, err := f.takeProgram()
	if err != nil {
		return err
	}
	f.prog = prog
	return nil
}

// inspect returns the program of the file's text, only to be read. Whoever next needs that
// text parsed takes it over, which on a large file saves much of the time.
func (f *File) inspect() (*ir.Program, error) {
	prog, err := f.takeProgram()
	f.inspected = prog
	return prog, err
}

// takeProgram returns a program of the file's text that nobody has changed.
func (f *File) takeProgram() (*ir.Program, error) {
	prog := f.inspected
	f.inspected = nil
	if prog != nil && bytes.Equal(prog.Source.Text, f.text) {
		return prog, nil
	}
	return f.parse(f.text)
}

func (f *File) parse(text []byte) (*ir.Program, error) {
	prog, err := f.opts.Parse(&ir.Source{Name: f.input.Name, Text: text})
	if err != nil {
		// The cause is not wrapped, or it would pass for a fault in the user's file.
		return nil, fmt.Errorf("internal error: the result cannot be read back: %s", err.Error())
	}
	return prog, nil
}
