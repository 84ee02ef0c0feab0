package parser

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// modify applies one modifier to g, a use of d. Where the result has no exact form
// in the IR's gates, g loses its body and stays as written.
func (l *lowerer) modify(g *resolvedGate, d *definition, m *node, operands int) {
	arg := exactly(ir.Radians(big.NewRat(1, 1)))
	if len(m.kids) > 0 {
		arg = l.evalFloat(m.kids[0])
	}
	switch l.kind(m.first) {
	case grammar.QasmLexerINV:
		form := l.raiseForm(g.form, d, arg.negated())
		if !l.raise(g, arg.negated()) {
			g.forgetBody()
		}
		g.form = form
	case grammar.QasmLexerPOW:
		form := l.raiseForm(g.form, d, arg)
		l.applyPower(g, d, arg)
		g.form = form
	default:
		l.applyControls(g, m, arg, operands)
	}
}

func (l *lowerer) applyControls(g *resolvedGate, m *node, count value, operands int) {
	if !count.known {
		unknown := opaque("", 0)
		unknown.Definition = g.Definition // so that its definition is compared when verifying
		*g = resolvedGate{Gate: unknown, width: anyNumber}
		g.forgetBody()
		return
	}
	n, isWhole := count.int()
	if !isWhole || n < 1 || n > operands {
		l.fail(m.first, "the number of controls must be between 1 and the number of operands")
	}
	for range n {
		g.control(l.kind(m.first) == grammar.QasmLexerNEGCTRL)
	}
}

func (l *lowerer) applyPower(g *resolvedGate, d *definition, exponent value) {
	// A power multiplies what snapping changed, so the snapped angles were not final.
	magnifiesSnap := g.snapped > 0
	if exponent.isConstant() {
		g.snapped = float64(g.snapped * exponent.angle.Magnitude())
		magnifiesSnap = g.snapped > l.opts.Tolerance
	}
	if !magnifiesSnap && l.raise(g, exponent) {
		return
	}
	g.forgetBody()
	g.Counts = ir.Counts{Gates: 1, TwoQubit: min(1, g.Counts.TwoQubit), Rotations: 1}
	if magnifiesSnap {
		l.keepDefinition(d.name)
	}
	if _, isWhole := exponent.int(); isWhole && !magnifiesSnap {
		return
	}
	// Some readers take a root by scaling the angle, so rx(2π), which commutes with
	// everything, has a root that does not. Only what holds for all angles is kept.
	switch s := d.standard; {
	case g.width == anyNumber:
	case s != nil && s.build != nil:
		g.setGeneric(s.circuit(placeholders(s.params)))
	default:
		g.setGeneric(nil)
	}
}

// raise replaces the body of g by its power, if that is beyond doubt.
func (l *lowerer) raise(g *resolvedGate, exponent value) bool {
	r, isRational := exponent.angle.Rational()
	if g.Body == nil || !exponent.known || !isRational {
		return false
	}
	n, isWhole := exponent.int()
	written := g.writtenPhase
	if written != nil {
		power := scaled(*written, r, exponent.angle)
		g.writtenPhase = &power
	}
	switch {
	case g.width == 0 && isWhole:
		g.Body = &ir.Circuit{Phase: g.Body.Phase.Scale(r)}
		return g.Body.Phase.Magnitude() <= ir.MaxAngle
	case g.Definition == "" && isPhaseGate(g.Body):
		if !isWhole && !hasOneRoot(g.Body, written) {
			return false
		}
		return l.raisePhaseGate(g, r, exponent.angle)
	}
	if n < 0 { // the inverse is also a copy of the bodies within
		total, isTransparent := transparentSize(g.Body)
		if !isTransparent || !l.afford(costOfOperation*(total-len(g.Body.Ops))) {
			return false
		}
	}
	size := max(n, -n)
	if !isWhole || size > maxCallSize/(len(g.Body.Ops)+1) || !l.afford(size*len(g.Body.Ops)) {
		return false
	}
	g.repeat(n)
	return true
}

// isPhaseGate reports whether a body is one plain or controlled phase gate.
func isPhaseGate(c *ir.Circuit) bool {
	if len(c.Ops) != 1 || c.Ops[0].Kind.Arity() != c.Width {
		return false
	}
	return ir.KindsOf(ir.ZPow, ir.CS, ir.CZ, ir.Phase, ir.CPhase).Has(c.Ops[0].Kind)
}

// phaseOf returns the angle of a body that is a phase gate, reduced to (−π, π].
func phaseOf(c *ir.Circuit) ir.Angle { return c.AnyAngle(&c.Ops[0]).Wrap() }

// hasOneRoot reports whether readers agree on the fractional powers of a phase
// gate. The specification takes the principal branch and Qiskit scales the angle
// as written, which is the same only if it was written within (−π, π].
func hasOneRoot(c *ir.Circuit, written *ir.Angle) bool {
	if written == nil || !c.Phase.IsZero() {
		return false
	}
	_, _, isFractionOfPi := written.OverPi()
	return isFractionOfPi && written.Sub(phaseOf(c)).IsZero()
}

// raisePhaseGate raises a phase gate to the power r, which is the value of exponent.
func (l *lowerer) raisePhaseGate(g *resolvedGate, r *big.Rat, exponent ir.Angle) bool {
	c := &ir.Circuit{Width: g.width, Phase: g.Body.Phase.Scale(r)}
	angle, _ := scaled(phaseOf(g.Body), r, exponent).Snap(l.opts.Tolerance)
	if max(angle.Magnitude(), c.Phase.Magnitude()) > ir.MaxAngle {
		return false
	}
	if g.width == 1 {
		c.AddPhase(0, angle)
	} else {
		c.AddControlledPhase(0, 1, angle)
	}
	g.setBody(c)
	return true
}

// repeat raises g to a whole power.
func (g *resolvedGate) repeat(n int) {
	once := g.Body
	if n < 0 {
		once = inverse(once)
	}
	size := max(n, -n)
	c := &ir.Circuit{Width: g.width}
	wires := ir.Consecutive(0, g.width)
	for range size {
		c.Append(once, wires)
	}
	gates := g.Counts.Gates
	g.Body = c
	g.Counts = ir.Counts{}.Plus(g.Counts, int64(size))
	if g.Definition == "" { // a standard gate counts once, whatever its modifiers
		g.Counts.Gates = gates
	}
}

// inverse returns the inverse of a transparent body.
func inverse(c *ir.Circuit) *ir.Circuit {
	out := &ir.Circuit{Width: c.Width, Phase: c.Phase.Neg()}
	for _, op := range slices.Backward(c.Ops) {
		switch {
		case op.Kind == ir.Fence:
			op = out.Apply(ir.Fence, inverseGate(c.Gate(&op)), c.Qubits(&op))
		case op.Kind.HasAngle():
			op = out.Rotation(op.Kind, op.Q[0], op.Q[1], c.Angle(&op).Neg())
		default:
			op = op.Inverse()
		}
		out.Ops = append(out.Ops, op)
	}
	return out
}

// inverseGate returns the inverse of a fence in a transparent body.
func inverseGate(g *ir.Gate) *ir.Gate {
	inverted := &ir.Gate{Role: g.Role, Text: "inv @ " + g.Text, Basis: g.Basis, Counts: g.Counts, Definition: g.Definition}
	if g.Body != nil {
		inverted.Body = inverse(g.Body)
	}
	if g.Polarity != nil {
		inverted.Controls = g.Controls
		inverted.Polarity = g.Polarity
		inverted.Generic = inverse(g.Generic)
	}
	return inverted
}
