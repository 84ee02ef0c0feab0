package todd

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// Commuting T-type rotations are a table of parities, or columns, each a vector over
// F₂. Up to a Clifford, their product depends only on the signature tensor: the sum of
// a⊗a⊗a over the columns a.
//
// A move adds a vector z, the shift, to the columns in a subset y of even size. It keeps
// the signature when the sum of the squares a⊗a over y vanishes modulo z. If z is the
// sum of two columns and y has just one of them, they become equal and drop out. A
// column of zeros is always at hand to make y even.

// maxDimension is the most bits in a column.
const maxDimension = 64

// The smallest table of distinct columns that can shrink is 8 of the 15 parities of 4
// bits, which are the other 7 up to a Clifford.
const (
	minColumns   = 8
	minDependent = 4 // how many more columns than dimensions it has
)

// The choices of settings for one reduction; see table.
var (
	shuffleChoices      = []bool{true, false}
	tohpeSubsetsChoices = []int{0, 1, 4, 16}
	sampleSizeChoices   = []int{1, 4, 16, 64, 256, 1024}
)

// A table is columns on their way to being fewer.
type table struct {
	// columns are distinct and not 0. In a subset, the index len(columns) stands for the
	// column of zeros.
	columns   []uint64
	dimension int
	rng       *rand.Rand
	budget    *budget

	// shuffles is whether to try the columns in a random order. Without it, rotations
	// that are close in the circuit are paired first.
	shuffles bool
	// tohpeSubsets is how many subsets TOHPE tries, which is quick, before FastTODD runs.
	tohpeSubsets int
	// sampleSize is how many gaining moves FastTODD compares. More take longer and gain
	// more in one move.
	sampleSize int

	// prepare sets these before each search for a move.
	padded  []uint64       // columns, and then the column of zeros
	indexOf map[uint64]int // into padded
	squares squares
}

// A move adds shift to the columns in subset, and leaves gain fewer.
type move struct {
	shift  uint64
	subset pauli.Bits
	gain   int
}

// bitsOf returns a column as a set.
func bitsOf(column uint64) pauli.Bits { return pauli.Bits{column} }

// isPromising reports whether a table is worth reducing: it has enough linear
// dependencies, or columns that cancel at once.
func isPromising(columns []uint64, dimension int) bool {
	return len(columns) >= dimension+minDependent || len(withoutCliffords(columns)) < len(columns)
}

// reduce returns a table with the same product up to a Clifford, as short as it can
// find. It takes up to plateau moves in a row that gain nothing.
func reduce(columns []uint64, dimension, plateau int, rng *rand.Rand, b *budget) []uint64 {
	t := &table{columns: withoutCliffords(columns), dimension: dimension, rng: rng, budget: b, indexOf: map[uint64]int{}}
	t.shuffles = pick(rng, shuffleChoices)
	t.tohpeSubsets = pick(rng, tohpeSubsetsChoices)
	t.sampleSize = pick(rng, sampleSizeChoices)

	best := slices.Clone(t.columns)
	sinceGain := 0
	for sinceGain <= plateau && len(t.columns) >= minColumns && b.remains() {
		// The walk may go one column above the best table, and no further.
		maxLoss := len(best) + 1 - len(t.columns)
		m, ok := t.findMove(maxLoss)
		if !ok {
			break
		}
		t.apply(m)
		sinceGain++
		if len(t.columns) < len(best) {
			best = slices.Clone(t.columns)
			sinceGain = 0
		}
	}
	return best
}

// findMove returns a move that gains if it finds one, or else one that loses at most maxLoss.
func (t *table) findMove(maxLoss int) (m move, ok bool) {
	t.prepare()
	m = t.tohpeMove()
	if m.gain > 0 {
		return m, true
	}
	return t.fastToddMove(maxLoss)
}

func (t *table) prepare() {
	if t.shuffles {
		t.rng.Shuffle(len(t.columns), func(i, j int) { t.columns[i], t.columns[j] = t.columns[j], t.columns[i] })
	}
	t.padded = append(slices.Clone(t.columns), 0)
	clear(t.indexOf)
	for i, column := range t.padded {
		t.indexOf[column] = i
	}
	t.squares = analyseSquares(t.columns, t.dimension, t.rng, t.budget)
}

// apply makes a move. Moves are found by hashing, so it first checks this one exactly.
func (t *table) apply(m move) {
	if !t.keepsSignature(m) {
		return
	}
	shifted := slices.Clone(t.padded)
	for i := range m.subset.All {
		shifted[i] ^= m.shift
	}
	t.columns = withoutCliffords(shifted)
}

// keepsSignature reports whether the squares of a move's subset add up to 0 modulo its shift.
func (t *table) keepsSignature(m move) bool {
	var sum [maxDimension]uint64 // a matrix, by rows
	pivot := uint64(1) << bits.TrailingZeros64(m.shift)
	for i := range m.subset.All {
		column := t.padded[i]
		if column&pivot != 0 {
			column ^= m.shift
		}
		for row := range bitsOf(column).All {
			sum[row] ^= column
		}
	}
	return sum == [maxDimension]uint64{}
}

// withoutCliffords drops columns of zeros and pairs of equal columns.
func withoutCliffords(columns []uint64) (rest []uint64) {
	isOdd := map[uint64]bool{}
	for _, column := range columns {
		isOdd[column] = !isOdd[column]
	}
	for _, column := range columns {
		if column != 0 && isOdd[column] {
			rest = append(rest, column)
			isOdd[column] = false
		}
	}
	return rest
}
