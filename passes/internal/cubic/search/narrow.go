package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
	"github.com/qresynth/qresynth/resynth/todd"
)

// maxNarrow is the most variables whose linear forms fit a machine word.
const maxNarrow = 64

const (
	// trials is the most workers that the search can use. It is fixed, so that the result
	// does not depend on how many there are.
	trials = 4
	// A part that takes m parities at first gets at most stepsPerPair·m² steps, so that
	// the many small regions of a large circuit are quick.
	stepsPerPair = 40
	// When parities are wanted too, schemes get one in schemeShare of the steps.
	schemeShare = 2
	// Before each run of TODD, a scheme is stirred by this many draws for each term.
	stirsPerTerm = 20
	// maxList is the longest list that TODD is given. Its first move takes the cube of that.
	maxList = 1024
	// A way that is more than maxHeavier times the weight of the lightest is no use as a start.
	maxHeavier = 3
)

// A way is products and T gates on at most maxNarrow variables.
type way struct {
	terms []term
	rest  []uint64
}

func (w way) weight() int { return productWeight*len(w.terms) + len(w.rest) }

func newWay(scheme cubic.Scheme, rest cubic.Parities) way {
	w := way{rest: narrowed(rest)}
	for _, p := range scheme {
		w.terms = append(w.terms, term(narrowed(p[:])))
	}
	return w
}

func (w way) scheme() (scheme cubic.Scheme) {
	for _, t := range w.terms {
		scheme = append(scheme, cubic.Product(widened(t[:])))
	}
	return scheme
}

// parities returns the way as T gates alone.
func (w way) parities() []uint64 {
	return narrowed(cubic.Join(widened(w.rest), w.scheme().Lists()...))
}

func narrowed(forms []pauli.Bits) []uint64 {
	words := make([]uint64, len(forms))
	for i, form := range forms {
		words[i] = form[0]
	}
	return words
}

func widened(words []uint64) cubic.Parities {
	forms := make(cubic.Parities, len(words))
	for i, word := range words {
		forms[i] = pauli.Bits{word}
	}
	return forms
}

// A problem is a narrow part, and what is known of it. Trials only read it.
type problem struct {
	signature cubic.Signature
	// ways and lists have that signature.
	ways  []way
	lists [][]uint64
	// The search ends when it meets these lower bounds.
	minParities, minProducts int
}

// solveNarrow is solvePart for at most maxNarrow variables. It may be given answers to start from.
func (s *searcher) solveNarrow(region cubic.Region, signature cubic.Signature, steps int, known ...answer) answer {
	p := &problem{signature: signature, lists: [][]uint64{narrowed(region.Expanded())}}
	p.minParities, p.minProducts = signature.LowerBounds()
	p.ways = []way{newTensor(signature).eliminate()}
	if !signature.IsCubic() || len(region.Parities) == 0 {
		p.ways = append(p.ways, newWay(region.Products, region.Parities))
	}
	for _, a := range known {
		p.ways = append(p.ways, newWay(a.scheme, a.rest))
		p.lists = append(p.lists, narrowed(a.parities))
	}
	p.sort()
	size := min(max(len(p.lists[0]), productWeight*len(p.ways[0].terms)), maxList)
	steps = min(steps, stepsPerPair*size*size)

	schemeSteps := steps
	if !s.options.SchemeOnly {
		schemeSteps = steps / schemeShare
	}
	if !signature.IsCubic() || len(p.ways[0].terms) > p.minProducts {
		p.ways = append(p.ways, runTrials(s, schemeSteps, p.findWay)...)
		p.sort()
	}
	if !s.options.SchemeOnly {
		p.lists = append(p.lists, p.ways[0].parities())
		p.sort()
		if len(p.lists[0]) > p.minParities && len(p.lists[0]) <= maxList {
			p.lists = append(p.lists, runTrials(s, steps-schemeSteps, p.findList)...)
			p.sort()
		}
	}
	return answer{scheme: p.ways[0].scheme(), rest: widened(p.ways[0].rest), parities: widened(p.lists[0])}
}

// sort puts the best first, and drops the hopeless ways.
func (p *problem) sort() {
	slices.SortStableFunc(p.ways, func(a, b way) int { return cmp.Compare(a.weight(), b.weight()) })
	limit := maxHeavier * p.ways[0].weight()
	p.ways = slices.DeleteFunc(p.ways, func(w way) bool { return w.weight() > limit })
	slices.SortStableFunc(p.lists, func(a, b []uint64) int { return cmp.Compare(len(a), len(b)) })
}

// A trial is one of the independent searches of a stage.
type trial struct {
	index  int
	rng    *rand.Rand
	budget *budget
}

// runTrials returns what each trial finds. They share the steps.
func runTrials[T any](s *searcher, steps int, find func(trial) T) []T {
	found := make([]T, trials)
	s.options.Parallel(trials, func(i int) {
		found[i] = find(trial{index: i, rng: rand.New(rand.NewPCG(1, uint64(i))), budget: newBudget(s.ctx, steps/trials)})
	})
	return found
}

// findWay returns the shortest way of one walk. Half of the trials start from a way that
// is known, and half from the signature alone, in a new basis.
func (p *problem) findWay(t trial) way {
	shortened := func(start way) way {
		return way{terms: newWalk(start.terms, t.rng, t.budget).shortest(p.minProducts), rest: start.rest}
	}
	if t.index%2 == 0 {
		return shortened(p.ways[t.index/2%len(p.ways)])
	}
	lighter := newTensor(p.signature)
	lighter.descend(t.rng, t.budget)
	return lighter.inFirstBasis(shortened(lighter.eliminate()))
}

// findList runs TODD from one start after another, and returns the shortest list.
func (p *problem) findList(t trial) []uint64 {
	best := p.lists[0]
	for round := t.index; len(best) > p.minParities && t.budget.remains(); round++ {
		start := p.startFor(t, round, best)
		if len(start) > maxList {
			start = best
		}
		list, spent := todd.ShortenParities(t.budget.ctx, start, p.signature.Form.Variables, t.budget.steps(), t.rng)
		t.budget.spendSteps(spent)
		if len(list) <= len(best) {
			best = list
		}
	}
	return best
}

// Of each startCycle runs of TODD, one goes on from the best list, one starts from a list
// that the part came with, and the others start from schemes.
const (
	startCycle = 6
	fromBest   = 1
	fromGiven  = 3
)

// startFor returns the list that a run of TODD starts from.
func (p *problem) startFor(t trial, round int, best []uint64) []uint64 {
	switch round % startCycle {
	case fromBest:
		return best
	case fromGiven:
		return p.lists[t.rng.IntN(len(p.lists))]
	}
	// The lesser of two draws favours the lighter ways.
	start := p.ways[min(t.rng.IntN(len(p.ways)), t.rng.IntN(len(p.ways)))]
	w := newWalk(start.terms, t.rng, t.budget)
	for i := 0; i < stirsPerTerm*len(w.terms); i++ {
		w.step()
	}
	t.budget.spendSteps(stepsToExpand(len(w.terms)))
	return way{terms: w.terms, rest: start.rest}.parities()
}
