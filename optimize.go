package qresynth

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes"
)

// An optimizer takes one file to a fixed point.
//
// A rewritten definition or loop body changes what the circuits around it may do,
// and the parser is what knows how. So the file is printed and read again until a
// whole round changes nothing, which is just what a second run would find.
type optimizer struct {
	ctx  context.Context
	cfg  *Config
	opts passes.Options

	input   *ir.Source
	prog    *ir.Program // of text
	text    []byte
	history []*ir.Printed // what led from input to text, if blocks are recorded

	qubits        int
	before, after ir.Counts
	phase         ir.Angle
	distance      float64
	saved         map[string]ir.Counts
	blocks        []Block
	warnings      []*Diagnostic
}

func newOptimizer(ctx context.Context, cfg *Config, prog *ir.Program) *optimizer {
	o := &optimizer{
		ctx: ctx, cfg: cfg, input: prog.Source, prog: prog, text: prog.Source.Text,
		qubits: prog.Qubits, before: prog.Count(), saved: map[string]ir.Counts{},
		opts: passes.Options{
			Model: cfg.model(), Passes: cfg.Passes, Engines: cfg.Engines, KeepCCX: slices.Contains(cfg.Keep, "ccx"),
			Nodes: cfg.nodes(), Effort: cfg.Effort, KeepConnectivity: cfg.KeepConnectivity || cfg.Level < 3, Extra: cfg.ExtraPasses,
			Tolerance: cfg.AngleTolerance, Price: -1, MakeT: cfg.Epsilon > 0, Jobs: cmp.Or(cfg.Jobs, runtime.GOMAXPROCS(0)),
			Record: cfg.Detail != TotalsOnly, Draw: cfg.Detail == WithGates, Progress: cfg.Progress,
		},
	}
	if o.after = o.before; len(cfg.Passes) == 0 {
		o.opts.Passes = passes.Names(cfg.Level, cfg.GateSet)
	}
	return o
}

// A round is what the passes did to some of a program's circuits.
type round struct {
	changed bool
	saved   map[string]ir.Counts
	blocks  []Block
	printed *ir.Printed
}

func (o *optimizer) converge() error {
	for {
		inDefinitions, err := o.rewriteDefinitions()
		if err != nil {
			return err
		}
		if inDefinitions.changed {
			continue
		}
		r, err := o.run(passes.Run, func(c *ir.Circuit) bool { return c.Definition == "" })
		if err != nil {
			return err
		}
		if !r.changed || o.readsBackAsItIs() {
			o.blocks = append(o.blocks, inDefinitions.blocks...)
			o.accept(r, nil)
			return nil
		}
		next, err := o.parse(r.printed.Text)
		if err != nil {
			return err
		}
		o.accept(r, next)
	}
}

// readsBackAsItIs reports whether parsing the printed program would give the same
// circuit again, as it does for a plain list of gates.
func (o *optimizer) readsBackAsItIs() bool {
	c := o.prog.Circuits[0]
	return len(o.prog.Circuits) == 1 && !c.Stale && !o.prog.Truncated &&
		!slices.ContainsFunc(c.Wires, func(w ir.Wire) bool { return w.ID >= 2*ir.LocalWires })
}

// rewriteDefinitions does one round on the bodies of gates. What a call costs can
// rise when its body gets cheaper, say if two angles of π/8 are merged. If the
// file's cost does, only bodies that are free of this risk are rewritten.
func (o *optimizer) rewriteDefinitions() (*round, error) {
	for _, plainOnly := range []bool{false, true} {
		r, err := o.run(passes.Run, func(c *ir.Circuit) bool { return c.Definition != "" && (c.Plain || !plainOnly) })
		if err != nil || !r.changed {
			return r, err
		}
		next, err := o.parse(r.printed.Text)
		if err != nil {
			return nil, err
		}
		if n := next.Count(); o.opts.Model.Compare(n, o.after) <= 0 && n.Rotations <= o.after.Rotations {
			o.accept(r, next)
			return r, nil
		}
		if o.prog, err = o.parse(o.text); err != nil {
			return nil, err
		}
	}
	return new(round), nil
}

