package pauli

import "slices"

// AsClifford writes a product of mutually commuting rotations as ω^phase times
// rotations by multiples of π/2, if it is a Clifford.
//
// In a joint eigenbasis, the product is diag(ω^f) for a polynomial f in one bit
// for each generator. It is a Clifford when f has no cubic term, quadratic terms
// that are multiples of 4, and even linear terms.
func AsClifford(rotations []Rotation) (quarters []Rotation, phase int, ok bool) {
	generators, coordinates := generatorsOf(rotations)
	f := newPhasePolynomial(len(generators))
	for j, r := range rotations {
		factors := slices.Collect(coordinates[j].All)
		k := r.K
		if isMinusProduct(r.Axis, generators, factors) {
			// The rotation by θ about −P is e^(iθ) times that by −θ about P.
			phase += k
			k = -k
		}
		f.addParity(coordinates[j], factors, k)
	}
	if !f.isClifford() {
		return nil, 0, false
	}
	return f.cliffordRotations(generators), wrap(phase), true
}

// generatorsOf returns independent, positive Paulis, and for each rotation the set
// of those whose product is its axis, up to a sign.
func generatorsOf(rotations []Rotation) (generators []Pauli, coordinates []Bits) {
	axes := make([]Bits, len(rotations))
	for j, r := range rotations {
		axes[j] = r.Axis.Bits
	}
	basis, coordinates := Coordinates(axes)
	generators = make([]Pauli, len(basis))
	for i, vector := range basis {
		generators[i] = Pauli{Bits: vector}
		generators[i].MakePositive()
	}
	return generators, coordinates
}

// isMinusProduct reports whether an axis, which is plus or minus the product of the
// chosen generators, has the minus.
func isMinusProduct(axis Pauli, generators []Pauli, chosen []int) bool {
	return timesAll(axis, generators, chosen).Turns == minusOne
}

// timesAll returns a new Pauli: p times the chosen generators.
func timesAll(p Pauli, generators []Pauli, chosen []int) Pauli {
	product := p.Clone()
	for _, i := range chosen {
		product.Mul(generators[i], 0)
	}
	return product
}

// A phasePolynomial is a sum of parities of some bits, each with an angle, modulo 8.
// There a parity is Σ xᵢ − 2·Σ xᵢxⱼ + 4·Σ xᵢxⱼxₗ, over its bits, their pairs and their
// triples. So the coefficient of a term follows from the total angle of the parities
// that have all of its bits.
type phasePolynomial struct {
	size int // the number of bits
	// angles holds, by pair, that total. The pair (i, i) stands for the linear term.
	angles []uint8
	// odd holds, by pair, the third bits with which the total is odd. nil is empty.
	odd []Bits
}

func newPhasePolynomial(size int) phasePolynomial {
	return phasePolynomial{size: size, angles: make([]uint8, size*size), odd: make([]Bits, size*size)}
}

// pair returns the index of the bits i and j, for j ≤ i.
func (f *phasePolynomial) pair(i, j int) int { return i*f.size + j }

// addParity adds k times a parity, which is given both as a set and as an ascending list.
func (f *phasePolynomial) addParity(parity Bits, members []int, k int) {
	for n, i := range members {
		angles := f.angles[f.pair(i, 0):]
		odd := f.odd[f.pair(i, 0):]
		for _, j := range members[:n+1] {
			angles[j] += uint8(k)
			if k%2 == 0 {
				continue
			}
			if odd[j] == nil {
				odd[j] = NewBits(f.size)
			}
			odd[j].Xor(parity)
		}
	}
}

// isClifford reports whether every total is even. The triples may repeat a bit, so
// they cover the linear and quadratic terms too.
func (f *phasePolynomial) isClifford() bool {
	for _, thirds := range f.odd {
		if !thirds.isEmpty() {
			return false
		}
	}
	return true
}

// cliffordRotations writes a Clifford polynomial as rotations. A linear term is a
// rotation about its generator, and a quadratic term is a CZ between two.
//
// The CZ gates from a generator P to several others are one CZ from P to their product
// Q. That is a quarter turn about P, one about Q, and one back about PQ.
func (f *phasePolynomial) cliffordRotations(generators []Pauli) (rotations []Rotation) {
	for i, p := range generators {
		angle := int(f.angles[f.pair(i, i)])
		partners := f.czPartners(i)
		if len(partners) > 0 {
			q := timesAll(generators[partners[0]], generators, partners[1:])
			pq := timesAll(q, generators, []int{i})
			rotations = append(rotations, Rotation{Axis: q, K: quarterTurn}, Rotation{Axis: pq, K: wrap(-quarterTurn)})
			angle += quarterTurn
		}
		if wrap(angle) != 0 {
			rotations = append(rotations, Rotation{Axis: p, K: wrap(angle)})
		}
	}
	return rotations
}

// czPartners returns the bits j below i for which f has the term 4·xᵢxⱼ.
func (f *phasePolynomial) czPartners(i int) (partners []int) {
	for j := range i {
		if f.angles[f.pair(i, j)]%halfTurn == quarterTurn {
			partners = append(partners, j)
		}
	}
	return partners
}
