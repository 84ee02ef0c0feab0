package verify

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// When B is more than a merged form of A, cancelling stops at the last place
// where they differ, and leaves everything before it seen through a wrong
// Clifford. A junction works outward from that place: it finds rotations on both
// sides whose product is simpler, and sends the Clifford that they leave through
// the rest of B†.
type junction struct {
	*word
	width int
	queue []*item // what is left of B†
	// quarters are the Cliffords that have come out of the word, in reverse time order.
	quarters []stabiliser.Rotation
	frame    *stabiliser.Tableau // of quarters, through which queue has yet to go
	// left and right are the items near the junction, nearest first.
	left, right []*item
	rng         *rand.Rand
}

const (
	// minWindow is how many items of B† are looked at first. The window doubles
	// when no rule applies, and halves when one does.
	minWindow = 16
	// wideWindow is the window from which the slow rules are tried.
	wideWindow = 256
)

// resolve empties the word, if it can, and returns the Cliffords that it turns
// into, in reverse time order.
func (w *word) resolve(width int) (quarters []stabiliser.Rotation, ok bool) {
	if w.size == 0 {
		return nil, true
	}
	j := &junction{word: w, width: width, frame: stabiliser.NewTableau(width), rng: rand.New(rand.NewPCG(1, 2))}
	j.queue = j.takeRight()
	for window := minWindow; w.work > 0 && w.ctx.Err() == nil; {
		j.pull(window)
		allPulled := len(j.queue) == 0
		if allPulled && w.size == 0 {
			return j.quarters, true
		}
		j.look(2 * window)
		switch {
		case w.hasLongWords && j.cancelLongWords():
			window = max(minWindow, window/2)
		case j.mayBeInLongWord(window) || j.isInWideRegion(window):
			window *= 2
		case j.reduceCubes() || j.reduceFronts() || j.reduceTwoQubit():
			window = max(minWindow, window/2)
		case (window >= wideWindow || allPulled) && (j.reduceAnywhere() || j.reduceFewQubits()):
			window = max(minWindow, window/2)
		case allPulled && window > w.size:
			return nil, false
		default:
			window *= 2
		}
	}
	return nil, false
}

// detach removes an item from the word, and returns a copy that can be pushed again.
func (j *junction) detach(it *item) *item {
	fresh := *it
	j.remove(it)
	return &fresh
}

// takeRight removes the items of B† from the word, and returns them in order.
func (j *junction) takeRight() (items []*item) {
	for j.last != nil && j.last.fromB {
		items = append(items, j.detach(j.last))
	}
	slices.Reverse(items)
	return items
}

// absorb moves a Clifford rotation from the end of the word past the waiting items.
func (j *junction) absorb(r stabiliser.Rotation, waiting []*item) {
	j.quarters = append(j.quarters, r)
	j.frame.Prepend(r)
	j.work -= 2*j.width + len(waiting)
	for _, it := range waiting {
		for i := range it.axes {
			it.axes[i].Conjugate(r)
		}
	}
}

// pushAll appends items that are already in the current frame.
func (j *junction) pushAll(items []*item) {
	for len(items) > 0 {
		it := items[0]
		items = items[1:]
		if it.fence == cubeFence {
			if small := j.pushCube(it); len(small) > 0 {
				items = append(j.rotationsOf(small), items...)
			}
			continue
		}
		var axis stabiliser.Pauli
		if it.fence == nil {
			axis = it.axes[0].Clone()
		}
		if eighths := j.push(it); eighths != 0 {
			j.absorb(stabiliser.Rotation{Axis: axis, Eighths: eighths}, items)
		}
	}
}

// pull appends items from the queue until the given number of them has not cancelled.
func (j *junction) pull(window int) {
	pending := 0
	for it := j.last; it != nil && it.fromB; it = it.prev {
		pending++
	}
	for len(j.queue) > 0 && pending < window {
		it := j.queue[0]
		j.queue = j.queue[1:]
		for i, p := range it.axes {
			it.axes[i] = j.frame.Map(p)
		}
		sizeBefore := j.size
		j.pushAll([]*item{it})
		if j.size > sizeBefore {
			pending++
		}
	}
}

// look lists all items on the right, and up to depth on the left.
func (j *junction) look(depth int) {
	j.left, j.right = j.left[:0], j.right[:0]
	it := j.last
	for ; it != nil && it.fromB; it = it.prev {
		j.right = append(j.right, it)
	}
	slices.Reverse(j.right)
	for ; it != nil && len(j.left) < depth; it = it.prev {
		j.left = append(j.left, it)
	}
	j.work -= (len(j.left) + len(j.right)) * min(depth, 2*j.width)
}

// A replacement is ω^eighths times some T-type rotations and then some Cliffords.
type replacement struct {
	rotations, quarters []stabiliser.Rotation
	eighths             int
}

// replace removes the old items, and puts the replacement in front of the items in
// after, which move to the end of the word.
func (j *junction) replace(old, after []*item, r replacement) {
	for _, it := range old {
		j.remove(it)
	}
	var items []*item
	for _, rotation := range r.rotations {
		items = append(items, &item{axes: []stabiliser.Pauli{rotation.Axis.Clone()}, eighths: rotation.Eighths})
	}
	for _, it := range after {
		if !it.removed {
			items = append(items, j.detach(it))
		}
	}
	j.eighths += r.eighths
	for _, quarter := range slices.Backward(r.quarters) {
		j.absorb(quarter, items[len(r.rotations):])
	}
	j.pushAll(items)
}
