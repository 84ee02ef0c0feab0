// Package costs works out what a program costs when it runs: its executed counts, its
// depths, and how often each circuit runs. docs/counts.md defines the figures.
//
// A plain list of operations is read off the IR (straight.go). Any other program is
// read again as a script, and run by a machine that has no qubits (machine.go). That
// follows classical values while they are known (value.go, evaluate.go), takes every
// side of a branch on one that is not (branch.go), multiplies the rounds of a loop
// (loop.go), and counts each call once for its arguments (call.go). Both take the price
// of a gate from the parser (gates.go), and leave the longest path to package depth.
//
// All work is bounded. Whatever is left out makes figures lower bounds, with a Reason.
package costs

import (
	"slices"

	"github.com/qresynth/qresynth/internal/costs/depth"
	"github.com/qresynth/qresynth/internal/script"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// An Analysis is what a program costs.
type Analysis struct {
	// Static counts the program as written, and Executed its dearest run.
	Static, Executed Tally
	Depths           Depths
	// Reasons say why figures are only lower bounds, in the order in which they were met.
	Reasons []Reason
	// Overcount, if set, is the first loop whose later rounds may be counted too dear.
	Overcount *ir.Diagnostic

	runs runCounter
}

// maxDepthWork bounds the wires that are visited to find the depths of loops and calls.
// It trades about half a second against the width of loops whose depth is exact.
const maxDepthWork = 1 << 27

func newBudget() *depth.Budget { return &depth.Budget{Left: maxDepthWork} }

// Analyse returns the costs of a program that was parsed with the given options, and
// has not been rewritten since. It does not change the program.
func Analyse(prog *ir.Program, opts parser.Options, model ir.Model) (*Analysis, error) {
	return analyseAt(newPriceList(prog, model, newBudget()), prog, opts)
}

func analyseAt(prices *priceList, prog *ir.Program, opts parser.Options) (*Analysis, error) {
	a := &Analysis{Static: countStatic(prog, prices), runs: runCounter{prog: prog}}
	reasons := &reasonList{}
	var depths Depths
	isStraight := false
	if !prices.isLogical { // only a script prices every gate by the list
		depths, isStraight = straightDepths(prog, prices)
	}
	if isStraight && a.Static[Unknown] == 0 {
		a.Executed, a.Depths = a.Static, depths
	} else if err := a.runScript(prog, opts, prices, reasons); err != nil {
		return nil, err
	}
	a.noteLimits(script.Place{Source: prog.Source}, prices.budget, reasons)
	a.Reasons = reasons.list
	return a, nil
}

func (a *Analysis) runScript(prog *ir.Program, opts parser.Options, prices *priceList, reasons *reasonList) error {
	var m *machine
	var lines timelines
	start := func() func(*script.Block) {
		lines = timelines{}
		*reasons = reasonList{}
		a.runs.blocks = nil
		m = newMachine(prices, reasons, lines.layers(prices.budget), len(prog.Source.Text))
		return func(b *script.Block) {
			a.survey(b, prices, reasons)
			m.runAll(b.Body)
		}
	}
	start() // a file may have no statements
	if err := parser.Script(prog.Source, opts, start); err != nil {
		return err
	}
	a.Executed, a.Depths = m.dearest(), lines.depths()
	a.Overcount = reasons.overcount
	a.runs.counted, a.runs.unbounded = m.runs, m.unbounded
	return nil
}

// survey goes through a block whether or not it runs, for its inner blocks and its unknown gates.
func (a *Analysis) survey(b *script.Block, prices *priceList, reasons *reasonList) {
	for _, gate := range b.Gates {
		if a.Static[Unknown] > 0 && prices.of(gate.Resolve(make([]script.Number, len(gate.Inputs))).Gate).tally[Unknown] > 0 {
			reasons.add(gate.Place, StaticCounts, unknownGate, gate.Name)
		}
	}
	inner := b.Inner
	for _, s := range b.Body {
		if d, isDefinition := s.(*script.Define); isDefinition {
			inner = append(slices.Clip(inner), d.Subroutine.Body)
		}
	}
	for _, block := range inner {
		a.runs.blocks = append(a.runs.blocks, block)
		a.survey(block, prices, reasons)
	}
}

// noteLimits adds the reasons that concern the whole file.
func (a *Analysis) noteLimits(file script.Place, budget *depth.Budget, reasons *reasonList) {
	const saturated = "counting stops at 2^50"
	if a.Static[Unknown] > 0 && reasons.affected&StaticCounts == 0 {
		reasons.add(file, allFigures, "the cost of a gate is not known")
	}
	if a.runs.prog.Unsized && reasons.affected&ExecutedCounts != 0 {
		reasons.add(file, StaticCounts, "the file acts on qubits whose number it does not give")
	}
	if a.Static.isSaturated() {
		reasons.add(file, StaticCounts, saturated)
	}
	if a.Executed.isSaturated() {
		reasons.add(file, ExecutedCounts, saturated)
	}
	if slices.Max(a.Depths[:]) >= limit {
		reasons.add(file, AllDepths, saturated)
	}
	if budget.Exceeded {
		reasons.add(file, AllDepths, "the loops and calls are too large for their depth to be found")
	}
}

// countStatic counts as ir.Program.Count does.
func countStatic(prog *ir.Program, prices *priceList) Tally {
	var sum Tally
	for _, c := range prog.Circuits {
		if c.Definition == "" {
			prices.addGates(&sum, c)
		}
	}
	total := tallyOf(prog.Count(), prices.model)
	copy(total[Measurements:], sum[Measurements:])
	return total
}
