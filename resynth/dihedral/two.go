package dihedral

import "github.com/qresynth/qresynth/ir"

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

// path returns the fewest CX gates that make the linear part of e. Unless there
// are none, they pass through all three parities.
func (e *Element) path() []ir.Op {
	down, up := ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0)
	return map[[2]uint8][]ir.Op{
		{1, 3}: {down}, {3, 2}: {up}, {3, 1}: {up, down}, {2, 3}: {down, up}, {2, 1}: {down, up, down},
	}[[2]uint8(e.Rows[:])]
}

// other returns e with the only other coefficients that it has, if M is even.
func (e Element) other() Element {
	for s := 1; s < 4 && e.M%2 == 0; s++ {
		e.Coef[s] = (e.Coef[s] + e.M/2) % e.M
	}
	return e
}

// Canonical returns the canonical form of a two-qubit element.
func Canonical(e Element) Form {
	inner := uint8(1) ^ 2 ^ 3 ^ e.Rows[0] ^ e.Rows[1] // the parity that is no output
	order := e.M / gcd(e.M, 2)
	if e.Coef[inner] >= order {
		e = e.other()
	}
	f := Form{CX: len(e.path()), E: e.Coef[inner], element: e}
	if f.CX == 0 {
		if f.E = mod(-f.E, order); 2*f.E > order {
			f.E -= order
		}
	}
	return f
}

// TwoQubitGates returns how many Circuit has.
func (f Form) TwoQubitGates() int {
	if f.CX == 0 && f.E != 0 {
		return 1
	}
	return f.CX
}

// String returns the name of the form's class.
func (f Form) String() string {
	return [4]string{"CS-dihedral", "CX-like", "double-CX-like", "triple-CX-like"}[f.CX]
}

// Circuit returns the gates of the form, with CS^E as one controlled phase.
func (f Form) Circuit() *ir.Circuit {
	e := f.element
	if f.CX > 0 {
		return e.along(e.path())
	}
	if mod(e.Coef[3]+f.E, e.M) != 0 {
		e = e.other()
	}
	c := &ir.Circuit{Width: 2}
	e.addTurn(c, 0, e.Coef[1]-f.E)
	e.addTurn(c, 1, e.Coef[2]-f.E)
	c.AddControlledPhase(0, 1, ir.Pi(4*f.E, e.M))
	c.Ops = e.appendFlips(c.Ops)
	return c
}

// along returns a circuit for e on the given CX gates, with each phase where its
// parity first appears.
func (e Element) along(path []ir.Op) *ir.Circuit {
	c, now := &ir.Circuit{Width: e.Wires}, Identity(e.Wires, e.M)
	settle := func(q int32) {
		e.addTurn(c, q, e.Coef[now.Rows[q]])
		e.Coef[now.Rows[q]] = 0
	}
	for q := range int32(e.Wires) {
		settle(q)
	}
	for _, op := range path {
		c.Ops = append(c.Ops, op)
		now.Apply(op)
		settle(op.Q[1])
	}
	c.Ops = e.appendFlips(c.Ops)
	return c
}

// Candidates returns circuits for an element on one or two wires: its canonical
// form, and variants that trade CS for CX or have fewer one-qubit gates.
func Candidates(e Element) []*ir.Circuit {
	if e.Wires == 1 {
		return []*ir.Circuit{e.along(nil)}
	}
	path := e.path()
	if path == nil {
		path = []ir.Op{ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 0, 1)}
	}
	return []*ir.Circuit{Canonical(e).Circuit(), e.along(path), e.other().along(path)}
}
