package cliffordt

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// Linear returns a word for m of at most 10 steps for each unit of its
// denominator exponent, in a linear number of operations. It is Algorithm 1 of
// the paper, with each transition from case to case found by a search of constant size.
func Linear(m *so6.Matrix) so6.Word {
	w, _ := linear(context.Background(), m)
	return w
}

// linear turns rows and columns of m until a Clifford is left. Its only error is that of ctx.
func linear(ctx context.Context, m *so6.Matrix) (so6.Word, error) {
	rest := *m
	var rowTurns, columnTurns []so6.Plane
	for rest.Exponent() > 0 {
		if err := ctx.Err(); err != nil {
			return so6.Word{}, err
		}
		r := residuesOf(&rest)
		for _, turn := range slices.Backward(r.transition()) {
			if turn.side == rows {
				rest.Turn(turn.plane)
				rowTurns = append(rowTurns, turn.plane)
			} else {
				turnColumns(&rest, turn.plane)
				columnTurns = append(columnTurns, turn.plane)
			}
		}
	}
	// Now rest = R·m·C⁻¹, for the products R and C of the two lists, so m = R⁻¹·rest·C.
	b := so6.NewBuilder()
	for _, p := range columnTurns {
		b.Turn(p)
	}
	b.Permute(rest.Perm())
	for _, p := range slices.Backward(rowTurns) {
		b.Turn(p.Reverse())
	}
	return b.Word(), nil
}

// turnColumns does to the columns of m what m.Turn does to its rows.
func turnColumns(m *so6.Matrix, p so6.Plane) {
	transposed := m.Transpose()
	transposed.Turn(p)
	*m = *transposed.Transpose()
}

// A side says whether a turn mixes two rows of a matrix or two columns.
type side int

const (
	rows side = iota
	columns
)

// A sidedTurn turns two rows, or two columns.
type sidedTurn struct {
	plane so6.Plane
	side  side
}

// longestTransition is the most turns between two cases in the paper's Table III.
const longestTransition = 5

// transition returns turns, last first, that lower turnsLeft by at least their number.
func (r *residues) transition() []sidedTurn {
	left := r.turnsLeft()
	for depth := 1; depth <= longestTransition; depth++ {
		isNearer := func(s residues) bool { return s.turnsLeft() <= max(0, left-depth) }
		if turns, ok := r.reach(depth, isNearer); ok {
			return turns
		}
	}
	return r.detour()
}

// detour is the transition from case 8(b), the only one that has to raise the exponent.
// It does so with turns of two disjoint pairs of columns, and two more turns lower it
// again into one of the cases 1 to 6.
func (r *residues) detour() []sidedTurn {
	isBackDown := func(s residues) bool {
		if s.turnsLeft() != 0 {
			return false
		}
		lowered := s.overRoot2()
		return lowered.turnsLeft() <= turnsFromCase6
	}
	for _, p := range so6.Planes {
		for _, q := range so6.Planes {
			if p.Mask()&q.Mask() != 0 {
				continue
			}
			first := sidedTurn{plane: p, side: columns}
			second := sidedTurn{plane: q, side: columns}
			raised := r.timesRoot2().turned(first).turned(second)
			if turns, ok := raised.reach(2, isBackDown); ok {
				return append(turns, second, first)
			}
		}
	}
	panic("cliffordt: the matrix is not orthogonal")
}

// reach returns depth turns, last first, that lead to a goal. It turns only two lines
// with the same pattern, since any other turn would raise the exponent.
func (r *residues) reach(depth int, isGoal func(residues) bool) ([]sidedTurn, bool) {
	if depth == 0 {
		return nil, isGoal(*r)
	}
	for s, lines := range r.pattern() {
		for _, p := range so6.Planes {
			if lines[p.From] == 0 || lines[p.From] != lines[p.To] {
				continue
			}
			turn := sidedTurn{plane: p, side: side(s)}
			next := r.turned(turn)
			if turns, ok := next.reach(depth-1, isGoal); ok {
				return append(turns, turn), true
			}
		}
	}
	return nil, false
}
