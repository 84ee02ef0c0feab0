package hint

import (
	"fmt"
	"strconv"

	"github.com/qresynth/qresynth/ir"
)

// suggestedWeight is about the T count of a rotation at an error of 1e-3.
const suggestedWeight = 30

// weight is the hint for rotations that would become a T gate, or take one in, if they had a price.
func (a *Adviser) weight(prog *ir.Program) *Hint {
	after := a.reached
	hasPair := after.Rotations > 1 || after.Rotations == 1 && after.TCount() > 0
	if a.Approximates || a.Settings.RotationWeight != 0 || !hasPair {
		return nil
	}
	other, model := a.Settings, a.Model
	other.RotationWeight = suggestedWeight
	model.WeightRotation = suggestedWeight
	saves := func(s sample) bool { return a.saves(s, other, model, costlyGates) }
	if !anySample(prog, scoreForWeight, saves) {
		return nil
	}
	return &Hint{
		Setting: "weights.rotation",
		Value:   strconv.Itoa(suggestedWeight),
		Message: fmt.Sprintf("the setting weights.rotation: %d (a rotation's price in T) would save more, "+
			"by merging rotations with each other or with T gates", suggestedWeight),
	}
}

// A part is what an operation can bring to a merge that needs a weight.
type part struct {
	isRotation bool
	// isPartner is set for a T gate, and for a rotation by a fraction of π, two of which may make one.
	isPartner bool
}

func partOf(c *ir.Circuit, op *ir.Op) part {
	switch {
	case op.Kind == ir.ZPow:
		return part{isPartner: op.Arg()%2 == 1}
	case op.Kind.HasAngle():
		angle := c.Angle(op)
		return part{isRotation: true, isPartner: !angle.IsDecimal() && !angle.IsSymbolic()}
	case op.Kind == ir.CS || op.Kind == ir.CCX:
		return part{isPartner: true}
	case !op.Kind.HasGate() || c.Gate(op).Body == nil:
		return part{}
	}
	var whole part
	body := c.Gate(op).Body
	for i := range min(len(body.Ops), windowSize) { // the start of a long body stands for it
		inner := partOf(body, &body.Ops[i])
		whole.isRotation = whole.isRotation || inner.isRotation
		whole.isPartner = whole.isPartner || inner.isPartner
	}
	return whole
}

// scoreForWeight counts the rotations that could each have a partner of their own. One
// that is right beside its partner on a wire counts for more than any number of those.
func scoreForWeight(c *ir.Circuit, ops []ir.Op) int {
	var rotations, partners, neighbours int
	previous := map[int32]part{}
	for i := range ops {
		this := partOf(c, &ops[i])
		if this.isRotation {
			rotations++
		}
		if this.isPartner {
			partners++
		}
		wires := c.Qubits(&ops[i])
		if len(wires) != 1 {
			for _, wire := range wires {
				delete(previous, wire)
			}
			continue
		}
		if this.suits(previous[wires[0]]) {
			neighbours++
		}
		previous[wires[0]] = this
	}
	return neighbours*windowSize + min(rotations, partners)
}

// suits reports whether two operations are a rotation and a T gate, or two rotations that may make one.
func (p part) suits(q part) bool {
	if p.isRotation && q.isRotation {
		return p.isPartner && q.isPartner
	}
	return p.isRotation && q.isPartner || p.isPartner && q.isRotation
}
