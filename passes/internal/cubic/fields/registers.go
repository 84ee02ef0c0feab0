package fields

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

const (
	// seedTries is from how many monomials to look for registers. More would find a product
	// that is a smaller share of its form.
	seedTries = 8
	// growthRounds bounds the rounds in which registers take in further variables.
	growthRounds = 6
	// outside is the register of a variable that is in none.
	outside = 3
)

// A colouring puts each variable in register 0, 1 or 2, or outside.
type colouring struct {
	register []uint8
	// covered counts the monomials with a variable in each register.
	covered int
}

func (c colouring) covers(m cubic.Monomial) bool {
	return 1<<c.register[m[0]]|1<<c.register[m[1]]|1<<c.register[m[2]] == 0b111
}

// colourings returns guesses at the registers of a product, those that cover most first.
func colourings(f cubic.Form, rng *rand.Rand) (guesses []colouring) {
	neighbours := zeros(f.Variables, f.Variables)
	for _, m := range f.Monomials {
		for k, v := range m {
			for _, w := range [2]int{m[(k+1)%3], m[(k+2)%3]} {
				if !neighbours[v].Has(w) {
					neighbours[v].Flip(w)
				}
			}
		}
	}
	isNew := func(c colouring) bool {
		return !slices.ContainsFunc(guesses, func(d colouring) bool { return slices.Equal(c.register, d.register) })
	}
	for range seedTries {
		near := around(f.Monomials[rng.IntN(len(f.Monomials))], neighbours)
		if !isNew(near.counted(f)) {
			continue
		}
		grown := near.grown(f)
		for _, c := range []colouring{near, grown, grown.pruned(f)} {
			c = c.counted(f)
			if c.covered > 0 && isNew(c) {
				guesses = append(guesses, c)
			}
		}
	}
	slices.SortStableFunc(guesses, func(c, d colouring) int { return cmp.Compare(d.covered, c.covered) })
	return guesses
}

// around returns the registers that one monomial suggests. In a field no product is 0, so
// a register is all that shares monomials with both of the seed's other variables.
func around(seed cubic.Monomial, neighbours []vector) colouring {
	c := colouring{register: slices.Repeat([]uint8{outside}, len(neighbours))}
	for v, near := range neighbours {
		for k := range seed {
			if !near.Has(seed[k]) && near.Has(seed[(k+1)%3]) && near.Has(seed[(k+2)%3]) {
				c.register[v] = uint8(k)
			}
		}
	}
	return c
}

// counted returns the colouring with its count, and its registers in the order of their
// first variables, so that equal guesses look equal.
func (c colouring) counted(f cubic.Form) colouring {
	var order []uint8
	result := colouring{register: slices.Clone(c.register)}
	for v, k := range c.register {
		if k == outside {
			continue
		}
		if !slices.Contains(order, k) {
			order = append(order, k)
		}
		result.register[v] = uint8(slices.Index(order, k))
	}
	for _, m := range f.Monomials {
		if c.covers(m) {
			result.covered++
		}
	}
	return result
}

// votes counts, for each variable and register, the monomials that it would complete there.
func (c colouring) votes(f cubic.Form) [][3]int {
	votes := make([][3]int, f.Variables)
	for _, m := range f.Monomials {
		for k, v := range m {
			p, q := c.register[m[(k+1)%3]], c.register[m[(k+2)%3]]
			if p != q && p != outside && q != outside {
				votes[v][3-p-q]++
			}
		}
	}
	return votes
}

// grown moves each variable to where it completes the most monomials, until none moves.
func (c colouring) grown(f cubic.Form) colouring {
	for range growthRounds {
		next := colouring{register: slices.Clone(c.register)}
		for v, votes := range c.votes(f) {
			most := slices.Max(votes[:])
			if most > 0 {
				next.register[v] = uint8(slices.Index(votes[:], most))
			}
		}
		if slices.Equal(next.register, c.register) {
			break
		}
		c = next
	}
	return c
}

