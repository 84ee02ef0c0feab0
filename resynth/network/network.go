// Package network writes Pauli rotations and a Clifford as gates, with few CX.
//
// It is greedy, in the manner of Goubault de Brugière and Martiel, arXiv:2404.03280:
// each CX shortens the shortest axis that is due, and among those that do, it is
// the one that shortens the coming axes most. No rotation's change of frame is
// undone. Results are exact up to a global phase, on at most 64 wires.
package network

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// An axis is ± a product of X, Y and Z, as seen after the gates so far.
type axis struct {
	x, z     uint64
	negative bool
}

const (
	partX = 1
	partZ = 2
	partY = 3
)

func axisOf(p pauli.Pauli) axis { return axis{p.X()[0], p.Z()[0], p.Negative()} }

func (a *axis) on(q int32) uint8 { return uint8(a.x>>q&1 | a.z>>q&1<<1) }
func (a *axis) weight() int      { return bits.OnesCount64(a.x | a.z) }

func (a *axis) anticommutes(b *axis) bool { return bits.OnesCount64(a.x&b.z^a.z&b.x)%2 == 1 }

// after replaces a by G·a·G†, for G one of H, S and CX.
func (a *axis) after(op ir.Op) {
	p, q := op.Q[0], op.Q[1]
	x, z := a.x>>p&1, a.z>>p&1
	flip := x & z
	switch op.Kind {
	case ir.H:
		a.x, a.z = a.x^(x^z)<<p, a.z^(x^z)<<p
	case ir.ZPow:
		a.z ^= x << p
	default:
		tx, tz := a.x>>q&1, a.z>>q&1
		flip, a.x, a.z = x&tz&^(tx^z), a.x^x<<q, a.z^tz<<p
	}
	a.negative = a.negative != (flip == 1)
}

// A link is a CX from Pauli pa on wire a to Pauli pb on wire b.
type link struct {
	a, b   int32
	pa, pb uint8
}

// change holds, by a link's Paulis and an axis's on its two wires, how much the weight changes.
var change = func() (t [4][4][16]int) {
	for i := range 256 {
		n := uint8(i)
		pa, pb, u, v := n>>6, n>>4&3, n&3, n>>2&3
		weight := func(u, v uint8) int { return int(min(u, 1) + min(v, 1)) }
		nu, nv := u, v
		if u != 0 && u != pa {
			nv ^= pb
		}
		if v != 0 && v != pb {
			nu ^= pa
		}
		t[pa][pb][n&15] = weight(nu, nv) - weight(u, v)
	}
	return t
}()

type builder struct {
	// axes holds the rotations, then X and Z of each wire as the Clifford needs them.
	axes    []axis
	weights []int // how much each axis counts in the choice of a link
	live    []int // the axes that count
	ops     []ir.Op
	toll    func(a, b int32) int
}

func (b *builder) add(op ir.Op) {
	b.ops = append(b.ops, op)
	for i := range b.axes {
		b.axes[i].after(op)
	}
}

// rotate turns the Pauli from on a wire into X or Z.
func (b *builder) rotate(q int32, from, to uint8) {
	if from == partY {
		b.add(ir.Turn(q, 2))
		from = partX
	}
	if from != to {
		b.add(ir.Gate1(ir.H, q))
	}
}

// best adds the link on the given wires that changes the weight of a by want, passes
// the test, and does the most for the axes that count.
func (b *builder) best(a *axis, wires uint64, want int, allowed func(link) bool) {
	var choice link
	least := 1 << 62
	for p := range (pauli.Bits{wires}).All {
		for q := range (pauli.Bits{wires}).All {
			if p >= q {
				continue
			}
			var tally [16]int
			for _, i := range b.live {
				tally[(b.axes[i].on(int32(p))|b.axes[i].on(int32(q))<<2)&15] += b.weights[i]
			}
			for n := range uint8(9) {
				l := link{int32(p), int32(q), 1 + n/3, 1 + n%3}
				t := &change[l.pa][l.pb]
				if t[a.on(l.a)|a.on(l.b)<<2] != want || !allowed(l) {
					continue
				}
				score := b.toll(l.a, l.b) * heavy
				for code, w := range tally {
					score += w * t[code]
				}
				// A tie goes to the link with the fewest one-qubit gates.
				if score = 4*score + int(l.pa/partY+l.pb/partY) + int(l.pa&l.pb&1); score < least {
					choice, least = l, score
				}
			}
		}
	}
	if choice.pa != partZ && choice.pb == partZ {
		choice = link{choice.b, choice.a, choice.pb, choice.pa}
	}
	b.rotate(choice.a, choice.pa, partZ)
	b.rotate(choice.b, choice.pb, partX)
	b.add(ir.Gate2(ir.CX, choice.a, choice.b))
}

const heavy = 1 << 12 // the weight of the axis that counts most

func anyLink(link) bool { return true }

