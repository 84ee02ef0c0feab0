package residual

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// Separation returns a lower bound on the distance between two circuits: that of their
// outputs for one random input. It takes 2^wires steps for each gate.
func Separation(ctx context.Context, wires int, a, b []Gate) float64 {
	random := rand.New(rand.NewPCG(1, 2))
	input := make([]complex128, 1<<wires)
	for i := range input {
		input[i] = complex(random.NormFloat64(), random.NormFloat64())
	}
	first := make([]short, len(input))
	length := frobenius(input)
	for i, z := range input {
		first[i] = short(z / complex(length, 0))
	}
	second := slices.Clone(first)
	units := evolve(ctx, first, a) + evolve(ctx, second, b)
	if ctx.Err() != nil {
		return 0
	}

	var overlap complex128
	for i := range first {
		overlap += first[i].times(second[i].conj()).value()
	}
	best := cmplx.Rect(1, cmplx.Phase(overlap))
	difference := input
	for i := range first {
		difference[i] = first[i].value() - best*second[i].value()
	}
	units += float64(unitsPerGate * len(input)) // for the sums
	return math.Max(0, frobenius(difference)-units*shortField.unit)
}

// evolve applies gates to a state, and returns the units of rounding.
func evolve(ctx context.Context, state []short, gates []Gate) (units float64) {
	table := newGateTable(shortField)
	for i := 0; i < len(gates) && ctx.Err() == nil; i++ {
		g := &gates[i]
		controls, target := 0, 0
		for _, q := range g.Wires {
			controls |= target
			target = 1 << q
		}
		transform(state, table.onTarget(g), controls, target)
		units += g.units()
	}
	return units
}
