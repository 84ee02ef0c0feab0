package cliffordt

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/so6"
)

// unmergeable returns a random word of n steps, of which no two merge.
func unmergeable(r *rand.Rand, n int) so6.Word {
	w := so6.Word{Clifford: so6.Identity}
	for len(w.Steps) < n {
		p := so6.Planes[r.IntN(15)]
		if r.IntN(2) == 0 {
			p = p.Reverse()
		}
		i := len(w.Steps) - 1
		for i >= 0 && w.Steps[i].Planes[0].Mask()&p.Mask() == 0 {
			i--
		}
		if i < 0 || w.Steps[i].Planes[0].Mask() != p.Mask() {
			w.Steps = append(w.Steps, so6.T(p))
		}
	}
	return w
}

func betaOf(m *so6.Matrix) int { return beta(&newBasis(m).exponents) }

func checkSame(t *testing.T, a, b so6.Word) {
	t.Helper()
	if !testkit.SameUpToPhase(2, clifford.Circuit(a), clifford.Circuit(b)) {
		t.Fatalf("words differ:\n%v\n%v", a, b)
	}
}

// coset names a matrix up to a signed permutation of its rows.
func coset(m *so6.Matrix) (rows [6][18]int8) {
	for i := range m {
		sign := int8(0)
		for j, x := range m[i] {
			if sign == 0 && !x.IsZero() {
				sign = 1 | int8(x.A.Low())>>7
			}
			rows[i][3*j], rows[i][3*j+1], rows[i][3*j+2] = sign*int8(x.A.Low()), sign*int8(x.B.Low()), int8(x.K)
		}
	}
	slices.SortFunc(rows[:], func(a, b [18]int8) int { return slices.Compare(a[:], b[:]) })
	return rows
}

func TestSearchAgreesWithBreadthFirstSearch(t *testing.T) {
	layer := [][]so6.Step{nil}
	seen := map[[6][18]int8]bool{coset(so6.Identity.Matrix()): true}
	for count, want := range []int{15, 165, 1695, 16710, 161670} {
		var next [][]so6.Step
		for _, steps := range layer {
			base := so6.Word{Steps: steps, Clifford: so6.Identity}.Matrix()
			for _, p := range so6.Planes {
				m := *base
				if m.Turn(p); seen[coset(&m)] {
					continue
				}
				seen[coset(&m)] = true
				next = append(next, append(slices.Clone(steps), so6.T(p)))
				// Claim that only a longer word is known, so that the search has to find one.
				if w, bound := prove(t.Context(), &m, count+5, 1<<20); w == nil || len(w.Steps) != count+1 || bound != count+1 {
					t.Fatalf("%v then %v: got %v with bound %d, want %d steps", steps, p, w, bound, count+1)
				}
			}
		}
		if layer = next; len(layer) != want {
			t.Fatalf("%d operators of T count %d, want %d", len(layer), count+1, want)
		}
	}
}

// reachable searches with no table and no pruning but the bound.
func reachable(l *lattice, turns int) bool {
	if b := beta(&l.exponents); b == 0 || b > turns {
		return b == 0
	}
	var next lattice
	for _, p := range so6.Planes {
		if next.turn(l, p); reachable(&next, turns-1) {
			return true
		}
	}
	return false
}

func TestPruningLosesNoShorterWord(t *testing.T) {
	r, refutations := testkit.Rand(9), 0
	for range 150 {
		w := unmergeable(r, 18)
		got, l := Minimise(w, 1<<20), newBasis(w.Matrix()).truncate()
		if !got.Proven() || reachable(&l, got.Bound-1) {
			t.Fatalf("%d steps with a bound of %d", len(got.Word.Steps), got.Bound)
		}
		if got.Bound >= beta(&l.exponents)+2 {
			refutations++
		}
	}
	if refutations < 10 {
		t.Errorf("only %d words needed a refutation", refutations)
	}
}

func TestSlopesPredictBeta(t *testing.T) {
	r := testkit.Rand(1)
	for range 200 {
		m := unmergeable(r, r.IntN(70)).Matrix()
		l := newBasis(m).truncate()
		for change, moves := range l.slopes() {
			for i, p := range so6.Planes {
				if moves>>i&1 == 0 {
					continue
				}
				turned := *m
				turned.Turn(p)
				var next lattice
				next.turn(&l, p)
				if want := betaOf(&turned); want != betaOf(m)+change-1 || want != beta(&next.exponents) {
					t.Fatalf("β is %d, predicted %d, updated %d", want, betaOf(m)+change-1, beta(&next.exponents))
				}
			}
		}
	}
}

