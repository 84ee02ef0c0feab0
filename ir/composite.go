package ir

import (
	"fmt"
	"math/big"
	"slices"
)

// A Composite describes a gate of a few rotations and Cliffords that is written as one,
// such as u3 or crz. Expanding it would add rotations or settle a phase that readers
// dispute, so it is mostly a Fence. But it may cancel, take other arguments, and let
// rotations pass through its body.
type Composite struct {
	// Flat is the Body of the gate, with each fence in it replaced by its own. It has no CCX.
	Flat *Circuit
	// Dispute is the phase by which Flat exceeds the gate as some readers take it. A
	// rewrite is right for all readers only if it keeps the sum of these.
	Dispute Angle
	// Family, if set, makes the gate for other arguments than Args.
	Family Family
	Args   []Angle
}

// MaxCompositeWidth is the most wires that a Composite has.
const MaxCompositeWidth = 3

// A Family is a gate's name and modifiers, with its arguments left open. Equal values
// are the same family.
type Family interface {
	// Template returns the body for the arguments Parameter(0), Parameter(1) and so on.
	// It is nil if that is a single gate, or if not all arguments give a body.
	Template() *Circuit
	// With returns the gate for some arguments, or nil if it has no body. The Body is
	// for just those arguments, and the Counts are those that it will be read back with.
	With(args []Angle) *Gate
}

// Parameter returns the symbol for the k-th argument of a Family. No file can declare it.
func Parameter(k int) Angle { return Symbol(parameterName(k)) }

func parameterName(k int) string {
	const first = "?0?1?2?3" // as many as a standard gate has, so that those cost nothing
	if k >= 0 && 2*k < len(first) {
		return first[2*k : 2*k+2]
	}
	return fmt.Sprint("?", k)
}

// SplitParameter returns a as factor·Parameter(k) + rest. The factor is nil for 0, and
// may not be changed.
func (a Angle) SplitParameter(k int) (factor *big.Rat, rest Angle) {
	name := parameterName(k)
	i := slices.IndexFunc(a.terms, func(t term) bool { return t.name == name })
	if i < 0 {
		return nil, a
	}
	rest = a
	rest.terms = slices.Concat(a.terms[:i], a.terms[i+1:])
	return a.terms[i].value, rest
}

// Composite returns the description of op if it is an unconditional composite gate, or else nil.
func (c *Circuit) Composite(op *Op) *Composite {
	if !op.Kind.HasGate() {
		return nil
	}
	g := c.Gate(op)
	if g.If != nil {
		return nil
	}
	return g.Composite
}

// AsWritten is Composite, and also describes a plain gate that is written as a composite one.
func (c *Circuit) AsWritten(op *Op) *Composite {
	if op.Kind.HasGate() || op.Kind == None || op.New {
		return c.Composite(op)
	}
	return c.WrittenAs[op.Stmt]
}

// CanLosePhase reports whether a rewrite of c may split off a global phase. OpenQASM 2
// cannot write one, and the report cannot give one that differs from call to call.
func (c *Circuit) CanLosePhase(phase Angle) bool {
	return c.Names.version != 2 || !phase.IsSymbolic()
}
