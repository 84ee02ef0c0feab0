package interpreter

import "math"

// Counts is what one run applies. A call of a defined gate counts as its body, and a
// whole power as that many gates. Other modifiers are ignored.
type Counts struct {
	Gates, Measurements int
	// The rest know only the gates of countedGates and one-qubit rotations.
	T, CCX, TwoQubit, Rotations int
	// TDepth is the most T gates on a path, where a gate holds all its wires for its own layers.
	TDepth int
}

// A gateCost is the part of Counts that one gate adds.
type gateCost struct{ t, ccx, twoQubit, rotations, tLayers int }

var countedGates = map[string]gateCost{
	"t":    {t: 1, tLayers: 1},
	"tdg":  {t: 1, tLayers: 1},
	"cx":   {twoQubit: 1},
	"cz":   {twoQubit: 1},
	"swap": {twoQubit: 3},
	"ccx":  {t: 7, ccx: 1, twoQubit: 6, tLayers: 3},
}

// A counter keeps the Counts of a machine.
type counter struct {
	Counts
	// powers holds the exponents of the pow modifiers around the gate being expanded.
	powers  []float64
	tLevels [maxWires]int
}

func (c *counter) addGate(name string, angles []float64, wires []int) {
	if len(wires) == 0 {
		return
	}
	copies := 1
	for _, power := range c.powers {
		copies *= int(math.Abs(power))
	}
	cost := countedGates[name]
	if len(angles) == 1 && len(wires) == 1 {
		cost = rotationCost(angles[0])
	}
	c.Gates += copies
	c.T += copies * cost.t
	c.CCX += copies * cost.ccx
	c.TwoQubit += copies * cost.twoQubit
	c.Rotations += copies * cost.rotations

	level := 0
	for _, wire := range wires {
		level = max(level, c.tLevels[wire%maxWires]+copies*cost.tLayers)
	}
	for _, wire := range wires {
		c.tLevels[wire%maxWires] = level
	}
	c.TDepth = max(c.TDepth, level)
}

func rotationCost(angle float64) gateCost {
	const margin = 1e-12
	eighths := math.Round(angle / (math.Pi / 4))
	switch {
	case math.Abs(angle-float64(eighths*math.Pi/4)) > margin:
		return gateCost{rotations: 1}
	case math.Mod(eighths, 2) != 0:
		return countedGates["t"]
	}
	return gateCost{}
}
