package parser

import (
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file counts gates as the first release did. Its baselines hold counts and
// nothing else, so only the same rules can tell an unchanged file from one that has
// grown. The rules are frozen, faults included: a gate that the release could not
// read has no T gates, and a gate under too many controls is one rotation. Do not
// improve them. internal/compat holds them to a baseline that the release wrote.

// CountAsVersion1 returns the counts that a baseline of the first release holds for a program.
func CountAsVersion1(src *ir.Source, opts Options) (ir.Counts, error) {
	opts.version1 = true
	prog, err := Parse(src, opts)
	if err != nil {
		return ir.Counts{}, err
	}
	return prog.Count(), nil
}

// The standard gates of the first release.
var (
	// version1Anywhere needed no include. The others needed qelib1.inc or stdgates.inc.
	version1Anywhere = strings.Fields("U gphase cs csdg ccz")
	// version1Bodies counted as their circuits.
	version1Bodies = strings.Fields(`U gphase cs csdg ccz CX id x y z h s sdg t tdg rx ry rz u1 u2 u3 cx cy cz ch crz
		ccx cu1 p phase cp cphase sx swap cswap crx cry u sxdg csx rzz rxx rccx rc3x`)
	// version1Names counted as one gate, and as a rotation too if they start with c.
	version1Names = strings.Fields("cu3 cu u0 c3x c3sqrtx c4x ct iswap ecr dcx ryy rzx r")
)

// A version1Gate is a gate statement as the first release read it. Its Body serves
// only to count what is built on it, and is nil if the gate was known by name alone.
type version1Gate struct{ *resolvedGate }

// resolveAsVersion1 stands in for resolve.
func (l *lowerer) resolveAsVersion1(n *node, last, operands int) *resolvedGate {
	modifiers, name := modifiersOf(n)
	d := l.findGateOn(name, operands)
	if d == nil || d.standard != nil && !l.wasStandard(d.name) {
		l.usedScope = true
		if l.expansion != nil {
			l.inGate.opaque = true
		}
		return version1Opaque(operands, anyNumber).resolvedGate
	}
	args, known := l.version1Arguments(n, d, name)
	var g version1Gate
	if d.standard != nil {
		g = l.version1Standard(d.standard, args)
	} else {
		g = l.version1Call(d, args)
	}
	for _, modifier := range slices.Backward(modifiers) {
		l.version1Modify(g, modifier, operands)
	}
	if d.name == "gphase" && operands > max(g.width, 0) { // it has operands that it does not act on
		g.Body = nil
		g.width = operands
		l.usedScope = true
	}
	if !known {
		g.Body = nil
	}
	if g.Body == nil && l.expansion != nil && (!known || len(modifiers) > 0) {
		l.inGate.opaque = true // so the call counts as its definition does without arguments
	}
	isPinned := n.child(grammar.QasmParserRULE_size) != nil || l.keep[d.name]
	g.emitAsFence = g.emitAsFence || isPinned || g.Body == nil
	g.isNative = !g.emitAsFence && g.Definition == "" && g.isOneOperation()
	g.Text = l.words(n.first, last)
	return g.resolvedGate
}

// wasStandard reports whether the first release knew a name under the includes so far.
func (l *lowerer) wasStandard(name string) bool {
	if slices.Contains(version1Anywhere, name) || name == "CX" && l.prog.Version == 2 {
		return true
	}
	isListed := slices.Contains(version1Bodies, name) || slices.Contains(version1Names, name)
	return isListed && l.libraries&bothLibraries != 0
}

// readsAsVersion1 reports whether a library that is now built in must come from the
// user's own file, as it did in the first release.
func (l *lowerer) readsAsVersion1(name string) bool {
	isNewLibrary := libraryFiles[filepath.Base(name)]&hqslib != 0
	if !l.opts.version1 || !isNewLibrary || l.opts.Include == nil {
		return false
	}
	_, _, err := l.opts.Include(l.file.src.Name, name)
	return err == nil
}

// version1Opaque returns a gate on some operands that is known by its name alone.
func version1Opaque(operands, width int) version1Gate {
	gate := ir.Gate{Role: ir.Opaque, Counts: ir.Counts{Gates: 1}}
	if operands == 2 {
		gate.Counts.TwoQubit = 1
	}
	return version1Gate{&resolvedGate{Gate: gate, width: width, emitAsFence: true}}
}

func (g version1Gate) isOneOperation() bool {
	return len(g.Body.Ops) == 1 && g.Body.Ops[0].Kind.Arity() == g.Body.Width
}

func (l *lowerer) version1Arguments(n *node, d *definition, name int) (args []ir.Angle, known bool) {
	nodes := argumentsOf(n)
	if d.params != anyNumber && len(nodes) != d.params {
		l.fail(name, "'%s' takes %s, not %d", d.name, plural(d.params, "parameter"), len(nodes))
	}
	known = true
	for _, arg := range nodes {
		angle, ok := l.version1Angle(arg)
		args = append(args, angle)
		known = known && ok
	}
	return args, known
}

// version1Angle snaps every argument, even an exact fraction or one that a definition
// goes on to scale, and takes all unknown ones for the same symbol.
func (l *lowerer) version1Angle(n *node) (angle ir.Angle, known bool) {
	v := l.evalFloat(n)
	if !v.known {
		return ir.Symbol("unknown"), false
	}
	_, _, isFractionOfPi := v.angle.OverPi()
	if isFractionOfPi || v.angle.IsSymbolic() {
		return v.angle, true
	}
	radians := new(big.Rat).SetFloat64(v.angle.Float())
	if radians == nil {
		l.fail(n.first, "this angle is too large for a floating-point number")
	}
	snapped, _ := fraction(radians, true).Snap(l.opts.Tolerance)
	_, _, isFractionOfPi = snapped.OverPi()
	if isFractionOfPi {
		return snapped, true
	}
	return v.angle, true
}

func (l *lowerer) version1Standard(s *standardGate, args []ir.Angle) version1Gate {
	if s.name == "gphase" && l.prog.Version == 2 {
		return version1Gate{&resolvedGate{Gate: ir.Gate{Role: ir.Opaque}, width: anyNumber}}
	}
	if slices.Contains(version1Names, s.name) {
		g := version1Opaque(s.width, s.width)
		if s.name[0] == 'c' {
			g.Counts.Rotations = 1
		}
		return g
	}
	g := version1Gate{&resolvedGate{width: s.width}}
	c := s.circuit(args)
	excess := specPhase(s.name, args)
	if l.prog.Version == 3 && !excess.IsZero() && l.opts.Convention != Qiskit {
		c.Phase = c.Phase.Add(excess)
		g.emitAsFence = l.opts.Convention != Spec
	}
	g.countAsOneGate(c)
	return g
}

// countAsOneGate gives g a body. If that is not exact, it has one rotation and no T gates.
func (g version1Gate) countAsOneGate(c *ir.Circuit) {
	g.Body = c
	g.Counts = c.Count(c.Ops)
	g.Counts.Gates = int64(min(1, c.Width))
	if g.Counts.Rotations > 0 {
		g.Counts.T = 0
		g.Counts.Rotations = 1
		g.emitAsFence = g.emitAsFence || !g.isOneOperation()
	}
}

// version1Call reads a call of a gate that the file defines or calibrates.
func (l *lowerer) version1Call(d *definition, angles []ir.Angle) version1Gate {
	if d.syntax == nil {
		return version1Opaque(0, d.width)
	}
	g := version1Gate{&resolvedGate{Gate: ir.Gate{Definition: d.name, Counts: d.counts}, width: d.width}}
	args := make([]value, len(angles))
	for i, angle := range angles {
		args[i] = exactly(angle)
	}
	e := l.expansionOf(d, args)
	if e == nil || e.body == nil {
		return g
	}
	g.Body = e.body
	g.emitAsFence = slices.ContainsFunc(e.body.Ops, func(op ir.Op) bool { return op.Kind == ir.Fence })
	g.Counts = e.body.Count(e.body.Ops)
	g.Counts.Gates = d.counts.Gates
	return g
}

func (l *lowerer) version1Modify(g version1Gate, modifier *node, operands int) {
	arg, known := ir.Radians(big.NewRat(1, 1)), true
	if len(modifier.kids) > 0 {
		arg, known = l.version1Angle(modifier.kids[0])
	}
	switch kind := l.kind(modifier.first); {
	case kind == grammar.QasmLexerINV:
		if !l.version1Raise(g, arg.Neg()) {
			g.Body = nil
		}
	case kind == grammar.QasmLexerPOW:
		if !l.version1Raise(g, arg) {
			g.Body = nil
			g.Counts = ir.Counts{Gates: 1, TwoQubit: min(1, g.Counts.TwoQubit), Rotations: 1}
		}
	case !known:
		*g.resolvedGate = *version1Opaque(0, anyNumber).resolvedGate
	default:
		controls, isWhole := exactly(arg).int()
		if !isWhole || controls < 1 || controls > operands {
			l.fail(modifier.first, "the number of controls must be between 1 and the number of operands")
		}
		for range controls {
			g.addControl(kind == grammar.QasmLexerNEGCTRL)
		}
	}
}

// version1Raise replaces the body of g by its power, and reports whether it could.
func (l *lowerer) version1Raise(g version1Gate, exponent ir.Angle) bool {
	r, isRational := exponent.Rational()
	if g.Body == nil || !isRational {
		return false
	}
	n, isWhole := exactly(exponent).int()
	if g.width == 0 && isWhole {
		g.Body = &ir.Circuit{Phase: g.Body.Phase.Scale(r)}
		return true
	}
	if g.Definition == "" && isPhaseGate(g.Body) {
		angle := phaseOf(g.Body)
		_, _, isFractionOfPi := angle.OverPi()
		if !isWhole && (!isFractionOfPi || !g.Body.Phase.IsZero()) {
			return false
		}
		power := &ir.Circuit{Width: g.width, Phase: g.Body.Phase.Scale(r)}
		if g.width == 1 {
			power.AddPhase(0, angle.Scale(r))
		} else {
			power.AddControlledPhase(0, 1, angle.Scale(r))
		}
		g.countAsOneGate(power)
		return true
	}
	size := max(n, -n)
	if !isWhole || size > maxCallSize/(len(g.Body.Ops)+1) || !l.afford(size*len(g.Body.Ops)) {
		return false
	}
	if n < 0 && slices.ContainsFunc(g.Body.Ops, func(op ir.Op) bool { return op.Kind == ir.Fence }) {
		return false // that release inverted no fence
	}
	g.repeat(n)
	return true
}

// addControl keeps a body only as long as one ccx gate or less can do the work.
func (g version1Gate) addControl(negative bool) {
	if g.width == anyNumber {
		g.Counts = ir.Counts{Gates: 1, Rotations: 1}
		return
	}
	g.width++
	var flip []ir.Op
	if negative {
		flip = []ir.Op{ir.Gate1(ir.X, 0)}
	}
	b := body{&ir.Circuit{Width: g.width}}
	b.add(flip...)
	if g.Body == nil || !b.controlled(g.Body) {
		g.Body = nil
		g.Counts = version1Opaque(g.width, g.width).Counts
		g.Counts.Rotations = 1
		return
	}
	b.add(flip...)
	g.countAsOneGate(b.Circuit)
}
