package parser

import (
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file keeps a second description of a controlled gate: its controls, and the gate
// under them. Unlike a Body, that exists for any number of controls.

// A controlledForm is a gate as controls and a target.
type controlledForm struct {
	polarity []bool
	target   *resolvedGate // has no controls, and has a Body
}

// controlledNames holds the standard gates that are another one under positive controls.
var controlledNames = map[string]string{
	"CX": "x", "cx": "x", "ccx": "x", "c3x": "x", "c4x": "x", "cy": "y", "cz": "z", "ccz": "z", "ch": "h",
	"cs": "s", "csdg": "sdg", "ct": "t", "csx": "sx", "c3sqrtx": "sx", "c3sx": "sx", "cswap": "swap",
	"cu1": "p", "cp": "p", "cphase": "p", "crx": "rx", "cry": "ry", "crz": "rz",
}

// splitControls gives g, a use of d, its form if the name of d holds controls.
func (l *lowerer) splitControls(g *resolvedGate, d *definition, args []value) {
	if d.standard == nil && g.Body != nil {
		g.form = wrappedForm(g)
	}
	if d.standard == nil || g.form != nil || d.controls > 0 {
		return
	}
	name, isControlled := controlledNames[d.standard.name]
	if !isControlled {
		return
	}
	base := slices.IndexFunc(standardGates, func(s standardGate) bool { return s.name == name })
	target := l.instantiateStandard(&standardGates[base], args)
	if target.Body != nil {
		g.form = &controlledForm{polarity: slices.Repeat([]bool{true}, g.width-target.width), target: target}
	}
}

// wrappedForm returns the form of a defined gate whose body is just one gate with many
// controls, on all its qubits in order, or else nil.
func wrappedForm(g *resolvedGate) *controlledForm {
	c := g.Body
	if len(c.Ops) != 1 || c.Ops[0].Kind != ir.Fence || !c.Phase.IsZero() {
		return nil
	}
	inner := c.Gate(&c.Ops[0])
	if !inner.IsControlled() || !slices.Equal(c.Qubits(&c.Ops[0]), ir.Consecutive(0, c.Width)) {
		return nil
	}
	target := &resolvedGate{Gate: ir.Gate{Body: inner.Generic}, width: inner.Generic.Width, snapped: g.snapped}
	return &controlledForm{polarity: inner.Polarity, target: target}
}

// formUnder returns the form of g under one more control, or nil if g is not known exactly.
func (g *resolvedGate) formUnder(negative bool) *controlledForm {
	active := []bool{!negative}
	if g.form != nil {
		return &controlledForm{polarity: slices.Concat(active, g.form.polarity), target: g.form.target}
	}
	if g.Body == nil {
		return nil
	}
	if _, isTransparent := transparentSize(g.Body); !isTransparent {
		return nil
	}
	target := *g
	return &controlledForm{polarity: active, target: &target}
}

// transparentSize counts the operations of a body and of those within it. A body is transparent
// if all of it is known, none of it must stay as written, and it is small enough to go through.
func transparentSize(body *ir.Circuit) (size int, isTransparent bool) {
	for pending := []*ir.Circuit{body}; len(pending) > 0; pending = pending[1:] {
		c := pending[0]
		size += len(c.Ops)
		for i := range c.Ops {
			if !c.Ops[i].Kind.HasGate() {
				continue
			}
			switch g := c.Gate(&c.Ops[i]); {
			case g.Pinned || size > maxCallSize:
				return size, false
			case g.Polarity != nil && g.Body != nil:
				pending = append(pending, g.Generic, g.Body)
			case g.Polarity != nil:
				pending = append(pending, g.Generic)
			case g.Body != nil:
				pending = append(pending, g.Body)
			default:
				return size, false
			}
		}
	}
	return size, true
}

// raiseForm returns a whole power of a form, or nil. A power of a controlled gate
// is that power under the same controls.
func (l *lowerer) raiseForm(form *controlledForm, d *definition, exponent value) *controlledForm {
	_, isWhole := exponent.int()
	if form == nil || !isWhole {
		return nil
	}
	target := *form.target
	l.applyPower(&target, d, exponent)
	if target.Body == nil {
		return nil
	}
	return &controlledForm{polarity: form.polarity, target: &target}
}

// publishForm describes g by its form, if it has one. It is the last step in resolving g.
func (g *resolvedGate) publishForm() {
	if g.form == nil {
		return
	}
	target := g.form.target.Body
	g.Polarity = g.form.polarity
	g.Controls = len(g.Polarity)
	if g.Body != nil {
		g.Generic = target
		return
	}
	g.textNeedsScope = g.textNeedsScope && g.Pinned // the form says what it is anywhere
	g.setGeneric(target)
	g.Counts = ir.ControlledCounts(g.Controls, target)
}

// spellTarget records how g is written without its control modifiers. name is the token of
// its name, and last the one before its operands.
func (l *lowerer) spellTarget(g *resolvedGate, modifiers []*node, name, last int) {
	if g.form == nil || len(modifiers) == 0 {
		g.TargetControls = 0
		return
	}
	for _, m := range modifiers {
		if kind := l.kind(m.first); kind == grammar.QasmLexerINV || kind == grammar.QasmLexerPOW {
			g.Target += l.words(m.first, m.last) + " "
		}
	}
	g.Target += l.words(name, last)
}

// noteLenders lists qubits that the open circuit may borrow, if a gate on so many wires is
// to be lowered. That never borrows more than it has wires.
func (l *lowerer) noteLenders(width int) {
	c := l.b.c
	wanted := 2 * width
	if l.inDefinition || len(c.Lenders) >= min(wanted, l.prog.Qubits) {
		return
	}
	c.Lenders = nil
	for slot := 0; slot < len(l.wires) && len(c.Lenders) < wanted; slot++ {
		w := &l.wires[slot]
		if w.reg.Space != ir.Declared || w.id >= ir.LocalWires {
			continue
		}
		if sym := l.lookup([]byte(w.reg.Name)); sym != nil && sym.reg == w.reg {
			c.Lenders = append(c.Lenders, w.describe())
		}
	}
}