// Circuit returns gates for T-type rotations in time order, followed by the
// Clifford of the tableau. toll says how many CX gates more than one it costs to
// join two wires. It tries a few ways of looking ahead and keeps the best.
func Circuit(rotations []pauli.Rotation, clifford *pauli.Tableau, toll func(a, b int32) int) (best []ir.Op) {
	least := 0
	for _, way := range [][2]int{{4, 64}, {16, 64}, {8, 1024}, {32, 512}, {3, 8}, {12, 8}} {
		b := &builder{toll: toll}
		for _, r := range rotations {
			b.axes = append(b.axes, axisOf(r.Axis))
		}
		for q := range clifford.X {
			b.axes = append(b.axes, axisOf(clifford.X[q]), axisOf(clifford.Z[q]))
		}
		b.weights = make([]int, len(b.axes))
		b.rotations(rotations, way[0], way[1])
		b.axes = b.axes[len(rotations):]
		b.clifford()
		cost := 0
		for _, op := range b.ops {
			if cost++; op.Kind == ir.CX {
				cost += 16 * (1 + toll(op.Q[0], op.Q[1]))
			}
		}
		if best == nil || cost < least {
			best, least = b.ops, cost
		}
	}
	return best
}

// rotations writes the rotations. Each counts 1/decay less than the one before,
// and each row of the Clifford counts 1/distant of the first.
func (b *builder) rotations(rotations []pauli.Rotation, decay, distant int) {
	const horizon = 256
	n := len(rotations)
	blockers, pending := make([]int, n), make([]int, n)
	for j := range n {
		pending[j] = j
		for i := range j {
			if b.axes[i].anticommutes(&b.axes[j]) {
				blockers[j]++
			}
		}
	}
	for len(pending) > 0 {
		// Due rotations come first, shortest first, and then the others in order.
		near := slices.Clone(pending[:min(len(pending), 2*horizon)])
		rank := func(i int) int { return min(blockers[i], 1)*1000 + b.axes[i].weight()*(1-min(blockers[i], 1)) }
		slices.SortStableFunc(near, func(i, j int) int { return rank(i) - rank(j) })
		first := near[0]
		a := &b.axes[first]
		b.live = b.live[:0]
		for k, w := 0, heavy; k < min(len(near), horizon) && w > decay; k, w = k+1, w-w/decay {
			b.live, b.weights[near[k]] = append(b.live, near[k]), w
		}
		for i := n; i < len(b.axes); i++ {
			b.live, b.weights[i] = append(b.live, i), heavy/distant
		}
		for a.weight() > 1 {
			b.best(a, a.x|a.z, -1, anyLink)
		}
		q, k := int32(bits.TrailingZeros64(a.x|a.z)), rotations[first].K
		if b.rotate(q, a.on(q), partZ); a.negative {
			k = -k
		}
		b.ops = ir.AppendTurn(b.ops, q, k)
		pending = slices.DeleteFunc(pending, func(i int) bool { return i == first })
		for _, j := range pending {
			if j > first && a.anticommutes(&b.axes[j]) {
				blockers[j]--
			}
		}
	}
}

// clifford takes each wire's pair of axes back to its X and Z, the shortest pair first.
func (b *builder) clifford() {
	var wires []int32
	for q := range int32(len(b.axes) / 2) {
		wires = append(wires, q)
	}
	for len(wires) > 0 {
		cost := func(q int32) int {
			x, z := &b.axes[2*q], &b.axes[2*q+1]
			all := x.x | x.z | z.x | z.z
			return x.weight() + z.weight() + 2*bits.OnesCount64(all) + 6*int(^all>>q&1)
		}
		q := slices.MinFunc(wires, func(p, q int32) int { return cost(p) - cost(q) })
		b.live = b.live[:0]
		for _, p := range wires {
			w := heavy / 16
			if p == q {
				w = heavy
			}
			b.live, b.weights[2*p], b.weights[2*p+1] = append(b.live, int(2*p), int(2*p+1)), w, w
		}
		b.isolate(q)
		wires = slices.DeleteFunc(wires, func(p int32) bool { return p == q })
	}
}

func (b *builder) isolate(q int32) {
	x, z := &b.axes[2*q], &b.axes[2*q+1]
	first, second := z, x
	if z.on(q) == 0 || x.on(q) != 0 && x.weight() < z.weight() {
		first, second = x, z
	}
	// spares tells whether a link leaves some Pauli of a on q.
	spares := func(a *axis) func(link) bool {
		return func(l link) bool {
			return (l.a != q || a.on(q) != l.pa) && (l.b != q || a.on(q) != l.pb)
		}
	}
	if first.on(q) == 0 {
		b.best(first, first.x|first.z|1<<q, 1, func(l link) bool { return l.a == q || l.b == q })
	}
	for first.weight() > 1 {
		b.best(first, first.x|first.z, -1, spares(first))
	}
	for second.weight() > 1 {
		b.best(second, second.x|second.z, -1, func(l link) bool { return (l.a != q || l.pa == first.on(q)) && (l.b != q || l.pb == first.on(q)) })
	}
	if b.rotate(q, z.on(q), partZ); x.on(q) == partY {
		b.add(ir.Turn(q, 2))
	}
	if x.negative {
		b.ops = append(b.ops, ir.Turn(q, 4))
	}
	if z.negative {
		b.ops = append(b.ops, ir.Gate1(ir.X, q))
	}
}
