package cliffordt

import (
	"context"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// residues is √2^k times a matrix of denominator exponent k, as a + b√2 modulo 2¹⁶.
type residues struct{ a, b [6][6]uint16 }

// A move turns two rows, or two columns.
type move struct {
	plane   so6.Plane
	columns bool
}

// pattern returns, for each row and each column, where its entries have the full exponent.
func (r *residues) pattern() (lines [2][6]uint8) {
	for i := range 6 {
		for j := range 6 {
			lines[0][i] |= uint8(r.a[i][j]&1) << j
			lines[1][j] |= uint8(r.a[i][j]&1) << i
		}
	}
	return lines
}

// stepsLeft returns how many turns the paper needs to lower the exponent from a
// pattern (its Table III). The eight cases differ in how many entries have the
// full exponent, and over how many rows and columns these spread.
func (r *residues) stepsLeft() int {
	lines, entries := r.pattern(), 0
	var rows, columns uint8
	for i := range 6 {
		entries += bits.OnesCount8(lines[0][i])
		rows, columns = rows|lines[1][i], columns|lines[0][i]
	}
	switch area := bits.OnesCount8(rows) * bits.OnesCount8(columns); {
	case entries == 0:
		return 0
	case entries == area && entries <= 8: // cases 1 and 2
		return 1
	case entries == area: // case 3
		return 5
	case area == 16: // cases 4 and 5
		return 2
	case entries == 16: // case 6
		return 6
	case entries == 12: // case 7
		return 7
	}
	return 10
}

func (r residues) apply(m move) *residues {
	for k := range uint8(6) {
		i1, j1, i2, j2 := m.plane.From, k, m.plane.To, k
		if m.columns {
			i1, j1, i2, j2 = j1, i1, j2, i2
		}
		xa, xb, ya, yb := r.a[i1][j1], r.b[i1][j1], r.a[i2][j2], r.b[i2][j2]
		r.a[i1][j1], r.b[i1][j1], r.a[i2][j2], r.b[i2][j2] = xb-yb, (xa-ya)>>1, xb+yb, (xa+ya)>>1
	}
	return &r
}

// rescale returns r times √2 if up is set, and otherwise divided by it.
func (r residues) rescale(up bool) *residues {
	for i := range 6 {
		for j := range 6 {
			if up {
				r.a[i][j], r.b[i][j] = 2*r.b[i][j], r.a[i][j]
			} else {
				r.a[i][j], r.b[i][j] = r.b[i][j], r.a[i][j]>>1
			}
		}
	}
	return &r
}

// reach returns depth moves, last first, that do not raise the exponent and lead to a goal.
func (r *residues) reach(depth int, goal func(*residues) bool) ([]move, bool) {
	if depth == 0 {
		return nil, goal(r)
	}
	for side, line := range r.pattern() {
		for _, p := range so6.Planes {
			if m := (move{p, side == 1}); line[p.From] != 0 && line[p.From] == line[p.To] {
				if moves, ok := r.apply(m).reach(depth-1, goal); ok {
					return append(moves, m), true
				}
			}
		}
	}
	return nil, false
}

// transition returns moves, last first, that lower the steps left by at least their number.
func (r *residues) transition() []move {
	left := r.stepsLeft()
	for depth := 1; depth <= 5; depth++ {
		if moves, ok := r.reach(depth, func(s *residues) bool { return s.stepsLeft() <= max(0, left-depth) }); ok {
			return moves
		}
	}
	// Case 8(b) raises the exponent with two moves, and lowers it again with two.
	for _, p := range so6.Planes {
		for _, q := range so6.Planes {
			if p.Mask()&q.Mask() != 0 {
				continue
			}
			raised := r.rescale(true).apply(move{p, true}).apply(move{q, true})
			if moves, ok := raised.reach(2, func(s *residues) bool { return s.stepsLeft() == 0 && s.rescale(false).stepsLeft() <= 6 }); ok {
				return append(moves, move{q, true}, move{p, true})
			}
		}
	}
	panic("cliffordt: the matrix is not orthogonal")
}

// Linear returns a word for m of at most 10 steps for each unit of its
// denominator exponent, in a linear number of operations. It is Algorithm 1 of
// the paper, with each move from case to case found by a search of constant size.
func Linear(m *so6.Matrix) so6.Word {
	w, _ := linear(context.Background(), m)
	return w
}

func linear(ctx context.Context, m *so6.Matrix) (so6.Word, error) {
	rest := *m
	var first, last []so6.Plane // turned off the columns, and off the rows
	for k := rest.Exponent(); k > 0; k = rest.Exponent() {
		if ctx.Err() != nil {
			return so6.Word{}, ctx.Err()
		}
		var r residues
		for i := range rest {
			for j, x := range rest[i] {
				a, b := x.Over(k)
				r.a[i][j], r.b[i][j] = uint16(a.Low()), uint16(b.Low())
			}
		}
		for _, mv := range slices.Backward(r.transition()) {
			if mv.columns {
				t := rest.Transpose()
				t.Turn(mv.plane)
				rest, first = *t.Transpose(), append(first, mv.plane)
			} else {
				rest.Turn(mv.plane)
				last = append(last, mv.plane)
			}
		}
	}
	b := so6.NewBuilder()
	for _, p := range first {
		b.Turn(p)
	}
	b.Permute(rest.Perm())
	for _, p := range slices.Backward(last) {
		b.Turn(p.Reverse())
	}
	return b.Word(), nil
}
