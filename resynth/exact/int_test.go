package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// nearPowerOfTwo returns a number near a size at which an Int, or a product of two, changes form.
func nearPowerOfTwo(r *rand.Rand) *big.Int {
	shifts := []uint{0, 30, 31, 60, 61, 62, 63, 64, 100}
	n := big.NewInt(r.Int64N(5) - 2)
	n.Lsh(n, shifts[r.IntN(len(shifts))])
	return n.Add(n, big.NewInt(r.Int64N(3)-1))
}

func TestIntAgreesWithBigAroundTheWordSize(t *testing.T) {
	r := testkit.Rand(1)
	lowBits := new(big.Int).SetUint64(math.MaxUint64)
	for range 20000 {
		a, b := nearPowerOfTwo(r), nearPowerOfTwo(r)
		shift := r.UintN(70)
		check := func(operator string, got Int, want *big.Int) {
			low := new(big.Int).And(want, lowBits)
			if !got.Equal(FromBig(want)) || got.Low() != low.Uint64() {
				t.Fatalf("%v %s %v (shift %d) = %v, want %v", a, operator, b, shift, got.Big(), want)
			}
		}
		x, y := FromBig(a), FromBig(b)
		check("+", x.Add(y), new(big.Int).Add(a, b))
		check("-", x.Sub(y), new(big.Int).Sub(a, b))
		check("+ -", x.Add(y.Neg()), new(big.Int).Sub(a, b))
		check("*", x.Mul(y), new(big.Int).Mul(a, b))
		check("<<", x.Shift(int(shift)), new(big.Int).Lsh(a, shift))
		check(">>", x.Shift(-int(shift)), new(big.Int).Rsh(a, shift))
	}
}
