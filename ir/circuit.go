package ir

// A Circuit is a straight run of operations on distinct wires, numbered from 0.
// It stands for the product of its operations, times e^(i·TotalPhase).
//
// Angles, Gates and the operand pool hold what does not fit in an Op. They only
// grow, so an op stays valid in its circuit whether or not it is in Ops.
type Circuit struct {
	Ops    []Op
	Width  int
	Angles []Angle
	Gates  []*Gate
	// Phase is the global phase that is not held by a statement.
	Phase Angle
	// Origin ties the circuit to source text. It is nil for the body of a Gate.
	*Origin

	// pool holds the wires of calls and fences: Q[1] of them, from index Q[0].
	pool []int32
}

// Qubits returns the wires of op. The result must not be changed.
func (c *Circuit) Qubits(op *Op) []int32 {
	if op.Kind.HasGate() {
		return c.pool[op.Q[0] : op.Q[0]+op.Q[1]]
	}
	return op.Q[:arity[op.Kind]]
}

// Operands returns how many wires all calls and fences have together. Those of
// one op are numbered from its Q[0].
func (c *Circuit) Operands() int { return len(c.pool) }

// Gate returns the description of a Call or Fence.
func (c *Circuit) Gate(op *Op) *Gate { return c.Gates[op.Q[2]] }

// Angle returns the angle of an op whose kind has one.
func (c *Circuit) Angle(op *Op) Angle { return c.Angles[op.Q[2]] }

// AnyAngle is Angle, and also takes the exact phase gates ZPow, CS and CZ. Their angles are in [0, 2π).
func (c *Circuit) AnyAngle(op *Op) Angle {
	switch op.Kind {
	case ZPow:
		return Pi(int64(op.Arg()), 4)
	case CS:
		return Pi(int64(op.Arg()), 2)
	case CZ:
		return Pi(1, 1)
	}
	return c.Angle(op)
}

// Rotation returns an op of a kind with an angle, for use in c. Only CPhase uses b.
func (c *Circuit) Rotation(k Kind, a, b int32, angle Angle) Op {
	index := int32(len(c.Angles))
	c.Angles = append(c.Angles, angle)
	return Op{Kind: k, Q: [3]int32{a, b, index}}
}

// Apply returns a Call or Fence of g on the wires, for use in c.
func (c *Circuit) Apply(k Kind, g *Gate, wires []int32) Op {
	// The applications of a broadcast come one after another, and share an entry.
	isRepeat := len(c.Gates) > 0 && c.Gates[len(c.Gates)-1] == g
	if !isRepeat {
		c.Gates = append(c.Gates, g)
	}
	first := int32(len(c.pool))
	c.pool = append(c.pool, wires...)
	return Op{Kind: k, Q: [3]int32{first, int32(len(wires)), int32(len(c.Gates) - 1)}}
}

// Import returns op, which belongs to from, for use in c with each wire w
// replaced by wires[w].
func (c *Circuit) Import(from *Circuit, op *Op, wires []int32) Op {
	if op.Kind.HasGate() {
		imported := c.Apply(op.Kind, from.Gate(op), from.Qubits(op))
		renumber(c.Qubits(&imported), wires) // its entries in the pool are its own
		return imported
	}
	moved := op.On(wires)
	if op.Kind.HasAngle() && from != c {
		return c.Rotation(op.Kind, moved.Q[0], moved.Q[1], from.Angle(op))
	}
	return moved
}

// Append adds all of from to c, with each wire w replaced by wires[w].
func (c *Circuit) Append(from *Circuit, wires []int32) {
	for i := range from.Ops {
		c.Ops = append(c.Ops, c.Import(from, &from.Ops[i], wires))
	}
	c.Phase = c.Phase.Add(from.Phase)
}

// Renumber replaces each wire w by to[w], in place.
func (c *Circuit) Renumber(to []int32) {
	for i := range c.Ops {
		c.Ops[i] = c.Ops[i].On(to)
	}
	renumber(c.pool, to)
}

func renumber(wires, to []int32) {
	for i, q := range wires {
		wires[i] = to[q]
	}
}

// AddPhase appends Phase(angle), as an exact gate if it is one.
func (c *Circuit) AddPhase(q int32, angle Angle) {
	eighths, exact := angle.Eighths()
	switch {
	case !exact:
		c.Ops = append(c.Ops, c.Rotation(Phase, q, 0, angle))
	case eighths != 0:
		c.Ops = append(c.Ops, Turn(q, eighths))
	}
}

// AddControlledPhase appends CPhase(angle), as an exact gate if it is one.
func (c *Circuit) AddControlledPhase(a, b int32, angle Angle) {
	eighths, exact := angle.Eighths()
	switch {
	case !exact || eighths%2 == 1: // a controlled T is not exact without an ancilla
		c.Ops = append(c.Ops, c.Rotation(CPhase, a, b, angle))
	case eighths == 4:
		c.Ops = append(c.Ops, Gate2(CZ, a, b))
	case eighths != 0:
		c.Ops = append(c.Ops, ControlledS(a, b, eighths/2))
	}
}

// AddRotation appends RZ, RX or RY, in Clifford+T gates if the angle allows.
func (c *Circuit) AddRotation(k Kind, q int32, angle Angle) {
	eighths, exact := angle.Eighths()
	if !exact {
		c.Ops = append(c.Ops, c.Rotation(k, q, 0, angle))
		return
	}
	// RZ(θ) = e^(−iθ/2)·Phase(θ), and likewise about the other axes.
	c.Phase = c.Phase.Add(angle.Times(-1, 2))
	switch {
	case eighths == 0:
	case k == RX && eighths == 4:
		c.Ops = append(c.Ops, Gate1(X, q))
	case k == RY && eighths == 4:
		c.Ops = append(c.Ops, Gate1(Y, q))
	default:
		basisChange := IntoZ(k, q)
		c.Ops = append(c.Ops, basisChange...)
		c.Ops = append(c.Ops, Turn(q, eighths))
		c.Ops = AppendInverse(c.Ops, basisChange)
	}
}

// TotalPhase returns the global phase of the circuit as it was parsed and since
// rewritten.
func (c *Circuit) TotalPhase() Angle {
	if c.Origin == nil {
		return c.Phase
	}
	uses := map[int32]int64{}
	for _, s := range c.Stmts {
		if s.Phase != NoPhase {
			uses[s.Phase] += int64(max(1, s.Ops)) // a gphase statement has no operation
		}
	}
	return c.Phase.Add(c.sumAngles(uses))
}

// sumAngles adds up entries of c.Angles, given how often each index is used.
// Counting first costs one exact product for each entry, and not a sum for each use.
func (c *Circuit) sumAngles(uses map[int32]int64) Angle {
	var total Angle
	for index, times := range uses {
		total = total.Add(c.Angles[index].Times(times, 1))
	}
	return total
}
