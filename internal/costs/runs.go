package costs

import (
	"slices"
	"sort"

	"github.com/qresynth/qresynth/internal/script"
	"github.com/qresynth/qresynth/ir"
)

// Runs returns the most times that a circuit of the program runs, if that is known. Both
// sides of a branch count, and the body of a gate runs once for each call, directly or
// not. It is not known for a frozen circuit outside a gate, which may be of another file.
//
// The first call must come before the program is rewritten.
func (a *Analysis) Runs(c *ir.Circuit) (times int64, isKnown bool) {
	r := &a.runs
	if r.ofGates == nil {
		r.countGates()
		r.blocks = slices.DeleteFunc(r.blocks, func(b *script.Block) bool { return b.Source != r.prog.Source })
		slices.SortStableFunc(r.blocks, func(a, b *script.Block) int { return a.Offset - b.Offset })
	}
	times = r.ofCircuit(c)
	return times, times < limit
}

// A runCounter tells how often circuits run. A count at the limit stands for one that is not known.
type runCounter struct {
	prog *ir.Program
	// What the machine found. counted is nil for a straight program.
	blocks    []*script.Block
	counted   map[any]int64
	unbounded map[any]bool

	ofGates map[string]int64
	loops   map[string]bool // the gates that have a compound statement in them
}

// of returns the runs of a block, or of a gate by its name outside other gates.
func (r *runCounter) of(key any) int64 {
	if r.unbounded[key] {
		return limit
	}
	return r.counted[key]
}

func (r *runCounter) ofCircuit(c *ir.Circuit) int64 {
	switch {
	case c.Definition != "" && r.loops[c.Definition]:
		return limit
	case c.Definition != "":
		return min(r.ofGates[c.Definition]+r.of(c.Definition), limit)
	case !c.Nested:
		return 1
	case c.Frozen || len(c.Stmts) == 0:
		return limit
	}
	return r.ofStatements(c.Stmts)
}

// ofStatements returns the runs of the innermost block around some statements, which is
// the last of those to start. One that starts with the first statement is part of that
// statement, unless it is a body without braces.
func (r *runCounter) ofStatements(statements []ir.Stmt) (times int64) {
	offset := int(statements[0].Start)
	after := sort.Search(len(r.blocks), func(i int) bool { return r.blocks[i].Offset > offset })
	for _, b := range slices.Backward(r.blocks[:after]) {
		switch {
		case b.Offset < offset && offset < b.End:
			return max(times, r.of(b))
		case b.Offset == offset && len(statements) == 1:
			times = max(times, r.of(b))
		}
	}
	return times
}

// countGates counts the calls of gates that the machine has not. A definition precedes
// its uses, so going backwards its count is complete when its own body is reached.
func (r *runCounter) countGates() {
	r.ofGates = map[string]int64{}
	r.loops = map[string]bool{}
	for _, c := range r.prog.Circuits {
		if c.Definition != "" && (c.After != nil || slices.ContainsFunc(c.Gates, isBlock)) {
			r.loops[c.Definition] = true
		}
	}
	for _, c := range slices.Backward(r.prog.Circuits) {
		if c.Definition == "" && r.counted != nil {
			continue
		}
		times := r.ofCircuit(c)
		for i := range c.Ops {
			if op := &c.Ops[i]; op.Kind.HasGate() {
				r.countCall(c.Gate(op), times)
			}
		}
	}
}

func (r *runCounter) countCall(g *ir.Gate, times int64) {
	if isPower(g) && times > 0 {
		times = limit
	}
	if g.Definition != "" {
		r.ofGates[g.Definition] = min(r.ofGates[g.Definition]+times, limit)
	}
}
