package passes

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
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
	Proof
}

func newSolution(engine string, c *ir.Circuit, proof Proof) *solution {
	return &solution{c, c.Count(c.Ops), kindsIn(c.Ops), engine, proof}
}

// A rewrite is a block with a better circuit, already checked to be equal to it.
type rewrite struct {
	block
	*solution
	eighths int
	phase   ir.Angle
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
	l := s.thread(s.c)
	seeds := s.nearChanges()
	if x.promising != nil {
		near := seeds
		seeds = x.promising(s.c)
		for i, isNear := range near {
			seeds[i] = seeds[i] && isNear
		}
	}
	tasks := (len(s.c.Ops) + chunkSize - 1) / chunkSize
	found, kept := make([][]rewrite, tasks), make([][]Entry, tasks)
	s.parallel(tasks, func(w *worker, task int) {
		from, to := task*chunkSize, min((task+1)*chunkSize, len(s.c.Ops))
		w.links, w.kinds, w.seeds, w.first, w.found, w.kept = l, x.kinds, seeds, int32(from), nil, nil
		w.marks = slices.Grow(w.marks[:0], to-from)[:to-from]
		clear(w.marks)
		x.visit(w, int32(from), int32(to), x.solve)
		slices.SortStableFunc(w.found, func(a, b rewrite) int { return cmp.Compare(a.anchor, b.anchor) })
		found[task], kept[task] = w.found, w.kept
	})
	s.kept[s.pass] = append(s.kept[s.pass], slices.Concat(kept...)...)
	return s.apply(l, found)
}

// nearChanges marks the operations within a few steps of a recent change. It
// returns nil if the pass is to look everywhere.
func (s *state) nearChanges() []bool {
	const radius = 6
	if s.since == 0 {
		return nil
	}
	l, near := &s.links, make([]bool, len(s.c.Ops))
	for i := range s.c.Ops {
		op := &s.c.Ops[i]
		if l.Stamps[op.Stmt] <= s.since {
			continue
		}
		near[i] = true
		for k := range 2 * len(s.c.Qubits(op)) {
			d := wiring.Direction(k % 2)
			for p, steps := l.Step(l.Port(int32(i), k/2), d), 0; p != wiring.End && steps < radius; p, steps = l.Step(p, d), steps+1 {
				j, _ := l.Op(p)
				if near[j] = true; l.Stamps[s.c.Ops[j].Stmt] > s.since {
					break
				}
			}
		}
	}
	return near
}

// isSeed reports whether a block is to be grown from operation i.
func (w *worker) isSeed(i int32, least, most int) bool {
	if w.seeds != nil && !w.seeds[i] {
		return false
	}
	op := &w.links.C.Ops[i]
	n := len(w.links.C.Qubits(op))
	return n >= least && n <= most && w.admits(op)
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
	if len(w.members) < max(2, w.width) && (!s.Record || w.width > 2) && !slices.ContainsFunc(w.members, func(i int32) bool { return c.Ops[i].Kind == ir.Call }) {
		return
	}
	weight := w.local(c, old)
	best := solve(w, old)
	if best == nil {
		return
	}
	couples := best.counts.TwoQubit > 0 && weight.TwoQubit == 0
	if !s.accepts(weight, best.counts) || couples || !s.writable(best.kinds, kindsIn(old.Ops)) {
		if s.Record && best.Metric != "" && s.pass == "blocks" && weight.TCount() > 0 {
			ops := w.block.ops(c)
			e := s.entry(c, best.engine, ops, ops)
			e.Changed, e.Proof, e.New = false, best.Proof, ""
			w.kept = append(w.kept, e)
		}
		return
	}
	r := rewrite{block: w.block, solution: best}
	r.members = slices.Clone(w.members)
	if len(old.Angles)+len(best.circuit.Angles) == 0 && best.circuit.Phase.IsZero() {
		r.eighths, r.phase = check.Same(w.width, old.Ops, best.circuit.Ops), old.Phase
	} else {
		r.phase = check.Equal(old, best.circuit)
	}
	w.found = append(w.found, r)
}

func (b *block) ops(c *ir.Circuit) []ir.Op {
	ops := make([]ir.Op, len(b.members))
	for k, i := range b.members {
		ops[k] = c.Ops[i]
	}
	return ops
}

