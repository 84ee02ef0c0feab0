package rewrite

import "github.com/qresynth/qresynth/ir"

// A Palette is a set of gates. It tells Z from the other phase gates of the kind
// ZPow, because the Toffoli-Hadamard gates are real.
type Palette struct {
	Kinds ir.Kinds
	// ComplexPhases stands for S, T and their inverses.
	ComplexPhases bool
}

// NarrowExact holds the exact gates on one and two wires.
var NarrowExact = Palette{Kinds: ir.KindsOf(ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS), ComplexPhases: true}

// IsComplexPhase reports whether op is a gate of the kind ZPow other than Z.
func IsComplexPhase(op *ir.Op) bool {
	return op.Kind == ir.ZPow && op.Arg() != ir.EighthsZ
}

// PaletteOf returns the gates among ops.
func PaletteOf(ops []ir.Op) (p Palette) {
	for i := range ops {
		p.Kinds |= 1 << ops[i].Kind
		p.ComplexPhases = p.ComplexPhases || IsComplexPhase(&ops[i])
	}
	return p
}

// With returns p with more kinds.
func (p Palette) With(kinds ...ir.Kind) Palette {
	p.Kinds |= ir.KindsOf(kinds...)
	return p
}

// Within reports whether q has every gate of p.
func (p Palette) Within(q Palette) bool {
	return p.Kinds&^q.Kinds == 0 && (q.ComplexPhases || !p.ComplexPhases)
}

func (p Palette) common(q Palette) Palette {
	return Palette{Kinds: p.Kinds & q.Kinds, ComplexPhases: p.ComplexPhases && q.ComplexPhases}
}

// foreign holds the gates that are not part of each gate set.
var foreign = map[ir.GateSet]Palette{
	ir.CliffordT:    {Kinds: ir.KindsOf(ir.CS, ir.CPhase, ir.CCX)},
	ir.CliffordCS:   {Kinds: ir.KindsOf(ir.CPhase, ir.CCX)},
	ir.CNOTDihedral: {Kinds: ir.KindsOf(ir.H, ir.Y, ir.CCX)},
	ir.ToffoliH:     {Kinds: ir.KindsOf(ir.Y, ir.CS, ir.CPhase), ComplexPhases: true},
}

// InScope reports whether the file has names for gates of all the kinds, at this circuit.
func (s *Session) InScope(kinds ir.Kinds) bool {
	return kinds&^s.Circuit.Names.Writable == 0 && kinds&s.unwritable == 0
}

// CanWrite reports whether new gates may replace old ones: they must be in scope,
// and in the gate set unless the old had them too.
func (s *Session) CanWrite(gates, old Palette) bool {
	return s.InScope(gates.Kinds) && gates.common(foreign[s.Model.Set]).Within(old)
}

// WithoutMissingCZ writes CZ gates with CX, if they are not in scope.
func (s *Session) WithoutMissingCZ(ops []ir.Op) []ir.Op {
	if s.InScope(ir.KindsOf(ir.CZ)) {
		return ops
	}
	return WithoutCZ(ops)
}

// WithoutCZ writes CZ gates with CX.
func WithoutCZ(ops []ir.Op) (out []ir.Op) {
	for _, op := range ops {
		if op.Kind != ir.CZ {
			out = append(out, op)
			continue
		}
		hadamard := ir.Gate1(ir.H, op.Q[1])
		out = append(out, hadamard, ir.Gate2(ir.CX, op.Q[0], op.Q[1]), hadamard)
	}
	return out
}
