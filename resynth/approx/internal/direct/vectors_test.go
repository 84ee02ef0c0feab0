package direct

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/precise"
)

const ample = 1 << 32

func longs(x ...float64) (out []*big.Float) {
	for _, c := range x {
		out = append(out, long.Float(c))
	}
	return out
}

func randomDirection(r *rand.Rand, axes int) (x []*big.Float) {
	for range axes {
		x = append(x, long.Float(r.NormFloat64()))
	}
	return unitVector(x)
}

func unitVector(x []*big.Float) (out []*big.Float) {
	length := long.Sqrt(dot(x, x))
	for _, c := range x {
		out = append(out, long.Quo(c, length))
	}
	return out
}

func dot(x, y []*big.Float) *big.Float {
	sum := long.Float(0)
	for i := range x {
		sum = long.Add(sum, long.Mul(x[i], y[i]))
	}
	return sum
}

// combined returns x + c·y.
func combined(x []*big.Float, c *big.Float, y []*big.Float) (out []*big.Float) {
	for i := range x {
		out = append(out, long.Add(x[i], long.Mul(c, y[i])))
	}
	return out
}

func values(entries []Entry) (out []*big.Float) {
	for _, e := range entries {
		out = append(out, long.Add(long.Int(big.NewInt(e.A)), long.Mul(long.Int(big.NewInt(e.B)), long.Root2(1))))
	}
	return out
}

func distanceBetween(x, y []*big.Float) float64 {
	difference := combined(unitVector(x), long.Float(-1), unitVector(y))
	return math.Sqrt(precise.ToFloat(dot(difference, difference)))
}

// displaced returns a direction at a tiny distance from that of the entries.
func displaced(r *rand.Rand, entries []Entry, distance float64) []*big.Float {
	v := unitVector(values(entries))
	step := randomDirection(r, len(v))
	step = combined(step, new(big.Float).Neg(dot(step, v)), v)
	return combined(v, long.Float(distance), unitVector(step))
}

func expectNear(t *testing.T, x []*big.Float, v Vector, delta float64) {
	t.Helper()
	y := values(v.Entries)
	if excess := long.Sub(dot(y, y), long.Root2(2*v.Exponent)); math.Abs(precise.ToFloat(excess)) > 1e-50 {
		t.Fatalf("%v is not a unit vector", v)
	}
	if distance := distanceBetween(x, y); distance > delta || math.Abs(distance-v.Distance) > 1e-9*delta {
		t.Fatalf("%v is at %g, for a limit of %g", v, distance, delta)
	}
}

// countByBruteForce counts the exact unit vectors over √2^k within delta of the unit vector x.
func countByBruteForce(x []*big.Float, k int, delta float64) int {
	radius := math.Pow(math.Sqrt2, float64(k))
	var count func(i int, restA, restB int64, room float64) int
	count = func(i int, restA, restB int64, room float64) (n int) {
		if i == len(x) {
			if restA == 0 && restB == 0 {
				return 1
			}
			return 0
		}
		wanted := precise.ToFloat(x[i])
		for a := -int64(radius + 1); a <= int64(radius+1); a++ {
			for b := -int64(radius); b <= int64(radius); b++ {
				off := (float64(a)+float64(b)*math.Sqrt2)/radius - wanted
				if a*a+2*b*b <= restA && off*off <= room {
					n += count(i+1, restA-a*a-2*b*b, restB-2*a*b, room-off*off)
				}
			}
		}
		return n
	}
	return count(0, 1<<k, 0, delta*delta)
}

func TestVectorsAreAllThatBruteForceFinds(t *testing.T) {
	r := testkit.Rand(2)
	for i := range 90 {
		axes, delta := 4+i%3, 0.08+0.5*r.Float64()*r.Float64()
		x := randomDirection(r, axes)
		for zero := range i / 30 { // special targets
			x[zero] = long.Float(0)
		}
		x = unitVector(x)
		found, _ := Vectors(t.Context(), x, delta, 1<<20, ample)
		for _, v := range found {
			expectNear(t, x, v, delta)
		}
		least := found[0].Exponent
		if least > 0 && countByBruteForce(x, least-1, delta) > 0 {
			t.Errorf("%.4g within %g: the exponent %d is not the least", x, delta, least)
		}
		if want := countByBruteForce(x, least+1, delta); len(found) != want {
			t.Errorf("%.4g within %g: %d vectors, want %d", x, delta, len(found), want)
		}
	}
}

