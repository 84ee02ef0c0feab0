package cliffordt

import (
	"math/bits"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A move of a search turns one of the 15 planes, and is an index into so6.Planes. The
// opposite turn differs from it by a Clifford, so it need not be tried.

// A moveSet has bit i for the move i.
type moveSet uint16

const allMoves moveSet = 1<<len(so6.Planes) - 1

// first returns the lowest move of a set that is not empty.
func (s moveSet) first() int { return bits.TrailingZeros16(uint16(s)) }

// rest returns s without its first move.
func (s moveSet) rest() moveSet { return s & (s - 1) }

// commuting holds, for each move, those whose planes share no axis with its own.
var commuting = func() (sets [len(so6.Planes)]moveSet) {
	for i, p := range so6.Planes {
		for j, q := range so6.Planes {
			if p.Mask()&q.Mask() == 0 {
				sets[i] |= 1 << j
			}
		}
	}
	return sets
}()

// allAxes is the set of the six axes, as bits.
const allAxes = 1<<6 - 1

// moveOfAxes maps two axes, as bits, to the move of their plane, and any other number
// of axes to no move.
var moveOfAxes = func() (sets [allAxes + 1]moveSet) {
	for i, p := range so6.Planes {
		sets[p.Mask()] = 1 << i
	}
	return sets
}()

// The loss of a move is how far it falls short of lowering β by 1. So a word is longer
// than β by the sum of the losses of its moves.
const (
	lowersBeta = 0
	keepsBeta  = 1
	raisesBeta = 2
)

// A state is what is left of an operator after some moves.
type state struct {
	lattice     lattice
	fingerprint fingerprint
}

// A direction says from which end of a word a search finds its steps.
type direction int

const (
	forward direction = iota
	backward
)

func (d direction) opposite() direction { return 1 - d }

// start returns the matrix that a search for m must take to a Clifford. Turns that take
// the inverse of m there are the steps of m, first to last. Turns that take m itself
// there undo its steps, last to first.
func (d direction) start(m *so6.Matrix) *so6.Matrix {
	if d == forward {
		return m.Transpose()
	}
	return m
}

// word returns a word for m, given turns that take d.start(m) to a Clifford.
func (d direction) word(m *so6.Matrix, turns []so6.Plane) so6.Word {
	rest := *d.start(m)
	var w so6.Word
	for _, p := range turns {
		rest.Turn(p)
		w.Steps = append(w.Steps, so6.T(p))
	}
	w.Clifford = rest.Perm().Inverse()
	if d == backward {
		return w.Inverse()
	}
	return w
}
