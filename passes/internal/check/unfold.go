package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Unfold makes a rewrite of one unconditional gate, of any width, into the gates
// of its body, with controlled phases kept or written with two CX gates. It
// returns the new gates as they will stand.
func (e *Editor) Unfold(r Rewrite) []ir.Op {
	Require(len(r.Members) == 1, "several gates were unfolded as one")
	staged := e.stage(&r)
	op := &e.work.Ops[r.Anchor]
	Require(!op.Kind.HasGate() || e.work.Gate(op).If == nil, "a gate lost its condition")
	e.read(r.Members, staged)
	e.requireUnfolded(&e.reader.before, &e.reader.after)
	e.bookCalls(r.Members)
	e.removeUnlinked(r.Anchor)
	e.insert(r.Anchor, staged)
	return staged
}

// requireUnfolded matches two circuits gate by gate, which needs no matrix of
// their whole width. A controlled phase may instead equal the gates of after up
// to the second CX.
func (e *Editor) requireUnfolded(before, after *ir.Circuit) {
	const wrong = "a gate was unfolded into other gates than its body"
	pair := newReader(before.Width)
	rest := after.Ops
	for k := range before.Ops {
		op := &before.Ops[k]
		if len(rest) > 0 && sameGate(before, op, after, &rest[0]) {
			rest = rest[1:]
			continue
		}
		Require(op.Kind == ir.CPhase, wrong)
		length := 0
		for range 2 {
			next := slices.IndexFunc(rest[length:], func(op ir.Op) bool { return op.Kind == ir.CX })
			Require(next >= 0, wrong)
			length += next + 1
		}
		pair.reset()
		pair.readOld(before, op)
		pair.readNew(after, rest[:length])
		e.requireEqual(&pair.before, &pair.after)
		rest = rest[length:]
	}
	Require(len(rest) == 0, wrong)
}
