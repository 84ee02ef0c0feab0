package costs

import (
	"strings"

	"github.com/qresynth/qresynth/internal/costs/depth"
	"github.com/qresynth/qresynth/ir"
)

// A price is what one application of a gate adds.
type price struct {
	tally Tally
	// thickness is that of the gate as one block on all its wires.
	thickness Depths
	// body is set for a defined gate, whose T gates and rotations lie as they do in it.
	body *recording
	// isApproximate is set if the depths are only lower bounds.
	isApproximate bool
}

// A priceList prices the gates of one program, each once.
type priceList struct {
	model       ir.Model
	budget      *depth.Budget
	gates       map[*ir.Gate]*price
	definitions map[string]*price
	bodies      map[string][]*ir.Circuit
}

func newPriceList(prog *ir.Program, model ir.Model, budget *depth.Budget) *priceList {
	list := &priceList{
		model: model, budget: budget,
		gates: map[*ir.Gate]*price{}, definitions: map[string]*price{}, bodies: map[string][]*ir.Circuit{},
	}
	for _, c := range prog.Circuits {
		if c.Definition != "" {
			list.bodies[c.Definition] = append(list.bodies[c.Definition], c)
		}
	}
	return list
}

var (
	measurementPrice = &price{tally: Tally{Measurements: 1}, thickness: oneLayer}
	resetPrice       = &price{thickness: oneLayer}
	barrierPrice     = &price{}
)

// maxPrices bounds the cache of prices, which starts afresh when it is full.
const maxPrices = 1 << 14

func (l *priceList) of(g *ir.Gate) *price {
	switch g.Role {
	case ir.Measure:
		return measurementPrice
	case ir.Reset:
		return resetPrice
	case ir.Barrier, ir.Block:
		return barrierPrice
	}
	p := l.gates[g]
	if p != nil {
		return p
	}
	p = l.work(g)
	if len(l.gates) >= maxPrices {
		clear(l.gates)
	}
	l.gates[g] = p
	return p
}

// work prices a gate that is not in the cache.
func (l *priceList) work(g *ir.Gate) *price {
	if isStatement(g) {
		return &price{tally: Tally{Measurements: int64(g.Controls)}}
	}
	p := &price{tally: tallyOf(g.Counts, l.model), thickness: oneLayer}
	inner := l.inside(g)
	if inner == nil {
		p.priceByCounts(g)
		return p
	}
	p.tally[MultiControlled] = inner.tally[MultiControlled]
	p.tally[Unknown] = inner.tally[Unknown]
	p.isApproximate = inner.isApproximate
	// A gate that the parser counts otherwise than its body, such as crz, stays one block.
	p.thickness[TDepth] = min(inner.thickness[TDepth], p.tally[T])
	p.thickness[RotationDepth] = min(inner.thickness[RotationDepth], p.tally[Rotations])
	if g.Definition != "" && inner.tally[T] == p.tally[T] && inner.tally[Rotations] == p.tally[Rotations] {
		p.body = inner.body
	}
	return p
}

// isStatement reports whether g stands for something other than a gate: a classical
// statement, a delay, or a measurement of Controls qubits whose target is not plain.
func isStatement(g *ir.Gate) bool {
	return g.Role == ir.Opaque && g.Definition == "" && g.Counts.Gates == 0
}

func hasModifier(g *ir.Gate) bool { return strings.Contains(g.Text, "@") }

// inside returns the price of the gates that g consists of, or nil if they are not known.
func (l *priceList) inside(g *ir.Gate) *price {
	switch {
	case g.Body != nil:
		return l.ofCircuits(g.Body)
	case g.Definition == "" || g.Controls > 0 || strings.Contains(g.Text, "pow("):
		return nil
	case g.Generic != nil && !hasModifier(g):
		return l.ofCircuits(g.Generic)
	}
	return l.ofDefinition(g)
}

// ofDefinition prices a call that the parser did not expand, by the text of its definition.
func (l *priceList) ofDefinition(g *ir.Gate) *price {
	p, seen := l.definitions[g.Definition]
	if !seen {
		l.definitions[g.Definition] = nil // a body may call the standard gate that it replaces
		if body := l.bodies[g.Definition]; body != nil {
			p = l.ofCircuits(body...)
		}
		l.definitions[g.Definition] = p
	}
	return p
}

// ofCircuits prices the body of a gate. The wires of the recording are its operands.
func (l *priceList) ofCircuits(circuits ...*ir.Circuit) *price {
	p := &price{body: &recording{}}
	out := p.body.layers()
	for _, c := range circuits {
		l.addCircuit(p, &out, c, ir.Consecutive(0, c.Width))
	}
	p.thickness = p.body.depths(l.budget)
	return p
}

// addCircuit adds the operations of c to a price and to out, with each wire w on wires[w].
func (l *priceList) addCircuit(sum *price, out *layers, c *ir.Circuit, wires []int32) {
	var native ir.Counts
	var on []int32
	for i := range c.Ops {
		op := &c.Ops[i]
		on = placed(on[:0], c.Qubits(op), wires)
		switch {
		case op.Kind.HasGate():
			p := l.of(c.Gate(op))
			sum.tally.add(&p.tally, 1)
			sum.isApproximate = sum.isApproximate || p.isApproximate
			p.lay(out, on)
		case op.Kind != ir.None:
			var n ir.Counts
			c.Tally(&n, op)
			c.Tally(&native, op)
			out.add(on, thicknessOf(&n))
		}
	}
	tally := tallyOf(native, l.model)
	sum.tally.add(&tally, 1)
}

// placed appends wires[w] for each w of own.
func placed(to, own, wires []int32) []int32 {
	for _, w := range own {
		to = append(to, wires[w])
	}
	return to
}

// priceByCounts completes the price of a gate that has no body.
func (p *price) priceByCounts(g *ir.Gate) {
	p.thickness[TDepth] = min(p.tally[T], 1)
	p.thickness[RotationDepth] = min(p.tally[Rotations], 1)
	if g.Controls >= 2 {
		p.tally[MultiControlled] = 1
	}
	if g.Generic == nil || g.Definition != "" {
		p.tally[Unknown] = 1
	}
}

// lay adds one application of the gate on the wires.
func (p *price) lay(out *layers, wires []int32) {
	if p.body == nil {
		out.add(wires, p.thickness)
		return
	}
	out[Depth].Layer(wires, 1)
	for _, i := range []int{TDepth, RotationDepth} {
		out[i].Repeat(&p.body[i].Trace, placed(nil, p.body[i].Wires, wires), 1)
	}
}
