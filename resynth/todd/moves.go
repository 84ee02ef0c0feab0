package todd

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// zeroIndex returns the index of the column of zeros.
func (t *table) zeroIndex() int { return len(t.columns) }

// makeEven gives a subset an even size, by adding or removing the column of zeros.
func (t *table) makeEven(subset pauli.Bits) {
	if subset.Count()%2 == 1 {
		subset.Flip(t.zeroIndex())
	}
}

// pairGain returns how many columns go when two become equal. The column of zeros was
// never counted.
func (t *table) pairGain(i, j int) int {
	if max(i, j) == t.zeroIndex() {
		return 1
	}
	return 2
}

// isColumn reports whether a shift is a column, which pairs it with the column of zeros.
func (t *table) isColumn(shift uint64) bool {
	_, found := t.indexOf[shift]
	return found
}

// tohpeMove is TOHPE: it takes some of the smallest subsets that work for every shift,
// and finds the best shift for each. Small subsets keep the structure that later moves
// need. The gain is 0 if it finds nothing.
func (t *table) tohpeMove() (best move) {
	kernel := t.squares.tohpeKernel
	slices.SortStableFunc(kernel, func(a, b pauli.Bits) int { return a.Count() - b.Count() })
	count := min(len(kernel), t.tohpeSubsets)
	gains := map[uint64]int{}
	for _, vector := range kernel[:count] {
		subset := slices.Clone(vector)
		t.makeEven(subset)
		found := t.bestShift(subset, gains)
		if found.gain > best.gain {
			best = found
		}
	}
	return best
}

// bestShift returns the move that gains most with a subset. Each pair of a column inside
// the subset and one outside votes for their sum. gains is scratch space.
func (t *table) bestShift(subset pauli.Bits, gains map[uint64]int) (best move) {
	t.budget.spend(ticksToTryShifts(len(t.columns), subset.Count()))
	clear(gains)
	for i := range subset.All {
		for j, outside := range t.padded {
			if !subset.Has(j) {
				gains[t.padded[i]^outside] += t.pairGain(i, j)
			}
		}
	}
	// The pairs are gone through again since the order of a map would break ties at random.
	for i := range subset.All {
		for j, outside := range t.padded {
			if subset.Has(j) {
				continue
			}
			shift := t.padded[i] ^ outside
			gain := gains[shift]
			if subset.Has(t.zeroIndex()) && !t.isColumn(shift) {
				gain-- // the column of zeros becomes a new column
			}
			if gain > best.gain {
				best = move{shift: shift, subset: subset, gain: gain}
			}
		}
	}
	return best
}

// fastToddMove is FastTODD: it takes the sum of each pair of columns as the shift, near
// pairs first, and solves for the subsets. It returns the best of the first sampleSize
// moves that gain. If none does, it returns a random move that loses at most maxLoss.
func (t *table) fastToddMove(maxLoss int) (best move, ok bool) {
	n := len(t.padded)
	var choice moveChoice
	var basis []pauli.Bits
	for gap := 1; gap <= n/2 && choice.gaining < t.sampleSize && t.budget.remains(); gap++ {
		for i := 0; i < n && choice.gaining < t.sampleSize; i++ {
			j := (i + gap) % n
			shift := t.padded[i] ^ t.padded[j]
			basis = append(basis[:0], t.squares.tohpeKernel...)
			basis = t.squares.appendSubsetsFor(basis, i, j, shift)
			if len(basis) == 0 {
				continue
			}
			found, changesTable := t.bestSubset(shift, basis)
			if changesTable && found.gain >= -maxLoss {
				choice.offer(found, t.rng)
			}
		}
	}
	return choice.move, choice.gaining+choice.others > 0
}

// A moveChoice keeps the best of the moves that gain. Until there is one, it keeps one
// of the others, each with the same chance (reservoir sampling).
type moveChoice struct {
	move            move
	gaining, others int // how many of each it has considered
}

func (c *moveChoice) offer(m move, rng *rand.Rand) {
	if m.gain > 0 {
		c.gaining++
		if m.gain > c.move.gain {
			c.move = m
		}
		return
	}
	if c.gaining > 0 {
		return
	}
	c.others++
	if rng.IntN(c.others) == 0 {
		c.move = m
	}
}

// How many subsets bestSubset tries for one shift. More find a better move now and then,
// and leave time for fewer shifts.
const (
	maxGrayCodeBasis = 4 // up to this many basis vectors, sums come in order and not at random
	maxCountedBasis  = 8 // a larger basis gets no more tries than one of this size has sums
	minTries         = 12
	triesPerPair     = 4 // for each pair of columns that the shift could cancel
)

// bestSubset returns the move that gains most with a shift, among some sums of a basis
// of the subsets that work for it. It fails if all leave the table as it is.
func (t *table) bestSubset(shift uint64, basis []pauli.Bits) (best move, ok bool) {
	pairs := t.pairsWithSum(shift)
	sums := 1<<min(len(basis), maxCountedBasis) - 1
	tries := min(sums, minTries+triesPerPair*len(pairs))
	t.budget.spend(ticksToTrySubsets(len(t.columns), tries, len(pairs)))

	isColumn := t.isColumn(shift)
	subset := pauli.NewBits(len(t.padded))
	for try := 1; try <= tries; try++ {
		step := bits.TrailingZeros(uint(try)) // the bit that changes in a Gray code
		if len(basis) > maxGrayCodeBasis {
			step = t.rng.IntN(len(basis))
		}
		subset.Xor(basis[step])
		t.makeEven(subset)
		gain, changesTable := t.evaluate(subset, pairs)
		if subset.Has(t.zeroIndex()) && !isColumn {
			gain-- // the column of zeros becomes a new column
		}
		if changesTable && (!ok || gain > best.gain) {
			best = move{shift: shift, subset: slices.Clone(subset), gain: gain}
			ok = true
		}
	}
	return best, ok
}

// A columnPair is two indices into table.padded.
type columnPair struct{ i, j int }

func (t *table) pairsWithSum(shift uint64) (pairs []columnPair) {
	for i, column := range t.columns {
		if j, found := t.indexOf[column^shift]; found && j > i {
			pairs = append(pairs, columnPair{i: i, j: j})
		}
	}
	return pairs
}

// evaluate returns how many columns a move cancels, given the pairs whose sum is its shift.
func (t *table) evaluate(subset pauli.Bits, pairs []columnPair) (gain int, changesTable bool) {
	exchanged := 0 // the columns that only change places with their partners
	for _, pair := range pairs {
		hasFirst := subset.Has(pair.i)
		if hasFirst != subset.Has(pair.j) {
			gain += t.pairGain(pair.i, pair.j)
		} else if hasFirst {
			exchanged += 2
		}
	}
	return gain, subset.Count() > exchanged
}
