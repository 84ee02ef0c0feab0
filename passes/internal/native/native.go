// Package native spells the gates that passes propose in those that a program on
// physical qubits already applies; see ir.Native.
//
//	h $0; cx $1,$0; t $1;   →   rz, sx and ecr $0,$1, if those are the program's
//
// It knows no gate by name, only by its body. Each T gate becomes a native gate with
// one T gate, and each CX or CZ gate a native two-qubit Clifford on the same pair
// (entangler.go). Between them go the fewest one-qubit gates (wire.go, clifford.go).
// Any other gate stays as it is, and must be native itself.
package native

import (
	"maps"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
)

// A Speller spells gates for one circuit. It is safe for concurrent use.
type Speller struct {
	origin     *ir.Origin
	names      map[string]bool
	alphabet   *alphabet
	entanglers []entangler
}

// NewSpeller returns nil for a circuit in which any gate in scope may be written.
func NewSpeller(c *ir.Circuit) *Speller {
	if c.Origin == nil || c.Native == nil {
		return nil
	}
	s := &Speller{origin: c.Origin, names: map[string]bool{}}
	var narrow []*ir.Gate
	for _, g := range c.Native.Gates {
		s.names[g.Name] = true
		for _, form := range g.Forms {
			switch form.Body.Width {
			case 1:
				narrow = append(narrow, form)
			case 2:
				if e, ok := newEntangler(g.Name, form); ok {
					s.entanglers = append(s.entanglers, e)
				}
			}
		}
	}
	s.alphabet = newAlphabet(narrow)
	return s
}

// spelledKinds are those that are written anew in native gates.
var spelledKinds = ir.KindsOf(ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ)

// Unwritable returns kinds of gate that Spell refuses on any wires, so that engines
// can look for circuits without them.
func (s *Speller) Unwritable() (kinds ir.Kinds) {
	c := &ir.Circuit{Angles: []ir.Angle{{}}}
	for _, op := range []ir.Op{
		ir.Toffoli(0, 1, 2), ir.ControlledS(0, 1, 1),
		{Kind: ir.CPhase}, {Kind: ir.Phase}, {Kind: ir.RZ}, {Kind: ir.RX}, {Kind: ir.RY},
	} {
		if !s.names[s.nameOf(c, &op)] {
			kinds |= ir.KindsOf(op.Kind)
		}
	}
	aboutZ := ir.KindsOf(ir.Phase, ir.RZ)
	if kinds&aboutZ != aboutZ { // one stands in for the other
		kinds &^= aboutZ
	}
	return kinds
}

// Spell returns native gates that equal ops, which belong to from, up to a global
// phase. They are on the same wires, and have the rotations by other angles in the
// same order. It returns nil if the program's gates do not allow that.
func (s *Speller) Spell(from *ir.Circuit, ops []ir.Op) *ir.Circuit {
	out := &ir.Circuit{Width: len(s.origin.Wires), Origin: s.origin}
	for {
		end := slices.IndexFunc(ops, func(op ir.Op) bool { return !spelledKinds.Has(op.Kind) })
		if end < 0 {
			break
		}
		if !s.appendSpelled(out, ops[:end]) || !s.appendWhole(out, from, ops[end]) {
			return nil
		}
		ops = ops[end+1:]
	}
	if !s.appendSpelled(out, ops) {
		return nil
	}
	return out
}

// appendSpelled appends native gates for some of the spelledKinds.
func (s *Speller) appendSpelled(out *ir.Circuit, ops []ir.Op) bool {
	wires, entanglers, ok := s.readWires(ops)
	if !ok {
		return false
	}
	stretches := map[int32][][]*ir.Gate{}
	for q, w := range wires {
		stretches[q] = s.alphabet.spell(w)
		if stretches[q] == nil {
			return false
		}
	}
	writeStretch := func(q int32) {
		for _, form := range stretches[q][0] {
			out.Ops = append(out.Ops, out.Apply(ir.Call, form, []int32{q}))
		}
		stretches[q] = stretches[q][1:]
	}
	for i := range ops {
		op := &ops[i]
		if op.IsT() {
			writeStretch(op.Q[0])
		} else if op.Kind.Arity() == 2 {
			operands := entanglers[0].operands(op)
			writeStretch(operands[0])
			writeStretch(operands[1])
			out.Ops = append(out.Ops, out.Apply(ir.Call, entanglers[0].form, operands))
			entanglers = entanglers[1:]
		}
	}
	for _, q := range slices.Sorted(maps.Keys(wires)) {
		writeStretch(q)
	}
	return true
}