// apply makes rewrites in order of their anchors. One is dropped if an earlier
// one took a member of it, or stands between a member and its anchor.
func (s *state) apply(l *wiring.Links, found [][]rewrite) bool {
	c := s.c
	var e editor
	var latest []int32 // for each wire, the last anchor on it, from 1
	var before, after ir.Counts
	eighths := 0
	collides := func(i int32) bool {
		op := &c.Ops[i]
		return op.Kind == ir.None || slices.ContainsFunc(c.Qubits(op), func(q int32) bool { return latest[q] > i })
	}
	for _, chunk := range found {
		for k := range chunk {
			r := &chunk[k]
			if latest == nil {
				latest = make([]int32, c.Width)
			}
			if slices.ContainsFunc(r.members, collides) {
				continue
			}
			wires := r.wires[:r.width]
			check.Gather(l, r.members, r.anchor, wires)
			now := e.insert(c, r.anchor, r.circuit, r.circuit.Ops, wires)
			if s.Record {
				entry := s.entry(c, r.engine, r.ops(c), now)
				entry.Proof, entry.anchor = r.Proof, c.Ops[r.anchor].Stmt
				s.Entries = append(s.Entries, entry)
			}
			for _, i := range r.members {
				c.Tally(&before, &c.Ops[i])
				l.Remove(i)
			}
			for _, q := range wires {
				latest[q] = r.anchor + 1
			}
			after, eighths = after.Plus(r.counts, 1), eighths+r.eighths
			if phase := r.phase.Add(r.circuit.Phase); !phase.IsZero() {
				c.Phase = c.Phase.Add(phase)
			}
		}
	}
	if len(e.splices) == 0 {
		return false
	}
	c.Phase = c.Phase.Add(ir.Pi(int64(eighths), 4)).Wrap()
	s.credit(before, after)
	s.commit(&e)
	return true
}

// narrowBlocks seeds a block at each two-qubit gate, and then at each one-qubit
// gate that none of those took.
func narrowBlocks(w *worker, from, to int32, solve solver) {
	for width := 2; width > 0; width-- {
		for i := from; i < to; i++ {
			if (width == 2 || w.marks[i-from] == 0) && w.isSeed(i, width, width) {
				w.seed(i)
				w.try(solve)
			}
		}
	}
}

// wideBlocks returns a visit function that widens each gate on several wires to
// the given width, toward each of its neighbours.
func wideBlocks(width int) func(w *worker, from, to int32, solve solver) {
	var widen func(w *worker, solve solver)
	widen = func(w *worker, solve solver) {
		if w.width == width {
			w.try(solve)
			return
		}
		for k, narrow := 0, w.width; k < 2*narrow; k++ {
			d := wiring.Direction(1 - k/narrow)
			if p := w.neighbour(k%narrow, d); p != wiring.End && w.widen(p, d) {
				widen(w, solve)
				w.width = narrow
			}
		}
	}
	return func(w *worker, from, to int32, solve solver) {
		for i := from; i < to; i++ {
			if w.isSeed(i, 2, width) {
				w.seed(i)
				widen(w, solve)
			}
		}
	}
}

// tangled marks the gates on several wires that repeat a recent pair of wires or
// close a triangle, with no Hadamard between. A block on three wires that has no
// such gate has just two two-qubit gates, and needs both.
func tangled(c *ir.Circuit) []bool {
	type tie struct{ wire, op int32 }
	none := [6]tie{{-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}, {-1, 0}}
	marks, recent := make([]bool, len(c.Ops)), slices.Repeat([][6]tie{none}, c.Width)
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		if op.Kind == ir.H {
			recent[op.Q[0]] = none
		}
		if marks[i] = op.Kind == ir.Call; len(c.Qubits(op)) != 2 {
			continue
		}
		a, b := c.Qubits(op)[0], c.Qubits(op)[1]
		x, y := &recent[a], &recent[b]
		for k := 0; k < len(x) && x[k].wire >= 0; k++ {
			if x[k].wire == b || slices.ContainsFunc(y[:], func(t tie) bool { return t.wire == x[k].wire }) {
				marks[i], marks[x[k].op] = true, true
				break
			}
		}
		*x, *y = [6]tie{{b, i}, x[0], x[1], x[2], x[3], x[4]}, [6]tie{{a, i}, y[0], y[1], y[2], y[3], y[4]}
	}
	return marks
}
