// Package toffoli synthesises real orthogonal matrices of the form M/√2^k, with M
// an integer matrix: the operators of circuits over X, CX, CCX and H.
//
// See Amy, Glaudell, Li and Ross, "Improved Synthesis of Toffoli-Hadamard
// Circuits", arXiv:2305.11305. Levels are numbered from 0, and printed from 1. On
// qubits, wire 0 is the most significant bit of a level.
package toffoli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/resynth/exact"
)

// A Matrix is Rows/√2^K, with K as small as it can be.
type Matrix struct {
	Rows [][]exact.Int
	K    int
}

// ErrGroup is the error for a unitary that is outside the group.
var ErrGroup = errors.New("it is not an integer matrix over a power of √2")

// FromExact returns u as ω^phase times a Matrix.
func FromExact(u *exact.Matrix) (m *Matrix, phase int, err error) {
next:
	for attempt := range 8 {
		m, phase = &Matrix{K: u.K + attempt/4}, attempt%4
		for i := range u.Rows {
			m.Rows = append(m.Rows, nil)
			for _, x := range u.Row(i) {
				if x = x.Turn(-phase).Scale(attempt / 4); !x[1].IsZero() || !x[2].IsZero() || !x[3].IsZero() {
					continue next
				}
				m.Rows[i] = append(m.Rows[i], x[0])
			}
		}
		m.reduce()
		return m, phase, nil
	}
	return nil, 0, ErrGroup
}

func identity(n int) *Matrix {
	m := new(Matrix)
	for i := range n {
		m.Rows = append(m.Rows, make([]exact.Int, n))
		m.Rows[i][i] = exact.NewInt(1)
	}
	return m
}

func (m *Matrix) transpose() *Matrix {
	t := identity(len(m.Rows))
	for i, row := range m.Rows {
		for j, x := range row {
			t.Rows[j][i] = x
		}
	}
	t.K = m.K
	return t
}

func (m *Matrix) shift(n int) {
	for _, row := range m.Rows {
		for j, x := range row {
			row[j] = x.Shift(n)
		}
	}
	m.K += 2 * n
}

func (m *Matrix) reduce() {
	hasOdd := func(row []exact.Int) bool { return slices.ContainsFunc(row, exact.Int.IsOdd) }
	for m.K >= 2 && !slices.ContainsFunc(m.Rows, hasOdd) {
		m.shift(-1)
	}
}

// A Generator is a level operator. Each is its own inverse.
type Generator struct {
	// Name is '-' for (−1) on one level, 'X' on two, 'K' for H⊗H on four, or 'H'
	// for I⊗H, which mixes each even level with the next.
	Name   byte
	Levels []int
}

// A Word is a product of generators, so the last acts first.
type Word []Generator

// String returns the word in the paper's notation.
func (w Word) String() string {
	parts := []string{"I"}[:1-min(1, len(w))]
	for _, g := range w {
		var levels []string
		for _, l := range g.Levels {
			levels = append(levels, fmt.Sprint(l+1))
		}
		list := "[" + strings.Join(levels, ",") + "]"
		parts = append(parts, map[byte]string{'-': "(-1)" + list, 'X': "X" + list, 'K': "K" + list, 'H': "(I⊗H)"}[g.Name])
	}
	return strings.Join(parts, " ")
}

func (m *Matrix) mix(a, b int) {
	x, y := m.Rows[a], m.Rows[b]
	for j := range x {
		x[j], y[j] = x[j].Add(y[j]), x[j].Sub(y[j])
	}
}

// apply multiplies m from the left by g.
func (m *Matrix) apply(g Generator) {
	switch l := g.Levels; g.Name {
	case '-':
		for j, x := range m.Rows[l[0]] {
			m.Rows[l[0]][j] = x.Neg()
		}
	case 'X':
		m.Rows[l[0]], m.Rows[l[1]] = m.Rows[l[1]], m.Rows[l[0]]
	case 'H':
		for a := 0; a < len(m.Rows); a += 2 {
			m.mix(a, a+1)
		}
		m.K++
	case 'K':
		for _, pair := range [4][2]int{{0, 1}, {2, 3}, {0, 2}, {1, 3}} {
			m.mix(l[pair[0]], l[pair[1]])
		}
		for i, row := range m.Rows {
			for j := 0; j < len(row) && !slices.Contains(l, i); j++ {
				row[j] = row[j].Shift(1)
			}
		}
		m.K += 2
	}
	m.reduce()
}

// Matrix returns the n×n matrix of w.
func (w Word) Matrix(n int) *Matrix {
	m := identity(n)
	for _, g := range slices.Backward(w) {
		m.apply(g)
	}
	return m
}

// Equal reports whether two matrices are the same.
func (m *Matrix) Equal(other *Matrix) bool {
	return m.K == other.K && slices.EqualFunc(m.Rows, other.Rows, func(a, b []exact.Int) bool { return slices.EqualFunc(a, b, exact.Int.Equal) })
}
