package costs

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
)

// Most programs, and all very large ones, are a plain list of operations. Their
// executed counts are the static ones, and their depths can be read off the IR, at a
// fraction of the time that running them as a script would take.

// maxConditionBits is the most bits that all conditions together may read here. A
// script has a budget for more.
const maxConditionBits = 1 << 24

// straightDepths returns the depths of a program that is a plain list of operations.
func straightDepths(prog *ir.Program, prices *priceList) (Depths, bool) {
	if !isStraight(prog) {
		return Depths{}, false
	}
	var lines timelines
	w := &straightWalk{prices: prices, out: lines.layers(prices.budget), bitsLeft: maxConditionBits}
	for _, c := range prog.Main {
		if !w.circuit(c) {
			return Depths{}, false
		}
	}
	return lines.depths(), true
}

// isStraight reports whether each statement runs once, on qubits that the IR names.
func isStraight(prog *ir.Program) bool {
	if prog.Unsized || slices.ContainsFunc(prog.Definitions, func(d ir.Definition) bool { return d.Subroutine }) {
		return false
	}
	return !slices.ContainsFunc(prog.Main, func(c *ir.Circuit) bool {
		return c.Context != "" || c.After != nil ||
			slices.ContainsFunc(c.Wires, func(w ir.Wire) bool { return w.Register == nil || w.Base != "" }) ||
			slices.ContainsFunc(c.Gates, func(g *ir.Gate) bool {
				return isBlock(g) || isStatement(g) && !strings.HasPrefix(g.Text, "input ") || g.Body == nil && isPower(g)
			})
	})
}

type straightWalk struct {
	prices   *priceList
	out      layers
	wires    wireTable
	bitsLeft int
	on       []int32 // the wires of the operation at hand
}

// The owners of the wires of a straight program.
type (
	allQubits struct{}
	allBits   struct{}
)

// circuit adds the operations of c. It fails on one that needs a script after all.
func (w *straightWalk) circuit(c *ir.Circuit) bool {
	wires := make([]int32, c.Width)
	for i, wire := range c.Wires {
		wires[i] = w.wires.wire(allQubits{}, int64(wire.ID))
	}
	for i := range c.Ops {
		op := &c.Ops[i]
		w.on = placed(w.on[:0], c.Qubits(op), wires)
		switch {
		case op.Kind == ir.None:
		case !op.Kind.HasGate():
			var n ir.Counts
			c.Tally(&n, op)
			w.out.add(w.on, thicknessOf(&n))
		case !w.gate(c.Gate(op)):
			return false
		}
	}
	return true
}

func (w *straightWalk) gate(g *ir.Gate) bool {
	p := w.prices.of(g)
	if g.Role == ir.Measure {
		w.on = append(w.on, w.wires.wire(allBits{}, int64(g.Bit)))
	}
	if g.If == nil {
		p.lay(&w.out, w.on)
		return !p.needsRun
	}
	for i := range g.If.Size {
		w.on = append(w.on, w.wires.wire(allBits{}, int64(g.If.First+i)))
	}
	w.out.add(w.on, p.thickness)
	w.bitsLeft -= g.If.Size
	return w.bitsLeft >= 0 && !p.needsRun
}