func (o *optimizer) parse(text []byte) (*ir.Program, error) {
	prog, err := parser.Parse(&ir.Source{Name: o.input.Name, Text: text}, o.cfg.parserOptions(o.input.Name))
	if err != nil {
		return nil, fmt.Errorf("internal error: the result cannot be read back: %s", err.Error())
	}
	return prog, nil
}

type rewriter func(context.Context, *ir.Circuit, *passes.Options) (passes.Result, error)

// run rewrites the chosen circuits, and prints the program if any changed.
func (o *optimizer) run(rewrite rewriter, chosen func(*ir.Circuit) bool) (*round, error) {
	r := &round{saved: map[string]ir.Counts{}}
	var uses map[string]int64
	for _, c := range o.prog.Circuits {
		if c.Frozen || !chosen(c) {
			continue
		}
		times := int64(1)
		if c.Definition != "" {
			if uses == nil {
				uses = o.prog.Uses(true)
			}
			times = uses[c.Definition]
		}
		result, err := rewrite(o.ctx, c, &o.opts)
		if err != nil {
			return nil, err
		}
		if o.prog.Version == 2 && c.Definition != "" && c.LostPhase().IsSymbolic() {
			c.Frozen = true // the phase would differ from call to call, and could not be reported
			continue
		}
		o.distance += result.Error
		for pass, n := range result.Saved {
			r.changed, r.saved[pass] = true, r.saved[pass].Plus(n, times)
		}
		for i := range result.Entries {
			r.blocks = append(r.blocks, o.block(c, &result.Entries[i], times))
		}
	}
	if r.changed {
		r.printed = o.prog.Print(o.opts.Record)
	}
	return r, nil
}

// accept adds a round to the totals. next is its result read back, or nil if no round follows.
func (o *optimizer) accept(r *round, next *ir.Program) {
	if next != nil { // the next round will list the blocks that stay
		r.blocks = slices.DeleteFunc(r.blocks, func(b Block) bool { return !b.Changed })
	}
	o.blocks = append(o.blocks, r.blocks...)
	for pass, n := range r.saved {
		o.saved[pass], o.after = o.saved[pass].Plus(n, 1), o.after.Plus(n, -1)
	}
	if !r.changed {
		return
	}
	if o.text, o.phase = r.printed.Text, o.phase.Add(r.printed.Phase).Wrap(); o.opts.Record {
		o.history = append(o.history, r.printed)
	}
	if o.prog = next; next == nil {
		return
	}
	// Calls with parameters or modifiers can gain more or less than their body did.
	if actual := next.Count(); actual != o.after {
		if o.saved["calls"] = o.saved["calls"].Plus(o.after, 1).Plus(actual, -1); o.opts.Record {
			o.blocks = append(o.blocks, Block{
				Lines: r.blocks[0].Lines, Qubits: []string{}, Pass: "calls", Engine: "recount", Changed: true,
				Before: o.cfg.counts(o.after), After: o.cfg.counts(actual),
			})
		}
		o.after = actual
	}
}

// line returns the line of the input from which an offset in the current text came.
func (o *optimizer) line(offset uint32) int {
	at := int(offset)
	for _, p := range slices.Backward(o.history) {
		at = p.SourceOffset(at)
	}
	return o.input.Line(at)
}

func (o *optimizer) report() Report {
	r := Report{
		Path: o.input.Name, GateSet: o.cfg.GateSet, Qubits: o.qubits, Changed: !bytes.Equal(o.text, o.input.Text),
		Before: o.cfg.counts(o.before), After: o.cfg.counts(o.after),
		GlobalPhase: o.phase.String(), Radians: o.phase.Float(), Error: o.distance, Passes: []PassSaving{}, Blocks: append([]Block{}, o.blocks...),
	}
	order := passes.Names(3, o.cfg.GateSet)
	for pass, n := range o.saved {
		r.Passes = append(r.Passes, PassSaving{pass, o.cfg.counts(n)})
	}
	slices.SortFunc(r.Passes, func(a, b PassSaving) int {
		return cmp.Or(cmp.Compare(uint(slices.Index(order, a.Pass)), uint(slices.Index(order, b.Pass))), cmp.Compare(a.Pass, b.Pass))
	})
	slices.SortStableFunc(r.Blocks, func(a, b Block) int { return cmp.Compare(a.Lines[0][0], b.Lines[0][0]) })
	return r
}
