package check

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

func link(width int, ops []ir.Op) *wiring.Links {
	l := &wiring.Links{Stamps: make([]uint16, 1)}
	l.Thread(&ir.Circuit{Width: width, Ops: slices.Clone(ops)})
	return l
}

func passes(f func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil {
			_ = r.(Failure)
		}
	}()
	f()
	return true
}

var kinds = []ir.Kind{ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CX, ir.CZ, ir.CS, ir.CCX}

func TestGatherAcceptsOnlyTrueReorderings(t *testing.T) {
	r, verdicts := testkit.Rand(1), map[bool]int{}
	for range 5000 {
		ops := testkit.RandomOps(r, 3, 5, kinds...)
		ok := passes(func() { Gather(link(3, ops), []int32{0, 2, 4}, 2, []int32{0, 1, 2}) })
		if verdicts[ok]++; ok && !testkit.SameUpToPhase(3, ops, []ir.Op{ops[1], ops[0], ops[2], ops[4], ops[3]}) {
			t.Fatalf("accepted %v", ops)
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("verdicts: %v", verdicts)
	}
}

// expand returns the circuit with each polynomial written out.
func expand(turns *Turns) *ir.Circuit {
	c := &ir.Circuit{Width: 3, Phase: ir.Pi(int64(turns.Phase), 4)}
	for i, op := range turns.links.C.Ops {
		if op.Kind != ir.CCX && op.Kind != ir.CS {
			c.Ops = append(c.Ops, op)
			continue
		}
		around := []ir.Op{ir.Gate1(ir.H, 2)}[:op.Kind.Arity()-2]
		for _, inner := range slices.Concat(around, turns.Poly(int32(i)).Ops(), around) {
			c.Ops = append(c.Ops, inner.On(op.Q[:]))
		}
	}
	c.Ops = slices.DeleteFunc(c.Ops, func(op ir.Op) bool { return op.Kind == ir.None })
	return c
}

func TestAcceptedMovesKeepTheOperatorAndItsPhase(t *testing.T) {
	r, verdicts := testkit.Rand(2), map[bool]int{}
	for range 1500 {
		ops := testkit.RandomOps(r, 3, 7, append(kinds, ir.CCX, ir.CS)...)
		turns := NewTurns(link(3, ops))
		for range 300 {
			slot := func() Slot { return Slot{r.Int32N(7), uint8(1 + r.IntN(1+r.IntN(7)))} }
			ok := passes(func() { turns.Move(slot(), slot(), 1+r.IntN(7)) })
			verdicts[ok]++
			clear(turns.pauli)
		}
		if overlap := testkit.Overlap(&ir.Circuit{Width: 3, Ops: ops}, expand(turns)); math.Abs(cmplx.Abs(overlap-1)) > 1e-9 {
			t.Fatalf("%v: the overlap is %v", ops, overlap)
		}
	}
	if verdicts[true] < 1000 {
		t.Errorf("verdicts: %v", verdicts)
	}
}
