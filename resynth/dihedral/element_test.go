package dihedral

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// exactKinds lists the gates that Apply takes.
var exactKinds = []ir.Kind{ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS}

// networkKinds lists the gates of Search, with more weight on those that matter.
var networkKinds = []ir.Kind{ir.X, ir.ZPow, ir.ZPow, ir.CX, ir.CX}

func elementOf(wires int, ops []ir.Op) Element {
	e := Identity(wires, orderOfT)
	for _, op := range ops {
		e.Apply(op)
	}
	return e
}

func sameUpToPhase(a, b *ir.Circuit) bool { return cmplx.Abs(testkit.Overlap(a, b)) >= 1-1e-10 }

// action returns e with the values of its phase polynomial in place of the coefficients,
// so that equal operators are equal values.
func action(e Element) Element {
	out := e
	for x := range uint8(1) << e.Wires {
		out.Coef[x] = e.phaseAt(x)
	}
	return out
}

// A move multiplies an element by a generator.
type move func(*Element)

func gateMove(op ir.Op) move { return func(e *Element) { e.Apply(op) } }

// explore visits each operator once, with the fewest costly moves that make it from start.
// It is the brute force that the engines are compared with.
func explore(start Element, free, costly []move, maxCost int, visit func(e Element, cost int)) {
	neighbours := func(e Element, moves []move) (all []Element) {
		for _, apply := range moves {
			moved := e
			apply(&moved)
			all = append(all, moved)
		}
		return all
	}
	seen := map[Element]bool{}
	layer := []Element{start}
	for cost := 0; len(layer) > 0 && cost <= maxCost; cost++ {
		var next []Element
		for i := 0; i < len(layer); i++ {
			e := layer[i]
			key := action(e)
			if seen[key] {
				continue
			}
			seen[key] = true
			visit(e, cost)
			layer = append(layer, neighbours(e, free)...)
			if cost < maxCost {
				next = append(next, neighbours(e, costly)...)
			}
		}
		layer = next
	}
}

// simulatorIndex returns the index of a basis state where wire 0 is the most significant bit.
func simulatorIndex(wires int, x uint8) int {
	index := 0
	for q := range wires {
		index = 2*index + int(x>>q)%2
	}
	return index
}

func TestApplyAgreesWithTheSimulator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 200 {
		wires := 1 + i%MaxWires
		ops := testkit.RandomOps(r, wires, 20, exactKinds...)
		e := elementOf(wires, ops)
		input := testkit.RandomState(wires, i)
		got := make(testkit.State, len(input))
		for x := range uint8(len(input)) {
			phase := testkit.Cis(2 * math.Pi * float64(e.phaseAt(x)) / float64(e.M))
			got[simulatorIndex(wires, e.imageOf(x))] = phase * input[simulatorIndex(wires, x)]
		}
		want := testkit.RandomState(wires, i)
		want.Run(&ir.Circuit{Width: wires, Ops: ops})
		if cmplx.Abs(got.Dot(want)) < 1-1e-10 {
			t.Fatalf("%v became %+v", ops, e)
		}
	}
}

func BenchmarkApply(b *testing.B) {
	ops := testkit.RandomOps(testkit.Rand(1), 3, 1000, exactKinds...)
	for b.Loop() {
		elementOf(3, ops)
	}
}
