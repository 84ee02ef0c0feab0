package toffoli

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/exact"
)

func expectLocalIsExact(t *testing.T, m *Matrix) {
	t.Helper()
	n := len(m.Rows)
	w, err := Local(m)
	if err != nil || !w.Matrix(n).Equal(m) {
		t.Errorf("%d levels, exponent %d: got %v, %v", n, m.K, w, err)
	}
}

func TestLocalOnThePostersExample(t *testing.T) {
	expectLocalIsExact(t, matrixOf(4, [][]int64{
		{3, 1, -1, 1, 2},
		{1, 3, 1, -1, -2},
		{-1, 1, 3, 1, 2},
		{1, -1, 1, 3, -2},
		{-2, 2, -2, 2, 0},
	}))
}

func TestLocalInAnyDimension(t *testing.T) {
	r := testkit.Rand(2)
	for n := 4; n <= 12; n++ {
		var w Word
		for range 10 {
			four := r.Perm(n)[:4]
			slices.Sort(four)
			w = append(w, Generator{nameK, four}, Generator{nameX, r.Perm(n)[:2]}, Generator{nameMinus, r.Perm(n)[:1]})
		}
		expectLocalIsExact(t, w.Matrix(n))
	}
}

func TestLocalWithAnOddExponent(t *testing.T) {
	expectLocalIsExact(t, randomMatrix(testkit.Rand(1), 7))
}

func TestTrailingZerosBeyondAWord(t *testing.T) {
	for _, want := range []int{0, 63, 64, 200} {
		if got := trailingZeros(exact.NewInt(-3).Shift(want)); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}
