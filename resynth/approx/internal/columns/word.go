package columns

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/resynth/so6"
)

// The costs of the beam, in parts of a T gate.
const (
	costOfT = 64
	// costOfCX is low enough that it mostly decides among words of one T count.
	costOfCX = 6
)

const (
	// machineLevels is the greatest exponent at which the numerators of a unit vector,
	// which are at most √2^k, fit an int64 with room for a sum.
	machineLevels = 120
	// lowWordLevels is how many levels can be descended on numerators that are known only
	// modulo 2⁶⁴. Each level halves them, and so loses a bit.
	lowWordLevels = 56
)

// A start is a vector from which the beam may descend, and what it costs to choose it.
type start struct {
	vector vector
	cost   int
}

// A node is the vector (a + b√2)/√2^k at some level k of the beam.
type node struct {
	a, b [axisCount]int64
	cost int
	// splits are those in which the turns since the last CX are all one-qubit gates.
	splits splitSet
	origin int // the index of its start
	// parent is the path to the node before, and last the pairings that led on from there.
	parent *path
	last   [2]pairing
}

// A path holds the turns of one level, after those of the levels above.
type path struct {
	parent *path
	last   [2]pairing
}

// A pairing is a set of disjoint planes.
type pairing []so6.Plane

// pairings lists, for each set of axes as bits, all the ways to pair them off.
var pairings = func() (all [1 << axisCount][]pairing) {
	all[0] = []pairing{nil}
	for set := 1; set < len(all); set++ {
		first := uint8(bits.TrailingZeros(uint(set)))
		for second := first + 1; second < axisCount; second++ {
			if set&(1<<second) == 0 {
				continue
			}
			plane := so6.Plane{From: first, To: second}
			for _, rest := range all[set&^int(plane.Mask())] {
				all[set] = append(all[set], append(pairing{plane}, rest...))
			}
		}
	}
	return all
}()

// turnsToAxis returns the cheapest turns that it finds to take one of the starts to an
// axis, and which start that is.
//
// A unit vector with exponent k > 0 has an even number of odd numerators a + b√2 with b
// even, and an even number with b odd. Turning two of one class makes both divisible by √2.
// So any pairing within the classes lowers k, at one T gate a pair, and the choice decides
// how many are odd at the next level. A beam of the given width makes that choice.
func turnsToAxis(starts []start, width int) (origin int, turns []so6.Plane) {
	top := 0
	for _, s := range starts {
		top = max(top, s.vector.exponent())
	}
	if top <= machineLevels {
		return descend(starts, top, top, width)
	}
	origin, turns = descend(starts, top, lowWordLevels, width)
	_, rest := turnsToAxis([]start{{vector: starts[origin].vector.turned(turns)}}, width)
	return origin, append(turns, rest...)
}

// descend runs the beam for so many levels, from the exponent top.
func descend(starts []start, top, levels, width int) (origin int, turns []so6.Plane) {
	b := beam{seen: map[uint64]int{}}
	for i, s := range starts {
		n := node{cost: s.cost, splits: allSplits, origin: i}
		for axis, x := range s.vector {
			whole, root := x.Over(top)
			n.a[axis] = int64(whole.Low())
			n.b[axis] = int64(root.Low())
		}
		b.offer(&n)
	}
	for range levels {
		parents := b.advance(width)
		for i := range parents {
			b.expand(&parents[i])
		}
	}
	best := b.advance(1)[0]
	for at := (&path{best.parent, best.last}); at != nil; at = at.parent {
		turns = append(append(turns, at.last[0]...), at.last[1]...)
	}
	slices.Reverse(turns) // those of one level commute
	return best.origin, turns
}

// A beam collects the nodes of the next level.
type beam struct {
	offered []node
	// seen maps the shape of each offered node to its index.
	seen map[uint64]int
	// kept and ranks are buffers of advance.
	kept  []node
	ranks []uint64
}

// offer adds a node, unless one of its shape is no dearer.
func (b *beam) offer(n *node) {
	shape := n.shape()
	i, isKnown := b.seen[shape]
	switch {
	case !isKnown:
		b.seen[shape] = len(b.offered)
		b.offered = append(b.offered, *n)
	case n.cost < b.offered[i].cost:
		b.offered[i] = *n
	}
}

