package ir

import "math"

// Kind tells what an Op does.
//
// The values are public, so a new kind goes at the end, and their order means
// nothing. It also needs its place in the sets and the arity table of this file,
// in bases, in Circuit.Tally and in the Vocabulary.
type Kind uint8

// The kinds of operation. "Arg" is the result of Op.Arg.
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
	Phase              // diag(1, e^iθ)
	RZ                 // rotation about Z
	RX                 // rotation about X
	RY                 // rotation about Y
	CPhase             // diag(1, 1, 1, e^iθ)
	Call               // a gate that may be replaced by its body
	Fence              // anything that must stay as written

	numKinds
)

// The sets behind the predicates. They are constants, so a test is one shift.
const (
	// cliffordKinds holds ZPow, which is a Clifford gate only for an even argument.
	cliffordKinds Kinds = 1<<H | 1<<X | 1<<Y | 1<<ZPow | 1<<CX | 1<<CZ
	exactKinds    Kinds = cliffordKinds | 1<<CCX | 1<<CS
	angleKinds    Kinds = 1<<Phase | 1<<RZ | 1<<RX | 1<<RY | 1<<CPhase
)

// kindTableSize gives a table a row for every value of the type. Looking up a kind
// then needs neither a bounds check nor a mask.
const kindTableSize = math.MaxUint8 + 1

var arity = [kindTableSize]uint8{
	H: 1, X: 1, Y: 1, ZPow: 1, Phase: 1, RZ: 1, RX: 1, RY: 1,
	CX: 2, CZ: 2, CS: 2, CPhase: 2,
	CCX: 3,
}

// Arity returns the number of wires, or 0 where the kind does not fix it.
func (k Kind) Arity() int { return int(arity[k]) }

// IsExact reports whether the kind is an exact Clifford+T gate.
func (k Kind) IsExact() bool { return exactKinds.Has(k) }

// HasAngle reports whether the argument of the kind indexes Circuit.Angles.
func (k Kind) HasAngle() bool { return angleKinds.Has(k) }

// HasGate reports whether the argument of the kind indexes Circuit.Gates.
func (k Kind) HasGate() bool { return k == Call || k == Fence }

// Kinds is a set of Kind values.
type Kinds uint32

// This stops compiling when there are more kinds than a set has bits.
const _ Kinds = 1 << (numKinds - 1)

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
