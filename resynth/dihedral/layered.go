package dihedral

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
)

// Theorem 3 of the paper builds the operators with r + 1 CX gates from those with
// r: one more CX, then T^l on its target with l below 4. Up to X gates and phases
// on the inputs, an element with m = 8 is its linear part and the quadratic and
// cubic terms of its phase, which fit in one word.

// A coset has four bits for each row, and above them three for each monomial of
// degree 2 or 3, which hold half its coefficient, modulo 4.
type coset uint64

const (
	rowBits  = 4 * MaxWires
	termMask = coset(0o3333333333)<<rowBits | (1<<rowBits - 1)
)

// terms holds what a T gate on each parity adds to a coset.
var terms = func() (t [1 << MaxWires]coset) {
	shift := rowBits
	for monomial := range t {
		degree := bits.OnesCount(uint(monomial))
		if degree != 2 && degree != 3 {
			continue
		}
		for parity := range t {
			if parity&monomial == monomial {
				t[parity] |= coset(5-degree) << shift // −2 or 4, halved
			}
		}
		shift += 3
	}
	return t
}()

func (c coset) row(q int32) uint8 { return uint8(c >> (4 * q) & 15) }

func (c coset) turn(parity uint8, l int64) coset {
	for range l & 3 {
		c = (c + terms[parity]) & termMask
	}
	return c
}

func (c coset) cx(op ir.Op) coset { return c ^ coset(c.row(op.Q[0]))<<(4*op.Q[1]) }

func cosetOf(e *Element) (c coset) {
	for q, row := range e.Rows {
		c |= coset(row) << (4 * q)
	}
	for parity, k := range e.Coef {
		c = c.turn(uint8(parity), k)
	}
	return c
}

// A step is a CX gate and the power of T after it.
type step struct{ control, target, l uint8 }

func (s step) op() ir.Op { return ir.Gate2(ir.CX, int32(s.control), int32(s.target)) }

func (s step) do(c coset) coset {
	c = c.cx(s.op())
	return c.turn(c.row(int32(s.target)), int64(s.l))
}

func (s step) undo(c coset) coset { return c.turn(c.row(int32(s.target)), -int64(s.l)).cx(s.op()) }

// A ball is the cosets within some steps of its centre, each with the step that found it.
type ball struct {
	found map[coset]step
	rim   []coset
	steps []step
	// radius is how many layers there are.
	radius int
}

func newBall(centre coset, steps []step) *ball {
	return &ball{found: map[coset]step{centre: {}}, rim: []coset{centre}, steps: steps}
}

// cosetsPerPoll is how many cosets a ball expands between looks at its context.
const cosetsPerPoll = 64

// grow adds a layer, or stops at the first new coset that is a goal. If ctx
// ends first, the layer is left unfinished and the ball must not grow again.
func (b *ball) grow(ctx context.Context, move func(step, coset) coset, goal map[coset]step) (coset, bool) {
	var rim []coset
	for i, c := range b.rim {
		if i%cosetsPerPoll == 0 && ctx.Err() != nil {
			return 0, false
		}
		for _, s := range b.steps {
			next := move(s, c)
			if _, seen := b.found[next]; seen {
				continue
			}
			b.found[next], rim = s, append(rim, next)
			if _, met := goal[next]; met {
				return next, true
			}
		}
	}
	b.rim, b.radius = rim, b.radius+1
	return 0, false
}

// trail returns the steps from c back to the centre.
func (b *ball) trail(c coset, back func(step, coset) coset) (steps []step) {
	for s := b.found[c]; s.control != s.target; s = b.found[c] {
		steps, c = append(steps, s), back(s, c)
	}
	return steps
}

var innerBalls sync.Map // by wires and pairs

// innerRadius is the depth of the table that all searches share.
const innerRadius = 3

func innerBall(wires int, pairs Pairs) *ball {
	key := [2]int{wires, int(pairs)}
	build, _ := innerBalls.LoadOrStore(key, sync.OnceValue(func() *ball {
		var steps []step
		for n := range uint8(4 * wires * wires) {
			s := step{n / 4 / uint8(wires), n / 4 % uint8(wires), n % 4}
			if s.control != s.target && pairs&Pair(int32(s.control), int32(s.target)) != 0 {
				steps = append(steps, s)
			}
		}
		identity := Identity(wires, 8)
		b := newBall(cosetOf(&identity), steps)
		for range innerRadius {
			// Later searches share the ball, so no caller may cut it short.
			b.grow(context.Background(), step.do, nil)
		}
		return b
	}))
	return build.(func() *ball)()
}

