package parser

import (
	"regexp"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
)

// This file reads Amazon Braket's dialect of OpenQASM 3, whose gates need no include.
//
// Nothing at the top of such a file says what it is, so it is read as Braket's on trial.
// The trial fails on a standard library, on a name that only those libraries have, such as
// cx, and on any error. No rewrite adds or removes one of these, so a file and its
// optimised form give their gates the same meanings.

// sharedWithBraket lists the gates that Braket and the standard libraries name alike.
var sharedWithBraket = strings.Fields("h x y z s t rx ry rz cy cz swap cswap")

// braketNames holds Braket's names for other standard gates.
var braketNames = map[string]string{
	"id": braketIdentity, "sdg": "si", "tdg": "ti", "sx": "v", "sxdg": "vi", "p": "phaseshift",
	"cx": "cnot", "ccx": "ccnot", "csx": "cv", "cp": "cphaseshift",
	"rxx": "xx", "ryy": "yy", "rzz": "zz", "r": "prx", "ecr": "ecr", "iswap": "iswap",
}

// braketIdentity is how a program tells Braket that an idle qubit is one of its own. It is
// no cost, so that writing it does not undo a saving; see ir.Program.Identity.
const braketIdentity = "i"

var onlyInBraket = []standardGate{
	{name: "cphaseshift00", params: 1, width: 2, build: phaseWhereZero(0, 1)},
	{name: "cphaseshift01", params: 1, width: 2, build: phaseWhereZero(0)},
	{name: "cphaseshift10", params: 1, width: 2, build: phaseWhereZero(1)},
	{name: "pswap", params: 1, width: 2, build: phasedSwap},
	{name: "xy", params: 1, width: 2, build: exchangeGate},
	{name: "gpi", params: 1, width: 1, build: equatorialPauli},
	{name: "gpi2", params: 1, width: 1, build: withAngles(equatorialGate, quarterTurn)},
	{name: "ms", params: anyNumber, width: 2, byParams: map[int]*standardGate{
		2: {name: "ms", params: 2, width: 2, build: molmerSorensen},
		3: {name: "ms", params: 3, width: 2, build: molmerSorensen},
	}},
}

var braketGates = listBraketGates()

func listBraketGates() map[string]*standardGate {
	gates := map[string]*standardGate{}
	for _, name := range sharedWithBraket {
		gates[name] = standardNamed(name)
	}
	for standard, name := range braketNames {
		gates[name] = standardNamed(standard)
	}
	for i := range onlyInBraket {
		gates[onlyInBraket[i].name] = &onlyInBraket[i]
	}
	return gates
}

// A braketTrial is one reading of a file with Braket's gates.
type braketTrial struct {
	// shadowed holds Braket's names that the file defines for itself. Braket takes the
	// definition even in a body that came before it, so these are nowhere built in.
	shadowed []string
	// sharedOnly is set if nothing shows that the file is for Braket and no other
	// reader. Then only the names that all readers know are written.
	sharedOnly bool

	// What the reading found.
	called, defined map[string]bool // names of gates
	hasPragma       bool
	hasLibrary      bool
}

var libraryInclude = regexp.MustCompile(`(?m)^\s*include\s*["'].*(stdgates|qelib1)\.inc`)

// lowerAsBraket returns nil if the file is not in Braket's dialect. It reads the file
// again where the first reading assumed too much, which it does not for the SDK's exports
// with a pragma or a name of Braket's own.
func lowerAsBraket(src *ir.Source, opts Options) *ir.Program {
	if opts.version1 || libraryInclude.Match(prefix(src.Text, commaWindow)) {
		return nil
	}
	first := &braketTrial{}
	prog := first.read(src, opts)
	if prog == nil || first.hasLibrary {
		return nil
	}
	var usesShared, usesOwn, usesForeign bool
	for name := range first.called {
		switch {
		case first.defined[name]:
		case slices.Contains(sharedWithBraket, name):
			usesShared = true
		case braketGates[name] != nil:
			usesOwn = true
		case isStandardGate(name):
			usesForeign = usesForeign || standardNamed(name).in&(builtIn|bare) == 0
		}
	}
	if !first.hasPragma && (usesForeign || !usesShared && !usesOwn) {
		return nil
	}
	second := &braketTrial{sharedOnly: !first.hasPragma && !usesOwn}
	for name := range first.defined {
		if braketGates[name] != nil {
			second.shadowed = append(second.shadowed, name)
		}
	}
	if !second.sharedOnly && second.shadowed == nil {
		return prog
	}
	return second.read(src, opts)
}

// read returns nil on any error. So a fragment, which needs what is declared elsewhere
// and may get its gates from there too, is not taken for Braket's.
func (t *braketTrial) read(src *ir.Source, opts Options) *ir.Program {
	t.called = map[string]bool{}
	prog, err := lower(src, opts, dialect{version: 3, braket: t})
	if err != nil {
		return nil
	}
	return prog
}

func (l *lowerer) addBraketGates() {
	l.braket.defined = l.spellings.defined
	for name, g := range braketGates {
		if !slices.Contains(l.braket.shadowed, name) {
			l.offer(&definition{name: name, params: g.params, width: g.width, standard: g, isBraket: true})
		}
	}
	if l.braket.spell("id") != "" {
		l.prog.Identity = braketIdentity
	}
}

// spell returns the name to write for a standard gate, or "" if there is none.
func (t *braketTrial) spell(standard string) string {
	name := braketNames[standard]
	switch {
	case slices.Contains(sharedWithBraket, standard):
		name = standard
	case t.sharedOnly:
		return ""
	}
	if slices.Contains(t.shadowed, name) {
		return ""
	}
	return name
}

var pragmaOfBraket = regexp.MustCompile(`^#?pragma\s+braket\s+(\w+)`)

// braketPragma looks at any pragma, which has already ended the circuit. One that applies a
// matrix is a gate of unknown cost, and is counted as such.
func (l *lowerer) braketPragma(n *node) {
	match := pragmaOfBraket.FindSubmatch(l.bytes(n.first))
	if match == nil {
		return
	}
	l.braket.hasPragma = true
	if string(match[1]) == "unitary" && l.expansion == nil {
		g := opaque(l.text(n.first), 0)
		l.isolate(g.Text, func() { l.fence(n, &g, nil) })
	}
}

// adjustForBraket is the last step in applying modifiers to g, a use of d, in a file for Braket.
func (l *lowerer) adjustForBraket(g *resolvedGate, d *definition, isModified bool) {
	switch {
	case d.isBraket && d.name == braketIdentity && !isModified:
		g.Counts = ir.Counts{}
	// Braket's simulator hands a modifier to each gate of a body in turn, and none to a gphase.
	case d.standard == nil && isModified:
		l.keepDefinition(d.name)
		g.forgetBody()
		g.Pinned = true
	}
}
