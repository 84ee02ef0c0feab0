package norm

import (
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/exact"
)

func omegaOf(coefficient func() int64) (t exact.Omega) {
	for i := range t {
		t[i] = exact.NewInt(coefficient())
	}
	return t
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	// If t†t = a + b√2, then a is the sum of the squares of the coefficients of t. So
	// these are all the norms with a below 100.
	const choices = 19
	isNorm := map[ring.Quadratic]bool{}
	for digits := range int64(choices * choices * choices * choices) {
		isNorm[ring.AbsSquared(omegaOf(func() int64 {
			digit := digits % choices
			digits /= choices
			return digit - choices/2
		}))] = true
	}
	for a := int64(-3); a < 100; a++ {
		for b := int64(-100); b <= 100; b++ {
			xi := ring.New(a, b)
			root, ok := Solve(xi)
			if ok != isNorm[xi] || ok && !ring.AbsSquared(root).Equal(xi) {
				t.Fatalf("%d%+d√2: got %v, %v", a, b, root, ok)
			}
		}
	}
}

func TestEveryNormInAWordIsSolved(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 3000 {
		bound := int64(1) << (2 + i%13)
		root := omegaOf(func() int64 { return r.Int64N(2*bound) - bound })
		xi := ring.AbsSquared(root).Mul(ring.Lambda(2 * (i%61 - 30)))
		if got, ok := Solve(xi); !ok || !ring.AbsSquared(got).Equal(xi) {
			t.Fatalf("%v: got %v, %v", root, got, ok)
		}
	}
}

func TestMostLargeNormsAreSolved(t *testing.T) {
	r := testkit.Rand(2)
	solved := 0
	const samples = 40
	for range samples {
		xi := ring.AbsSquared(omegaOf(func() int64 { return r.Int64N(1 << 19) }))
		got, ok := Solve(xi)
		if ok && !ring.AbsSquared(got).Equal(xi) {
			t.Fatalf("%v: got %v", xi, got)
		}
		if ok {
			solved++
		}
	}
	if solved < samples/2 {
		t.Errorf("only %d were solved", solved)
	}
}

func TestWordPrimeFactor(t *testing.T) {
	for _, n := range []uint64{
		211 * 211 * 211, 211 * 223, 1<<61 - 1, (1<<31 - 1) * (1<<31 - 19),
		// These pass the Miller–Rabin test for the first 5, 7 and 9 primes.
		fewWitnessesLimit, 341_550_071_728_321, 3_825_123_056_546_413_051,
	} {
		if p := wordPrimeFactor(n); n%p != 0 || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			t.Errorf("%d is no prime factor of %d", p, n)
		}
	}
}

func TestFactoringGivesUpOnLargePrimes(t *testing.T) {
	if p, ok := primeFactor(exact.NewInt(1<<31 - 1).Mul(exact.NewInt(1<<61 - 1))); ok {
		t.Errorf("got %v", p)
	}
}

func BenchmarkSolve(b *testing.B) {
	r := testkit.Rand(1)
	for b.Loop() {
		Solve(ring.New(1<<20+r.Int64N(1<<20), r.Int64N(1<<19)))
	}
}
