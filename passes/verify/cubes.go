package verify

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// A cube is a phase on the states on which some commuting Paulis, its literals, are all
// −1. That is what a gate with many controls becomes, seen from the start of the circuit.
// It would take 2^n − 1 rotations, so it stays one item, whose axes are the literals with
// their signs, until merging has made it small.

// cubeFence marks an item as a cube, which the rules for rotations then leave alone.
var cubeFence = &fence{key: "cube"}

// A cubeRule says which cubes are merged, beside those with the same literals.
type cubeRule uint8

const (
	// neighbours merges two that differ in one literal, as soon as they meet.
	neighbours cubeRule = iota
	// monomials multiplies each out, so that every Pauli has one sign in all cubes. The
	// order of merging then does not matter, but a cube may become very many.
	monomials
	// equalsOnly merges no others.
	equalsOnly
	// wholeTargets is neighbours, with a controlled gate kept as one cube (wholegates.go).
	wholeTargets
)

const (
	// maxMultipliedOut is the most literals of a cube that monomials multiplies out.
	maxMultipliedOut = 12
	// workPerLiteral is the cost of indexing one literal, in Paulis compared.
	workPerLiteral = 64
)

// A cubeIndex finds the cubes of a word by the sum of the hashes of their literals.
type cubeIndex struct {
	whole   map[uint64][]*item
	lessOne map[uint64][]*item // under each sum that leaves out one literal
	// wasNegative holds the sign that each Pauli had when it was first met, by its hash.
	wasNegative map[uint64]bool
}

func newCubeIndex() *cubeIndex {
	return &cubeIndex{whole: map[uint64][]*item{}, lessOne: map[uint64][]*item{}, wasNegative: map[uint64]bool{}}
}

func literalHash(p stabiliser.Pauli) uint64 {
	const oddMultiplier = 0x9e3779b97f4a7c15
	hash := (p.Hash() + uint64(p.Power)) * oddMultiplier
	return (hash ^ hash>>32) * oddMultiplier
}

func cubeHash(literals []stabiliser.Pauli) (sum uint64) {
	for _, p := range literals {
		sum += literalHash(p)
	}
	return sum
}

func (x *cubeIndex) add(it *item) {
	sum := cubeHash(it.axes)
	x.whole[sum] = append(x.whole[sum], it)
	for _, p := range it.axes {
		rest := sum - literalHash(p)
		x.lessOne[rest] = append(x.lessOne[rest], it)
	}
}

// latestIn returns the last cube under a hash that is still in the word, or nil.
func latestIn(table map[uint64][]*item, hash uint64) *item {
	for items := table[hash]; len(items) > 0; items = table[hash] {
		if last := items[len(items)-1]; !last.removed {
			return last
		}
		table[hash] = items[:len(items)-1]
	}
	return nil
}

func negated(p stabiliser.Pauli) stabiliser.Pauli {
	p = p.Clone()
	p.Negate()
	return p
}

// without returns a copy of literals less one.
func without(literals []stabiliser.Pauli, k int) []stabiliser.Pauli {
	return slices.Concat(literals[:k], literals[k+1:])
}

// flipped returns a copy of literals with the sign of one changed.
func flipped(literals []stabiliser.Pauli, k int) []stabiliser.Pauli {
	return append(without(literals, k), negated(literals[k]))
}

func sameLiterals(a, b []stabiliser.Pauli) bool {
	return len(a) == len(b) && firstOutside(a, b) < 0
}

// firstOutside returns the index of a literal of a that b lacks, or −1.
func firstOutside(a, b []stabiliser.Pauli) int {
	return slices.IndexFunc(a, func(p stabiliser.Pauli) bool { return !slices.ContainsFunc(b, p.Equal) })
}

func isWholeTurn(angle ir.Angle) bool { return angle.Wrap().IsZero() }

