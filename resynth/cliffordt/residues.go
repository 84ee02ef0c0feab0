package cliffordt

import (
	"math/bits"

	"github.com/qresynth/qresynth/resynth/so6"
)

// residues is √2^k times a matrix of denominator exponent k, as a + b√2 modulo 2¹⁶. That
// is all that the linear algorithm reads: each turn uses up one of the 32 digits in base
// √2, and a transition has only a few turns.
type residues struct{ a, b [6][6]uint16 }

func residuesOf(m *so6.Matrix) (r residues) {
	k := m.Exponent()
	for i := range m {
		for j, entry := range m[i] {
			a, b := entry.Over(k)
			r.a[i][j] = uint16(a.Low())
			r.b[i][j] = uint16(b.Low())
		}
	}
	return r
}

// pattern returns, by side, where each row and each column has entries of the full
// exponent, as bits. Those are the entries with an odd a.
func (r *residues) pattern() (lines [2][6]uint8) {
	for i := range r.a {
		var row uint8
		for j := range r.a[i] {
			odd := uint8(r.a[i][j] & 1)
			row |= odd << j
			lines[columns][j] |= odd << i
		}
		lines[rows][i] = row
	}
	return lines
}

// How many turns the paper needs, at most, to lower the exponent from each of the eight
// patterns of its Lemma 6. These are the totals of its Table III.
const (
	turnsFromCases1And2 = 1
	turnsFromCase3      = 5
	turnsFromCases4And5 = 2
	turnsFromCase6      = 6
	turnsFromCase7      = 7
	turnsFromCase8      = 10
)

// turnsLeft returns that number for r, or 0 if its exponent has been lowered. The cases
// differ in how many entries have the full exponent, and over how many rows and columns
// these spread.
func (r *residues) turnsLeft() int {
	lines := r.pattern()
	entries := 0
	var usedRows, usedColumns uint8
	for i := range 6 {
		entries += bits.OnesCount8(lines[rows][i])
		usedColumns |= lines[rows][i]
		usedRows |= lines[columns][i]
	}
	area := bits.OnesCount8(usedRows) * bits.OnesCount8(usedColumns)
	switch {
	case entries == 0:
		return 0
	case entries == area && entries <= 2*4: // a full block of 2×2 or 2×4
		return turnsFromCases1And2
	case entries == area: // a larger full block
		return turnsFromCase3
	case area == 4*4:
		return turnsFromCases4And5
	case entries == 16:
		return turnsFromCase6
	case entries == 12:
		return turnsFromCase7
	}
	return turnsFromCase8
}

// turned returns r after a turn that does not raise the exponent. The entries x and y of
// the two lines become (x − y)/√2 and (x + y)/√2, where (a + b√2)/√2 = b + (a/2)√2.
func (r residues) turned(turn sidedTurn) residues {
	from, to := turn.plane.From, turn.plane.To
	for k := range 6 {
		xa, xb := &r.a[from][k], &r.b[from][k]
		ya, yb := &r.a[to][k], &r.b[to][k]
		if turn.side == columns {
			xa, xb = &r.a[k][from], &r.b[k][from]
			ya, yb = &r.a[k][to], &r.b[k][to]
		}
		diffA, diffB := *xa-*ya, *xb-*yb
		sumA, sumB := *xa+*ya, *xb+*yb
		*xa, *xb = diffB, diffA>>1
		*ya, *yb = sumB, sumA>>1
	}
	return r
}

// timesRoot2 returns the residues of the same matrix for an exponent that is 1 higher.
func (r residues) timesRoot2() residues {
	for i := range r.a {
		for j := range r.a[i] {
			r.a[i][j], r.b[i][j] = 2*r.b[i][j], r.a[i][j]
		}
	}
	return r
}

// overRoot2 returns those for an exponent that is 1 lower. Every a must be even.
func (r residues) overRoot2() residues {
	for i := range r.a {
		for j := range r.a[i] {
			r.a[i][j], r.b[i][j] = r.b[i][j], r.a[i][j]>>1
		}
	}
	return r
}
