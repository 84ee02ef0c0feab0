package ir

import "slices"

// A Basis is the set of Pauli operators on one wire with which an operation
// commutes. Two operations commute if their bases meet on every shared wire, since
// both are then block diagonal in one product basis of those wires. The converse
// does not hold: H commutes with itself, and with no Pauli.
type Basis uint8

// The members of a Basis. Bit p stands for the Pauli with x + 2z = p.
const (
	BasisX   Basis = 1 << 1
	BasisZ   Basis = 1 << 2
	BasisY   Basis = 1 << 3
	BasisAll       = BasisX | BasisY | BasisZ
)

// bases holds the Basis on each wire of the kinds with a fixed arity. A row is
// padded to four, which makes it one machine word to index.
var bases = [kindTableSize][4]Basis{
	X:      {BasisX},
	Y:      {BasisY},
	ZPow:   {BasisZ},
	CX:     {BasisZ, BasisX},
	CZ:     {BasisZ, BasisZ},
	CCX:    {BasisZ, BasisZ, BasisX},
	CS:     {BasisZ, BasisZ},
	Phase:  {BasisZ},
	RZ:     {BasisZ},
	RX:     {BasisX},
	RY:     {BasisY},
	CPhase: {BasisZ, BasisZ},
}

// Basis returns what op commutes with on its i-th wire.
func (c *Circuit) Basis(op *Op, i int) Basis {
	if !op.Kind.HasGate() {
		return bases[op.Kind][i]
	}
	perWire := c.Gate(op).Basis
	if perWire == nil {
		return 0
	}
	return perWire[i]
}

// Bases returns, for each wire, what the whole circuit commutes with.
func (c *Circuit) Bases() []Basis {
	common := slices.Repeat([]Basis{BasisAll}, c.Width)
	for i := range c.Ops {
		op := &c.Ops[i]
		for k, q := range c.Qubits(op) {
			common[q] &= c.Basis(op, k)
		}
	}
	return common
}
