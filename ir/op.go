package ir

// An Op is one operation, in 20 bytes and free of pointers, so that tens of
// millions are cheap to hold and to scan. What does not fit, an angle or a long
// list of wires, is held by the Circuit that the op belongs to. Only exact gates
// mean the same in every circuit.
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
func (op Op) IsClifford() bool { return cliffordKinds.Has(op.Kind) && !op.IsT() }

// Gate1 returns a one-qubit gate without argument.
func Gate1(k Kind, q int32) Op { return Op{Kind: k, Q: [3]int32{q}} }

// Gate2 returns a two-qubit gate without argument.
func Gate2(k Kind, a, b int32) Op { return Op{Kind: k, Q: [3]int32{a, b}} }

// Toffoli returns a CCX gate.
func Toffoli(a, b, target int32) Op { return Op{Kind: CCX, Q: [3]int32{a, b, target}} }

// The arguments of the Clifford gates of kind ZPow, in eighths of a turn.
const (
	EighthsS   = 2
	EighthsZ   = 4
	EighthsSdg = 6
)

// Turn returns Phase(k·π/4) as one op. k must not be a multiple of 8.
func Turn(q int32, k int) Op { return Op{Kind: ZPow, Q: [3]int32{q, 0, int32(k & 7)}} }

// ControlledS returns CS for k = 1 and its inverse for k = −1 or 3.
func ControlledS(a, b int32, k int) Op { return Op{Kind: CS, Q: [3]int32{a, b, int32(k & 3)}} }

// AppendTurn appends Phase(k·π/4) as the fewest of t, s, z and their inverses.
func AppendTurn(ops []Op, q int32, k int) []Op {
	k &= 7
	switch k {
	case 0:
		return ops
	case 3, 5: // no standard gate has these angles: they are S·T and Z·T
		return append(ops, Turn(q, k-1), Turn(q, 1))
	}
	return append(ops, Turn(q, k))
}

// IntoZ returns the gates that turn the axis of a one-qubit rotation into Z: the
// rotation is these gates, then RZ by the same angle, then their inverse.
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

// On returns the op with each wire w replaced by wires[w]. It leaves a Call or a
// Fence as it is; Circuit.Import moves those too.
func (op Op) On(wires []int32) Op {
	for i := range op.Kind.Arity() {
		op.Q[i] = wires[op.Q[i]]
	}
	return op
}

// Inverse returns the inverse of an exact Clifford+T gate.
func (op Op) Inverse() Op {
	switch op.Kind { // the other exact gates are their own inverses
	case ZPow:
		op.Q[2] = 8 - op.Q[2]
	case CS:
		op.Q[2] = 4 - op.Q[2]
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
