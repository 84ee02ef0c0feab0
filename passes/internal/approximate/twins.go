package approximate

import (
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Twins are two commuting rotations of a block by the same angle, up to Cliffords, as in a
// controlled rotation or XX + YY. In Clifford+CS they cost less together than one alone.

const (
	// csTwinSlope is the CS gates that twins take for a bit of accuracy.
	csTwinSlope = 5
	// csTwinOffset is what they take beyond that, and csTwinWork their work.
	csTwinOffset, csTwinWork = 5, 60_000
	// twinTolerance is the part of the level by which the angles of twins may differ.
	twinTolerance = 1.0 / 1024
)

// twinMethods returns those for a block of twins, and for one with a third rotation that commutes too.
func (e cliffordCS) twinMethods(level float64) (methods []Method) {
	for others := range 2 {
		slope := float64(csTwinSlope + others*csRotationSlope)
		offset := float64(csTwinOffset * (1 + others))
		methods = append(methods, Method{
			Name: "reflections", Slope: slope * e.weight, Offset: offset * e.weight, Work: csTwinWork,
			Synthesise: unitaryInCS(0),
			Suits: func(target *ir.Circuit) bool {
				return len(target.Angles) == 2+others && hasTwins(target, level*twinTolerance)
			},
		})
	}
	return methods
}

// hasTwins reports whether a block is Cliffords and rotations that all commute, of which two are twins.
func hasTwins(block *ir.Circuit, tolerance float64) bool {
	frame := so6.Identity
	var turned uint8 // the axes, at the start of the block
	var angles []float64
	for i := range block.Ops {
		op := &block.Ops[i]
		if op.IsClifford() {
			frame = frame.Then(so6.Clifford(*op))
			continue
		}
		if !op.Kind.HasAngle() {
			return false
		}
		var paulis [2]so6.Pauli
		paulis[op.Q[0]] = axisOf(op.Kind)
		axes := frame.Inverse().Map(so6.PlaneOf(paulis[0], paulis[1])).Mask()
		if turned&axes != 0 {
			return false
		}
		turned |= axes
		angles = append(angles, math.Abs(math.Remainder(block.Angle(op).Float(), math.Pi/2)))
	}
	slices.Sort(angles)
	for i := 1; i < len(angles); i++ {
		if angles[i]-angles[i-1] <= tolerance {
			return true
		}
	}
	return false
}

func axisOf(kind ir.Kind) so6.Pauli {
	switch kind {
	case ir.RX:
		return so6.X
	case ir.RY:
		return so6.Y
	}
	return so6.Z
}
