package ir

// A Vocabulary spells gates with the names that are in scope at one place in a file.
type Vocabulary struct {
	// Writable holds the kinds that can be spelled at all.
	Writable Kinds

	names map[Kind]string // kinds that have a standard name
	turns [8]string
}

var (
	turnNames = [8]string{1: "t", 2: "s", 4: "z", 6: "sdg", 7: "tdg"}
	// In OpenQASM 2 these are exact, global phase included, with U as Qiskit reads it.
	builtinNames = map[Kind]string{H: "U(pi/2,0,pi)", X: "U(pi,0,pi)", Y: "U(pi,pi/2,pi/2)", CX: "CX"}
)

// NewVocabulary returns the vocabulary of a language version in which inScope
// tells the names that have their standard meaning. It uses only names that
// every reader of the version knows.
func NewVocabulary(version int, inScope func(name string) bool) *Vocabulary {
	standard := map[Kind]string{
		H: "h", X: "x", Y: "y", CX: "cx", CZ: "cz", CCX: "ccx",
		Phase: "u1", RZ: "rz", RX: "rx", RY: "ry", CPhase: "cu1", CS: "cu1",
	}
	v := &Vocabulary{Writable: KindsOf(ZPow, Phase, RZ, Call, Fence), names: map[Kind]string{}}
	if version == 2 {
		v.Writable |= KindsOf(H, X, Y, CX, RX, RY)
	} else {
		standard[Phase], standard[CPhase], standard[CS] = "p", "cp", "cp"
	}
	for k, name := range standard {
		if inScope(name) {
			v.names[k] = name
			v.Writable |= KindsOf(k)
		}
	}
	for k, name := range turnNames {
		if name == "" || !inScope(name) {
			name, _ = v.rotation(Phase, Pi(int64(k), 4).Wrap())
		}
		v.turns[k] = name
	}
	return v
}

// rotation spells a gate with an angle, and returns the phase by which the gate
// exceeds its spelling.
func (v *Vocabulary) rotation(k Kind, angle Angle) (string, Angle) {
	text := angle.String()
	if name, ok := v.names[k]; ok {
		return name + "(" + text + ")", Angle{}
	}
	switch k {
	case RX:
		return "U(" + text + ",-pi/2,pi/2)", Angle{}
	case RY:
		return "U(" + text + ",0,0)", Angle{}
	case RZ:
		return "U(0,0," + text + ")", angle.Times(-1, 2)
	}
	return "U(0,0," + text + ")", Angle{}
}

// Spell returns the statement for op up to its operands, and the phase by which
// op exceeds that statement.
func (v *Vocabulary) Spell(c *Circuit, op *Op) (string, Angle) {
	switch {
	case op.Kind == ZPow:
		return v.turns[op.Q[2]], Angle{}
	case op.Kind == CS:
		return v.rotation(CS, Pi(int64(2-op.Q[2]), 2))
	case op.Kind.HasAngle():
		return v.rotation(op.Kind, c.Angle(op))
	case op.Kind >= Call:
		return c.Gate(op).Text, Angle{}
	}
	if name, ok := v.names[op.Kind]; ok {
		return name, Angle{}
	}
	return builtinNames[op.Kind], Angle{}
}
