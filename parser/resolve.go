package parser

import (
	"math"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A resolvedGate is what a gate statement means apart from its operands.
//
// While modifiers are applied, Controls counts them and Generic stays the gate
// under them, so that both are ready if the Body has to be given up.
type resolvedGate struct {
	ir.Gate
	width int // may be anyNumber
	// emitAsFence keeps the statement as written. Body, if set, then serves only to
	// verify and to approximate.
	emitAsFence bool
	// mayTouchAnyQubit is set for an unknown gate, and for a call of a subroutine in an argument.
	mayTouchAnyQubit bool
	callsExtern      bool
	// textNeedsScope is set if only Text describes the gate, and it means nothing elsewhere.
	textNeedsScope bool
	// disputedPhase is set if readers give the gate different global phases.
	disputedPhase bool
	// reads holds the variables in the angles of Body.
	reads []*symbol
	// snapped is how far the angles of Body were moved by snapping.
	snapped float64
	// hasSnappedSum is set if Body is not quite that of its arguments, even once they are snapped.
	hasSnappedSum bool
	// writtenPhase is the angle of a phase gate as written, not reduced modulo 2π.
	// It is nil for other gates.
	writtenPhase *ir.Angle
	// form is set for a controlled gate that is known exactly, with a Body or without.
	form *controlledForm

	isNative bool // Body is one operation on all wires, which stands for the call
	native   nativeOp
}

// A nativeOp is a native gate, ready for use in the circuit that it was last added to.
type nativeOp struct {
	circuit *ir.Circuit
	op      ir.Op
	phase   int32
}

// forgetBody leaves the gate known by its text, and by what it commutes with.
func (g *resolvedGate) forgetBody() {
	g.Body = nil
	g.form = nil
	g.emitAsFence = true
	g.textNeedsScope = true
}

// setGeneric replaces what the gate commutes with, apart from its controls.
func (g *resolvedGate) setGeneric(c *ir.Circuit) {
	g.Generic = c
	if g.width == anyNumber {
		return
	}
	g.Basis = make([]ir.Basis, g.width)
	for q := range g.Controls {
		g.Basis[q] = ir.BasisZ
	}
	if c != nil {
		copy(g.Basis[g.Controls:], c.Bases())
	}
}

// opaque describes a gate of which nothing is known.
func opaque(text string, width int) ir.Gate {
	g := ir.Gate{Role: ir.Opaque, Text: text, Counts: ir.Counts{Gates: 1}}
	if width == 2 {
		g.Counts.TwoQubit = 1
	}
	return g
}

// resolve reads the tokens of a gate statement up to last.
func (l *lowerer) resolve(n *node, last, operands int) *resolvedGate {
	if l.opts.version1 {
		return l.resolveAsVersion1(n, last, operands)
	}
	modifiers, name := modifiersOf(n)
	text := l.words(n.first, last)
	hasDuration := n.child(grammar.QasmParserRULE_size) != nil
	if l.prog.Version == 2 && (len(modifiers) > 0 || hasDuration) {
		l.fail(n.first, "this needs OpenQASM 3, but the file is version 2")
	}
	var d *definition
	if len(modifiers) == 0 {
		d = l.findGateOn(name, operands)
	} else {
		d = l.findGate(name)
	}
	if d == nil {
		l.usedScope = true
		return &resolvedGate{Gate: opaque(text, operands), width: anyNumber, emitAsFence: true, mayTouchAnyQubit: true}
	}
	args := l.arguments(n, d, name)
	if d.standard == scheduling {
		return &resolvedGate{Gate: ir.Gate{Role: ir.Barrier, Text: text}, width: d.width, emitAsFence: true, textNeedsScope: true}
	}
	d = d.withParams(len(args))
	g := l.instantiate(d, args)
	if g.Body == nil {
		// A gate that is known by its name is spelled the same way wherever it is expanded.
		g.textNeedsScope = len(modifiers) > 0 || slices.ContainsFunc(args, func(v value) bool { return !v.known })
		if !g.textNeedsScope {
			text = spell(d.name, args)
		}
	}
	if len(modifiers) > 0 || len(args) == 0 { // a plain cp is too common to describe twice
		l.splitControls(g, d, args)
	}
	if g.form != nil {
		g.TargetControls = len(g.form.polarity)
	}
	for _, modifier := range slices.Backward(modifiers) {
		d.modified = true
		l.modify(g, d, modifier, operands)
	}
	if l.braket != nil {
		l.adjustForBraket(g, d, len(modifiers) > 0)
	}
	if g.disputedPhase && g.Controls > 0 { // under a control, the readers' gates differ
		g.forgetBody()
	}
	if d.name == "gphase" && operands > max(g.width, 0) {
		l.addIdleOperands(g, operands)
	}
	l.usedScope = l.usedScope || hasDuration
	l.noteDependencies(g, n.first, name, last)
	if hasDuration { // its body must still fit
		l.keepDefinition(d.name)
	}
	g.Text = text
	l.spellTarget(g, modifiers, name, last)
	isKept := hasDuration || l.keep[d.name]
	g.Pinned = g.Pinned || isKept
	g.emitAsFence = g.emitAsFence || g.Pinned
	if g.Body == nil {
		g.Role = ir.Opaque
		g.publishForm()
		if !g.IsControlled() {
			g.reads = nil
		}
		return g
	}
	g.Controls = 0
	g.Generic = nil
	g.publishForm()
	g.isNative = !g.emitAsFence && g.Definition == "" && len(g.Body.Ops) == 1 && g.Body.Ops[0].Kind.Arity() == g.width
	if !isKept {
		l.describeComposite(g, d, args, modifiers)
	}
	return g
}

// modifiersOf returns the modifiers of a gate statement, and the token of its name.
func modifiersOf(n *node) (modifiers []*node, name int) {
	name = n.first
	for _, kid := range n.kids {
		if kid.rule != grammar.QasmParserRULE_modifier {
			break
		}
		modifiers = append(modifiers, kid)
		name = kid.last + 1
	}
	return modifiers, name
}

// arguments evaluates those of a gate statement. They are not snapped, since a
// definition may scale them.
func (l *lowerer) arguments(n *node, d *definition, name int) []value {
	nodes := argumentsOf(n)
	if d.params != anyNumber && len(nodes) != d.params {
		l.fail(name, "'%s' takes %s, not %d", d.name, plural(d.params, "parameter"), len(nodes))
	}
	args := make([]value, len(nodes))
	for i, arg := range nodes {
		v := l.evalFloat(arg)
		if f := v.angle.Float(); math.IsInf(f, 0) || math.IsNaN(f) {
			l.fail(arg.first, "this angle is too large for a floating-point number")
		}
		if d.standard != nil && v.known && !v.isTrusted() {
			if v.isConstant() {
				l.warn(l.offset(arg.first), "this angle is at the mercy of rounding, so the statement is left as it is")
			}
			l.usedScope = true // so that each place gets its warning
			v = value{}
		}
		args[i] = v
	}
	return args
}

// addIdleOperands widens a gphase to operands that it does not act on.
func (l *lowerer) addIdleOperands(g *resolvedGate, operands int) {
	l.usedScope = true // the same text has another width elsewhere
	spelledOut := g.Body == nil && !g.textNeedsScope
	g.forgetBody()
	g.textNeedsScope = !spelledOut
	if g.width == anyNumber && l.prog.Version == 3 { // some of the operands are controls
		return
	}
	g.width = operands
	g.setGeneric(&ir.Circuit{Width: operands - g.Controls})
}

// noteDependencies records what the tokens of a gate read and call, apart from its name.
func (l *lowerer) noteDependencies(g *resolvedGate, first, name, last int) {
	if !l.usedScope { // it names nothing that the file declares
		return
	}
	effect := max(l.effectOf(first, name-1), l.effectOf(name+1, last))
	g.callsExtern = effect == callsExtern
	g.mayTouchAnyQubit = effect == callsSubroutine
	if effect != pure { // the call must stay, even if the gate ignores its result
		g.forgetBody()
	}
	for tok := first; tok <= last; tok++ {
		if tok == name || l.kind(tok) != grammar.QasmLexerName {
			continue
		}
		switch sym := l.lookup(l.bytes(tok)); {
		case sym == nil || sym.constant:
		case !l.isOutOfReach(sym):
			g.reads = append(g.reads, sym)
		case l.inGate != nil:
			l.warn(l.offset(tok), "a gate cannot read the variable '%s', so its calls are left as they are; "+
				"pass it as a parameter", sym.name)
			g.forgetBody()
		}
	}
}

func spell(name string, args []value) string {
	if len(args) == 0 {
		return name
	}
	parts := make([]string, len(args))
	for i, arg := range args {
		parts[i] = arg.angle.String()
	}
	return name + "(" + strings.Join(parts, ",") + ")"
}

// argumentsOf returns the expressions in the parentheses of a call, if it has any.
func argumentsOf(n *node) []*node {
	return n.child(grammar.QasmParserRULE_arguments).child(grammar.QasmParserRULE_expressions).list()
}
