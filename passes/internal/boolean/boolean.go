// Package boolean follows each wire of a circuit as an exact Boolean function of the
// inputs and of fresh variables. Where two wires, at any two times, have the same
// Function, they hold the same bit on every path that contributes to the result. So a
// phase on one may be moved to the other.
//
// A wire holds a sum of atoms. An atom is a variable, or stands for a function of
// variables that is not linear (function.go). Each Hadamard brings a variable, and a
// later Hadamard takes it away again if the gates between them only flip the wire
// (paths.go). That sees through a Toffoli gate in any spelling: ccx, CCZ between
// Hadamards, Clifford+T, or with a relative phase. What is beyond the size budget, or
// is done by a fence, becomes a fresh variable.
//
// A variable that a Hadamard has taken away appears in no later Function.
//
// Paper: Amy and Lunderville, arXiv:2410.23493.
package boolean

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
)

// maxAtoms is the size budget of a wire.
const maxAtoms = 256

// An Analysis is the state of the wires after some operations.
type Analysis struct {
	algebra
	wires []form // of atoms
	atoms []atom
	// spelling holds a sum of atoms for each positive function that one was made for.
	spelling map[Function]form
}

// New starts at the inputs of a circuit.
func New(width int) *Analysis {
	a := &Analysis{
		algebra:  algebra{monomials: newCatalogue(), functions: newCatalogue()},
		wires:    make([]form, width),
		atoms:    []atom{{value: constantOne}},
		spelling: map[Function]form{},
	}
	for q := range int32(width) {
		a.set(q, a.newVariable())
	}
	return a
}

// Parity returns the sum of what some wires now hold. For one wire, that is its value.
func (a *Analysis) Parity(wires ...int32) Function {
	var atoms form
	for _, q := range wires {
		atoms = atoms.plus(a.wires[q])
	}
	return a.function(a.expand(atoms))
}

// Product returns the function that is 1 where some wires now are all 1, unless that is
// beyond the budget.
func (a *Analysis) Product(wires ...int32) (f Function, ok bool) {
	product := constantOne
	for _, q := range wires {
		product, ok = a.times(product, a.expand(a.wires[q]))
		if !ok {
			return False, false
		}
	}
	return a.function(product), true
}

// expand turns a sum of atoms into one of monomials.
func (a *Analysis) expand(atoms form) form {
	var monomials []int32
	for _, n := range atoms {
		monomials = append(monomials, a.atoms[n].value...)
	}
	return formOf(monomials)
}

// Apply goes past an operation of c.
func (a *Analysis) Apply(c *ir.Circuit, op *ir.Op) { a.apply(c, op, c.Qubits(op)) }

func (a *Analysis) apply(c *ir.Circuit, op *ir.Op, wires []int32) {
	switch op.Kind {
	case ir.None:
	case ir.H:
		a.Hadamard(wires[0])
	case ir.X:
		a.set(wires[0], a.wires[wires[0]].plus(constantOne))
	case ir.Y:
		a.addPhase(ir.EighthsZ, wires)
		a.set(wires[0], a.wires[wires[0]].plus(constantOne))
	case ir.CX:
		a.set(wires[1], a.wires[wires[1]].plus(a.wires[wires[0]]))
	case ir.ZPow:
		a.addPhase(op.Arg(), wires)
	case ir.CZ:
		a.addPhase(ir.EighthsZ, wires)
	case ir.CS:
		a.addPhase(2*op.Arg(), wires)
	case ir.CCX:
		a.Hadamard(wires[2])
		a.CCZ(wires)
		a.Hadamard(wires[2])
	default:
		a.applyOther(c, op, wires)
	}
}

// CCZ goes past that gate. With Hadamard, it lets a caller look inside a Toffoli gate.
func (a *Analysis) CCZ(wires []int32) { a.addPhase(ir.EighthsZ, wires) }

// addPhase notes a phase where up to three wires are all 1, as rotations about their parities.
func (a *Analysis) addPhase(eighths int, wires []int32) {
	share := eighths >> (len(wires) - 1)
	for subset := uint(1); subset < 1<<len(wires); subset++ {
		var parity form
		for k, q := range wires {
			if subset>>k&1 == 1 {
				parity = parity.plus(a.wires[q])
			}
		}
		sign := 2*(bits.OnesCount(subset)%2) - 1
		a.addRotation(sign*share, parity)
	}
}

// applyOther goes past a call, a fence or an inexact rotation.
func (a *Analysis) applyOther(c *ir.Circuit, op *ir.Op, wires []int32) {
	if op.Kind.HasGate() {
		g := c.Gate(op)
		isPlain := g.If == nil && !g.Pinned
		if isPlain && isControlledNot(g) {
			a.flip(g.Polarity, wires)
			return
		}
		if op.Kind == ir.Call {
			a.applyBody(g.Body, wires)
			return
		}
	}
	for k, q := range wires {
		a.pin(a.wires[q])
		if c.Basis(op, k)&ir.BasisZ == 0 {
			a.set(q, a.newVariable())
		}
	}
}

func (a *Analysis) applyBody(body *ir.Circuit, wires []int32) {
	var operands []int32
	for i := range body.Ops {
		operands = operands[:0]
		for _, q := range body.Qubits(&body.Ops[i]) {
			operands = append(operands, wires[q])
		}
		a.apply(body, &body.Ops[i], operands)
	}
}

// isControlledNot reports whether g is X under two or more controls.
func isControlledNot(g *ir.Gate) bool {
	return len(g.Polarity) >= 2 && g.Generic.Width == 1 && len(g.Generic.Ops) == 1 && g.Generic.Ops[0].Kind == ir.X
}

// flip goes past X on the last wire, under controls on the others.
func (a *Analysis) flip(polarity []bool, wires []int32) {
	target := wires[len(polarity)]
	product, fits := constantOne, true
	for k, isPositive := range polarity {
		literal := a.wires[wires[k]]
		if !isPositive {
			literal = literal.plus(constantOne)
		}
		a.pin(literal)
		if fits {
			product, fits = a.times(product, a.expand(literal))
		}
	}
	a.pin(a.wires[target])
	if fits {
		a.set(target, a.atomsFor(product.plus(a.expand(a.wires[target]))))
	} else {
		a.set(target, a.newVariable())
	}
}
