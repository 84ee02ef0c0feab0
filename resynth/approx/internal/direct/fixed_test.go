package direct

import (
	"math"
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestFixedAgreesWithLongFloats(t *testing.T) {
	r := testkit.Rand(1)
	random := func() *big.Float {
		return long.Quo(long.Float(r.NormFloat64()), long.Sqrt(long.Float(1+r.Float64())))
	}
	expect := func(name string, got fixed, want *big.Float, within float64) {
		t.Helper()
		difference := got.sub(fixedFromBig(want))
		if math.Abs(difference.float()) > within {
			t.Fatalf("%s: %g off %g", name, difference.float(), want)
		}
	}
	for range 300 {
		x, y, n := random(), random(), r.Int64N(1<<60)-1<<59
		f, g := fixedFromBig(x), fixedFromBig(y)
		expect("sum", f.add(g), long.Add(x, y), 0x1p-189)
		expect("product", f.mul(g), long.Mul(x, y), 0x1p-187)
		f.addMultiple(&g, n)
		expect("multiple", f, long.Add(x, long.Mul(y, long.Int(big.NewInt(n)))), 0x1p-132)

		want := math.Ldexp(r.NormFloat64(), r.IntN(180)-130)
		small := fixedFromBig(long.Float(want))
		if got := small.float(); math.Abs(got/want-1) > 1e-15 {
			t.Fatalf("%g is read as %g", want, got)
		}
	}
}
