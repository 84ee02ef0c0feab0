package hint

import (
	"math"
	"strconv"

	"github.com/qresynth/qresynth/ir"
)

const (
	// gridSpacing is the distance between the angles that a decimal may be snapped to.
	gridSpacing = math.Pi / 192
	// maxChanceSnaps is how many of a file's ordinary angles a suggested tolerance may
	// be expected to snap, were they drawn at random.
	maxChanceSnaps = 0.01
	// toleranceMargin covers the sum of two rounded angles, and a body that halves one.
	toleranceMargin = 2
)

// tolerances are the values that may be suggested, in ascending order.
var tolerances = []float64{1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6}

// tolerance is the hint for decimals that have too few digits to be read as exact. It
// is tried on the input, since merging has added up their errors in the result.
func (a *Adviser) tolerance(input *ir.Program) *Hint {
	found := a.surveyDecimals(input)
	value := found.suggestion(a.Settings.Tolerance, a.MaxTolerance)
	if value == 0 {
		return nil
	}
	other := a.Settings
	other.Tolerance = value
	leavesFewerRotations := func(s sample) bool {
		tried, control := a.Try(s.text, other), a.Try(s.text, a.Settings)
		return tried != nil && control != nil && tried.After.Rotations < control.After.Rotations
	}
	if !anySample(input, found.scorer(value), leavesFewerRotations) {
		return nil
	}
	text := strconv.FormatFloat(value, 'g', -1, 64)
	return &Hint{
		Setting: "angle_tolerance",
		Value:   text,
		Message: "--tolerance " + text + " would read rounded decimals as exact angles, and leave fewer rotations",
	}
}

// A survey describes the decimal angles of a program.
type survey struct {
	reach float64 // how far from the grid an angle may be, and still pass for rounded
	// hasRounded is set if some angle is that near.
	hasRounded bool
	// offGrid holds the distance from the grid of each distinct decimal: infinite beyond reach.
	offGrid map[float64]float64
	// smallest is the least size of a decimal. A small rotation is not a rounded zero.
	smallest float64
	// nearest holds, for each gate with a body, the least distance of its angles from the grid.
	nearest map[*ir.Gate]float64
}

func (a *Adviser) surveyDecimals(prog *ir.Program) *survey {
	s := &survey{
		reach:    a.MaxTolerance,
		offGrid:  map[float64]float64{},
		smallest: math.Inf(1),
		nearest:  map[*ir.Gate]float64{},
	}
	for _, c := range prog.Circuits {
		s.visitCircuit(c)
	}
	return s
}

// visitCircuit returns the least distance from the grid of the decimals in c.
func (s *survey) visitCircuit(c *ir.Circuit) float64 {
	least := math.Inf(1)
	if len(c.Angles) == 0 && len(c.Gates) == 0 {
		return least
	}
	for i := range c.Ops {
		least = min(least, s.visit(c, &c.Ops[i]))
	}
	return least
}

// visit returns the least distance from the grid of the decimals in an operation.
func (s *survey) visit(c *ir.Circuit, op *ir.Op) float64 {
	switch {
	case op.Kind.HasAngle():
		return s.visitAngle(c.Angle(op))
	case !op.Kind.HasGate() || c.Gate(op).Body == nil || c.Gate(op).Counts.Rotations == 0:
		return math.Inf(1)
	}
	g := c.Gate(op)
	least, isKnown := s.nearest[g]
	if !isKnown {
		least = s.visitCircuit(g.Body)
		s.nearest[g] = least
	}
	return least
}

func (s *survey) visitAngle(angle ir.Angle) float64 {
	distance := math.Inf(1)
	if angle.IsSymbolic() || !angle.IsDecimal() {
		return distance
	}
	value := angle.Float()
	off := math.Abs(math.Remainder(value, gridSpacing))
	if off <= s.reach && math.Abs(value) > s.reach {
		distance = off
		s.hasRounded = true
	}
	s.smallest = min(s.smallest, math.Abs(value))
	s.offGrid[value] = distance
	return distance
}

// suggestion returns the least tolerance above the present one that takes in all the
// decimals that a safe tolerance can, or 0 if there are none.
func (s *survey) suggestion(present, limit float64) float64 {
	if !s.hasRounded {
		return 0
	}
	safe := 0.0
	for _, value := range tolerances {
		if value > present && value <= limit && s.isSafe(value) {
			safe = value
		}
	}
	farthest := -1.0
	for _, distance := range s.offGrid {
		if distance <= safe {
			farthest = max(farthest, distance)
		}
	}
	if safe == 0 || farthest < 0 {
		return 0
	}
	for _, value := range tolerances {
		if value > present && value >= toleranceMargin*farthest {
			return min(value, safe)
		}
	}
	return safe
}

// isSafe reports whether a tolerance keeps every small rotation, and is unlikely to snap
// an angle by chance. The angles that it leaves show how many ordinary ones there are.
func (s *survey) isSafe(tolerance float64) bool {
	ordinary := 0
	for _, distance := range s.offGrid {
		if distance > tolerance {
			ordinary++
		}
	}
	chanceOfSnap := 2 * tolerance / gridSpacing
	return tolerance < s.smallest && float64(ordinary)*chanceOfSnap <= maxChanceSnaps
}

// scorer counts the operations that a tolerance would change.
func (s *survey) scorer(tolerance float64) scorer {
	return func(c *ir.Circuit, ops []ir.Op) int {
		count := 0
		for i := range ops {
			if s.visit(c, &ops[i]) <= tolerance {
				count++
			}
		}
		return count
	}
}
