// Package ir holds a quantum program as flat lists of gates that remember
// where they stood in the source, and prints it back.
//
// Conventions: a list of operations is in time order. Gates have their textbook
// matrices, global phase included: Phase(θ) is diag(1, e^iθ), and RZ, RX and
// RY are exp(−iθP/2). Wherever a matrix is written out, wire 0 is the most
// significant bit.
package ir

// Kind tells what an Op does.
type Kind uint8

// The kinds of operation. Those up to CS are exact Clifford+T gates.
const (
	None   Kind = iota // a deleted operation
	H                  // Hadamard
	X                  // Pauli X
	Y                  // Pauli Y
	ZPow               // Phase(Arg·π/4), Arg in 1..7: t, s, z and their inverses
	CX                 // control, target
	CZ                 // controlled Z
	CCX                // control, control, target
	CS                 // CPhase(Arg·π/2), Arg 1 or 3
	Phase              // Arg indexes Circuit.Angles, as for the next four
	RZ                 // rotation about Z
	RX                 // rotation about X
	RY                 // rotation about Y
	CPhase             // diag(1, 1, 1, e^iθ)
	Call               // a gate that may be replaced by its body; Arg indexes Circuit.Gates
	Fence              // anything that must stay as written; Arg indexes Circuit.Gates
)

var arity = [16]uint8{
	H: 1, X: 1, Y: 1, ZPow: 1, CX: 2, CZ: 2, CCX: 3, CS: 2, Phase: 1, RZ: 1, RX: 1, RY: 1, CPhase: 2,
}

// Arity returns the number of wires, or 0 where the kind does not fix it.
func (k Kind) Arity() int { return int(arity[k&15]) }

// HasAngle reports whether the argument of the kind indexes Circuit.Angles.
func (k Kind) HasAngle() bool { return k >= Phase && k <= CPhase }

// IsExact reports whether the kind is an exact Clifford+T gate.
func (k Kind) IsExact() bool { return k >= H && k <= CS }

// HasGate reports whether the argument of the kind indexes Circuit.Gates.
func (k Kind) HasGate() bool { return k == Call || k == Fence }

// An Op is one operation, in 20 bytes and free of pointers, so that tens of
// millions are cheap to hold and to scan.
type Op struct {
	Kind Kind
	// New marks an operation that a pass wrote.
	New bool
	// Q holds the wires, and in Q[2] the argument of kinds that have one. For
	// Call and Fence, Q[0] and Q[1] locate the wires; see Circuit.Qubits.
	Q [3]int32
	// Stmt indexes Circuit.Stmts: where the operation stood or is to be
	// written. It never decreases along a circuit.
	Stmt int32
}

// Arg returns the argument described with the op's Kind.
func (op Op) Arg() int { return int(op.Q[2]) }

// IsT reports whether the op is a phase gate by an odd multiple of π/4.
func (op Op) IsT() bool { return op.Kind == ZPow && op.Q[2]&1 == 1 }

// IsClifford reports whether the op is a Clifford gate.
func (op Op) IsClifford() bool { return op.Kind >= H && op.Kind <= CZ && !op.IsT() }

// Gate1 returns a one-qubit gate without argument.
func Gate1(k Kind, q int32) Op { return Op{Kind: k, Q: [3]int32{q}} }

// Gate2 returns a two-qubit gate without argument.
func Gate2(k Kind, a, b int32) Op { return Op{Kind: k, Q: [3]int32{a, b}} }

// Toffoli returns a CCX gate.
func Toffoli(a, b, target int32) Op { return Op{Kind: CCX, Q: [3]int32{a, b, target}} }

// Turn returns Phase(k·π/4) as one op. k must not be a multiple of 8.
func Turn(q int32, k int) Op { return Op{Kind: ZPow, Q: [3]int32{q, 0, int32(k & 7)}} }

// ControlledS returns CS for k = 1 and its inverse for k = −1 or 3.
func ControlledS(a, b int32, k int) Op { return Op{Kind: CS, Q: [3]int32{a, b, int32(k & 3)}} }

// AppendTurn appends Phase(k·π/4) as the fewest of t, s, z and their inverses.
func AppendTurn(ops []Op, q int32, k int) []Op {
	switch k &= 7; k {
	case 0:
		return ops
	case 3, 5:
		return append(ops, Turn(q, k-1), Turn(q, 1))
	}
	return append(ops, Turn(q, k))
}

// IntoZ returns the gates that turn the axis of a one-qubit rotation into Z.
func IntoZ(k Kind, q int32) []Op {
	switch k {
	case RX:
		return []Op{Gate1(H, q)}
	case RY:
		return []Op{Turn(q, -2), Gate1(H, q)}
	}
	return nil
}

// Consecutive returns n wires in order, from first.
func Consecutive(first, n int) []int32 {
	wires := make([]int32, n)
	for i := range wires {
		wires[i] = int32(first + i)
	}
	return wires
}

// On returns the op with each wire w replaced by wires[w]. It does not apply
// to Call and Fence.
func (op Op) On(wires []int32) Op {
	for i := range op.Kind.Arity() {
		op.Q[i] = wires[op.Q[i]]
	}
	return op
}

// AppendInverse appends the inverse of a list of exact Clifford+T gates.
func AppendInverse(dst, ops []Op) []Op {
	for i := len(ops) - 1; i >= 0; i-- {
		dst = append(dst, ops[i].Inverse())
	}
	return dst
}

// Inverse returns the inverse of an exact Clifford+T gate.
func (op Op) Inverse() Op {
	switch op.Kind {
	case ZPow:
		op.Q[2] = 8 - op.Q[2]
	case CS:
		op.Q[2] = 4 - op.Q[2]
	}
	return op
}

// A Basis is the set of Pauli operators on one wire with which an operation
// commutes. Two operations commute if their bases meet on every shared wire.
type Basis uint8

// The members of a Basis. Bit p stands for the Pauli with x + 2z = p.
const (
	BasisX   Basis = 1 << 1
	BasisZ   Basis = 1 << 2
	BasisY   Basis = 1 << 3
	BasisAll       = BasisX | BasisY | BasisZ
)

var bases = [16][4]Basis{
	X: {BasisX}, Y: {BasisY}, ZPow: {BasisZ},
	CX: {BasisZ, BasisX}, CZ: {BasisZ, BasisZ}, CCX: {BasisZ, BasisZ, BasisX}, CS: {BasisZ, BasisZ},
	Phase: {BasisZ}, RZ: {BasisZ}, RX: {BasisX}, RY: {BasisY}, CPhase: {BasisZ, BasisZ},
}

// Kinds is a set of Kind values.
type Kinds uint32

// KindsOf returns the set of the given kinds.
func KindsOf(kinds ...Kind) Kinds {
	var s Kinds
	for _, k := range kinds {
		s |= 1 << k
	}
	return s
}

// Has reports whether k is in the set.
func (s Kinds) Has(k Kind) bool { return s>>k&1 != 0 }
