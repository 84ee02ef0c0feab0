package ir

import "sort"

// Borrowable returns the declared qubit with an ID as a wire that c can gain: one that has
// its name throughout c, and that no wire of c may be. It does not look whether c has it
// already at a constant index.
func (p *Program) Borrowable(c *Circuit, id int32) (Wire, bool) {
	if id < 0 || int(id) >= c.Declared {
		return Wire{}, false
	}
	after := sort.Search(len(p.QubitRegisters), func(k int) bool { return p.QubitRegisters[k].First > id })
	if after == 0 {
		return Wire{}, false
	}
	register := p.QubitRegisters[after-1]
	index := int(id - register.First)
	if register.Hidden || index >= register.Size {
		return Wire{}, false
	}
	// Wires are in order of ID, so those that are not declared qubits at constant indices come last.
	for k := len(c.Wires) - 1; k >= 0 && c.Wires[k].ID >= LocalWires; k-- {
		other := c.Wires[k].Register
		if other == nil || other.Space != Declared || other == register {
			return Wire{}, false
		}
	}
	wire := Wire{Name: register.element(index), ID: id, Register: register, Index: index}
	if register.Scalar {
		wire.Name = register.Name
	}
	return wire, true
}