// readWires sorts gates by wire, and chooses an entangler for each that is on two.
func (s *Speller) readWires(ops []ir.Op) (wires map[int32]*wire, entanglers []placed, ok bool) {
	wires = map[int32]*wire{}
	wireAt := func(q int32) *wire {
		if wires[q] == nil {
			wires[q] = new(wire)
		}
		return wires[q]
	}
	for i := range ops {
		op := &ops[i]
		if op.Kind.Arity() == 1 {
			w := wireAt(op.Q[0])
			if op.IsT() {
				w.addPivot(s.alphabet.tMoves)
			}
			w.tail = w.tail.thenGate(op)
			continue
		}
		e, found := s.entanglerFor(op)
		if !found {
			return nil, nil, false
		}
		entanglers = append(entanglers, e)
		for k, q := range op.Q[:2] {
			wireAt(q).addEnd(op.Kind, k, e.end(k))
		}
	}
	return wires, entanglers, true
}

// appendWhole appends a gate that is not spelled anew, if it or an equal one is native.
func (s *Speller) appendWhole(out, from *ir.Circuit, op ir.Op) bool {
	if op.Kind.HasGate() {
		return false
	}
	for _, gate := range []ir.Op{op, variantOf(from, op)} {
		name := s.nameOf(from, &gate)
		operands := gate.Q[:gate.Kind.Arity()]
		if !s.names[name] || len(operands) > 1 && !s.isPlaced(name, operands) {
			continue
		}
		if gate.Kind.HasAngle() {
			gate = out.Rotation(gate.Kind, gate.Q[0], gate.Q[1], from.Angle(&gate))
		}
		out.Ops = append(out.Ops, gate)
		return true
	}
	return false
}

// variantOf returns another way to write a gate up to a known phase, or else the gate.
func variantOf(from *ir.Circuit, op ir.Op) ir.Op {
	switch {
	case op.Kind == ir.CS || op.Kind == ir.CPhase || op.Kind == ir.CCX:
		op.Q[0], op.Q[1] = op.Q[1], op.Q[0]
	case op.Kind == ir.Phase && !from.Angle(&op).IsSymbolic():
		op.Kind = ir.RZ
	case op.Kind == ir.RZ && !from.Angle(&op).IsSymbolic():
		op.Kind = ir.Phase
	}
	return op
}

// nameOf returns the name under which the printer writes a gate.
func (s *Speller) nameOf(from *ir.Circuit, op *ir.Op) string {
	text, _ := s.origin.Names.Spell(from, op)
	name, _, _ := strings.Cut(text, "(")
	return name
}

// isPlaced reports whether the program applies a gate to some wires, in that order.
func (s *Speller) isPlaced(name string, operands []int32) bool {
	placement := ir.Placement{Name: name}
	for k, q := range operands {
		placement.IDs[k] = s.origin.Wires[q].ID
	}
	placements := s.origin.Native.Placements
	if placements[placement] {
		return true
	}
	placement.Within = s.origin
	return placements[placement]
}

// Negate changes the sign of a spelled circuit, by taking a rotation in it the other
// way round. It reports false if it has no such rotation.
func (s *Speller) Negate(spelled *ir.Circuit) bool {
	for i := range spelled.Ops {
		op := &spelled.Ops[i]
		if op.Kind != ir.Call {
			continue
		}
		if form := s.negativeOf(spelled.Gate(op)); form != nil && len(spelled.Qubits(op)) == 1 {
			*op = spelled.Apply(ir.Call, form, spelled.Qubits(op))
			return true
		}
	}
	return false
}

// negativeOf returns a native gate that differs from form only in sign, or nil.
func (s *Speller) negativeOf(form *ir.Gate) *ir.Gate {
	for _, g := range s.origin.Native.Gates {
		for _, other := range g.Forms {
			isAlike := other.Counts == form.Counts && other.Body.Width == form.Body.Width && slices.Equal(other.Body.Ops, form.Body.Ops)
			if isAlike && other.Body.Phase.Sub(form.Body.Phase).Add(ir.Pi(1, 1)).Wrap().IsZero() {
				return other
			}
		}
	}
	return nil
}
