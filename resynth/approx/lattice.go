package approx

import (
	"iter"
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// dimension is the rank of Z[ω] over the integers.
const dimension = 4

// lovaszFactor is the usual parameter of the LLL algorithm. Nearer to 1, it would spend
// more swaps for a slightly shorter basis.
const lovaszFactor = 0.75

// maxOffset is how far from its best value each coefficient goes in pointsNear. Near
// special angles the points come in planes of billions, and some of each will do. It
// trades time there against the chance of passing over a solution with fewer T gates.
const maxOffset = 6

type vector [dimension]*big.Float

func dot(p precise.Bits, a, b vector) *big.Float {
	sum := p.Float(0)
	for i := range a {
		sum = p.Add(sum, p.Mul(a[i], b[i]))
	}
	return sum
}

// subtractMultiple returns a − factor·b.
func subtractMultiple(p precise.Bits, a, b vector, factor *big.Float) vector {
	for i := range a {
		a[i] = p.Sub(a[i], p.Mul(factor, b[i]))
	}
	return a
}

// A lattice is Z[ω] embedded in four real dimensions, with a reduced basis: one whose
// vectors are short and nearly orthogonal, so that the points near any centre have
// coefficients near the centre's own.
type lattice struct {
	p       precise.Bits
	basis   [dimension]omega
	vectors [dimension]vector // the basis, embedded

	// The Gram–Schmidt process gives vectors[k] = orthogonal[k] + Σ mu[k][j]·orthogonal[j],
	// over j < k.
	orthogonal [dimension]vector
	mu         [dimension][dimension]*big.Float
	squares    [dimension]*big.Float // the squared lengths of orthogonal
}

// newLattice returns the image of Z[ω] under a linear map.
func newLattice(p precise.Bits, embed func(omega) vector) *lattice {
	l := &lattice{p: p}
	for i := range dimension {
		l.basis[i] = exact.Root(i)
		l.vectors[i] = embed(l.basis[i])
	}
	l.reduce()
	return l
}

// reduce is the LLL algorithm. At the top of its loop the first k vectors are reduced,
// and their Gram–Schmidt data is up to date.
func (l *lattice) reduce() {
	l.orthogonalise(0)
	k := 1
	for k < dimension {
		l.orthogonalise(k)
		l.sizeReduce(k)
		if l.meetsLovaszCondition(k) {
			k++
			continue
		}
		l.basis[k], l.basis[k-1] = l.basis[k-1], l.basis[k]
		l.vectors[k], l.vectors[k-1] = l.vectors[k-1], l.vectors[k]
		l.orthogonalise(k - 1)
		k = max(k-1, 1)
	}
}

// orthogonalise computes the Gram–Schmidt data of vector k from that of those before it.
func (l *lattice) orthogonalise(k int) {
	rest := l.vectors[k]
	for j := range k {
		l.mu[k][j] = l.component(l.vectors[k], j)
		rest = subtractMultiple(l.p, rest, l.orthogonal[j], l.mu[k][j])
	}
	l.orthogonal[k] = rest
	l.squares[k] = dot(l.p, rest, rest)
}

// component returns the multiple of orthogonal[j] that v holds.
func (l *lattice) component(v vector, j int) *big.Float {
	return l.p.Quo(dot(l.p, v, l.orthogonal[j]), l.squares[j])
}

// sizeReduce subtracts earlier vectors from vector k until no |mu[k][j]| is above 1/2.
// That leaves orthogonal[k] as it is.
func (l *lattice) sizeReduce(k int) {
	p := l.p
	for j := k - 1; j >= 0; j-- {
		nearest := p.Round(l.mu[k][j])
		if nearest.Sign() == 0 {
			continue
		}
		factor := p.Int(nearest)
		l.basis[k] = l.basis[k].Sub(l.basis[j].Mul(integer(nearest)))
		l.vectors[k] = subtractMultiple(p, l.vectors[k], l.vectors[j], factor)
		l.mu[k][j] = p.Sub(l.mu[k][j], factor)
		for i := range j {
			l.mu[k][i] = p.Sub(l.mu[k][i], p.Mul(factor, l.mu[j][i]))
		}
	}
}

// meetsLovaszCondition reports whether swapping vectors k − 1 and k would gain too little.
func (l *lattice) meetsLovaszCondition(k int) bool {
	mu := precise.ToFloat(l.mu[k][k-1])
	least := l.p.Mul(l.p.Float(lovaszFactor-float64(mu*mu)), l.squares[k-1])
	return l.squares[k].Cmp(least) >= 0
}

// pointsNear yields points of a ball, working outward from the centre in each coefficient.
// It yields them all, unless a coefficient ranges further than maxOffset.
func (l *lattice) pointsNear(centre vector, radiusSquared *big.Float) iter.Seq[omega] {
	return func(yield func(omega) bool) {
		e := enumeration{lattice: l, radiusSquared: radiusSquared, yield: yield}
		e.choose(dimension-1, omega{}, centre, 1)
	}
}

// An enumeration lists the points of a ball depth first, choosing their coefficients from
// the last to the first. Once those from i on are chosen, the distance from the centre
// along orthogonal[i] is settled, so a branch can end as soon as it leaves the ball.
type enumeration struct {
	*lattice
	radiusSquared *big.Float
	yield         func(omega) bool
}

// choose tries the values of coefficient i, and reports whether to go on. The later
// coefficients add up to point, from which toCentre leads to the centre. They have left
// room, as a fraction of the squared radius.
func (e *enumeration) choose(i int, point omega, toCentre vector, room float64) bool {
	if i < 0 {
		return e.yield(point)
	}
	p := e.p
	ideal := e.component(toCentre, i)
	nearest := p.Round(ideal)
	roundingError := precise.ToFloat(p.Sub(p.Int(nearest), ideal))
	weight := precise.ToFloat(p.Quo(e.squares[i], e.radiusSquared))
	for n := range 2*maxOffset + 1 {
		offset := zigzag(n)
		miss := roundingError + float64(offset)
		roomLeft := room - float64(weight*(miss*miss))
		if roomLeft >= 0 {
			coefficient := new(big.Int).Add(nearest, big.NewInt(int64(offset)))
			next := point.Add(e.basis[i].Mul(integer(coefficient)))
			nextToCentre := subtractMultiple(p, toCentre, e.vectors[i], p.Int(coefficient))
			if !e.choose(i-1, next, nextToCentre, roomLeft) {
				return false
			}
		}
	}
	return true
}

// zigzag returns term n of 0, −1, 1, −2, 2 and so on.
func zigzag(n int) int {
	if n%2 == 1 {
		return -(n + 1) / 2
	}
	return n / 2
}