// Search looks for a circuit of X, CX and phase gates for an element with M = 8,
// by meeting in the middle. If it finds one, no such circuit on the pairs has
// fewer CX gates. If not, every one has at least bound; it gives up when bound
// reaches limit, or before visiting more than the given nodes.
func Search(e Element, pairs Pairs, limit, nodes int) (c *ir.Circuit, bound int) {
	c, bound, _ = SearchContext(context.Background(), e, pairs, limit, nodes)
	return c, bound
}

// SearchContext is Search, but stops with the error of ctx if that ends first.
func SearchContext(ctx context.Context, e Element, pairs Pairs, limit, nodes int) (c *ir.Circuit, bound int, err error) {
	inner := innerBall(e.Wires, pairs)
	middle := cosetOf(&e)
	outer := newBall(middle, inner.steps)
	for _, met := inner.found[middle]; !met; {
		bound = innerRadius + outer.radius + 1
		if nodes -= len(outer.rim) * len(outer.steps); nodes < 0 || bound >= limit || len(outer.rim) == 0 {
			return nil, bound, nil
		}
		middle, met = outer.grow(ctx, step.undo, inner.found)
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
	}
	steps := inner.trail(middle, step.undo)
	slices.Reverse(steps)
	made := Identity(e.Wires, 8)
	var path []ir.Op
	for _, s := range append(steps, outer.trail(middle, step.do)...) {
		path = append(path, s.op())
		made.Apply(s.op())
		made.turn(int64(s.l), int32(s.target))
	}
	for q := range e.Wires { // the linear terms are free
		made.Coef[1<<q] = mod(made.Coef[1<<q]+e.phaseAt(1<<q)-made.phaseAt(1<<q), 8)
	}
	made.Flips = e.Flips
	return made.along(path), len(path), nil
}

// phaseAt returns the phase polynomial at a basis state.
func (e *Element) phaseAt(x uint8) (k int64) {
	for parity, c := range e.Coef {
		k += c * int64(bits.OnesCount8(uint8(parity)&x)%2)
	}
	return mod(k, e.M)
}

// Plain returns a circuit for any element, with no claim to be short: it visits
// each parity in turn, and then eliminates.
func Plain(e Element) *ir.Circuit {
	var path []ir.Op
	for top := range int32(e.Wires) { // a Gray code over the wires below
		for n := uint(1); top > 0 && n <= 1<<top; n++ {
			path = append(path, ir.Gate2(ir.CX, min(int32(bits.TrailingZeros(n)), top-1), top))
		}
	}
	var undo []ir.Op
	rest := e
	for q := range int32(e.Wires) {
		for other := range int32(2 * e.Wires) {
			op, row := ir.Gate2(ir.CX, q, other-int32(e.Wires)), other-int32(e.Wires)
			if row < 0 { // first find a pivot
				op, row = ir.Gate2(ir.CX, other, q), other
			}
			if row != q && rest.Rows[row]>>q&1 == 1 && (op.Q[0] == q || row > q && rest.Rows[q]>>q&1 == 0) {
				undo = append(undo, op)
				rest.Apply(op)
			}
		}
	}
	return e.along(ir.AppendInverse(path, undo))
}

// FromAction returns the element that sends each basis state x, with bit i for
// wire i, to images[x] with the phase 2π·phases[x]/m, if the images are affine.
// Its M is the least multiple of 8 that the phases need.
func FromAction(wires int, images []uint8, phases []int64, m int64) (Element, bool) {
	e := Element{Wires: wires, M: 64 * m, Flips: images[0]}
	for q := range wires {
		for i := range wires {
			e.Rows[i] |= (images[1<<q] ^ e.Flips) >> i & 1 << q
		}
	}
	monomials := slices.Clone(phases)
	for x := range images {
		image := e.Flips
		for i, row := range e.Rows {
			image ^= uint8(bits.OnesCount8(row&uint8(x))%2) << i
		}
		if image != images[x] {
			return e, false
		}
		for sub := range x {
			if sub&x == sub {
				monomials[x] -= monomials[sub]
			}
		}
		// A product of d bits is the alternating sum of their parities, over 2^(d−1).
		for parity := 1; parity <= x; parity++ {
			if share := 128 * mod(monomials[x], m) >> bits.OnesCount(uint(x)); parity&x == parity {
				e.Coef[parity] = mod(e.Coef[parity]+share*int64(2*(bits.OnesCount(uint(parity))%2)-1), e.M)
			}
		}
	}
	common := e.M / 8
	for _, k := range e.Coef {
		common = gcd(common, k)
	}
	for parity := range e.Coef {
		e.Coef[parity] /= common
	}
	e.M /= common
	return e, true
}
