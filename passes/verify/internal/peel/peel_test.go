package peel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

func randomWord(r *rand.Rand, qubits, length int, eighths ...int) (word []stabiliser.Rotation) {
	for range length {
		axis := code(1 + r.IntN(Work(qubits)-1)).pauli(qubits)
		if r.IntN(2) == 0 {
			axis.Negate()
		}
		word = append(word, stabiliser.Rotation{Axis: axis, Eighths: eighths[r.IntN(len(eighths))]})
	}
	return word
}

func gatesOf(word []stabiliser.Rotation) (gates []ir.Op) {
	for _, r := range word {
		gates = append(gates, r.Gates()...)
	}
	return gates
}

// Peeling is greedy, so it may miss a word; what it finds must be right.
func TestAFewTGatesAmongCliffordsArePeeledOff(t *testing.T) {
	r := testkit.Rand(1)
	const trials = 300
	missed := 0
	for trial := range trials {
		qubits, tCount := 2+trial%(MaxQubits-1), trial%4
		word := slices.Concat(randomWord(r, qubits, 8, 2, 4, 6), randomWord(r, qubits, tCount, 1, 7), randomWord(r, qubits, 8, 2, 6))
		rotations, quarters, ok := Decompose(qubits, word, tCount)
		if !ok {
			missed++
		} else if !testkit.SameUpToPhase(qubits, gatesOf(word), gatesOf(slices.Concat(rotations, quarters))) {
			t.Fatalf("trial %d: %v became %v and %v", trial, word, rotations, quarters)
		}
	}
	if missed > trials/50 {
		t.Errorf("%d of %d words were missed", missed, trials)
	}
}

func TestSpreadGrowsWithTGatesAndNotWithCliffords(t *testing.T) {
	const qubits = 3
	r := testkit.Rand(2)
	cliffords := randomWord(r, qubits, 10, 2, 6)
	spreads := Spreads(qubits, slices.Concat(cliffords, randomWord(r, qubits, 30, 1)))
	if slices.Max(spreads[:len(cliffords)+1]) != 2*qubits || spreads[len(spreads)-1] <= MaxSpread(qubits) {
		t.Errorf("the spreads are %v", spreads)
	}
}