// pruned drops the variables that are in too few monomials for a modular product.
func (c colouring) pruned(f cubic.Form) colouring {
	size := len(c.members(0)) + len(c.members(1)) + len(c.members(2))
	result := colouring{register: slices.Clone(c.register)}
	for v, votes := range c.votes(f) {
		if 6*slices.Max(votes[:]) < size { // under half the size of a register
			result.register[v] = outside
		}
	}
	return result
}

func (c colouring) members(register uint8) (variables []int) {
	for v, k := range c.register {
		if k == register {
			variables = append(variables, v)
		}
	}
	return variables
}

// bilinear returns the covered monomials, as a map into the given register.
func (c colouring) bilinear(f cubic.Form, output uint8) bilinear {
	first, second := (output+1)%3, (output+2)%3
	index := make([]int, f.Variables)
	forms := func(register uint8) (list []vector) {
		for i, v := range c.members(register) {
			index[v] = i
			list = append(list, cubic.Linear(f.Variables, v))
		}
		return list
	}
	m := bilinear{variables: f.Variables, a: forms(first), b: forms(second)}
	for range m.a {
		m.out = append(m.out, zeros(len(m.b), f.Variables))
	}
	for _, monomial := range f.Monomials {
		if c.covers(monomial) {
			var in [3]int
			for _, v := range monomial {
				in[c.register[v]] = v
			}
			m.out[index[in[first]]][index[in[second]]].Flip(in[output])
		}
	}
	return m
}

// contract returns the alternating matrix f(u, ·, ·).
func contract(f cubic.Form, u vector) []vector {
	rows := zeros(f.Variables, f.Variables)
	for _, m := range f.Monomials {
		for k, v := range m {
			if u.Has(v) {
				i, j := m[(k+1)%3], m[(k+2)%3]
				rows[i].Flip(j)
				rows[j].Flip(i)
			}
		}
	}
	return rows
}

// unmixed finds registers for a modular product whose variables a change of basis has
// mixed. Such a form is a linear form of the determinant on K³, for a ring K, so any basis
// over K will do for registers. The line through a generic u is the kernel of f(u, ·, ·).
func unmixed(f cubic.Form, rng *rand.Rand) (m bilinear, ok bool) {
	unused, n, ok := thirds(f, rng)
	if !ok {
		return m, false
	}
	basis := unused
	for i := 0; i < drawTries && len(basis) < f.Variables; i++ {
		u := randomVector(f.Variables, rng)
		if i < drawTries/4 { // a wire that was not mixed gives a sparse register
			u = cubic.Linear(f.Variables, rng.IntN(f.Variables))
		}
		matrix := spanOf(contract(f, u))
		larger := independent(slices.Concat(basis, matrix.relations))
		if matrix.rank() == 2*n && len(larger) == len(basis)+n {
			basis = larger
		}
	}
	if len(basis) < f.Variables {
		return m, false
	}
	forms, _ := coordinates(basis)
	forms, basis = forms[len(unused):], basis[len(unused):]
	m = bilinear{variables: f.Variables, a: forms[:n], b: forms[n : 2*n]}
	for _, a := range basis[:n] {
		m.out = append(m.out, applyAll(contract(f, a), basis[n:2*n]))
	}
	return m, true
}

// thirds returns the directions in which a form is constant, and a third of the number of
// others, if the rank of f(u, ·, ·) seems to reach two thirds and no more.
func thirds(f cubic.Form, rng *rand.Rand) (unused []vector, n int, ok bool) {
	const samples = 12
	unused = units(f.Variables)
	rank := 0
	for range samples {
		matrix := contract(f, randomVector(f.Variables, rng))
		rank = max(rank, spanOf(matrix).rank())
		if 3*rank > 2*f.Variables {
			return nil, 0, false
		}
		unused = preimage(unused, matrix, &span{})
	}
	n = (f.Variables - len(unused)) / 3
	return unused, n, n > 0 && rank == 2*n && 3*n+len(unused) == f.Variables
}

// independent returns the vectors that are not sums of earlier ones.
func independent(vectors []vector) (basis []vector) {
	s := &span{capacity: len(vectors)}
	for _, v := range vectors {
		if s.add(v) {
			basis = append(basis, v)
		}
	}
	return basis
}