// isSmall reports whether a cube is a gate that the IR has a kind for.
func isSmall(it *item) bool {
	if it.target.axes > 0 {
		return false
	}
	return len(it.axes) <= 2 || len(it.axes) == 3 && isWholeTurn(it.angle.Add(ir.Pi(1, 1)))
}

// pushCube appends a cube. It returns what is left of it in small cubes, for the caller to
// append as rotations. Their literals are among those of it, up to sign.
func (w *word) pushCube(it *item) (small []*item) {
	if w.cubes == nil {
		w.cubes = newCubeIndex()
	}
	terms := []*item{it}
	if w.rules.cubes == monomials && !isSmall(it) {
		terms = w.multiplyOut(it)
	}
	for _, term := range terms {
		for !isSmall(term) && !isWholeTurn(*term.angle) && w.mergeCube(term) {
		}
		switch {
		case isWholeTurn(*term.angle):
		case isSmall(term):
			small = append(small, term)
		default:
			w.append(term)
			w.cubes.add(term)
		}
	}
	return small
}

// multiplyOut writes each literal of the unusual sign as 1 less its opposite.
func (w *word) multiplyOut(it *item) []*item {
	var usual, opposites []stabiliser.Pauli
	for _, p := range it.axes {
		if _, met := w.cubes.wasNegative[p.Hash()]; !met {
			w.cubes.wasNegative[p.Hash()] = p.IsNegative()
		}
		if w.cubes.wasNegative[p.Hash()] == p.IsNegative() {
			usual = append(usual, p)
		} else {
			opposites = append(opposites, negated(p))
		}
	}
	if len(opposites) > maxMultipliedOut || w.work < 0 {
		return []*item{it}
	}
	var terms []*item
	for subset := range uint(1) << len(opposites) {
		angle := *it.angle
		if bits.OnesCount(subset)%2 == 1 {
			angle = angle.Neg()
		}
		term := &item{fence: cubeFence, angle: &angle, fromB: it.fromB}
		for _, p := range slices.Concat(usual, pick(opposites, subset)) {
			term.axes = append(term.axes, p.Clone())
		}
		terms = append(terms, term)
	}
	return terms
}

// pick returns the values whose bits are set in subset.
func pick[T any](values []T, subset uint) (picked []T) {
	for k, value := range values {
		if subset>>k&1 == 1 {
			picked = append(picked, value)
		}
	}
	return picked
}

// mergeCube merges a cube that is not yet in the word with one that is, if it can.
func (w *word) mergeCube(it *item) bool {
	w.work -= workPerLiteral * len(it.axes)
	sum := cubeHash(it.axes)
	p := latestIn(w.cubes.whole, sum)
	if p != nil && sameTarget(p, it) && sameLiterals(p.axes, it.axes) && w.commutesBackTo(it, p) {
		angle, _ := it.angle.Add(*p.angle).Snap(w.rules.tolerance)
		it.angle = &angle
		w.remove(p)
		return true
	}
	if w.rules.cubes != neighbours && w.rules.cubes != wholeTargets {
		return false
	}
	for k := it.target.axes; k < len(it.axes); k++ {
		literal := it.axes[k]
		rest := sum - literalHash(literal)
		if w.joinHalves(it, k, latestIn(w.cubes.whole, rest+literalHash(negated(literal)))) {
			return true
		}
		if w.takeOtherHalf(it, k, latestIn(w.cubes.whole, rest)) {
			return true
		}
	}
	return w.leaveOtherHalf(it, latestIn(w.cubes.lessOne, sum))
}

// joinHalves merges p into it, if they differ only in the sign of literal k.
func (w *word) joinHalves(it *item, k int, p *item) bool {
	if p == nil || !sameTarget(p, it) || !isWholeTurn(it.angle.Sub(*p.angle)) {
		return false
	}
	if !sameLiterals(p.axes, flipped(it.axes, k)) || !w.commutesBackTo(it, p) {
		return false
	}
	it.axes = without(it.axes, k)
	w.remove(p)
	return true
}

