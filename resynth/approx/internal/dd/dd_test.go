package dd

import (
	"math"
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestOperationsKeepTheirBits(t *testing.T) {
	const bits = 400
	r := testkit.Rand(1)
	random := func() Float {
		high := math.Ldexp(r.NormFloat64(), r.IntN(80)-40)
		return Sum(high, high*r.Float64()*0x1p-52)
	}
	long := func() *big.Float { return new(big.Float).SetPrec(bits) }
	for range 5000 {
		x, y := random(), random()
		near := Sum(x.Hi, x.Lo*r.Float64())
		a, b := x.Big(bits), y.Big(bits)
		for name, c := range map[string]struct {
			got  Float
			want *big.Float
		}{
			"Add":     {x.Add(y), long().Add(a, b)},
			"Sub":     {x.Sub(near), long().Sub(a, near.Big(bits))},
			"Mul":     {x.Mul(y), long().Mul(a, b)},
			"Quo":     {x.Quo(y), long().Quo(a, b)},
			"Sqrt":    {x.Mul(x).Sqrt(), long().Abs(a)},
			"FromBig": {FromBig(long().Quo(a, b)), long().Quo(a, b)},
		} {
			miss, _ := long().Sub(c.got.Big(bits), c.want).Float64()
			if math.Abs(miss) > 0x1p-102*math.Abs(c.got.Hi) {
				t.Fatalf("%s of %v and %v is off by %g", name, x, y, miss)
			}
		}
	}
}

func TestIntegersAreExact(t *testing.T) {
	for _, n := range []int64{0, -1, 1<<53 + 1, math.MaxInt64, math.MinInt64 + 1} {
		if got, _ := FromInt(n).Add(New(0.4)).Round().Big(128).Int64(); got != n {
			t.Errorf("%d became %d", n, got)
		}
	}
}
