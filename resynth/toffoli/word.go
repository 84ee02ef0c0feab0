package toffoli

import (
	"slices"
	"strconv"
	"strings"
)

// A Generator is a level operator. Each is its own inverse.
type Generator struct {
	// Name is '-' for (−1) on one level, 'X' on two, 'K' for H⊗H on four, or 'H'
	// for I⊗H, which mixes each even level with the next.
	Name   byte
	Levels []int
}

// The values of Generator.Name.
const (
	nameMinus = '-'
	nameX     = 'X'
	nameK     = 'K'
	nameH     = 'H'
)

// A Word is a product of generators, so the last acts first. Reversing it inverts it.
type Word []Generator

// String returns the word in the paper's notation.
func (w Word) String() string {
	if len(w) == 0 {
		return "I"
	}
	parts := make([]string, len(w))
	for i, g := range w {
		parts[i] = g.notation()
	}
	return strings.Join(parts, " ")
}

func (g Generator) notation() string {
	numbers := make([]string, len(g.Levels))
	for i, level := range g.Levels {
		numbers[i] = strconv.Itoa(level + 1)
	}
	levels := "[" + strings.Join(numbers, ",") + "]"
	switch g.Name {
	case nameMinus:
		return "(-1)" + levels
	case nameX:
		return "X" + levels
	case nameK:
		return "K" + levels
	case nameH:
		return "(I⊗H)"
	}
	return ""
}

// Matrix returns the n×n matrix of w.
func (w Word) Matrix(n int) *Matrix {
	m := identity(n)
	for _, g := range slices.Backward(w) {
		m.apply(g)
	}
	return m
}

// apply multiplies m from the left by g.
func (m *Matrix) apply(g Generator) {
	switch g.Name {
	case nameMinus:
		m.negateRow(g.Levels[0])
	case nameX:
		a, b := g.Levels[0], g.Levels[1]
		m.Rows[a], m.Rows[b] = m.Rows[b], m.Rows[a]
	case nameK:
		m.applyK(g.Levels)
	case nameH:
		m.applyH(1)
	}
}