// takeOtherHalf merges p into it, if it undoes p where literal k holds.
func (w *word) takeOtherHalf(it *item, k int, p *item) bool {
	if p == nil || !sameTarget(p, it) || !isWholeTurn(it.angle.Add(*p.angle)) {
		return false
	}
	if !sameLiterals(p.axes, without(it.axes, k)) || !w.commutesBackTo(p, p) {
		return false
	}
	it.axes = flipped(it.axes, k)
	it.angle = p.angle
	w.remove(p)
	return true
}

// leaveOtherHalf is takeOtherHalf for a wider cube in the word, which stays in its place.
func (w *word) leaveOtherHalf(it, p *item) bool {
	if p == nil || !sameTarget(p, it) || len(p.axes) != len(it.axes)+1 || !isWholeTurn(it.angle.Add(*p.angle)) {
		return false
	}
	k := firstOutside(p.axes, it.axes)
	if !sameLiterals(it.axes, without(p.axes, k)) || !w.commutesBackTo(it, p) {
		return false
	}
	p.axes = flipped(p.axes, k)
	p.angle = it.angle
	w.cubes.add(p)
	it.angle = new(ir.Angle)
	return true
}

// parities calls visit for each rotation of a small cube with n ≥ 1 literals: 2^(n−1) times
// their product is the sum of the parities of odd sets of them, less that of the even sets.
func parities(it *item, visit func(subset uint, angle ir.Angle)) {
	n := len(it.axes)
	share := it.angle.Wrap().Times(1, 1<<(n-1))
	for subset := uint(1); subset < 1<<n; subset++ {
		if bits.OnesCount(subset)%2 == 1 {
			visit(subset, share)
		} else {
			visit(subset, share.Neg())
		}
	}
}

// addCube appends a phase on the states in which some wires are all 1.
func (m *miter) addCube(wires []int32, angle ir.Angle) {
	angle = m.signed(angle)
	it := &item{fence: cubeFence, angle: &angle, fromB: m.inverting}
	for _, q := range wires {
		it.axes = append(it.axes, m.tableau.Image(stabiliser.Z, q))
	}
	for _, small := range m.pushCube(it) {
		m.addSmallCube(small, wires)
	}
}

// addSmallCube appends a cube whose literals are Z or −Z on some of the wires.
func (m *miter) addSmallCube(it *item, among []int32) {
	if len(it.axes) == 0 {
		m.phase = m.phase.Add(*it.angle)
		return
	}
	var wires []int32
	var flips []ir.Op
	for _, p := range it.axes {
		q := among[slices.IndexFunc(among, func(q int32) bool { return slices.Equal(m.tableau.Z[q].Bits, p.Bits) })]
		wires = append(wires, q)
		if !m.tableau.Z[q].Equal(p) {
			flips = append(flips, ir.Gate1(ir.X, q))
		}
	}
	m.clifford(flips...)
	parities(it, func(subset uint, angle ir.Angle) {
		angle = m.signed(angle) // turn and rotate give it its sign again
		if eighths, isExact := angle.Eighths(); isExact {
			m.turn(eighths, pick(wires, subset)...)
		} else {
			m.rotate(angle, pick(wires, subset)...)
		}
	})
	m.clifford(flips...)
}

// rotationsOf returns small cubes as rotations, and enters those without literals as a phase.
func (w *word) rotationsOf(cubes []*item) (rotations []*item) {
	for _, it := range cubes {
		if len(it.axes) == 0 {
			w.phase = w.phase.Add(*it.angle)
			continue
		}
		parities(it, func(subset uint, angle ir.Angle) {
			factors := pick(it.axes, subset)
			axis := factors[0].Clone()
			for _, p := range factors[1:] {
				axis.Multiply(p, 0)
			}
			rotation := &item{axes: []stabiliser.Pauli{axis}, fromB: it.fromB}
			if eighths, isExact := angle.Eighths(); isExact {
				rotation.eighths = eighths
			} else {
				rotation.angle = &angle
			}
			rotations = append(rotations, rotation)
		})
	}
	return rotations
}
