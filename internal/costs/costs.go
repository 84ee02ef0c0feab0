// Package costs works out what a program costs when it runs: its executed counts and
// its depths. docs/counts.md defines the figures.
package costs

import (
	"github.com/qresynth/qresynth/internal/costs/depth"
	"github.com/qresynth/qresynth/ir"
)

// An Analysis is what a program costs.
type Analysis struct {
	// Static counts the program as written, and Executed its dearest run.
	Static, Executed Tally
	Depths           Depths
	// Reasons say why figures are only lower bounds, in the order in which they were met.
	Reasons []Reason
}

// A Reason is a place that makes some figures lower bounds.
type Reason struct {
	*ir.Diagnostic
	Affects Figures
}

// Figures is a set of groups of figures.
type Figures uint8

// The groups of figures.
const (
	StaticCounts Figures = 1 << iota
	ExecutedCounts
	AllDepths
)

// maxDepthWork bounds the wires that are visited to find the depths of loops and calls.
const maxDepthWork = 1 << 26

// Analyse returns the costs of a program, which it does not change.
func Analyse(prog *ir.Program, model ir.Model) *Analysis {
	budget := &depth.Budget{Left: maxDepthWork}
	prices := newPriceList(prog, model, budget)
	a := &Analysis{Static: countStatic(prog, prices)}
	a.Executed = a.Static
	depths, isStraight := straightDepths(prog, prices)
	a.Depths = depths
	if a.Static[Unknown] > 0 {
		a.Reasons = append(a.Reasons, Reason{prog.Source.Errorf(0, "the cost of a gate is not known"), StaticCounts | ExecutedCounts | AllDepths})
	}
	if !isStraight || budget.Exceeded || a.Executed.isSaturated() {
		a.Executed = Tally{}
		a.Reasons = append(a.Reasons, Reason{prog.Source.Errorf(0, "control flow is not followed"), ExecutedCounts | AllDepths})
	}
	return a
}

// countStatic counts as ir.Program.Count does.
func countStatic(prog *ir.Program, prices *priceList) Tally {
	var sum Tally
	for _, c := range prog.Circuits {
		if c.Definition != "" || len(c.Gates) == 0 {
			continue
		}
		for i := range c.Ops {
			if op := &c.Ops[i]; op.Kind.HasGate() {
				sum.add(&prices.of(c.Gate(op)).tally, 1)
			}
		}
	}
	total := tallyOf(prog.Count(), prices.model)
	copy(total[Measurements:], sum[Measurements:])
	return total
}
