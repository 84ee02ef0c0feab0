package toffoli

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// matrixOf returns rows/√2^k.
func matrixOf(k int, rows [][]int64) *Matrix {
	m := &Matrix{K: k, Rows: make([][]exact.Int, len(rows))}
	for i, row := range rows {
		for _, x := range row {
			m.Rows[i] = append(m.Rows[i], exact.NewInt(x))
		}
	}
	return m
}

// randomMatrix returns a random 8×8 matrix of exponent k.
func randomMatrix(r *rand.Rand, k int) *Matrix {
	m := identity(levelCount)
	shuffle := func() {
		for range 12 {
			levels := r.Perm(levelCount)
			m.apply(Generator{nameX, levels[:2]})
			m.apply(Generator{nameMinus, levels[2:3]})
		}
	}
	for m.K != k {
		shuffle()
		m.apply(Generator{Name: nameH})
	}
	for r.IntN(2) == 0 && k == 0 { // otherwise exponent 0 would always give the identity
		shuffle()
	}
	return m
}

func TestFromExact(t *testing.T) {
	h := ir.Gate1(ir.H, 0)
	s := ir.Turn(0, 2)
	for _, test := range []struct {
		name  string
		ops   []ir.Op
		want  *Matrix
		phase int
	}{
		{name: "H", ops: []ir.Op{h}, want: matrixOf(1, [][]int64{{1, 1}, {1, -1}})},
		{name: "Y", ops: []ir.Op{ir.Gate1(ir.Y, 0)}, want: matrixOf(0, [][]int64{{0, -1}, {1, 0}}), phase: 2},
		{name: "(SH)³", ops: []ir.Op{h, s, h, s, h, s}, want: identity(2), phase: 1},
	} {
		got, phase, err := FromExact(exact.Unitary(1, test.ops))
		if err != nil || phase != test.phase || !got.Equal(test.want) {
			t.Errorf("%s: got ω^%d·%v, %v", test.name, phase, got, err)
		}
	}
}

func TestFromExactRefusesComplexMatrices(t *testing.T) {
	_, _, err := FromExact(exact.Unitary(1, []ir.Op{ir.Turn(0, 2)}))
	if !errors.Is(err, ErrGroup) {
		t.Errorf("got %v for an S gate", err)
	}
}
