package composite

import (
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func tenths(n int64) ir.Angle { return ir.Radians(big.NewRat(n, 10)) }

// randomCircuit draws from so few gates that some of the circuits are the identity.
func randomCircuit(r *rand.Rand, width, length int) *ir.Circuit {
	c := &ir.Circuit{Width: width}
	angles := []ir.Angle{tenths(3), tenths(-3), ir.Pi(1, 8), ir.Pi(-1, 8)}
	kinds := []ir.Kind{ir.Phase, ir.RZ, ir.RX, ir.RY, ir.CPhase}
	for len(c.Ops) < length {
		kind := kinds[r.IntN(len(kinds))]
		if r.IntN(2) == 0 || kind.Arity() > width {
			c.Ops = append(c.Ops, testkit.RandomOps(r, width, 1, ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS)...)
			continue
		}
		first := r.IntN(width)
		second := (first + 1) % width
		c.Ops = append(c.Ops, c.Rotation(kind, int32(first), int32(second), angles[r.IntN(len(angles))]))
	}
	return c
}

func factorsOfCircuit(c *ir.Circuit) []factor {
	return factorsOf(c, c.Ops, ir.Consecutive(0, c.Width), c.Width)
}

func inverseWord(c *ir.Circuit) *word {
	w := newWord(c.Width)
	w.appendInverse(factorsOfCircuit(c))
	return w
}

func sameUpToPhase(a, b *ir.Circuit) bool { return cmplx.Abs(testkit.Overlap(a, b)) > 1-1e-9 }

func TestAWordIsTheIdentityJustWhenItsCircuitIs(t *testing.T) {
	identities := 0
	for seed := range 20_000 {
		r := testkit.Rand(seed)
		c := randomCircuit(r, 1+r.IntN(2), 2+r.IntN(3))
		want := sameUpToPhase(c, &ir.Circuit{Width: c.Width})
		if inverseWord(c).isIdentity() != want {
			t.Fatalf("seed %d: the simulator says %v of %+v", seed, want, c)
		}
		if want {
			identities++
		}
	}
	if identities < 100 {
		t.Errorf("only %d circuits were the identity", identities)
	}
}

func TestACircuitUndoesTheWordOfItsInverseButNotItsClone(t *testing.T) {
	for seed := range 200 {
		c := randomCircuit(testkit.Rand(seed), 3, 30)
		w := inverseWord(c)
		copied := w.clone()
		for _, f := range factorsOfCircuit(c) {
			if f.isRotation() {
				w.rotate(f.axis, f.angle)
			} else {
				w.clifford.Append(f.clifford)
			}
		}
		if !w.isIdentity() || copied.isIdentity() {
			t.Fatalf("seed %d: %d rotations are left, and %d in the clone", seed, len(w.rotations), len(copied.rotations))
		}
	}
}

// euler is the family of Z, Y and Z rotations in turn.
type euler struct{ ir.Family }

func (euler) Template() *ir.Circuit {
	return eulerCircuit([]ir.Angle{ir.Parameter(0), ir.Parameter(1), ir.Parameter(2)})
}

func eulerCircuit(args []ir.Angle) *ir.Circuit {
	c := &ir.Circuit{Width: 1}
	for k, kind := range []ir.Kind{ir.RZ, ir.RY, ir.RZ} {
		c.Ops = append(c.Ops, c.Rotation(kind, 0, 0, args[k]))
	}
	return c
}

// fitEuler returns the first solution for a circuit, or nil. The simulator must confirm all of them.
func fitEuler(t *testing.T, own []ir.Angle, c *ir.Circuit) (first []ir.Angle) {
	t.Helper()
	search := fitting{template: newTemplate(euler{}, len(own)), own: own}
	search.accept = func(args []ir.Angle) bool {
		if !sameUpToPhase(eulerCircuit(args), c) {
			t.Errorf("%v is no solution for %+v", args, c)
		}
		if first == nil {
			first = args
		}
		return false
	}
	search.fit(inverseWord(c))
	return first
}

func TestFittingChangesOneArgumentIfThatWillDo(t *testing.T) {
	own := []ir.Angle{tenths(1), tenths(2), tenths(4)}
	for k := range own {
		want := slices.Clone(own)
		want[k] = tenths(9)
		got := fitEuler(t, own, eulerCircuit(want))
		if !slices.EqualFunc(got, want, func(a, b ir.Angle) bool { return a.Sub(b).IsZero() }) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestFittingTakesInADiagonalGateOrAPauliButNoOtherAxis(t *testing.T) {
	own := []ir.Angle{tenths(1), tenths(2), tenths(4)}
	for _, gate := range []ir.Op{ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Turn(0, 1), ir.Turn(0, 6), ir.Gate1(ir.H, 0)} {
		c := eulerCircuit(own)
		c.Ops = append(c.Ops, gate)
		if got := fitEuler(t, own, c); (got == nil) != (gate.Kind == ir.H) {
			t.Errorf("%+v gives %v", gate, got)
		}
	}
}
