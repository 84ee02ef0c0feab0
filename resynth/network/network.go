// Package network writes Pauli rotations and a Clifford as gates, with few CX.
//
// It is greedy, in the manner of Goubault de Brugière and Martiel, arXiv:2404.03280.
// Each Clifford gate that it writes conjugates the axes of all that is still to come.
// A rotation is ready once all earlier ones that anticommute with it are written, and
// becomes a phase gate once its axis has weight 1. Each CX lowers the weight of the
// lightest ready axis, and among those that do, it is the one that does most for the
// coming axes. No Clifford gate is undone after its rotation: what has built up is
// merged with the final Clifford, which is written in the same way, wire by wire.
//
// The weight of an axis is the number of wires where it is not the identity. Results
// are exact up to a global phase, on at most 64 wires.
package network

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A lookahead says how much the axes that come later count in the choice of a CX.
type lookahead struct {
	// decay: each rotation counts 1/decay less than the one before. A small value
	// serves the next few rotations, and a large one those far ahead.
	decay int
	// cliffordDivisor: each row of the final Clifford counts 1/cliffordDivisor of the
	// first rotation. A small value spends gates early to keep that Clifford short.
	cliffordDivisor int
}

// lookaheads are all tried, since none is best for every circuit. Each one costs a
// whole synthesis.
var lookaheads = []lookahead{
	{decay: 4, cliffordDivisor: 64},
	{decay: 16, cliffordDivisor: 64},
	{decay: 8, cliffordDivisor: 1024},
	{decay: 32, cliffordDivisor: 512},
	{decay: 3, cliffordDivisor: 8},
	{decay: 12, cliffordDivisor: 8},
}

// cxSurcharge is how many one-qubit gates a CX costs, beyond being a gate itself, when
// the results of the lookaheads are compared.
const cxSurcharge = 16

// Circuit returns gates for T-type rotations in time order, followed by the
// Clifford of the tableau. routingCost says how many CX gates more than one it costs
// to join two wires. It tries a few ways of looking ahead and keeps the best.
func Circuit(rotations []pauli.Rotation, clifford *pauli.Tableau, routingCost func(a, b int32) int) (best []ir.Op) {
	bestCost := 0
	for _, ahead := range lookaheads {
		b := newBuilder(rotations, clifford, routingCost)
		b.writeRotations(rotations, ahead)
		b.writeClifford()
		cost := costOf(b.gates, routingCost)
		if best == nil || cost < bestCost {
			best = b.gates
			bestCost = cost
		}
	}
	return best
}

func costOf(gates []ir.Op, routingCost func(a, b int32) int) int {
	cost := len(gates)
	for _, gate := range gates {
		if gate.Kind == ir.CX {
			cost += cxSurcharge * (1 + routingCost(gate.Q[0], gate.Q[1]))
		}
	}
	return cost
}
