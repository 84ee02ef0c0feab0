package todd

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// Commuting T-type rotations are a table of parities, or columns, and up to a
// Clifford their product depends only on the sum of a⊗a⊗a over the columns a.
// Adding a vector z to the columns in a set y of even size keeps that sum when
// the sum of a⊗a over y vanishes modulo z. If z is the sum of two columns and y has
// just one of them, they become equal and drop out. A column of zeros is always at
// hand to make y even.

// A reducer holds the table and what one scan for moves needs.
type reducer struct {
	columns []uint64 // distinct and not 0; a scan appends the column of zeros
	d       int
	rng     *rand.Rand
	steps   *budget

	shuffles   bool // whether to try the columns in a random order
	sparseSets int  // how many sets sparse tries

	place  map[uint64]int
	always []pauli.Bits // sets y whose sum of a⊗a is 0, so that any z will do (TOHPE)
	// For each entry of a⊗a: a hash of what is left of it modulo the columns' own
	// squares, and the columns that make up the rest (FastTODD).
	hashes []uint64
	makers []pauli.Bits
	lifts  [][]uint64 // by column a, then by e: the hash for a⊗e + e⊗a
}

func entry(a, b int) int { return max(a, b)*(max(a, b)+1)/2 + min(a, b) }

func members(v uint64) pauli.Bits { return pauli.Bits{v} }

// prepare eliminates the squares of the columns.
func (r *reducer) prepare() {
	m, size := len(r.columns), r.d*(r.d+1)/2
	words := (size + 63) / 64
	var rows []pauli.Bits // a square, and after it the columns that sum to it
	var pivots []int
	r.always = r.always[:0]
	clear(r.place)
	for j, a := range r.columns {
		r.place[a] = j
		row := make(pauli.Bits, words+m/64+1)
		for p := range members(a).All {
			for q := range members(a & (2<<p - 1)).All {
				row.Flip(entry(p, q))
			}
		}
		row[words:].Flip(j)
		for i, pivot := range pivots {
			if row.Has(pivot) {
				row.Xor(rows[i])
			}
		}
		pivot := row[:words].First()
		if pivot < 0 {
			r.always = append(r.always, row[words:])
			continue
		}
		for _, other := range rows {
			if other.Has(pivot) {
				other.Xor(row)
			}
		}
		rows, pivots = append(rows, row), append(pivots, pivot)
	}
	r.place[0] = m
	r.hashes, r.makers = make([]uint64, size), make([]pauli.Bits, size)
	for p := range r.hashes {
		r.hashes[p] = r.rng.Uint64()
	}
	for i, pivot := range pivots {
		r.hashes[pivot], r.makers[pivot] = 0, rows[i][words:]
		for p := range rows[i][:words].All {
			if p != pivot {
				r.hashes[pivot] ^= r.hashes[p]
			}
		}
	}
	r.lifts = r.lifts[:0]
	for _, a := range append(r.columns, 0) {
		lift := make([]uint64, r.d)
		for e := range lift {
			for p := range members(a &^ (1 << e)).All {
				lift[e] ^= r.hashes[entry(p, e)]
			}
		}
		r.lifts = append(r.lifts, lift)
	}
	r.steps.spend(2000 + m*(m*words/3+4*size))
}

// solutions appends the sets y that work for z, the sum of columns i and j, but not for every z.
func (r *reducer) solutions(out []pauli.Bits, i, j int, z uint64) []pauli.Bits {
	var all, tags [64]uint64
	w, n := all[:r.d], r.d-1
	load := func() {
		for e, h := range r.lifts[i] {
			w[e] = h ^ r.lifts[j][e]
		}
		w[bits.TrailingZeros64(z)] = w[n] // z⊗z + z⊗z is 0 anyway, so one vector is spare
	}
	// Nearly always there are none, which an elimination without records shows sooner.
	load()
	r.steps.spend(40 + r.d*r.d/3)
	if independent(w[:n]) {
		return out
	}
	load()
	for e := range w {
		tags[e] = 1 << e
	}
	tags[bits.TrailingZeros64(z)] = tags[n]
	for k := range n {
		for l, pivot := k+1, w[k]&-w[k]; l < n; l++ {
			if w[l]&pivot != 0 {
				w[l], tags[l] = w[l]^w[k], tags[l]^tags[k]
			}
		}
		if w[k] != 0 {
			continue
		}
		y := make(pauli.Bits, len(r.columns)/64+1)
		for e := range members(tags[k]).All {
			for p := range members(z &^ (1 << e)).All {
				y.Xor(r.makers[entry(p, e)])
			}
		}
		out = append(out, y)
		r.steps.spend(r.d * r.d * 2)
	}
	return out
}

func independent(w []uint64) bool {
	for k, v := range w {
		if v == 0 {
			return false
		}
		shift, rest := uint(bits.TrailingZeros64(v))&63, w[k+1:]
		for l, u := range rest {
			rest[l] = u ^ v&-(u>>shift&1)
		}
	}
	return true
}

// A move adds z to the columns in y, and leaves gain fewer.
type move struct {
	z    uint64
	y    pauli.Bits
	gain int
}

