package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A view shows a pass the circuit with some calls expanded. When the pass is
// done, each call whose gates it did not touch goes back in as it was.
type view struct {
	*wiring.Links
	s *state

	// If any call is expanded: where each operation of s.c starts in the view, and
	// which operation of s.c each one of the view comes from.
	starts, sources []int32

	inserted ir.Counts // the gates that wait for a place in the view

	old   []touched
	seen  []uint64 // a bit for each operation of s.c
	joins [][2]int32
}

// touched is an operation of s.c as it was before the pass changed it.
type touched struct {
	index int32
	op    ir.Op
}

// open returns a view with the wanted calls expanded, as far as their gates are in scope.
func (s *state) open(want func(i int) bool) *view {
	c := s.c
	v := &view{s: s, seen: make([]uint64, len(c.Ops)/64+1)}
	inScope := map[*ir.Gate]bool{}
	opens := func(i int) bool {
		if c.Ops[i].Kind != ir.Call || !want(i) {
			return false
		}
		g := c.Gate(&c.Ops[i])
		ok, known := inScope[g]
		if !known {
			ok = s.writable(kindsIn(g.Body.Ops), ^ir.Kinds(0))
			inScope[g] = ok
		}
		return ok
	}
	some := false
	for i := 0; !some && len(c.Gates) > 0 && i < len(c.Ops); i++ {
		some = opens(i)
	}
	if !some {
		v.Links = s.editor.DAG()
		return v
	}
	flat := *c
	flat.Ops, flat.Angles = make([]ir.Op, 0, 2*len(c.Ops)), slices.Clip(c.Angles)
	for i := range c.Ops {
		v.starts = append(v.starts, int32(len(flat.Ops)))
		if op := &c.Ops[i]; opens(i) {
			body := c.Gate(op).Body
			for k := range body.Ops {
				flat.Ops = append(flat.Ops, flat.Import(body, &body.Ops[k], c.Qubits(op)))
			}
		} else {
			flat.Ops = append(flat.Ops, *op)
		}
		for len(v.sources) < len(flat.Ops) {
			v.sources = append(v.sources, int32(i))
		}
	}
	v.starts = append(v.starts, int32(len(flat.Ops)))
	s.editor.ExpandCalls(&flat, v.starts)
	v.Links = s.editor.DAG()
	return v
}

func (v *view) source(i int32) int32 {
	if v.starts == nil {
		return i
	}
	return v.sources[i]
}

func (v *view) isTouched(source int32) bool { return v.seen[source/64]>>(source%64)&1 == 1 }

// inCall reports whether operation i of the view is part of a call that is still whole.
func (v *view) inCall(i int32) bool {
	return v.starts != nil && v.s.c.Ops[v.sources[i]].Kind == ir.Call && !v.isTouched(v.sources[i])
}

// touch notes, before they change, that two operations of the view are rewritten together.
func (v *view) touch(i, j int32) {
	v.Stamp(i)
	v.Stamp(j)
	pair := [2]int32{v.source(i), v.source(j)}
	for _, k := range pair {
		if !v.isTouched(k) {
			v.seen[k/64] |= 1 << (k % 64)
			v.old = append(v.old, touched{k, v.s.c.Ops[k]})
		}
	}
	if v.s.Record {
		v.joins = append(v.joins, pair)
	}
}

// balance returns what the touched operations weighed before, and what they weigh now.
func (v *view) balance() (before, after ir.Counts) {
	for i := range v.old {
		t := &v.old[i]
		weigh(v.s.c, &before, &t.op)
		if v.starts == nil {
			v.C.Tally(&after, &v.C.Ops[t.index])
		} else {
			after = after.Plus(v.C.Count(v.C.Ops[v.starts[t.index]:v.starts[t.index+1]]), 1)
		}
	}
	return before, after.Plus(v.inserted, 1)
}

// close commits the rewrites if together they lower the cost. Without expanded
// calls they cannot be taken back, so the pass must see to that.
func (v *view) close(engine string) bool {
	s := v.s
	weight, after := v.balance()
	if len(v.old) == 0 || v.starts != nil && !s.accepts(weight, after) {
		s.editor.Discard()
		return false
	}
	var before ir.Counts
	for i := range v.old {
		s.c.Tally(&before, &v.old[i].op)
	}
	s.credit(before, after)
	if s.Record {
		v.record(engine)
	}
	return s.editor.Commit()
}

// record adds an entry for each set of operations that were rewritten together.
func (v *view) record(engine string) {
	slices.SortFunc(v.old, func(a, b touched) int { return int(a.index - b.index) })
	parent := make([]int32, len(v.s.c.Ops))
	for _, t := range v.old {
		parent[t.index] = t.index
	}
	root := func(i int32) int32 {
		for parent[i] != i {
			i, parent[i] = parent[i], parent[parent[i]]
		}
		return i
	}
	for _, pair := range v.joins {
		a, b := root(pair[0]), root(pair[1])
		parent[max(a, b)] = min(a, b)
	}
	type sides struct{ old, now []ir.Op }
	groups, outcome := map[int32]*sides{}, v.s.editor.Outcomes()
	var order []*sides
	for _, t := range v.old {
		g := groups[root(t.index)]
		if g == nil {
			g = new(sides)
			groups[t.index], order = g, append(order, g)
		}
		g.old, g.now = append(g.old, t.op), outcome(g.now, t.index)
	}
	for _, g := range order {
		v.s.Entries = append(v.s.Entries, v.s.entry(v.C, engine, g.old, g.now))
	}
}
