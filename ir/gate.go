package ir

import "math/big"

// Role tells what a Gate is, as far as a simulator needs to know.
type Role uint8

// The roles of a Gate.
const (
	Unitary Role = iota // described by Body
	Measure             // writes Bit
	Reset               // sets its wire to |0⟩
	Barrier             // does nothing, and nothing crosses it
	Opaque              // has no Body
	Block               // a compound statement, whose bodies are circuits of their own
)

// A Gate describes what a Call or Fence does. Many operations may share one, so it
// does not change once it is in use. The parser makes those of the source, and a
// Vocabulary makes new ones.
type Gate struct {
	Role Role
	// Text is the statement up to its operands, such as "crz(pi/2)". In a gate from
	// the parser it leaves out a condition and the target of a measurement, so the
	// statement of such a gate can be copied or replaced, but not written again.
	Text string
	// Body holds no Call. The body of a Call holds no Fence either.
	Body   *Circuit
	Basis  []Basis // per wire; nil if the gate commutes with nothing
	Counts Counts
	// Definition names the gate definition behind it, if the file has one.
	Definition string
	// Pinned is set if the gate may not be expanded even to approximate it.
	Pinned bool
	// Composite is set if the gate, while it stays whole, may be rewritten by its Body.
	Composite *Composite
	// Bit is where a measurement puts its outcome. The bits of a program are
	// numbered from 0, in order of declaration.
	Bit int
	// If, when set, makes the gate conditional.
	If *Condition

	// The next four are what is known of a gate without a Body. Basis follows from
	// them, and a checker works that out again for itself. A controlled gate with a
	// Body may have the first three as well.

	// Controls is the number of leading wires that the gate only reads, in the
	// computational basis: its controls, or the qubits that it measures.
	Controls int
	// Generic, if set, is a circuit on the remaining wires. A one-qubit Pauli that
	// commutes with it for every value of its symbols commutes with the gate.
	Generic *Circuit
	// Polarity, if set, has a value for each control. The gate is then exactly
	// Generic where all controls have those values, and the identity elsewhere. Its
	// controls include those in its name: "ctrl @ ccx" is X under three.
	Polarity []bool
	// Target, if set, is Text without its control modifiers. The last TargetControls of the
	// controls are still in it, as the one of cswap is.
	Target         string
	TargetControls int
	// Bodies holds, for each body of a Block, its circuits in order. Their wires
	// match those of the circuit around them by ID.
	Bodies [][]*Circuit

	// afterOperands is the rest of a new statement, such as " -> c[0]".
	afterOperands string
}

// A Condition holds when Size bits from First, the first being the least
// significant, spell a number that stands in a relation to Value.
type Condition struct {
	First, Size int
	Relation    Relation
	Value       *big.Int
	// Text is the condition as it stands before a gate, such as "if(c==1) ".
	Text string
}

// A Relation is a way to compare two numbers.
type Relation uint8

// The relations. Only Quantinuum's dialect has others than Equal.
const (
	Equal Relation = iota
	NotEqual
	Less
	AtMost
	Greater
	AtLeast
)

// Holds reports whether the condition holds when its bits spell a number.
func (c *Condition) Holds(number *big.Int) bool {
	order := number.Cmp(c.Value)
	switch c.Relation {
	case NotEqual:
		return order != 0
	case Less:
		return order < 0
	case AtMost:
		return order <= 0
	case Greater:
		return order > 0
	case AtLeast:
		return order >= 0
	}
	return order == 0
}
