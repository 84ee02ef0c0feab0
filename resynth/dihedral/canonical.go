package dihedral

import "github.com/qresynth/qresynth/ir"

// The parities of two wires.
const (
	wire0     = 0b01
	wire1     = 0b10
	bothWires = 0b11
)

// A Form is the canonical form of a two-qubit element (Theorems 1 and 2 of the
// paper). No circuit has fewer CX gates, and with as few none has fewer CS gates.
type Form struct {
	// CX is 0 in the CS-dihedral class, and 1, 2 or 3 in the CX-like,
	// double-CX-like and triple-CX-like classes.
	CX int
	// E is the power of CS = diag(1, 1, 1, e^(4πi/m)) in the first class, nearest
	// to 0, and otherwise the power of the T gate before the last CX.
	E int64

	element Element // with its coefficients as the form has them
}

// classNames is indexed by Form.CX.
var classNames = [4]string{"CS-dihedral", "CX-like", "double-CX-like", "triple-CX-like"}

// Canonical returns the canonical form of a two-qubit element.
func Canonical(e Element) Form {
	// Phases on the two outputs are one-qubit gates at the end. The class and the
	// coefficient of the third parity say all the rest.
	inner := e.Rows[0] ^ e.Rows[1]
	orderOfCS := e.M / gcd(e.M, 2)
	if e.Coef[inner] >= orderOfCS {
		e = e.alternative()
	}
	f := Form{CX: len(e.shortestNetwork()), E: e.Coef[inner], element: e}
	if f.CX == 0 { // CS^E adds −E to the inner parity
		f.E = mod(-f.E, orderOfCS)
		if 2*f.E > orderOfCS {
			f.E -= orderOfCS
		}
	}
	return f
}

// shortestNetwork returns the fewest CX gates that make the linear part of a two-qubit
// element. Unless there are none, they pass through all three parities.
func (e *Element) shortestNetwork() []ir.Op {
	down := ir.Gate2(ir.CX, 0, 1)
	up := ir.Gate2(ir.CX, 1, 0)
	switch [2]uint8{e.Rows[0], e.Rows[1]} {
	case [2]uint8{wire0, bothWires}:
		return []ir.Op{down}
	case [2]uint8{bothWires, wire1}:
		return []ir.Op{up}
	case [2]uint8{bothWires, wire0}:
		return []ir.Op{up, down}
	case [2]uint8{wire1, bothWires}:
		return []ir.Op{down, up}
	case [2]uint8{wire1, wire0}:
		return []ir.Op{down, up, down}
	}
	return nil
}

// alternative returns the same two-qubit operator with its only other coefficients:
// a Z gate on each of the three parities does nothing. If M is odd there is no Z
// gate, and the coefficients are unique.
func (e Element) alternative() Element {
	if e.M%2 != 0 {
		return e
	}
	for _, parity := range [...]int{wire0, wire1, bothWires} {
		e.Coef[parity] = (e.Coef[parity] + e.M/2) % e.M
	}
	return e
}

// TwoQubitGates returns how many Circuit has.
func (f Form) TwoQubitGates() int {
	if f.CX == 0 && f.E != 0 {
		return 1
	}
	return f.CX
}

// String returns the name of the form's class.
func (f Form) String() string { return classNames[f.CX] }

// Circuit returns the gates of the form, with CS^E as one controlled phase.
func (f Form) Circuit() *ir.Circuit {
	e := f.element
	if f.CX > 0 {
		return e.circuitOn(e.shortestNetwork())
	}
	// CS^E adds −E to the parity of both wires, which must leave nothing there, and
	// E to each wire.
	if mod(e.Coef[bothWires]+f.E, e.M) != 0 {
		e = e.alternative()
	}
	c := &ir.Circuit{Width: 2}
	e.writePhase(c, 0, e.Coef[wire0]-f.E)
	e.writePhase(c, 1, e.Coef[wire1]-f.E)
	c.AddControlledPhase(0, 1, ir.Pi(4*f.E, e.M))
	c.Ops = e.appendFlips(c.Ops)
	return c
}

// Candidates returns circuits for an element on one or two wires: its canonical
// form, and variants that trade CS for CX or have fewer one-qubit gates.
func Candidates(e Element) []*ir.Circuit {
	if e.Wires == 1 {
		return []*ir.Circuit{e.circuitOn(nil)}
	}
	network := e.shortestNetwork()
	if network == nil { // compute the parity of both wires, and uncompute it
		cx := ir.Gate2(ir.CX, 0, 1)
		network = []ir.Op{cx, cx}
	}
	return []*ir.Circuit{
		Canonical(e).Circuit(),
		e.circuitOn(network),
		e.alternative().circuitOn(network),
	}
}
