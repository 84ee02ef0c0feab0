package peel

import "slices"

// A move is the axes of some T-type rotations that commute with each other.
type move []code

// bestMove returns the move that leaves the fewest terms, if that is fewer than now.
func (o operator) bestMove(moves []move) (best move) {
	fewest := o.terms()
	for _, m := range moves {
		o.apply(m, 1)
		if terms := o.terms(); terms < fewest {
			best, fewest = m, terms
		}
		o.apply(m, -1)
	}
	return best
}

func (o operator) apply(m move, eighths int) {
	for _, axis := range m {
		o.rotate(turn{axis: axis, eighths: eighths})
	}
}

func (s sum) support() (codes []code) {
	for q, coefficient := range s {
		if coefficient != 0 {
			codes = append(codes, code(q))
		}
	}
	return codes
}

// singleMoves returns the rotations that could join two terms of an image.
func (o operator) singleMoves() (moves []move) {
	var axes []code
	for _, image := range o {
		support := image.support()
		for i, p := range support {
			for _, q := range support[:i] {
				if p.anticommutes(q) {
					axes = append(axes, p^q)
				}
			}
		}
	}
	slices.Sort(axes)
	for _, axis := range slices.Compact(axes) {
		moves = append(moves, move{axis})
	}
	return moves
}

// controlledMoves returns the CS and CCZ gates that could join four terms of an
// image. No one of their 3 and 7 rotations helps by itself. The four terms differ
// by the products of two of the gate's axes.
func (o operator) controlledMoves() (moves []move) {
	const splitTerms = 4
	var planes []move
	for _, image := range o {
		support := image.support()
		if len(support) != splitTerms {
			continue
		}
		a, b := support[0]^support[1], support[0]^support[2]
		if !a.anticommutes(b) {
			planes = append(planes, move{a, b, a ^ b})
		}
	}
	moves = slices.Clone(planes)
	for _, plane := range planes {
		for _, c := range slices.Concat(planes...) {
			if !slices.Contains(plane, c) && !slices.ContainsFunc(plane, c.anticommutes) {
				moves = append(moves, slices.Concat(plane, move{c, c ^ plane[0], c ^ plane[1], c ^ plane[2]}))
			}
		}
	}
	return moves
}
