package search

import (
	"math/bits"
	"math/rand/v2"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

// A tensor is a signature on at most maxNarrow variables, in a basis that can be changed.
type tensor struct {
	n int
	// Bit k of entries[i][j] is the entry (i, j, k), with the indices in any order.
	entries [maxNarrow][maxNarrow]uint64
	// basis holds each variable as a linear form in the first ones.
	basis [maxNarrow]uint64
}

func newTensor(s cubic.Signature) *tensor {
	t := &tensor{n: s.Form.Variables}
	for _, m := range s.Form.Monomials {
		t.flip(m[0], m[1], m[2])
	}
	for i, row := range s.Square {
		t.basis[i] = 1 << i
		for j := range row.All {
			t.flip(i, i, j)
		}
	}
	return t
}

// flip changes one entry, in every order of its indices.
func (t *tensor) flip(i, j, k int) {
	value := ^t.entries[i][j] >> k & 1
	for _, at := range [...][3]int{{i, j, k}, {i, k, j}, {j, i, k}, {j, k, i}, {k, i, j}, {k, j, i}} {
		row := &t.entries[at[0]][at[1]]
		*row = *row&^(1<<at[2]) | value<<at[2]
	}
}

// members yields the positions of the ones in a word.
func members(word uint64) func(func(int) bool) {
	return func(yield func(int) bool) {
		for ; word != 0 && yield(bits.TrailingZeros64(word)); word &= word - 1 {
		}
	}
}

// substitute replaces the variable i by the sum of i and j. Every term with i gives a
// copy with j in its place, so slice i is added to slice j.
func (t *tensor) substitute(i, j int) {
	added := t.entries[i]
	for k := range t.n {
		if k == j {
			continue
		}
		fromK := added[k] &^ (1<<k - 1) &^ (1 << j)
		for l := range members(fromK) {
			t.flip(j, k, l)
		}
		if added[k]>>k&1 == 1 {
			t.flip(j, j, k) // it always equals the entry (j, k, k)
		}
	}
	if added[i]>>i&1 == 1 {
		t.flip(j, j, j)
	}
	t.basis[i] ^= t.basis[j]
}

// growth returns how much substitute would add to the weight of the tensor: 2 for each
// CCZ gate, and 1 for each CS and T gate.
func (t *tensor) growth(i, j int) (growth int) {
	from, to := &t.entries[i], &t.entries[j]
	for k := range t.n {
		added := from[k] &^ (1 << j)
		if k != j {
			growth += bits.OnesCount64(added) - 2*bits.OnesCount64(added&to[k])
		}
	}
	if from[i]>>i&1 == 1 {
		growth += 1 - 2*int(to[j]>>j&1)
	}
	return growth
}

const (
	// idleSweeps is how many sweeps in a row may gain nothing before descend ends. Those
	// move along a plateau, which often leads further down.
	idleSweeps = 3
	// One in sidewaysOdds of the substitutions that leave the weight as it is are made.
	sidewaysOdds = 2
)

// descend changes the basis until no substitution makes the tensor lighter.
func (t *tensor) descend(rng *rand.Rand, b *budget) {
	for idle := 0; idle < idleSweeps && b.remains(); idle++ {
		b.spend(ticksToSweep(t.n))
		targets := rng.Perm(t.n)
		for _, i := range rng.Perm(t.n) {
			for _, j := range targets {
				if i == j {
					continue
				}
				growth := t.growth(i, j)
				if growth < 0 {
					idle = -1
				}
				if growth < 0 || growth == 0 && rng.IntN(sidewaysOdds) == 0 {
					t.substitute(i, j)
				}
			}
		}
	}
}

// linear returns a sum of the tensor's variables as a linear form in the first ones.
func (t *tensor) linear(sum uint64) (form uint64) {
	for i := range members(sum) {
		form ^= t.basis[i]
	}
	return form
}

// inFirstBasis returns gates on the tensor's variables as gates on the first ones.
func (t *tensor) inFirstBasis(w way) (first way) {
	for _, p := range w.terms {
		first.terms = append(first.terms, term{t.linear(p[0]), t.linear(p[1]), t.linear(p[2])})
	}
	for _, parity := range w.rest {
		first.rest = append(first.rest, t.linear(parity))
	}
	return first
}

// eliminate empties the tensor, and returns it as gates on its variables. The
// monomials with a variable z are z·Q, which takes half the rank of Q in products. It goes
// through the variables greedily, by the most monomials.
func (t *tensor) eliminate() (w way) {
	w.rest = t.takeOddGates()
	for {
		z, most := 0, 0
		for i := range t.n {
			count := 0
			for _, row := range t.entries[i][:t.n] {
				count += bits.OnesCount64(row)
			}
			if count > most {
				z, most = i, count
			}
		}
		if most == 0 {
			return w
		}
		q := quadratic(t.entries[z])
		for j, row := range q {
			for k := range members(row >> j << j) {
				t.flip(z, j, k)
			}
		}
		for _, pair := range q.takeProducts() {
			w.terms = append(w.terms, term{1 << z, pair[0], pair[1]})
		}
	}
}

// takeOddGates removes the T and CS gates on the tensor's variables, and returns their parities.
func (t *tensor) takeOddGates() (parities []uint64) {
	for i := range t.n {
		for j := range members(t.entries[i][i]) {
			t.flip(i, i, j)
			if i == j {
				parities = append(parities, 1<<i)
				continue
			}
			t.flip(i, j, j)
			parities = append(parities, 1<<i, 1<<j, 1<<i|1<<j)
		}
	}
	return narrowed(widened(parities).Reduced())
}

// A quadratic is a sum of products of two linear forms, as the matrix Σ(x⊗y + y⊗x).
type quadratic [maxNarrow]uint64

func (q *quadratic) add(x, y uint64) {
	for i := range members(x) {
		q[i] ^= y
	}
	for i := range members(y) {
		q[i] ^= x
	}
}

// takeProducts empties the matrix, and returns the fewest products that make it. If the
// entry (i, j) is 1, taking away the product of the rows i and j clears both.
func (q *quadratic) takeProducts() (pairs [][2]uint64) {
	for i := range q {
		if q[i] != 0 {
			x, y := q[i], q[bits.TrailingZeros64(q[i])]
			q.add(x, y)
			pairs = append(pairs, [2]uint64{x, y})
		}
	}
	return pairs
}
