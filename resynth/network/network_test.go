package network

import (
	"fmt"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

func noRouting(_, _ int32) int { return 0 }

func randomCircuit(seed, width, length int) []ir.Op {
	return testkit.RandomOps(testkit.Rand(seed), width, length, ir.H, ir.X, ir.Y, ir.CX, ir.CX, ir.CZ, ir.ZPow, ir.ZPow)
}

func resynthesise(width int, gates []ir.Op, routingCost func(a, b int32) int) []ir.Op {
	rotations, _, clifford := pauli.Rotations(width, gates)
	return Circuit(rotations, clifford, routingCost)
}

func cxGates(gates []ir.Op) (found []ir.Op) {
	for _, gate := range gates {
		if gate.Kind == ir.CX {
			found = append(found, gate)
		}
	}
	return found
}

func TestCircuitEqualsItsRotations(t *testing.T) {
	for seed := range 120 {
		width := 1 + seed%6
		gates := randomCircuit(seed, width, 60)
		got := resynthesise(width, gates, noRouting)
		if !testkit.SameUpToPhase(width, gates, got) {
			t.Fatalf("seed %d: the circuit is wrong", seed)
		}
		if ir.Count(got).T != ir.Count(gates).T {
			t.Fatalf("seed %d: the T count changed", seed)
		}
	}
}

// A rotation of weight n needs n − 1 CX gates to reach one wire, and as many to come back.
func TestOneRotationOnAllWiresTakesTwoLadders(t *testing.T) {
	for _, width := range []int{2, 5, 64} {
		axis := pauli.New(width)
		for q := range width {
			axis.Z().Flip(q)
		}
		got := Circuit([]pauli.Rotation{{Axis: axis, K: 1}}, pauli.NewTableau(width), noRouting)
		if count := len(cxGates(got)); count != 2*(width-1) {
			t.Errorf("%d wires take %d CX gates", width, count)
		}
	}
}

// Being greedy, the method cannot always avoid a costly pair, but it must use them less.
func TestCostlyPairsOfWiresAreAvoided(t *testing.T) {
	const width = 6
	onLine := func(a, b int32) int { return 4 * int(max(a-b, b-a)-1) }
	routing := func(gates []ir.Op) (cost int) {
		for _, gate := range cxGates(gates) {
			cost += onLine(gate.Q[0], gate.Q[1])
		}
		return cost
	}
	aware, blind := 0, 0
	for seed := range 20 {
		gates := randomCircuit(seed, width, 100)
		got := resynthesise(width, gates, onLine)
		if !testkit.SameUpToPhase(width, gates, got) {
			t.Fatalf("seed %d: the circuit is wrong", seed)
		}
		aware += routing(got)
		blind += routing(resynthesise(width, gates, noRouting))
	}
	if aware >= blind {
		t.Errorf("routing costs %d, and %d when it is ignored", aware, blind)
	}
}

func BenchmarkCircuit(b *testing.B) {
	for _, size := range []struct{ width, gates int }{{4, 60}, {10, 600}, {24, 2000}} {
		b.Run(fmt.Sprint(size.width, "wires"), func(b *testing.B) {
			rotations, _, clifford := pauli.Rotations(size.width, randomCircuit(1, size.width, size.gates))
			for b.Loop() {
				Circuit(rotations, clifford, noRouting)
			}
		})
	}
}
