package ir

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// This file makes the statements that no Kind describes: measurements, resets,
// conditional gates and gates with many controls. Each is a Gate whose text follows
// from its structure, so the two cannot disagree. To write one, apply it as a Fence,
// mark the op as New, and give it the Stmt of an unconditional gate statement.

// Measurement returns a measurement of one qubit into a bit of a register from
// Program.DeclareBits.
func (v *Vocabulary) Measurement(bits *Register, index int) *Gate {
	g := &Gate{Role: Measure, Basis: []Basis{BasisZ}, Controls: 1, Bit: int(bits.First) + index}
	if v.version == 2 {
		g.Text = "measure"
		g.afterOperands = " -> " + bits.element(index)
	} else {
		g.Text = bits.element(index) + " = measure"
	}
	return g
}

// Reset returns a reset of one qubit.
func (v *Vocabulary) Reset() *Gate {
	return &Gate{Role: Reset, Text: "reset"}
}

// IfEquals returns the condition that a register from Program.DeclareBits holds a value.
func (v *Vocabulary) IfEquals(bits *Register, value *big.Int) *Condition {
	format := "if (%s == %v) "
	if v.version == 2 {
		format = "if(%s==%v) "
	}
	return &Condition{
		First: int(bits.First),
		Size:  bits.Size,
		Value: value,
		Text:  fmt.Sprintf(format, bits.Name, value),
	}
}

// IfBit returns the condition that one bit of a register from Program.DeclareBits
// has a value. OpenQASM 2 tests only whole registers, so there it fails unless the
// register has just that bit.
func (v *Vocabulary) IfBit(bits *Register, index int, isSet bool) (condition *Condition, ok bool) {
	value := big.NewInt(0)
	test := "!" + bits.element(index)
	if isSet {
		value = big.NewInt(1)
		test = bits.element(index)
	}
	switch {
	case v.version != 2:
		return &Condition{First: int(bits.First) + index, Size: 1, Value: value, Text: "if (" + test + ") "}, true
	case bits.Size == 1:
		return v.IfEquals(bits, value), true
	}
	return nil, false
}

// Conditional returns a gate that does op where the condition holds, and takes the
// wires of op. The op belongs to c, which may be nil for an exact gate. It must be
// writable, and have no condition yet.
func (v *Vocabulary) Conditional(c *Circuit, op *Op, condition *Condition) *Gate {
	var g Gate
	if op.Kind.HasGate() {
		g = *c.Gate(op)
	} else {
		g = v.describe(c, op)
	}
	g.If = condition
	g.Text = condition.Text + g.Text
	return &g
}

// describe returns the Gate for an op that has none. Its body is the statement as it
// is spelled, which may differ from op by a global phase.
func (v *Vocabulary) describe(c *Circuit, op *Op) Gate {
	text, excess := v.Spell(c, op)
	body := &Circuit{Width: op.Kind.Arity(), Phase: excess.Neg()}
	inBody := Op{Kind: op.Kind, Q: op.Q}
	for i := range body.Width {
		inBody.Q[i] = int32(i)
	}
	if op.Kind.HasAngle() {
		inBody = body.Rotation(op.Kind, inBody.Q[0], inBody.Q[1], c.Angle(op))
	}
	body.Ops = []Op{inBody}
	return Gate{Text: text, Body: body, Counts: body.Count(body.Ops)}
}

// Controlled returns op under controls, each active on the value that polarity gives
// it. The gate takes the controls, and then the wires of op. The op belongs to c,
// which may be nil for an exact gate, and is neither a Call nor a Fence.
//
// It fails where no one statement says that. OpenQASM 2 has only X under three or
// four positive controls, as c3x and c4x of Qiskit's qelib1.inc, unless the file
// uses MQT's names, which take any number.
//
// The result has no Body, so use a Kind such as CCX where there is one.
func (v *Vocabulary) Controlled(c *Circuit, op *Op, polarity []bool) (g *Gate, ok bool) {
	if len(polarity) == 0 || op.Kind.HasGate() || !v.Writable.Has(op.Kind) {
		return nil, false
	}
	target := v.describe(c, op)
	if !target.Body.Phase.IsZero() { // a control would make it a relative phase
		return nil, false
	}
	text := controlModifiers(polarity) + target.Text
	if v.version == 2 {
		text = v.controlledXName(len(polarity))
		if text == "" || op.Kind != X || slices.Contains(polarity, false) {
			return nil, false
		}
	}
	onControls := slices.Repeat([]Basis{BasisZ}, len(polarity))
	return &Gate{
		Role:     Opaque,
		Text:     text,
		Basis:    slices.Concat(onControls, target.Body.Bases()),
		Counts:   ControlledCounts(len(polarity), target.Body),
		Controls: len(polarity),
		Generic:  target.Body,
		Polarity: slices.Clone(polarity),
	}, true
}

// controlModifiers spells controls in OpenQASM 3, with one modifier for each run of
// the same polarity: "ctrl(2) @ negctrl @ ".
func controlModifiers(polarity []bool) string {
	var text strings.Builder
	for len(polarity) > 0 {
		run := slices.Index(polarity, !polarity[0])
		if run < 0 {
			run = len(polarity)
		}
		if polarity[0] {
			text.WriteString("ctrl")
		} else {
			text.WriteString("negctrl")
		}
		if run > 1 {
			fmt.Fprintf(&text, "(%d)", run)
		}
		text.WriteString(" @ ")
		polarity = polarity[run:]
	}
	return text.String()
}
