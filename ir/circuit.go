package ir

import "math/big"

// A Circuit is a straight run of operations on distinct wires, numbered from 0.
// It stands for the product of its operations, times e^(i·TotalPhase).
type Circuit struct {
	Ops    []Op
	Width  int
	Angles []Angle
	Gates  []*Gate
	// Phase is the global phase that is not held by a statement.
	Phase Angle
	// Origin ties the circuit to source text. It is nil for the body of a Gate.
	*Origin

	pool []int32 // the wires of calls and fences
}

// Role tells what a Gate is, as far as a simulator needs to know.
type Role uint8

// The roles of a Gate.
const (
	Unitary Role = iota // described by Body
	Measure             // writes Bit
	Reset               // sets its wire to |0⟩
	Barrier             // does nothing, and nothing crosses it
	Opaque              // known by its Text alone
	Block               // a compound statement, whose bodies are circuits of their own
)

// A Gate describes what a Call or Fence does.
type Gate struct {
	Role Role
	// Text is the statement up to its operands, such as "crz(pi/2)".
	Text string
	// Body holds no Call. The body of a Call holds no Fence either.
	Body   *Circuit
	Basis  []Basis // per wire; nil if the gate commutes with nothing
	Counts Counts
	// Definition names the gate definition behind it, if the file has one.
	Definition string
	// Pinned is set if the gate may not be expanded even to approximate it.
	Pinned bool
	Bit    int
	// If, when set, makes the gate conditional.
	If *Condition

	// The rest is what is known of a gate without a Body. Basis follows from it,
	// and a checker works that out again for itself.

	// Controls is the number of leading wires that the gate only reads, in the
	// computational basis: its controls, or the qubits that it measures.
	Controls int
	// Generic, if set, is a circuit on the remaining wires. A one-qubit Pauli that
	// commutes with it for every value of its symbols commutes with the gate.
	Generic *Circuit
	// Bodies holds, for each body of a Block, its circuits in order. Their wires
	// match those of the circuit around them by ID.
	Bodies [][]*Circuit
}

// A Condition holds when Size bits from First, the first being the least
// significant, spell Value.
type Condition struct {
	First, Size int
	Value       *big.Int
	// Text is the condition as it stands before a gate, such as "if(c==1) ".
	Text string
}

// Qubits returns the wires of op. The result must not be changed.
func (c *Circuit) Qubits(op *Op) []int32 {
	if op.Kind >= Call {
		return c.pool[op.Q[0] : op.Q[0]+op.Q[1]]
	}
	return op.Q[:arity[op.Kind&15]]
}

// Operands returns how many wires all calls and fences have together. Those of
// one op are numbered from its Q[0].
func (c *Circuit) Operands() int { return len(c.pool) }

// Gate returns the description of a Call or Fence.
func (c *Circuit) Gate(op *Op) *Gate { return c.Gates[op.Q[2]] }

// Angle returns the angle of an op whose kind has one.
func (c *Circuit) Angle(op *Op) Angle { return c.Angles[op.Q[2]] }

// Basis returns what op commutes with on its i-th wire.
func (c *Circuit) Basis(op *Op, i int) Basis {
	if op.Kind < Call {
		return bases[op.Kind&15][i&3]
	}
	if b := c.Gates[op.Q[2]].Basis; b != nil {
		return b[i]
	}
	return 0
}

// Bases returns, for each wire, what the whole circuit commutes with.
func (c *Circuit) Bases() []Basis {
	out := make([]Basis, c.Width)
	for q := range out {
		out[q] = BasisAll
	}
	for i := range c.Ops {
		for k, q := range c.Qubits(&c.Ops[i]) {
			out[q] &= c.Basis(&c.Ops[i], k)
		}
	}
	return out
}

// Rotation returns an op of a kind with an angle, for use in c. Only CPhase uses b.
func (c *Circuit) Rotation(k Kind, a, b int32, angle Angle) Op {
	c.Angles = append(c.Angles, angle)
	return Op{Kind: k, Q: [3]int32{a, b, int32(len(c.Angles) - 1)}}
}

// Apply returns a Call or Fence of g on the wires, for use in c.
func (c *Circuit) Apply(k Kind, g *Gate, wires []int32) Op {
	if n := len(c.Gates); n == 0 || c.Gates[n-1] != g {
		c.Gates = append(c.Gates, g)
	}
	c.pool = append(c.pool, wires...)
	return Op{Kind: k, Q: [3]int32{int32(len(c.pool) - len(wires)), int32(len(wires)), int32(len(c.Gates) - 1)}}
}

// Import returns op, which belongs to from, for use in c with each wire w
// replaced by wires[w].
func (c *Circuit) Import(from *Circuit, op *Op, wires []int32) Op {
	if op.Kind >= Call {
		out := c.Apply(op.Kind, from.Gate(op), from.Qubits(op))
		for i, q := range c.Qubits(&out) {
			c.pool[int(out.Q[0])+i] = wires[q]
		}
		return out
	}
	out := op.On(wires)
	if op.Kind.HasAngle() && from != c {
		out = c.Rotation(op.Kind, out.Q[0], out.Q[1], from.Angle(op))
	}
	return out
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
	for i, q := range c.pool {
		c.pool[i] = to[q]
	}
}

// AddPhase appends Phase(angle), as an exact gate if it is one.
func (c *Circuit) AddPhase(q int32, angle Angle) {
	switch k, exact := angle.Eighths(); {
	case !exact:
		c.Ops = append(c.Ops, c.Rotation(Phase, q, 0, angle))
	case k != 0:
		c.Ops = append(c.Ops, Turn(q, k))
	}
}

// AddControlledPhase appends CPhase(angle), as an exact gate if it is one.
func (c *Circuit) AddControlledPhase(a, b int32, angle Angle) {
	switch k, exact := angle.Eighths(); {
	case !exact || k%2 == 1:
		c.Ops = append(c.Ops, c.Rotation(CPhase, a, b, angle))
	case k == 4:
		c.Ops = append(c.Ops, Gate2(CZ, a, b))
	case k != 0:
		c.Ops = append(c.Ops, ControlledS(a, b, k/2))
	}
}

// AddRotation appends RZ, RX or RY, in Clifford+T gates if the angle allows.
func (c *Circuit) AddRotation(k Kind, q int32, angle Angle) {
	eighths, exact := angle.Eighths()
	if !exact {
		c.Ops = append(c.Ops, c.Rotation(k, q, 0, angle))
		return
	}
	c.Phase = c.Phase.Add(angle.Times(-1, 2))
	switch {
	case eighths == 0:
	case k == RX && eighths == 4:
		c.Ops = append(c.Ops, Gate1(X, q))
	case k == RY && eighths == 4:
		c.Ops = append(c.Ops, Gate1(Y, q))
	default:
		into := IntoZ(k, q)
		c.Ops = AppendInverse(append(append(c.Ops, into...), Turn(q, eighths)), into)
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
			uses[s.Phase] += int64(max(1, s.Ops))
		}
	}
	return c.Phase.Add(c.sumAngles(uses))
}

func (c *Circuit) sumAngles(uses map[int32]int64) Angle {
	var total Angle
	for i, n := range uses {
		total = total.Add(c.Angles[i].Times(n, 1))
	}
	return total
}