// bestFor tries some sums of the given sets. It fails if all leave the table as it is.
func (r *reducer) bestFor(z uint64, sets []pauli.Bits) (best move, ok bool) {
	m := len(r.columns)
	var pairs [][2]int
	for i, a := range r.columns {
		if j, found := r.place[a^z]; found && j > i {
			pairs = append(pairs, [2]int{i, j})
		}
	}
	_, isColumn := r.place[z]
	y := make(pauli.Bits, m/64+1)
	tries := min(1<<min(len(sets), 8)-1, 12+4*len(pairs))
	r.steps.spend(25*m + tries*(20+5*len(pairs)))
	for try := 1; try <= tries; try++ {
		if len(sets) <= 4 {
			y.Xor(sets[bits.TrailingZeros(uint(try))])
		} else {
			y.Xor(sets[r.rng.IntN(len(sets))])
		}
		if y.Count()%2 == 1 {
			y.Flip(m)
		}
		gain, moved := 0, y.Count()
		if y.Has(m) && !isColumn {
			gain--
		}
		for _, p := range pairs {
			if y.Has(p[0]) != y.Has(p[1]) {
				gain += 2 - p[1]/m
			} else if y.Has(p[0]) {
				moved -= 2 // they only change places
			}
		}
		if (moved > 0 || gain > 0) && (!ok || gain > best.gain) {
			best, ok = move{z, slices.Clone(y), gain}, true
		}
	}
	return best, ok
}

// sparse is TOHPE: it takes some of the smallest sets that work for every z, and
// finds the best z for each. Small sets keep the structure that later moves need.
func (r *reducer) sparse() (best move) {
	m := len(r.columns)
	slices.SortStableFunc(r.always, func(a, b pauli.Bits) int { return a.Count() - b.Count() })
	all, gains := append(r.columns, 0), map[uint64]int{}
	for _, y := range r.always[:min(len(r.always), r.sparseSets)] {
		if y = slices.Clone(y); y.Count()%2 == 1 {
			y.Flip(m)
		}
		clear(gains)
		for i := range y.All {
			for j, a := range all {
				if !y.Has(j) {
					gains[all[i]^a] += 2 - max(i, j)/m
				}
			}
		}
		for i := range y.All {
			for j, a := range all {
				z := all[i] ^ a
				gain := gains[z]
				if _, isColumn := r.place[z]; y.Has(m) && !isColumn {
					gain--
				}
				if !y.Has(j) && gain > best.gain {
					best = move{z, y, gain}
				}
			}
		}
		r.steps.spend(80 * m * y.Count())
	}
	return best
}

// scan returns the best of the first few moves that gain, in a random order. If
// none does, it returns a random move that loses at most tolerance.
func (r *reducer) scan(enough, tolerance int) (best move, ok bool) {
	if r.shuffles {
		r.rng.Shuffle(len(r.columns), func(i, j int) { r.columns[i], r.columns[j] = r.columns[j], r.columns[i] })
	}
	r.prepare()
	if best = r.sparse(); best.gain > 0 {
		return best, true
	}
	best = move{}
	all, level := append(r.columns, 0), 0
	var sets []pauli.Bits
	for gap := 1; gap <= len(all)/2 && enough > 0 && r.steps.left(); gap++ {
		for i := 0; i < len(all) && enough > 0; i++ {
			j := (i + gap) % len(all)
			if sets = r.solutions(append(sets[:0], r.always...), i, j, all[i]^all[j]); len(sets) == 0 {
				continue
			}
			found, moves := r.bestFor(all[i]^all[j], sets)
			switch {
			case !moves || found.gain < -tolerance:
			case found.gain > 0:
				if enough--; !ok || found.gain > best.gain {
					best, ok = found, true
				}
			case best.gain <= 0:
				if level++; r.rng.IntN(level) == 0 {
					best, ok = found, true
				}
			}
		}
	}
	return best, ok
}

// apply makes a move, unless the hashes have misled.
func (r *reducer) apply(mv move) {
	var square [64]uint64
	next := append(slices.Clone(r.columns), 0)
	for j := range mv.y.All {
		a := next[j] ^ mv.z&-(next[j]>>bits.TrailingZeros64(mv.z)&1) // modulo z
		for p := range members(a).All {
			square[p] ^= a
		}
		next[j] ^= mv.z
	}
	if square == [64]uint64{} {
		r.columns = simplify(next)
	}
}

// simplify drops columns of zeros and pairs of equal columns, which are Cliffords.
func simplify(columns []uint64) (out []uint64) {
	odd := map[uint64]bool{}
	for _, a := range columns {
		odd[a] = a != 0 && !odd[a]
	}
	for _, a := range columns {
		if odd[a] {
			out, odd[a] = append(out, a), false
		}
	}
	return out
}

// reduce returns a table of d-bit columns with the same product up to a Clifford,
// as short as it can find. It takes up to patience moves in a row that gain nothing.
func reduce(columns []uint64, d, patience int, rng *rand.Rand, steps *budget) []uint64 {
	r := &reducer{columns: simplify(columns), d: d, rng: rng, steps: steps, place: map[uint64]int{}}
	r.shuffles, r.sparseSets = rng.IntN(2) == 0, []int{0, 1, 4, 16}[rng.IntN(4)]
	best, enough := slices.Clone(r.columns), 1<<(2*rng.IntN(6))
	// The smallest table that can shrink is 8 of the 15 parities of 4 bits.
	for idle := 0; idle <= patience && len(r.columns) >= 8 && steps.left(); idle++ {
		mv, ok := r.scan(enough, len(best)+1-len(r.columns))
		if !ok {
			break
		}
		if r.apply(mv); len(r.columns) < len(best) {
			best, idle = slices.Clone(r.columns), -1
		}
	}
	return best
}

// A budget counts work in thousandths of a step, which is about a microsecond.
type budget struct {
	spent, limit int
	// ctx, if set, leaves nothing of the budget when it ends.
	ctx context.Context
}

func (b *budget) spend(n int) { b.spent += n }

func (b *budget) left() bool {
	return b.spent < b.limit && (b.ctx == nil || b.ctx.Err() == nil)
}
