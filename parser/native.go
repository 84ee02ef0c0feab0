package parser

import (
	"bytes"
	"maps"
	"regexp"
	"slices"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file gathers the gates that a program on physical qubits applies, and gives
// each of its circuits an ir.Native.

// maxAppliedForms bounds the argument lists that are remembered for one gate.
const maxAppliedForms = 256

// A nativeTable holds what the gate statements so far show of the machine.
type nativeTable struct {
	uses       map[*definition]*nativeUse
	placements map[ir.Placement]bool
	sites      map[*ir.Circuit]*site
	hasGphase  bool
	// hasVerbatim is set if the program marks some part as not to be compiled again.
	hasVerbatim bool
}

// A nativeUse is what the program does with one gate.
type nativeUse struct {
	ir.NativeGate
	// isShared is set once it is applied outside the body of a gate. The gates within
	// a body, such as the cx in Qiskit's definition of ecr, need not be the machine's.
	isShared bool
	// libraries were included at its first use.
	libraries libraries
	// leavesCliffords is set if some call is not a Clifford gate. Machines often have a
	// rotation such as rx only for multiples of π/2.
	leavesCliffords bool
}

// A site is what was in scope at the first gate of a circuit, before which nothing is written.
type site struct {
	scope     *scope
	libraries libraries
	inGate    *definition
	defined   int // gates whose definitions are complete
	own       map[*definition]bool
}

func newNativeTable() *nativeTable {
	return &nativeTable{
		uses:       map[*definition]*nativeUse{},
		placements: map[ir.Placement]bool{},
		sites:      map[*ir.Circuit]*site{},
	}
}

// mayBePhysical reports whether a text has the sign of a physical qubit, if only in a comment.
func mayBePhysical(text []byte) bool { return bytes.IndexByte(text, '$') >= 0 }

// physicalArgument matches a physical qubit in the call of a subroutine, which is kept only as tokens.
var physicalArgument = regexp.MustCompile(`[(,] ?\$\d+ ?[,)]`)

func (l *lowerer) hasPhysicalQubits() bool {
	isPhysical := func(w wire) bool { return w.reg.Space == ir.Hardware }
	followsCall := func(c *ir.Circuit) bool { return physicalArgument.MatchString(c.Context) }
	return l.native != nil && (slices.ContainsFunc(l.wires, isPhysical) || slices.ContainsFunc(l.prog.Circuits, followsCall))
}

// noteNative records a gate statement of the open circuit.
func (l *lowerer) noteNative(c *call) {
	here := l.siteOfOpenCircuit()
	modifiers, name := modifiersOf(c.statement)
	d := l.gates[l.text(name)]
	if d == nil || len(modifiers) > 0 {
		return
	}
	if d.name == "gphase" {
		l.native.hasGphase = true
		return
	}
	use := l.native.uses[d]
	if use == nil {
		use = &nativeUse{NativeGate: ir.NativeGate{Name: d.name}, libraries: l.libraries}
		l.native.uses[d] = use
	}
	here.own[d] = true
	use.isShared = use.isShared || l.inGate == nil
	use.leavesCliffords = use.leavesCliffords || c.gate.Counts.TCount()+c.gate.Counts.Rotations > 0
	if !hasFormForEachAngle(d) && l.hasLiteralArguments(c.statement) {
		use.addApplied(c.gate)
	}
	if len(c.nodes) == 2 || len(c.nodes) == 3 {
		l.notePlacements(d.name, c)
	}
}

func (l *lowerer) siteOfOpenCircuit() *site {
	here := l.native.sites[l.b.c]
	if here != nil {
		return here
	}
	here = &site{scope: l.scope, libraries: l.libraries, inGate: l.inGate, defined: l.defined, own: map[*definition]bool{}}
	if l.inGate != nil {
		here.defined = l.inGate.order - 1
	}
	l.native.sites[l.b.c] = here
	return here
}

// hasLiteralArguments reports whether those of a gate statement mean the same everywhere.
func (l *lowerer) hasLiteralArguments(n *node) bool {
	arguments := n.child(grammar.QasmParserRULE_arguments)
	return arguments == nil || len(l.symbolsIn(arguments.first, arguments.last)) == 0
}

func (l *lowerer) notePlacements(name string, c *call) {
	for i := range c.count {
		placement := ir.Placement{Name: name}
		for k, slot := range l.application(c.nodes, c.operands, i) {
			placement.IDs[k] = l.wires[slot].id
			if l.wires[slot].reg.Space != ir.Hardware {
				placement.Within = l.b.c.Origin
			}
		}
		l.native.placements[placement] = true
	}
}

// isExactForm reports whether a statement may be written again for the exact gates of its body.
func isExactForm(g *resolvedGate) bool {
	if g.Body == nil || g.emitAsFence || g.snapped != 0 {
		return false
	}
	return !slices.ContainsFunc(g.Body.Ops, func(op ir.Op) bool { return !op.Kind.IsExact() })
}

// addApplied makes a form of a gate with just the arguments that a statement gave it.
func (u *nativeUse) addApplied(g *resolvedGate) {
	isKnown := func(form *ir.Gate) bool { return form.Text == g.Text }
	if len(u.Forms) < maxAppliedForms && isExactForm(g) && !slices.ContainsFunc(u.Forms, isKnown) {
		u.Forms = append(u.Forms, &g.Gate)
	}
}

// hasFormForEachAngle reports whether d is a standard rotation of one qubit. A
// definition is not tried with new arguments, for which its body may be invalid.
func hasFormForEachAngle(d *definition) bool {
	return d.standard != nil && d.width == 1 && d.params > 0
}

var (
	// eighthsOfOneTurn are the exact angles, with the small ones first.
	eighthsOfOneTurn = []int64{0, 1, -1, 2, -2, 3, -3, 4}
	// A rotation by 2π more or less has the other sign, which can keep a phase as it was.
	eighthsOfTwoTurns = append(slices.Clone(eighthsOfOneTurn), -4, 5, -5, 6, -6, 7, -7)
)

// addEachAngle gives a standard rotation a form for each list of exact angles that starts with args.
func (l *lowerer) addEachAngle(use *nativeUse, d *definition, args []value) {
	if len(args) < d.params {
		angles := eighthsOfOneTurn
		if d.params == 1 {
			angles = eighthsOfTwoTurns
		}
		for _, eighths := range angles {
			l.addEachAngle(use, d, append(args, exactly(ir.Pi(eighths, 4))))
		}
		return
	}
	g := l.instantiateStandard(d.standard, args)
	if isExactForm(g) && (use.leavesCliffords || g.Counts.T == 0) {
		g.Text = spell(d.name, args)
		g.Generic = nil
		use.Forms = append(use.Forms, &g.Gate)
	}
}

// verbatimPragma is Braket's mark on a box that goes to the machine as it is.
var verbatimPragma = regexp.MustCompile(`^#?pragma\s+braket\s+verbatim\b`)

func (t *nativeTable) notePragma(text string) {
	t.hasVerbatim = t.hasVerbatim || verbatimPragma.MatchString(text)
}

// addPowersOfT lets a program that applies t have s, z and the inverses too. That is
// safe beside a verbatim box, since the vendor still compiles what is outside it.
func (l *lowerer) addPowersOfT() {
	useOfT := l.native.uses[l.gates[l.nameInScope("t")]]
	if useOfT == nil {
		return
	}
	for _, standardName := range []string{"tdg", "s", "sdg", "z"} {
		d := l.gates[l.nameInScope(standardName)]
		if d == nil || l.native.uses[d] != nil {
			continue
		}
		use := &nativeUse{NativeGate: ir.NativeGate{Name: d.name}, isShared: useOfT.isShared, libraries: l.libraries}
		g := l.instantiateStandard(d.standard, nil)
		g.Text = d.name
		use.addApplied(g)
		l.native.uses[d] = use
	}
}

// describeNativeGates gives each circuit with a gate its ir.Native, once all are closed.
func (l *lowerer) describeNativeGates() {
	if l.native.hasVerbatim {
		l.addPowersOfT()
	}
	var applied []*definition
	for _, name := range slices.Sorted(maps.Keys(l.gates)) {
		d := l.gates[name]
		use := l.native.uses[d]
		if use == nil || l.keep[name] || d.hidden != nil && d.hidden.used { // the last had two meanings
			continue
		}
		applied = append(applied, d)
		if hasFormForEachAngle(d) {
			l.addEachAngle(use, d, nil)
		}
	}
	mayHaveEnded := false
	for _, c := range l.prog.Circuits {
		mayHaveEnded = mayHaveEnded || c.Context == "end;"
		here := l.native.sites[c]
		if here == nil {
			continue
		}
		c.Native = &ir.Native{Placements: l.native.placements, Phase: l.native.phaseRule(!c.Nested && !mayHaveEnded)}
		for _, d := range applied {
			use := l.native.uses[d]
			if here.mayApply(d, use) {
				c.Native.Gates = append(c.Native.Gates, &use.NativeGate)
			}
		}
	}
}

func (t *nativeTable) phaseRule(runsOnce bool) ir.PhaseRule {
	switch {
	case t.hasGphase:
		return ir.WritePhase
	case runsOnce:
		return ir.ReportPhase
	}
	return ir.KeepPhase
}

// mayApply reports whether a gate is the machine's, and in scope at a site.
func (s *site) mayApply(d *definition, use *nativeUse) bool {
	for scope := s.scope; scope != nil; scope = scope.outer {
		if scope.names[d.name] != nil {
			return false
		}
	}
	isInScope := d.order <= s.defined && use.libraries&^s.libraries == 0
	// A body calls no more defined gates than it did, so that definitions cannot grow on each other.
	isBorrowed := use.isShared && (s.inGate == nil || d.standard != nil)
	return isInScope && (s.own[d] || isBorrowed)
}
