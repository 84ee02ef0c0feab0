package ir

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The texts are compared, since they show whether a fraction is in lowest terms.
func TestFractionsAgreeWithBigRat(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func() int64 {
		if rng.IntN(20) == 0 {
			return []int64{math.MinInt64, math.MaxInt64, 1 << 62, 1<<62 - 1, 0, 1, -1}[rng.IntN(7)]
		}
		return int64(rng.Uint64()) >> rng.IntN(64)
	}
	for range 50_000 {
		a, b, c, d := draw(), draw(), draw(), draw()
		if b == 0 || d == 0 {
			continue
		}
		x, y := big.NewRat(a, b), big.NewRat(c, d)
		for name, pair := range map[string][2]*big.Rat{
			"fraction": {newFraction(a, b), x},
			"sum":      {ratSum(x, y), new(big.Rat).Add(x, y)},
			"product":  {ratProduct(x, y), new(big.Rat).Mul(x, y)},
		} {
			if pair[0].String() != pair[1].String() {
				t.Fatalf("the %s of %v and %v is %v, not %v", name, x, y, pair[0], pair[1])
			}
		}
	}
}
