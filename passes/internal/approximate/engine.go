package approximate

import (
	"context"
	"math"

	"github.com/qresynth/qresynth/ir"
)

// An Engine offers the methods of one gate set. It is all that the plan knows of that set.
type Engine interface {
	// Rotation returns the method for a piece that is one RZ gate.
	Rotation() Method
	// Whole returns the methods for any unitary on one or two wires, if there are any.
	// Each will get an error of about level times its slope.
	Whole(width int, level float64) []Method
}

// enginesFor returns the engine of the goal's gate set, and that for gates on one wire where
// they have no lender. Under Clifford+CS those get T gates, which weigh as the model says.
func enginesFor(goal Goal) (main, unaided Engine) {
	inT := cliffordT{thorough: goal.Thorough}
	if goal.Model.Set != ir.CliffordCS {
		return inT, inT
	}
	return cliffordCS{weight: float64(goal.Model.WeightCS), thorough: goal.Thorough}, weighted{inT, float64(goal.Model.WeightT)}
}

// A Method is a way to synthesise a piece.
type Method struct {
	// Name goes into the report, as the engine of the block.
	Name string
	// The mean cost for an error ε is Slope·log₂(1/ε) + Offset, in the model's first figure.
	Slope, Offset float64
	// Work is what one synthesis is expected to take, in units of about 100 ns of a slow core.
	Work int64
	// Suits, if set, limits a method for runs or blocks to the targets for which its cost holds.
	Suits func(target *ir.Circuit) bool
	// Synthesise returns gates within epsilon of a circuit without calls, up to a global
	// phase. It is a function of those two alone, and is safe for concurrent use.
	Synthesise func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error)
}

// A Word is exact gates on the wires of a target.
type Word struct {
	Gates []ir.Op
	// Error bounds the distance from the target, given the phase of their overlap.
	Error float64
}

// cost returns the mean cost of a result within epsilon.
func (m *Method) cost(epsilon float64) float64 {
	return max(0, m.Offset+float64(m.Slope*bitsOf(epsilon)))
}

// bitsOf returns log₂(1/epsilon) to within 0.002, with the same result on any machine. The
// plan calls it too often for package elementary.
func bitsOf(epsilon float64) float64 {
	fraction, exponent := math.Frexp(epsilon)
	y := (1 - fraction) / (1 + fraction) // −ln(fraction) = 2·atanh(y)
	square := float64(y * y)
	series := 1 + float64(square*(1.0/3+square/5))
	return float64(y*series*(2/math.Ln2)) - float64(exponent)
}
