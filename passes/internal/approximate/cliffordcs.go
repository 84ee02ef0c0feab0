package approximate

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/precise"
)

// The CS gates that each method takes for a bit of accuracy, and its work.
const (
	csRotationSlope, csRotationWork = 6, 15_000
	csOneQubitSlope, csOneQubitWork = 11.3, 50_000
	csTwoQubitWork                  = 300_000
	// csThoroughWork is for the many more reflections that a thorough search tries.
	csThoroughWork = 2_500_000
)

// bitsForSharing is by how many bits a million pieces make a share smaller than the whole error.
const bitsForSharing = 20

// cliffordCS is the engine for Clifford+CS. Its words for one wire also use wire 1, which
// stands for a lender (lenders.go).
type cliffordCS struct {
	weight   float64 // of a CS gate
	thorough bool
}

// ReplacesT reports whether exact T gates are approximated too. They are if one weighs more than
// its word would even among a million pieces. That does not depend on the file, so a second run
// has nothing to add.
func ReplacesT(model ir.Model, epsilon float64) bool {
	word := float64(csRotationSlope * (bitsOf(epsilon) + bitsForSharing))
	return model.Set == ir.CliffordCS && float64(model.WeightT) > float64(word*float64(model.WeightCS))
}

func (e cliffordCS) Rotation() Method {
	rotation, _, _ := approx.EstimateCS(maxShare, 0)
	m := e.method("reflections", csRotationSlope, rotation, maxShare, csRotationWork)
	m.Synthesise = func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
		word, distance := approx.RotationCS(target.Angles[0], epsilon)
		return Word{Gates: clifford.Circuit(word), Error: distance}, ctx.Err()
	}
	return m
}

func (e cliffordCS) Whole(width int, level float64) []Method {
	share := min(float64(csOneQubitSlope*e.weight)*level, maxShare)
	if width == 1 {
		_, cost, _ := approx.EstimateCS(share, 0)
		m := e.method("reflections", csOneQubitSlope, cost, share, csOneQubitWork)
		m.Synthesise = unitaryInCS(0)
		return []Method{m}
	}
	byColumns := func(budget, work int64) Method {
		_, _, cost := approx.EstimateCS(share, budget)
		m := e.method("columns", cost/bitsOf(share), cost, share, work)
		m.Synthesise = unitaryInCS(budget)
		return m
	}
	methods := append(e.twinMethods(level), byColumns(approx.QuickTwoQubitWork, csTwoQubitWork))
	if e.thorough {
		methods = append(methods, byColumns(approx.ThoroughTwoQubitWork, csThoroughWork))
	}
	return methods
}

// method returns one that takes so many CS gates at a share, and slope more for each further bit.
func (e cliffordCS) method(name string, slope, count, share float64, work int64) Method {
	offset := count - float64(slope*bitsOf(share))
	return Method{Name: name, Slope: slope * e.weight, Offset: offset * e.weight, Work: work}
}

func unitaryInCS(budget int64) func(context.Context, *ir.Circuit, float64) (Word, error) {
	// Beyond maxError, the checker's phase is too far from that of the overlap.
	const maxError = 0.03
	return func(ctx context.Context, target *ir.Circuit, epsilon float64) (Word, error) {
		result, err := approx.UnitaryCS(ctx, precise.For(epsilon).Unitary(target), min(epsilon, maxError), budget)
		return Word{Gates: result.Gates, Error: result.Error}, err
	}
}

// A weighted engine is another whose gates each count several times.
type weighted struct {
	Engine
	weight float64
}

func (e weighted) Rotation() Method { return e.weigh(e.Engine.Rotation()) }

func (e weighted) Whole(width int, level float64) (methods []Method) {
	for _, m := range e.Engine.Whole(width, level*e.weight) {
		methods = append(methods, e.weigh(m))
	}
	return methods
}

func (e weighted) weigh(m Method) Method {
	m.Slope *= e.weight
	m.Offset *= e.weight
	return m
}
