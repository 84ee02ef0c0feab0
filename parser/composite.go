package parser

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file describes the gates that stay whole although their bodies are known, so that
// passes can cancel them and give them other arguments. It goes by bodies, not names.

// maxCompositeSize is the most operations in the body of a composite gate. Each rotation
// that passes through one pays for all of them.
const maxCompositeSize = 32

// The modifiers that a family can have, as they are written.
const (
	inverted        = "inv"
	underControl    = "ctrl"
	underNegControl = "negctrl"
)

var plainModifiers = map[int]string{
	grammar.QasmLexerINV: inverted, grammar.QasmLexerCTRL: underControl, grammar.QasmLexerNEGCTRL: underNegControl,
}

// A gateFamily is a standard gate under modifiers that take no argument.
type gateFamily struct {
	reader    *lowerer // for its settings
	standard  *standardGate
	name      string // in the file's dialect
	controls  int    // that the name adds to the standard gate
	modifiers string // outermost first, each followed by modifierEnd
}

const modifierEnd = " @ "

// describeComposite sets the Composite of g, a use of d that has a body and is not kept.
func (l *lowerer) describeComposite(g *resolvedGate, d *definition, args []value, modifiers []*node) {
	hasParameters := d.standard != nil && len(args) > 0
	isPlain := g.isNative && (len(args) < 2 || g.width > 1) // other arguments could add no rotation to it
	if isPlain || g.width < 1 || g.width > ir.MaxCompositeWidth || !g.emitAsFence && d.standard == nil {
		return
	}
	prefix, arePlain := l.spellModifiers(modifiers)
	if g.disputedPhase && !arePlain {
		return
	}
	g.Composite = compositeOf(g.Body)
	if g.Composite == nil || !hasParameters || !arePlain {
		return
	}
	angles := make([]ir.Angle, len(args))
	for i, arg := range args {
		angles[i], _ = arg.angle.Snap(l.opts.Tolerance)
	}
	gateFamily{reader: l, standard: d.standard, name: d.name, controls: d.controls, modifiers: prefix}.adopt(g, angles)
	if g.hasSnappedSum { // other arguments would undo the snap
		g.Composite.Family = nil
	}
}

// noteWrittenAs records that the next statement of c, though one plain gate, is written as a composite one.
func noteWrittenAs(c *ir.Circuit, gate *ir.Composite) {
	if c.WrittenAs == nil {
		c.WrittenAs = map[int32]*ir.Composite{}
	}
	c.WrittenAs[int32(len(c.Stmts))] = gate
}

// spellModifiers returns modifiers as a family holds them, if it can.
func (l *lowerer) spellModifiers(modifiers []*node) (prefix string, ok bool) {
	for _, m := range modifiers {
		word, isPlain := plainModifiers[l.kind(m.first)]
		if !isPlain || len(m.kids) > 0 {
			return "", false
		}
		prefix += word + modifierEnd
	}
	return prefix, true
}

// compositeOf describes a body, or returns nil if it is large or holds something else than
// rotations, Cliffords and composite gates.
func compositeOf(body *ir.Circuit) *ir.Composite {
	if len(body.Ops) > maxCompositeSize || slices.ContainsFunc(body.Ops, func(op ir.Op) bool { return op.Kind == ir.CCX }) {
		return nil
	}
	if len(body.Gates) == 0 {
		return &ir.Composite{Flat: body}
	}
	whole := &ir.Composite{Flat: &ir.Circuit{Width: body.Width, Phase: body.Phase}}
	ownWires := ir.Consecutive(0, body.Width)
	for i := range body.Ops {
		op := &body.Ops[i]
		if !op.Kind.HasGate() {
			whole.Flat.Ops = append(whole.Flat.Ops, whole.Flat.Import(body, op, ownWires))
			continue
		}
		part := body.Composite(op)
		if part == nil || len(whole.Flat.Ops)+len(part.Flat.Ops) > maxCompositeSize {
			return nil
		}
		whole.Flat.Append(part.Flat, body.Qubits(op))
		whole.Dispute = whole.Dispute.Add(part.Dispute)
	}
	return whole
}

// adopt enters in the Composite of g that it is the member of f with these arguments.
func (f gateFamily) adopt(g *resolvedGate, args []ir.Angle) {
	g.Composite.Family = f
	g.Composite.Args = args
	if !g.disputedPhase {
		return
	}
	g.Composite.Dispute = specPhase(f.standard.name, args)
	if strings.Count(f.modifiers, inverted)%2 == 1 {
		g.Composite.Dispute = g.Composite.Dispute.Neg()
	}
}

// Template is for ir.Family.
func (f gateFamily) Template() *ir.Circuit {
	args := make([]ir.Angle, f.standard.params)
	for k := range args {
		args[k] = ir.Parameter(k)
	}
	g := f.instantiate(args, 0)
	if g == nil || len(g.Body.Ops) == 1 && g.Body.Ops[0].Kind.Arity() == g.width {
		return nil
	}
	return g.Body
}

// With is for ir.Family.
func (f gateFamily) With(args []ir.Angle) *ir.Gate {
	g := f.instantiate(args, 0)
	if g == nil {
		return nil
	}
	g.Composite = compositeOf(g.Body)
	if g.Composite == nil {
		return nil
	}
	f.adopt(g, slices.Clone(args))
	if slices.ContainsFunc(args, ir.Angle.IsDecimal) {
		asRead := f.instantiate(args, f.reader.opts.Tolerance)
		if asRead == nil {
			return nil
		}
		g.Counts = asRead.Counts
	}
	return &g.Gate
}

// instantiate resolves the statement for some arguments, which are snapped within the
// tolerance. It returns nil if the gate has no body.
func (f gateFamily) instantiate(args []ir.Angle, tolerance float64) *resolvedGate {
	reader := *f.reader
	reader.opts.Tolerance = tolerance
	values := make([]value, len(args))
	for i, arg := range args {
		values[i] = exactly(arg)
	}
	g := reader.instantiateStandard(f.standard, values)
	g.addControls(f.controls)
	for _, modifier := range slices.Backward(strings.Split(f.modifiers, modifierEnd)) {
		if g.Body == nil {
			return nil
		}
		switch modifier {
		case inverted:
			g.repeat(-1) // a standard body has no fence, so it has an inverse
		case underControl, underNegControl:
			g.control(modifier == underNegControl)
		}
	}
	if g.Body == nil || g.disputedPhase && g.Controls > 0 {
		return nil
	}
	g.Text = f.modifiers + spell(f.name, values)
	g.Controls = 0
	g.Generic = nil
	return g
}
