package stabiliser

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const width = 4

func randomClifford(r *rand.Rand, n int) []ir.Op {
	ops := testkit.RandomOps(r, width, n, ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ)
	for i, op := range ops {
		if op.Kind == ir.ZPow {
			ops[i] = ir.Turn(op.Q[0], 2+2*r.IntN(3))
		}
	}
	return ops
}

func tableauOf(ops []ir.Op) *Tableau {
	t := NewTableau(width)
	for _, op := range ops {
		t.Append(op)
	}
	return t
}

// differBy reports whether a = ω^eighths·b, by the plain simulator.
func differBy(a, b []ir.Op, eighths int) bool {
	overlap := testkit.Overlap(&ir.Circuit{Width: width, Ops: a}, &ir.Circuit{Width: width, Ops: b})
	return cmplx.Abs(overlap-testkit.Cis(float64(eighths)*math.Pi/4)) < 1e-9
}

func gatesOf(rotations []Rotation) (ops []ir.Op) {
	for _, r := range rotations {
		ops = append(ops, r.Gates()...)
	}
	return ops
}

func TestARotationAfterACliffordIsOneAboutItsImageBefore(t *testing.T) {
	r := testkit.Rand(1)
	for range 300 {
		clifford := randomClifford(r, 20)
		letter, wire := Letter(1+r.IntN(3)), r.Int32N(width)
		into := IntoZ(letter, wire)
		after := slices.Concat(clifford, into, []ir.Op{ir.Turn(wire, 1)}, Undo(into))
		before := Rotation{Axis: tableauOf(clifford).Image(letter, wire), Eighths: 1}
		if !differBy(after, slices.Concat(before.Gates(), clifford), 0) {
			t.Fatalf("the image of letter %d on wire %d under %v is wrong", letter, wire, clifford)
		}
	}
}

func TestPrependAndMapAgreeWithGates(t *testing.T) {
	r := testkit.Rand(2)
	for range 300 {
		first, second := randomClifford(r, 15), randomClifford(r, 15)
		axis := tableauOf(second).Image(Y, r.Int32N(width))
		if !tableauOf(first).Map(axis).Equal(tableauOf(slices.Concat(first, second)).Map(tableauOf(Undo(second)).Map(axis))) {
			t.Fatalf("Map does not compose on %v and %v", first, second)
		}
		quarter := Rotation{Axis: axis, Eighths: 2 + 2*r.IntN(3)}
		got := tableauOf(first)
		got.Prepend(quarter)
		want := tableauOf(slices.Concat(quarter.Gates(), first))
		if !slices.EqualFunc(got.X, want.X, Pauli.Equal) || !slices.EqualFunc(got.Z, want.Z, Pauli.Equal) {
			t.Fatalf("prepending %v to %v", quarter, first)
		}
	}
}

func TestGlobalPhaseOfAPowerThatIsScalar(t *testing.T) {
	r := testkit.Rand(3)
	phases := map[int]bool{}
	for range 200 {
		once := randomClifford(r, 12)
		power := slices.Clone(once)
		for {
			if _, _, _, moved := tableauOf(power).FirstMoved(); !moved {
				break
			}
			power = append(power, once...)
		}
		eighths := GlobalPhase(width, power)
		phases[eighths] = true
		if !differBy(power, nil, eighths) {
			t.Fatalf("a power of %v does not have the phase %d", once, eighths)
		}
	}
	if len(phases) < 5 {
		t.Errorf("only the phases %v were tried", phases)
	}
}

// The 15 rotations about all products of four commuting axes are a Clifford, and no 14 are.
func TestAsCliffordKnowsTheFifteenParities(t *testing.T) {
	r := testkit.Rand(4)
	for range 50 {
		frame := tableauOf(randomClifford(r, 20))
		var rotations []Rotation
		for parity := uint64(1); parity < 1<<width; parity++ {
			axis := Identity(width)
			axis.zs()[0] = parity
			rotations = append(rotations, Rotation{Axis: frame.Map(axis), Eighths: 1 + 2*r.IntN(4)})
		}
		quarters, eighths, ok := AsClifford(rotations)
		if !ok || !differBy(gatesOf(rotations), gatesOf(quarters), eighths) {
			t.Fatalf("got %v with phase %d, ok %v", quarters, eighths, ok)
		}
		if _, _, ok := AsClifford(rotations[1:]); ok {
			t.Fatal("14 rotations were taken for a Clifford")
		}
	}
}
