package ir

import "cmp"

// A Vocabulary spells gates with the names that are in scope at one place in a
// file. A file may lack the standard library, or give one of its names to
// something else; the built-in U and CX then stand in where they can.
type Vocabulary struct {
	// Writable holds the kinds that can be spelled at all.
	Writable Kinds
	// ControlledX, if set, gives the file's own name for X under some controls in
	// OpenQASM 2, or "" if it has none.
	ControlledX func(controls int) string
	// OnePolarity is set if the file's tools misread a statement with both ctrl and negctrl.
	OnePolarity bool

	version int
	// names holds the standard name of each kind, or "" if none is in scope.
	names [numKinds]string
	// turns spells ZPow, by argument.
	turns [8]string
	// controlledX holds the names of X with many controls that are in scope, by number of controls.
	controlledX map[int]string
}

var (
	version2Names = [numKinds]string{
		H: "h", X: "x", Y: "y", CX: "cx", CZ: "cz", CCX: "ccx", RZ: "rz", RX: "rx", RY: "ry",
		Phase: "u1", CPhase: "cu1", CS: "cu1",
	}
	version3Names = [numKinds]string{
		H: "h", X: "x", Y: "y", CX: "cx", CZ: "cz", CCX: "ccx", RZ: "rz", RX: "rx", RY: "ry",
		Phase: "p", CPhase: "cp", CS: "cp",
	}
	turnNames        = [8]string{1: "t", 2: "s", 4: "z", 6: "sdg", 7: "tdg"}
	controlledXNames = map[int]string{3: "c3x", 4: "c4x"}
	// In OpenQASM 2 these are exact, global phase included, with U as Qiskit reads it.
	builtinNames = map[Kind]string{H: "U(pi/2,0,pi)", X: "U(pi,0,pi)", Y: "U(pi,pi/2,pi/2)", CX: "CX"}
)

// NewVocabulary returns the vocabulary of a language version in which inScope
// tells the names that have their standard meaning. For the kinds of Op it uses
// only names that every reader of the version knows.
func NewVocabulary(version int, inScope func(name string) bool) *Vocabulary {
	return NewVocabularyWithNames(version, func(name string) string {
		if !inScope(name) {
			return ""
		}
		return name
	})
}

// NewVocabularyWithNames is NewVocabulary for any dialect. nameOf turns the standard
// name of a gate into the one that is in scope for it, or "" if none is.
func NewVocabularyWithNames(version int, nameOf func(standard string) string) *Vocabulary {
	// U(0,0,λ) is a phase gate to every reader. In OpenQASM 3 readers differ on the
	// global phase of any other U, so only OpenQASM 2 can fall back on those.
	v := &Vocabulary{Writable: KindsOf(ZPow, Phase, RZ, Call, Fence), version: version}
	standard := &version3Names
	if version == 2 {
		standard = &version2Names
		v.Writable |= KindsOf(H, X, Y, CX, RX, RY)
		v.controlledX = controlledXInScope(nameOf)
	}
	for k, name := range standard {
		v.names[k] = nameOf(name)
		if v.names[k] != "" {
			v.Writable |= KindsOf(Kind(k))
		}
	}
	for eighths, standard := range turnNames {
		name := nameOf(standard)
		if name == "" {
			name, _ = v.rotation(Phase, Pi(int64(eighths), 4).Wrap())
		}
		v.turns[eighths] = name
	}
	return v
}

func controlledXInScope(nameOf func(standard string) string) map[int]string {
	names := map[int]string{}
	for controls, name := range controlledXNames {
		names[controls] = nameOf(name)
	}
	return names
}

// controlledXName returns the name of X under some controls in OpenQASM 2, or "".
func (v *Vocabulary) controlledXName(controls int) string {
	if v.ControlledX == nil {
		return v.controlledX[controls]
	}
	return cmp.Or(v.ControlledX(controls), v.controlledX[controls])
}

// Spell returns the statement for op up to its operands, and the phase by which
// op exceeds that statement. op belongs to c, which may be nil for an exact gate.
func (v *Vocabulary) Spell(c *Circuit, op *Op) (string, Angle) {
	switch {
	case op.Kind == ZPow:
		return v.turns[op.Arg()], Angle{}
	case op.Kind == CS:
		quarterTurns := 2 - op.Arg() // 1 for CS, and −1 for its inverse
		return v.rotation(CS, Pi(int64(quarterTurns), 2))
	case op.Kind.HasAngle():
		return v.rotation(op.Kind, c.Angle(op))
	case op.Kind.HasGate():
		return c.Gate(op).Text, Angle{}
	case v.names[op.Kind] != "":
		return v.names[op.Kind], Angle{}
	}
	return builtinNames[op.Kind], Angle{}
}

// rotation spells a gate with an angle, and returns the phase by which the gate
// exceeds its spelling. Only an RZ without its name has one.
func (v *Vocabulary) rotation(k Kind, angle Angle) (string, Angle) {
	text := angle.String()
	switch {
	case v.names[k] != "":
		return v.names[k] + "(" + text + ")", Angle{}
	case k == RX:
		return "U(" + text + ",-pi/2,pi/2)", Angle{}
	case k == RY:
		return "U(" + text + ",0,0)", Angle{}
	case k == RZ:
		return "U(0,0," + text + ")", angle.Times(-1, 2)
	}
	return "U(0,0," + text + ")", Angle{}
}