// randomVector returns an exact unit vector of the given exponent.
func randomVector(r *rand.Rand, axes, exponent int) Vector {
	v := Vector{Entries: make([]Entry, axes)}
	v.Entries[0].A = 1
	for v.Exponent < exponent {
		pair := r.Perm(axes)
		first, second := v.Entries[pair[0]], v.Entries[pair[1]]
		for i := range v.Entries {
			v.Entries[i] = v.Entries[i].mul(Entry{0, 1})
		}
		v.Entries[pair[0]], v.Entries[pair[1]] = first.add(second.neg()), first.add(second)
		v = lowestTerms(v.Entries, v.Exponent+1, 0)
	}
	return v
}

// At small distances brute force is out of reach, so a vector is planted just within delta.
func TestAPlantedVectorIsFound(t *testing.T) {
	r := testkit.Rand(3)
	for _, c := range []struct {
		axes, exponent int
		delta          float64
	}{{4, 28, 1e-6}, {4, 46, 1e-10}, {4, 70, 1e-20}, {5, 43, 1e-10}, {5, 70, 1e-20}, {6, 53, 1e-13}, {6, 78, LeastDelta}} {
		for range 6 {
			planted := randomVector(r, c.axes, c.exponent)
			x := displaced(r, planted.Entries, c.delta*(1-1e-9))
			found, _ := Vectors(t.Context(), x, c.delta, 100, math.MaxInt64)
			for _, v := range found {
				expectNear(t, x, v, c.delta)
			}
			if !slices.ContainsFunc(found, planted.equals) && found[0].Exponent >= c.exponent-1 {
				t.Errorf("%v: %v is not in %v", c, planted, found)
			}
		}
	}
}

func TestSpecialTargetsTakeLittleWork(t *testing.T) {
	const delta, budget = 1e-6, 2_000_000
	for _, x := range [][]float64{
		{1, 0, 0, 0, 0, 0}, {1, 3 * delta, 0, 0, 0, 0}, {1, 20 * delta, 25 * delta, 0, delta, 0},
		{0.3, 0.7, 0, 0, 0, 0}, {3, 4, 0, 0, 0, 0}, {1, 1, 1, 0, 0, 0}, {1, 1, 1, 1, 1, 1},
	} {
		for axes := 4; axes <= mostAxes; axes++ {
			found, _ := Vectors(t.Context(), longs(x[:axes]...), delta, 1, budget)
			if len(found) != 1 {
				t.Fatalf("nothing near %v", x[:axes])
			}
			expectNear(t, longs(x[:axes]...), found[0], delta)
		}
	}
}

func TestVectorsKeepToTheirLimits(t *testing.T) {
	const delta, budget = 1e-12, 1_500_000
	r := testkit.Rand(4)
	x := randomDirection(r, 4)
	if found, work := Vectors(t.Context(), x, delta, 50, budget); len(found) == 50 || work < budget || work > budget*1.01 {
		t.Errorf("%d vectors for the work %d", len(found), work)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if found, work := Vectors(cancelled, x, delta, 1, ample); found != nil || work > workPerPoll {
		t.Errorf("after cancelling: %v for the work %d", found, work)
	}
	for _, bad := range []struct {
		x     []*big.Float
		delta float64
	}{{x, 0}, {x, math.NaN()}, {x, LeastDelta / 2}, {x[:3], 0.1}, {longs(0, 0, 0, 0), 0.1}} {
		if found, _ := Vectors(t.Context(), bad.x, bad.delta, 1, ample); found != nil {
			t.Errorf("%v gives %v", bad, found)
		}
	}
}

func TestWorkIsAsPredicted(t *testing.T) {
	const samples = 40
	r := testkit.Rand(5)
	expect := func(name string, total, predicted int64) {
		if ratio := float64(total) / samples / float64(predicted); ratio < 0.5 || ratio > 2 {
			t.Errorf("%s takes %.2f of the work predicted", name, ratio)
		}
	}
	for axes, delta := range []float64{4: 1e-9, 5: 1e-11, 6: 1e-12}[4:] {
		axes += 4
		var total int64
		for range samples {
			_, work := Vectors(t.Context(), randomDirection(r, axes), delta, 1, ample)
			total += work
		}
		expect(fmt.Sprint(axes, " axes"), total, VectorWork(axes, delta))
	}
	var total int64
	for range samples {
		_, work, _ := NearestOperator(t.Context(), [4]*big.Float(randomDirection(r, 4)), 1e-9, 1e-9, ample)
		total += work
	}
	expect("an operator", total, OperatorWork(1e-9))
}

func BenchmarkVectors(b *testing.B) {
	for axes := 4; axes <= mostAxes; axes++ {
		b.Run(fmt.Sprint(axes), func(b *testing.B) {
			r := testkit.Rand(1)
			for b.Loop() {
				Vectors(b.Context(), randomDirection(r, axes), 1e-10, 1, ample)
			}
		})
	}
}