// advance returns the best of the offered nodes, and begins another level. It ranks a
// node by its cost with that of its next level, which is the same for every pairing.
func (b *beam) advance(width int) []node {
	const indexBits = 32
	least := slices.MinFunc(b.offered, func(x, y node) int { return cmp.Compare(x.cost, y.cost) }).cost
	b.ranks = b.ranks[:0]
	for i := range b.offered {
		n := &b.offered[i]
		evenB, oddB := n.classes()
		rank := n.cost - least + costOfT*bits.OnesCount8(evenB|oddB)/2
		b.ranks = append(b.ranks, uint64(rank)<<indexBits|uint64(i))
	}
	slices.Sort(b.ranks)
	b.kept = b.kept[:0]
	for _, rank := range b.ranks[:min(width, len(b.ranks))] {
		b.kept = append(b.kept, b.offered[uint32(rank)])
	}
	b.offered = b.offered[:0]
	clear(b.seen)
	return b.kept
}

// expand offers each node that a pairing makes of n.
func (b *beam) expand(n *node) {
	lowered := *n
	lowered.parent = &path{n.parent, n.last}
	for axis := range axisCount {
		// An even numerator is divided by √2. The odd ones are overwritten below.
		lowered.a[axis] = n.b[axis]
		lowered.b[axis] = n.a[axis] >> 1
	}
	evenB, oddB := n.classes()
	for _, first := range pairings[evenB] {
		for _, second := range pairings[oddB] {
			child := lowered
			child.last = [2]pairing{first, second}
			child.turnPairs(n, first)
			child.turnPairs(n, second)
			b.offer(&child)
		}
	}
}

// turnPairs sets the paired entries of n to those of parent, turned and lowered a level.
func (n *node) turnPairs(parent *node, pairs pairing) {
	for _, plane := range pairs {
		i, j := plane.From, plane.To
		n.a[i] = (parent.a[i] - parent.a[j]) >> 1
		n.b[i] = (parent.b[i] - parent.b[j]) >> 1
		n.a[j] = (parent.a[i] + parent.a[j]) >> 1
		n.b[j] = (parent.b[i] + parent.b[j]) >> 1
		n.cost += costOfT
		n.splits &= splitsHolding[i][j]
		if n.splits == 0 {
			n.cost += costOfCX
			n.splits = splitsHolding[i][j]
		}
	}
}

// classes returns, as bits, the axes whose numerators are odd, by the parity of b.
func (n *node) classes() (evenB, oddB uint8) {
	for axis := range axisCount {
		isOdd := uint8(n.a[axis] & 1)
		hasOddB := uint8(n.b[axis] & 1)
		evenB |= (isOdd &^ hasOddB) << axis
		oddB |= (isOdd & hasOddB) << axis
	}
	return evenB, oddB
}

// shape hashes the vector up to the order and signs of its entries, which Cliffords change
// for nothing. A collision only loses a node.
func (n *node) shape() (hash uint64) {
	const multiplier = 0x9E3779B97F4A7C15 // any odd number with mixed bits
	for axis := range axisCount {
		entry := n.a[axis]*(multiplier>>1|1) + n.b[axis]
		mixed := uint64(max(entry, -entry)) * multiplier
		hash += (mixed ^ mixed>>32) * multiplier
	}
	return hash
}

// A splitSet holds, as bits, ways to share the six axes between the two wires. A turn is a
// one-qubit gate if its plane lies within a wire, and one CX leads from a split to any other.
type splitSet uint16

// allSplits has a bit for each of the ten.
const allSplits splitSet = 1<<10 - 1

// splitsHolding gives the splits in which two axes are on one wire.
var splitsHolding = func() (holding [axisCount][axisCount]splitSet) {
	bit := splitSet(1)
	for wire := uint8(1); wire < 1<<axisCount; wire += 2 { // the wire that has axis 0
		if bits.OnesCount8(wire) != axesPerWire {
			continue
		}
		for _, plane := range so6.Planes {
			if bits.OnesCount8(plane.Mask()&wire) != 1 {
				holding[plane.From][plane.To] |= bit
			}
		}
		bit <<= 1
	}
	return holding
}()
