package lower

import (
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

var inexact = ir.Radians(big.NewRat(3, 10))

// builder returns one with an open run, to which all wires are available.
func (l layout) builder(room int) *builder {
	wires := ir.Consecutive(0, l.width())
	return &builder{out: &ir.Circuit{Width: l.width()}, runs: [][]int{nil}, available: wires, room: room, isExact: true}
}

func (l layout) phase(angle ir.Angle) *builder {
	b := l.builder(maxGates)
	b.phase(append(l.controls(), l.target()), angle)
	return b
}

func (l layout) rotation(angle ir.Angle) *builder {
	b := l.builder(maxGates)
	b.rotation(l.controls(), l.target(), angle)
	return b
}

func (b *builder) counts() ir.Counts { return b.out.Count(b.out.Ops) }

func TestPhasesAndRotationsAreExact(t *testing.T) {
	angles := []ir.Angle{ir.Pi(1, 1), ir.Pi(1, 2), ir.Pi(-1, 4), ir.Pi(3, 4), ir.Pi(1, 8), inexact}
	for _, l := range layouts(5) {
		for _, angle := range angles {
			theta := angle.Float()
			if !l.implements(l.phase(angle).out, testkit.Mat2{1, 0, 0, testkit.Cis(theta)}) {
				t.Errorf("p(%v) is wrong with %v", angle, l)
			}
			if !l.implements(l.rotation(angle).out, testkit.Mat2{testkit.Cis(-theta / 2), 0, 0, testkit.Cis(theta / 2)}) {
				t.Errorf("rz(%v) is wrong with %v", angle, l)
			}
		}
	}
}

// The figures of this test and the next are those of docs/controls.md.
func TestCostOfExactPhases(t *testing.T) {
	for idle, angle := range map[int]ir.Angle{1: ir.Pi(1, 1), 2: ir.Pi(1, 2), 3: ir.Pi(1, 4)} {
		for k := 3; k <= 40; k++ {
			enough := layout{k: k, idle: idle}
			b := enough.phase(angle)
			// It takes a Toffoli gate for the sign, and two for each further borrowed wire.
			maxT := int64((2*idle - 1) * 32 * k)
			if n := b.counts(); !b.isExact || n.Rotations > 0 || n.TCount() > maxT {
				t.Errorf("p(%v) with %v takes %+v", angle, enough, n)
			}
		}
	}
}

func TestCostOfInexactGates(t *testing.T) {
	for k := 3; k <= 30; k++ {
		for idle, rotations := range []int64{4, 2} {
			l := layout{k: k, idle: idle}
			if n := l.rotation(inexact).counts(); n.Rotations != rotations || n.TCount() > int64(64*k) {
				t.Errorf("rz with %v takes %+v", l, n)
			}
			b := l.phase(inexact)
			if n := b.counts(); b.isExact || n.Rotations > int64(2*k+3) || n.TCount() > int64(32*k*k) {
				t.Errorf("p with %v takes %+v", l, n)
			}
		}
	}
}

func TestABuilderStopsWhenItsRoomIsSpent(t *testing.T) {
	const room = 100
	l := layout{k: 50}
	b := l.builder(room)
	b.phase(append(l.controls(), l.target()), inexact)
	if !b.failed || len(b.out.Ops) > room {
		t.Errorf("it wrote %d gates, and failed is %v", len(b.out.Ops), b.failed)
	}
}
