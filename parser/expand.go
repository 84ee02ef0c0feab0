package parser

import (
	"math"
	"slices"
	"strconv"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// An expansion is the body of a defined gate for some arguments, without calls.
type expansion struct {
	// body is nil if the gate does more than apply gates to its qubits.
	body *ir.Circuit
	// inexact is set if body has gates that it does not describe, such as those
	// with unknown angles. It then says only what the gate commutes with.
	inexact bool
	// snapped is how far its angles together were moved by snapping.
	snapped float64
	depth   int // of calls within calls
}

const (
	maxExpansionDepth = 100
	// An expansion is charged to maxExpansion for its bookkeeping and for each
	// operation, since it takes that much more time than copying one.
	costOfExpansion = 16
	costOfOperation = 4
)

// afford charges operations to the file's limit on expansion.
func (l *lowerer) afford(size int) bool {
	if size > l.expansionsLeft {
		l.prog.Truncated = true
		return false
	}
	l.expansionsLeft -= size
	return true
}

// instantiate returns the meaning of d with the given arguments.
func (l *lowerer) instantiate(d *definition, args []value) *resolvedGate {
	if d.controls > 0 {
		return l.instantiateControlled(d, args)
	}
	if d.standard != nil {
		return l.instantiateStandard(d.standard, args)
	}
	g := &resolvedGate{Gate: ir.Gate{Definition: d.name, Counts: d.counts}, width: d.width, emitAsFence: true}
	if d.syntax == nil { // known only by its calibration
		g.Gate = opaque(d.name, 0)
	}
	e := l.expansionOf(d, args)
	if e == nil || e.body == nil {
		return g
	}
	g.Body = e.body
	g.Generic = e.body
	g.Basis = e.body.Bases()
	g.snapped = e.snapped
	g.emitAsFence = slices.ContainsFunc(e.body.Ops, func(op ir.Op) bool { return op.Kind == ir.Fence })
	g.Counts = e.body.Count(e.body.Ops)
	g.Counts.Gates = d.counts.Gates
	if e.inexact {
		g.forgetBody()
	}
	// A rewrite of the definition may add to an argument, which a reader would round away.
	if slices.ContainsFunc(args, func(v value) bool { return v.isConstant() && v.angle.Magnitude() > ir.MaxAngle }) {
		l.keepDefinition(d.name)
		g.forgetBody()
	}
	return g
}

// expansionOf returns nil if d cannot be expanded, or only past a limit.
func (l *lowerer) expansionOf(d *definition, args []value) *expansion {
	key := expansionKey(args)
	if e := d.expansions[key]; e != nil {
		return e
	}
	depth := 1
	if l.expansion != nil {
		depth += l.expansion.depth
	}
	if d.opaque || d.size > maxCallSize || depth > maxExpansionDepth || !l.afford(costOfExpansion+costOfOperation*d.size) {
		return nil
	}
	e := l.expand(d, args, depth)
	d.expansions[key] = e
	return e
}

// expansionKey holds all of the arguments that an expansion depends on. Unknown
// ones may share it, since they stay unknown inside.
func expansionKey(args []value) string {
	var key []byte
	for _, arg := range args {
		if arg.known {
			key = append(key, arg.angle.String()...)
			key = strconv.AppendBool(key, arg.angle.IsDecimal())
			key = strconv.AppendUint(key, math.Float64bits(arg.rounding), 36)
		}
		key = append(key, ',')
	}
	return string(key)
}

// expand lowers the body of d once more, with values for its parameters.
func (l *lowerer) expand(d *definition, args []value, depth int) *expansion {
	outer, wasVerbatim := l.position, l.verbatim
	e := &expansion{body: &ir.Circuit{Width: d.width}, depth: depth}
	trial := *d // what this expansion finds out must not stick to the definition
	l.position = position{
		file: d.file, toks: d.toks, scope: &scope{outer: l.scope.outermost()},
		b:      &builder{openCircuit: openCircuit{c: e.body}},
		inGate: &trial, inDefinition: true, depth: 1, expansion: e,
	}
	params, qubits := formals(d.syntax)
	for i, tok := range params {
		l.bind(l.text(tok), &symbol{value: args[i]})
	}
	// The arguments borrow the first slots, which are then the body's wires.
	for i, tok := range qubits {
		reg := &register{Register: ir.Register{Name: l.text(tok), Size: 1, Space: ir.Argument, Scalar: true}, firstSlot: int32(i)}
		l.bind(reg.Name, &symbol{kind: qubitsSymbol, reg: reg, constant: true})
	}
	l.items(d.syntax.child(grammar.QasmParserRULE_block))
	l.position, l.verbatim = outer, wasVerbatim
	if trial.opaque {
		e.body = nil
	}
	return e
}

// add appends a call to the body being expanded.
func (e *expansion) add(g *resolvedGate, wires []int32) {
	e.snapped += g.snapped
	e.inexact = e.inexact || g.textNeedsScope
	if g.emitAsFence {
		e.body.Ops = append(e.body.Ops, e.body.Apply(ir.Fence, &g.Gate, wires))
	} else {
		e.body.Append(g.Body, wires)
	}
}
