package verify

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// When B is more than a merged form of A, cancelling stops at the last place
// where they differ, and leaves everything before it seen through a wrong
// Clifford. A junction works outward from that place: it finds rotations on both
// sides whose product is simpler, and sends the Clifford that they leave through
// the rest of B†.
type junction struct {
	*word
	width    int
	queue    []*item // what is left of B†
	quarters []pauli.Rotation
	frame    *pauli.Tableau // of quarters, as far as queue has yet to see them
	// left and right are the items near the junction, nearest first.
	left, right []*item
	rng         *rand.Rand
}

// resolve empties the word, if it can, and returns the Cliffords that it turns
// into, in reverse time order.
func (w *word) resolve(width int) (quarters []pauli.Rotation, ok bool) {
	if w.size == 0 {
		return nil, true
	}
	j := &junction{word: w, width: width, frame: pauli.NewTableau(width), rng: rand.New(rand.NewPCG(1, 2))}
	j.queue = j.takeRight()
	const least = 16
	for window := least; w.work > 0 && w.ctx.Err() == nil; {
		j.pull(window)
		if w.size == 0 && len(j.queue) == 0 {
			return j.quarters, true
		}
		j.look(2 * window)
		switch {
		case j.reduceFronts() || j.reduceTwoQubit() || (window >= 256 || len(j.queue) == 0) && j.reduceAnywhere():
			window = max(least, window/2)
		case len(j.queue) == 0 && window > w.size:
			return nil, false
		default:
			window *= 2
		}
	}
	return nil, false
}

// takeRight removes the items of B† from the word, and returns copies in order.
func (j *junction) takeRight() (items []*item) {
	for j.last != nil && j.last.inverse {
		fresh := *j.last
		items = append(items, &fresh)
		j.remove(j.last)
	}
	slices.Reverse(items)
	return items
}

func (j *junction) absorb(r pauli.Rotation, waiting []*item) {
	j.quarters = append(j.quarters, r)
	j.frame.Prepend(r)
	j.work -= 2*j.width + len(waiting)
	for _, it := range waiting {
		for i := range it.axes {
			it.axes[i].Through(r)
		}
	}
}

// pushAll appends items that are already in the current frame.
func (j *junction) pushAll(items []*item) {
	for i, it := range items {
		var axis pauli.Pauli
		if it.fence == nil {
			axis = it.axes[0].Clone()
		}
		if k := j.push(it); k != 0 {
			j.absorb(pauli.Rotation{Axis: axis, K: k}, items[i+1:])
		}
	}
}

// pull appends items from the queue until the given number of them has not cancelled.
func (j *junction) pull(window int) {
	pending := 0
	for it := j.last; it != nil && it.inverse; it = it.prev {
		pending++
	}
	for ; len(j.queue) > 0 && pending < window; j.queue = j.queue[1:] {
		it, before := j.queue[0], j.size
		for i, p := range it.axes {
			it.axes[i] = j.frame.Map(p)
		}
		if j.pushAll(j.queue[:1]); j.size > before {
			pending++
		}
	}
}

// look lists the items on both sides.
func (j *junction) look(depth int) {
	j.left, j.right = j.left[:0], j.right[:0]
	for it := j.last; it != nil && len(j.left) < depth; it = it.prev {
		if it.inverse && len(j.left) == 0 {
			j.right = append(j.right, it)
		} else {
			j.left = append(j.left, it)
		}
	}
	slices.Reverse(j.right)
	j.work -= (len(j.left) + len(j.right)) * min(depth, 2*j.width)
}

// replace removes old items, and puts ω^phase times the rotations and then the
// Cliffords in front of the items in after, which move to the end of the word.
func (j *junction) replace(old, after []*item, rotations, quarters []pauli.Rotation, phase int) {
	for _, it := range old {
		j.remove(it)
	}
	var items []*item
	for _, r := range rotations {
		items = append(items, &item{axes: []pauli.Pauli{r.Axis.Clone()}, k: r.K})
	}
	for _, it := range after {
		if fresh := *it; !it.dead {
			items = append(items, &fresh)
			j.remove(it)
		}
	}
	j.eighths += phase
	for _, r := range slices.Backward(quarters) {
		j.absorb(r, items[len(rotations):])
	}
	j.pushAll(items)
}
