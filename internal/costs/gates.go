package costs

import (
	"slices"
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
	// needsRun is set for a defined gate that the parser did not expand in full, since it
	// is too large or has a loop. Its tally is then static, and its thickness not known.
	needsRun bool
}

// A priceList prices the gates of one program, each once.
type priceList struct {
	model       ir.Model
	budget      *depth.Budget
	gates       map[*ir.Gate]*price
	circuits    map[*ir.Circuit]*price
	definitions map[string]Tally
	bodies      map[string][]*ir.Circuit

	// For logical.go.
	isLogical bool
	ancillas  int
}

func newPriceList(prog *ir.Program, model ir.Model, budget *depth.Budget) *priceList {
	list := &priceList{
		model: model, budget: budget,
		gates: map[*ir.Gate]*price{}, circuits: map[*ir.Circuit]*price{},
		definitions: map[string]Tally{}, bodies: map[string][]*ir.Circuit{},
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
	p = l.compute(g)
	if len(l.gates) >= maxPrices {
		clear(l.gates)
		clear(l.circuits)
	}
	l.gates[g] = p
	return p
}

// compute prices a gate that is not in the cache.
func (l *priceList) compute(g *ir.Gate) *price {
	if isStatement(g) {
		return &price{tally: Tally{Measurements: int64(g.Controls)}}
	}
	p := &price{tally: l.tallyOf(g.Counts), thickness: thicknessOf(&g.Counts)}
	isPlainCall := g.Definition != "" && g.Controls == 0 && !isPower(g) && !strings.Contains(g.Text, "ctrl")
	switch {
	case g.Body != nil && g.Definition == "" && slices.Max(p.thickness[:]) == 1: // its body cannot be thinner
	case g.Body != nil:
		p.takeFrom(l.ofBody(g.Body), g.Definition != "")
	case isPlainCall && g.Generic != nil: // its angles are not known
		p.takeFrom(l.ofBody(g.Generic), !strings.Contains(g.Text, "@"))
	case isPlainCall && l.bodies[g.Definition] != nil:
		inner := l.ofDefinition(g.Definition)
		copy(p.tally[MultiControlled:], inner[MultiControlled:])
		p.needsRun = true
	case isControlledU(g) && !l.isLogical: // one rotation, as crz is, but its parts are not known
	case isUnknown(g):
		p.tally[Unknown] = 1
	}
	if l.hasManyControls(g) {
		p.tally[MultiControlled] = 1
	}
	if l.isLogical {
		l.makeLogical(p, g)
	}
	return p
}

// takeFrom completes a price by that of the gate's body. If isOpen is not set, or the
// parser counts the gate otherwise than its body, as it does crz, it stays one block.
func (p *price) takeFrom(inner *price, isOpen bool) {
	copy(p.tally[MultiControlled:], inner.tally[MultiControlled:])
	p.needsRun = inner.needsRun
	p.thickness[TDepth] = min(inner.thickness[TDepth], p.thickness[TDepth])
	p.thickness[RotationDepth] = min(inner.thickness[RotationDepth], p.thickness[RotationDepth])
	if isOpen && inner.tally[T] == p.tally[T] && inner.tally[Rotations] == p.tally[Rotations] {
		p.body = inner.body
	}
}

// isStatement reports whether g stands for something other than a gate: a classical
// statement, a delay, or a measurement of Controls qubits whose target is not plain.
func isStatement(g *ir.Gate) bool {
	return g.Role == ir.Opaque && g.Definition == "" && g.Counts.Gates == 0
}

func isBlock(g *ir.Gate) bool { return g.Role == ir.Block }

// isPower reports whether the gate has a pow modifier.
func isPower(g *ir.Gate) bool {
	lastModifier := strings.LastIndexByte(g.Text, '@')
	return lastModifier >= 0 && strings.Contains(g.Text[:lastModifier], "pow(")
}

// isControlledU reports whether g is the standard cu or cu3, which have no body since readers disagree on their phase.
func isControlledU(g *ir.Gate) bool {
	name, _, _ := strings.Cut(g.Text, "(")
	return (name == "cu" || name == "cu3") && g.Definition == "" && g.Controls == 1
}

// isUnknown reports whether the counts of a gate without a body are only a stand-in.
// Those of a standard gate hold for any angle, but not for any power of a wide one.
func isUnknown(g *ir.Gate) bool {
	switch {
	case g.Polarity != nil:
		return false
	case g.Generic == nil || g.Definition != "":
		return true
	}
	return isPower(g) && g.Generic.Width > 2
}

// hasManyControls reports whether g has two controls or more, and is more than a Toffoli gate.
func (l *priceList) hasManyControls(g *ir.Gate) bool {
	switch {
	case g.Controls == 2 && g.Body != nil:
		return g.Counts.TCount() != ir.TPerCCX
	case g.Controls == 1 && g.Body == nil && g.Polarity != nil:
		target := l.ofBody(g.Generic)
		return target.tally[CCX]+target.tally[CS]+target.tally[MultiControlled] > 0
	}
	return g.Controls >= 2
}

// ofDefinition adds up the calls and fences in the text of a definition.
func (l *priceList) ofDefinition(name string) Tally {
	sum, seen := l.definitions[name]
	if seen {
		return sum
	}
	l.definitions[name] = sum // the body may call the standard gate that it replaces
	for _, c := range l.bodies[name] {
		l.addGates(&sum, c)
	}
	l.definitions[name] = sum
	return sum
}

// addGates adds the tallies of the calls and fences of c.
func (l *priceList) addGates(sum *Tally, c *ir.Circuit) {
	if len(c.Gates) == 0 {
		return
	}
	for i := range c.Ops {
		if op := &c.Ops[i]; op.Kind.HasGate() {
			sum.add(&l.of(c.Gate(op)).tally, 1)
		}
	}
}

// ofBody prices the body of a gate, whose wires are its operands.
func (l *priceList) ofBody(c *ir.Circuit) *price {
	p := l.circuits[c]
	if p != nil {
		return p
	}
	p = &price{body: &recording{}}
	out := p.body.layers()
	var native ir.Counts
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind.HasGate() {
			inner := l.of(c.Gate(op))
			p.tally.add(&inner.tally, 1)
			p.needsRun = p.needsRun || inner.needsRun
			inner.lay(&out, c.Qubits(op))
			continue
		}
		n := l.countsOf(c, op)
		native = native.Plus(n, 1)
		out.add(c.Qubits(op), thicknessOf(&n))
	}
	tally := l.tallyOf(native)
	p.tally.add(&tally, 1)
	p.thickness = p.body.depths(l.budget)
	l.circuits[c] = p
	return p
}

// placed appends wires[w] for each w of own.
func placed(to, own, wires []int32) []int32 {
	for _, w := range own {
		to = append(to, wires[w])
	}
	return to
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
