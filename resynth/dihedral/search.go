package dihedral

import (
	"context"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
)

const (
	// forwardDepth is how many steps from the identity the shared search goes. One more
	// would save each later search a layer, at over ten times the memory and set-up time.
	forwardDepth = 3
	// cosetsPerPoll is how many cosets a search expands between looks at its context.
	// It trades the cost of looking against the delay in stopping.
	cosetsPerPoll = 64
)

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
	forward := forwardSearch(e.Wires, pairs)
	middle := cosetOf(&e)
	backward := newBFS(middle, forward.steps, step.undo, step.do)
	_, met := forward.visited[middle]
	for !met {
		// The searches have no coset in common, so a circuit is longer than both together.
		bound = forwardDepth + backward.depth + 1
		nodes -= len(backward.frontier) * len(backward.steps)
		if nodes < 0 || bound >= limit || len(backward.frontier) == 0 {
			return nil, bound, nil
		}
		middle, met = backward.expand(ctx, forward.visited)
		if ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
	}
	steps := forward.stepsToStart(middle)
	slices.Reverse(steps)
	steps = append(steps, backward.stepsToStart(middle)...)
	return circuitFromSteps(&e, steps), len(steps), nil
}

// circuitFromSteps returns a circuit for e, given steps from the identity to its coset.
func circuitFromSteps(e *Element, steps []step) *ir.Circuit {
	made := Identity(e.Wires, orderOfT)
	var network []ir.Op
	for _, s := range steps {
		network = append(network, s.op())
		made.Apply(s.op())
		made.applyPhase(int64(s.power), int32(s.target))
	}
	// Supply what a coset leaves out: the phases on the inputs, and the X gates.
	for q := range e.Wires {
		input := uint8(1) << q
		missing := e.phaseAt(input) - made.phaseAt(input)
		made.Coef[input] = mod(made.Coef[input]+missing, orderOfT)
	}
	made.Flips = e.Flips
	return made.circuitOn(network)
}

// A bfs is a breadth-first search over cosets, which advances a layer at a time.
type bfs struct {
	start coset
	steps []step
	// away takes a step away from the start, and back is its inverse.
	away, back func(step, coset) coset

	// visited holds the cosets within depth steps, each with the step that reached it.
	visited map[coset]step
	// frontier holds those at exactly depth steps.
	frontier []coset
	depth    int
}

func newBFS(start coset, steps []step, away, back func(step, coset) coset) *bfs {
	return &bfs{
		start:    start,
		steps:    steps,
		away:     away,
		back:     back,
		visited:  map[coset]step{start: {}},
		frontier: []coset{start},
	}
}

// expand adds a layer, or stops at the first new coset that is among the goals. If it
// stops there, or because ctx has ended, the search must not be expanded again.
func (b *bfs) expand(ctx context.Context, goals map[coset]step) (goal coset, found bool) {
	var layer []coset
	for i, c := range b.frontier {
		if i%cosetsPerPoll == 0 && ctx.Err() != nil {
			return 0, false
		}
		for _, s := range b.steps {
			next := b.away(s, c)
			if _, seen := b.visited[next]; seen {
				continue
			}
			b.visited[next] = s
			layer = append(layer, next)
			if _, isGoal := goals[next]; isGoal {
				return next, true
			}
		}
	}
	b.frontier = layer
	b.depth++
	return 0, false
}

// stepsToStart returns the steps that reached a visited coset, the last one first.
func (b *bfs) stepsToStart(c coset) []step {
	var steps []step
	for c != b.start {
		s := b.visited[c]
		steps = append(steps, s)
		c = b.back(s, c)
	}
	return steps
}

// A forwardKey holds the arguments of forwardSearch.
type forwardKey struct {
	wires int
	pairs Pairs
}

// forwardSearches maps a forwardKey to a func() *bfs that builds the search only once.
var forwardSearches sync.Map

// forwardSearch returns the cosets within forwardDepth steps of the identity. All callers
// share the result, and must not change it.
func forwardSearch(wires int, pairs Pairs) *bfs {
	build := sync.OnceValue(func() *bfs {
		identity := Identity(wires, orderOfT)
		b := newBFS(cosetOf(&identity), stepsOn(wires, pairs), step.do, step.undo)
		for range forwardDepth {
			// No one caller's context may cut short what the others will use.
			b.expand(context.Background(), nil)
		}
		return b
	})
	cached, _ := forwardSearches.LoadOrStore(forwardKey{wires, pairs}, build)
	return cached.(func() *bfs)()
}
