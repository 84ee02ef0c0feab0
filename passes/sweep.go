package passes

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// chunkSize is how many operations make one task. Tasks are cut by position, so
// the result does not depend on the number of workers.
const chunkSize = 1 << 13

// A solution is an engine's circuit for a block.
type solution struct {
	circuit *ir.Circuit
	counts  ir.Counts
	kinds   ir.Kinds
	engine  string
	// approximate is set if the circuit is only near the block.
	approximate bool
	Proof
}

func newSolution(engine string, c *ir.Circuit, proof Proof) *solution {
	return &solution{circuit: c, counts: c.Count(c.Ops), kinds: kindsIn(c.Ops), engine: engine, Proof: proof}
}

// A rewrite is a block with a better circuit, which is yet to be checked.
type rewrite struct {
	block
	*solution
}

// A worker is what one goroutine needs to find rewrites.
type worker struct {
	grower
	s       *state
	scratch ir.Circuit
	key     []byte
	cache   map[string]*solution
	marks   []uint64 // by position in the chunk: a filter of the blocks that each gate is in
	seeds   []bool   // where to look; nil for everywhere
	first   int32    // of the chunk
	found   []rewrite
	kept    []Entry
}

func newWorker(s *state) *worker {
	return &worker{s: s, cache: map[string]*solution{}, grower: grower{calls: map[*ir.Gate]ir.Kinds{}}}
}

const maxCached = 1 << 16

// remember returns the solution cached under w.key, finding it if need be.
func (w *worker) remember(solve func() *solution) *solution {
	found, ok := w.cache[string(w.key)]
	if !ok {
		if len(w.cache) >= maxCached {
			clear(w.cache)
		}
		found = solve()
		w.cache[string(w.key)] = found
	}
	return found
}

// keyByGates sets w.key to the exact gates of a block.
func (w *worker) keyByGates(tag byte, c *ir.Circuit) {
	w.key = append(w.key[:0], tag, byte(c.Width))
	for _, op := range c.Ops {
		w.key = append(w.key, byte(op.Kind)<<4|byte(op.Q[2]), byte(op.Q[0]<<2|op.Q[1]))
	}
}

// A sweep is a way to find and solve blocks.
type sweep struct {
	kinds ir.Kinds
	// visit calls w.try for the blocks seeded in [from, to).
	visit func(w *worker, from, to int32, solve solver)
	solve solver
	// promising, if set, marks the only operations worth seeding a block at.
	promising func(c *ir.Circuit) []bool
}

// A solver returns the best circuit that it finds for a block, or nil.
type solver func(w *worker, c *ir.Circuit) *solution

// run finds rewrites in parallel, and then makes those that do not collide.
func (x sweep) run(s *state) bool {
	l := s.editor.DAG()
	seeds := s.nearChanges()
	if x.promising != nil {
		near := seeds
		seeds = x.promising(s.c)
		for i, isNear := range near {
			seeds[i] = seeds[i] && isNear
		}
	}
	// Rewrites are made a wave of tasks at a time, which bounds the memory they hold.
	const wave = 32
	a, tasks := &applier{s: s, links: l}, (len(s.c.Ops)+chunkSize-1)/chunkSize
	for start := 0; start < tasks; start += wave {
		found, kept := make([][]rewrite, wave), make([][]Entry, wave)
		s.parallel(start, min(start+wave, tasks), tasks, func(w *worker, task int) {
			from, to := task*chunkSize, min((task+1)*chunkSize, len(s.c.Ops))
			w.links, w.kinds, w.seeds, w.first, w.found, w.kept = l, x.kinds, seeds, int32(from), nil, nil
			w.marks = slices.Grow(w.marks[:0], to-from)[:to-from]
			clear(w.marks)
			x.visit(w, int32(from), int32(to), x.solve)
			slices.SortStableFunc(w.found, func(a, b rewrite) int { return cmp.Compare(a.anchor, b.anchor) })
			found[task-start], kept[task-start] = w.found, w.kept
		})
		s.kept[s.pass] = append(s.kept[s.pass], slices.Concat(kept...)...)
		for _, chunk := range found {
			for k := range chunk {
				a.apply(&chunk[k])
			}
		}
	}
	return a.finish()
}

// signature returns the bits by which the block's set of wires is marked.
func (w *worker) signature() uint64 {
	var h uint64
	for _, q := range w.wires[:w.width] {
		h += scramble(uint64(w.links.C.Wires[q].ID) + 1)
	}
	return 1<<(h&63) | 1<<(h>>6&63) | 1<<(h>>12&63)
}

// try grows the seeded block and looks for a better circuit, unless the anchor
// was already part of a block on the same wires.
func (w *worker) try(solve solver) {
	signature := w.signature()
	if w.marks[w.anchor-w.first]&signature == signature {
		return
	}
	grown := w.grow(w.first) // a long block belongs to the chunk where it starts
	for _, i := range w.members {
		if at := uint32(i - w.first); at < uint32(len(w.marks)) {
			w.marks[at] |= signature
		}
	}
	if !grown {
		for i := w.anchor; int(i-w.first) < len(w.marks); i++ {
			w.marks[i-w.first] |= signature
		}
		return
	}
	s, c, old := w.s, w.links.C, &w.scratch
	if len(w.members) < max(2, w.width) && w.kinds&anyAngle == 0 && c.Ops[w.anchor].Kind != ir.CCX && (!s.Record || w.width > 2) && !slices.ContainsFunc(w.members, func(i int32) bool { return c.Ops[i].Kind == ir.Call }) {
		return
	}
	weight := w.local(c, old)
	best := solve(w, old)
	if best == nil {
		return
	}
	couples := best.counts.TwoQubit > 0 && weight.TwoQubit == 0
	if !best.approximate && !s.accepts(weight, best.counts) || couples || !s.writable(best.kinds, kindsIn(old.Ops)) {
		if s.Record && best.Metric != "" && s.pass == "blocks" && weight.TCount() > 0 {
			ops := w.ops(c)
			e := s.entry(c, best.engine, ops, ops)
			e.Changed, e.Proof, e.New = false, best.Proof, ""
			w.kept = append(w.kept, e)
		}
		return
	}
	r := rewrite{block: w.block, solution: best}
	r.members = slices.Clone(w.members)
	w.found = append(w.found, r)
}

func (b *block) ops(c *ir.Circuit) []ir.Op {
	ops := make([]ir.Op, len(b.members))
	for k, i := range b.members {
		ops[k] = c.Ops[i]
	}
	return ops
}
