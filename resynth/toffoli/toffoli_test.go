package toffoli

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// random returns a random 8×8 matrix of exponent k.
func random(r *rand.Rand, k int) *Matrix {
	m := identity(8)
	for m.K != k || r.IntN(2) == 0 && k == 0 {
		for range 12 {
			levels := r.Perm(8)
			m.apply(Generator{'X', levels[:2]})
			m.apply(Generator{'-', levels[2:3]})
		}
		if k > 0 {
			m.apply(Generator{Name: 'H'})
		}
	}
	return m
}

func names(w Word) (set string) {
	for _, name := range []byte("-HKX") {
		if slices.ContainsFunc(w, func(g Generator) bool { return g.Name == name }) {
			set += string(name)
		}
	}
	return set
}

func TestGlobalIsExactAndLinear(t *testing.T) {
	r := testkit.Rand(1)
	for k := range 201 {
		m := random(r, k)
		w := Global(m)
		if !w.Matrix(8).Equal(m) || len(w) > 25*(k+1) || k > 2 && names(w) != []string{"-KX", "-HX"}[k%2] {
			t.Fatalf("exponent %d: %d generators of the kinds %s", k, len(w), names(w))
		}
		ops := Circuit(m)
		got, _, err := FromExact(exact.Unitary(3, ops))
		if err != nil || !got.Equal(m) && !got.Equal(negated(m)) || int(ir.Count(ops).CCX) > 3*k+4 {
			t.Fatalf("exponent %d: the circuit has %+v (error %v)", k, ir.Count(ops), err)
		}
	}
}

func negated(m *Matrix) *Matrix {
	m = m.transpose().transpose()
	for i := range m.Rows {
		m.apply(Generator{'-', []int{i}})
	}
	return m
}

func TestLocalOnThePostersExample(t *testing.T) {
	m := &Matrix{K: 4}
	for _, row := range [][]int64{{3, 1, -1, 1, 2}, {1, 3, 1, -1, -2}, {-1, 1, 3, 1, 2}, {1, -1, 1, 3, -2}, {-2, 2, -2, 2, 0}} {
		m.Rows = append(m.Rows, nil)
		for _, x := range row {
			m.Rows[len(m.Rows)-1] = append(m.Rows[len(m.Rows)-1], exact.NewInt(x))
		}
	}
	if w, err := Local(m); err != nil || !w.Matrix(5).Equal(m) {
		t.Errorf("got %v, %v", w, err)
	}
}

func TestLocalInAnyDimension(t *testing.T) {
	r := testkit.Rand(2)
	for n := 4; n <= 12; n++ {
		var w Word
		for range 10 {
			w = append(w, Generator{'K', slices.Sorted(slices.Values(r.Perm(n)[:4]))}, Generator{'X', r.Perm(n)[:2]}, Generator{'-', r.Perm(n)[:1]})
		}
		if got, err := Local(w.Matrix(n)); err != nil || !got.Matrix(n).Equal(w.Matrix(n)) {
			t.Errorf("%d levels: error %v", n, err)
		}
	}
}

func TestLayersHaveTheFewestToffolis(t *testing.T) {
	// The 30 cosets of the 1,344 affine maps are the 30 ways to put an affine space on 8
	// points, and lie 1, 7, 14 and 8 at each distance.
	var sizes [4]int
	for i := range layers().layers {
		sizes[ir.Count(layers().circuit(int32(i))).CCX]++
	}
	if want := [4]int{1344, 7 * 1344, 14 * 1344, 8 * 1344}; sizes != want {
		t.Errorf("got %v, want %v", sizes, want)
	}
}

func TestNarrow(t *testing.T) {
	r := testkit.Rand(3)
	for i := range 12 {
		width := 1 + i%2
		ops := testkit.RandomOps(r, width, 15, ir.H, ir.X, ir.CX, ir.CZ)
		if m, _, _ := FromExact(exact.Unitary(width, ops)); !testkit.SameUpToPhase(width, ops, Narrow(m)) {
			t.Errorf("%v became %v", ops, Narrow(m))
		}
	}
}

// BenchmarkLengths reports the mean length of each algorithm's words, by exponent in √2.
func BenchmarkLengths(b *testing.B) {
	for _, k := range []int{2, 10, 50, 200} {
		b.Run(fmt.Sprint(k), func(b *testing.B) {
			r, local, global, ccx := testkit.Rand(k), 0, 0, int64(0)
			for b.Loop() {
				m := random(r, k)
				w, _ := Local(m)
				local, global, ccx = local+len(w), global+len(Global(m)), ccx+ir.Count(Circuit(m)).CCX
			}
			b.ReportMetric(float64(local)/float64(b.N), "local")
			b.ReportMetric(float64(global)/float64(b.N), "global")
			b.ReportMetric(float64(ccx)/float64(b.N), "ccx")
		})
	}
}
