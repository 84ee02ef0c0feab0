package exact

import (
	"math"
	"math/big"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestIntAgreesWithBigAroundTheWordSize(t *testing.T) {
	r := testkit.Rand(1)
	random := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(r.Int64N(5)-2), []uint{0, 30, 31, 60, 61, 62, 63, 64, 100}[r.IntN(9)])
		return n.Add(n, big.NewInt(r.Int64N(3)-1))
	}
	for range 20000 {
		a, b, n := random(), random(), r.UintN(70)
		x, y := FromBig(a), FromBig(b)
		for name, pair := range map[string]struct {
			got  Int
			want *big.Int
		}{
			"+": {x.Add(y), new(big.Int).Add(a, b)}, "-": {x.Sub(y), new(big.Int).Sub(a, b)}, "*": {x.Mul(y), new(big.Int).Mul(a, b)},
			"<<": {x.Shift(int(n)), new(big.Int).Lsh(a, n)}, ">>": {x.Shift(-int(n)), new(big.Int).Rsh(a, n)},
		} {
			low := new(big.Int).And(pair.want, new(big.Int).SetUint64(math.MaxUint64))
			if !pair.got.Equal(FromBig(pair.want)) || pair.got.Low() != low.Uint64() {
				t.Fatalf("%v %s %v (shift %d) = %v, want %v", a, name, b, n, pair.got.Big(), pair.want)
			}
		}
	}
}

func TestSameAgreesWithFloatingPoint(t *testing.T) {
	r, equal := testkit.Rand(2), 0
	for i := range 20000 {
		kinds := []ir.Kind{ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.CCX, ir.H}[:7+i%2]
		width := 1 + i%3
		a, b := testkit.RandomOps(r, width, 3, kinds...), testkit.RandomOps(r, width, r.IntN(3), kinds...)
		overlap := testkit.Overlap(&ir.Circuit{Width: width, Ops: a}, &ir.Circuit{Width: width, Ops: b})
		k, ok := Same(width, a, b)
		if ok != (cmplx.Abs(overlap) > 1-1e-10) || ok && cmplx.Abs(overlap-testkit.Cis(float64(k)*math.Pi/4)) > 1e-9 {
			t.Fatalf("%v and %v: got %d, %v, but the overlap is %v", a, b, k, ok, overlap)
		}
		if ok {
			equal++
		}
	}
	if equal < 100 {
		t.Errorf("only %d equal pairs were tried", equal)
	}
}

func TestEqualHandlesOtherAngles(t *testing.T) {
	a, b := &ir.Circuit{Width: 1}, &ir.Circuit{Width: 1}
	a.Ops = append(a.Ops, ir.Gate1(ir.X, 0))
	a.AddPhase(0, ir.Pi(1, 3))
	a.Ops = append(a.Ops, ir.Gate1(ir.X, 0))
	b.AddPhase(0, ir.Pi(-1, 3))
	if phase, ok := Equal(a, b); !ok || phase.String() != "pi/3" {
		t.Errorf("got %v, %v", phase, ok)
	}
	b.AddPhase(0, ir.Pi(1, 1000))
	if _, ok := Equal(a, b); ok {
		t.Error("different circuits are called equal")
	}
}