func TestLinearIsWithinTenTimesTheExponent(t *testing.T) {
	r := testkit.Rand(2)
	for i := range 300 {
		w := unmergeable(r, 1+i)
		m := w.Matrix()
		got := Linear(m)
		if len(got.Steps) > 10*m.Exponent() || len(got.Steps) < betaOf(m) {
			t.Fatalf("%d steps at exponent %d and β %d", len(got.Steps), m.Exponent(), betaOf(m))
		}
		checkSame(t, w, got)
	}
}

func TestMinimiseKeepsTheOperator(t *testing.T) {
	r := testkit.Rand(3)
	for i := range 120 {
		w := unmergeable(r, 1+i)
		got := Minimise(w, []int{10, 20000}[i%2])
		if len(got.Word.Steps) > len(w.Steps) || got.Bound > len(got.Word.Steps) || i < 20 && i%2 == 1 && !got.Proven() {
			t.Fatalf("%d steps became %d with bound %d", len(w.Steps), len(got.Word.Steps), got.Bound)
		}
		checkSame(t, w, got.Word)
	}
}

func TestOneQubitWordsMeetTheBound(t *testing.T) {
	r := testkit.Rand(4)
	for range 30 {
		w := so6.FromOps(testkit.RandomOps(r, 2, 1500, ir.H, ir.ZPow, ir.X))
		if got := Minimise(w, 0); !got.Proven() || got.Bound != betaOf(w.Matrix()) {
			t.Fatalf("bound %d, β %d", got.Bound, betaOf(w.Matrix()))
		}
	}
}

func TestLongMatrixComesNearTheBound(t *testing.T) {
	w := unmergeable(testkit.Rand(5), 1100)
	m := w.Matrix()
	got := Synthesise(m, 1<<20)
	if n := len(got.Word.Steps); n > betaOf(m)*6/5 {
		t.Errorf("%d steps, β is %d", n, betaOf(m))
	}
	checkSame(t, w, got.Word)
}

// BenchmarkProve reports the share of random unmergeable words that are proven,
// and the time within which 95% of the searches end.
func BenchmarkProve(b *testing.B) {
	for _, n := range []int{20, 40, 60} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r, proven, quick := testkit.Rand(n), 0, 0
			var times []time.Duration
			for b.Loop() {
				w, start := unmergeable(r, n), time.Now()
				if Minimise(w, 3_000_000).Proven() {
					if proven++; time.Since(start) <= time.Second {
						quick++
					}
				}
				times = append(times, time.Since(start))
			}
			slices.Sort(times)
			b.ReportMetric(100*float64(proven)/float64(len(times)), "%proven")
			b.ReportMetric(100*float64(quick)/float64(len(times)), "%proven-in-1s")
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "ms-median")
			b.ReportMetric(times[(len(times)*95-1)/100].Seconds()*1000, "ms-p95")
		})
	}
}

func BenchmarkSynthesise1000(b *testing.B) {
	r, worst := testkit.Rand(5), 0.0
	for b.Loop() {
		m := unmergeable(r, 1100).Matrix()
		worst = max(worst, float64(len(Synthesise(m, 3_000_000).Word.Steps))/float64(betaOf(m)))
	}
	b.ReportMetric(worst, "worst-T/β")
}

// Minimise relies on this without a search.
func TestUnmergeableWordsOfFourStepsAreOptimal(t *testing.T) {
	for n := range 30 * 30 * 30 { // by symmetry, the first step is any one
		b := so6.NewBuilder()
		for _, i := range []int{0, n % 30, n / 30 % 30, n / 900} {
			b.Turn([]so6.Plane{so6.Planes[i/2], so6.Planes[i/2].Reverse()}[i%2])
		}
		w := b.Word()
		if shorter, bound := prove(t.Context(), w.Matrix(), len(w.Steps), 1<<20); shorter != nil || bound != len(w.Steps) {
			t.Fatalf("%v can be shortened to %v", w, shorter)
		}
	}
}
