package check

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
)

// A Prover returns φ with before = e^(iφ)·after, for exact circuits of any width,
// or reports that it cannot decide. It panics with a Failure if they differ.
type Prover func(before, after *ir.Circuit) (phase ir.Angle, proven bool)

// maxSimulated is the most wires on which a proof gets a second opinion. At this
// width the simulation takes about as long as the search that found the rewrite.
const maxSimulated = 12

// ReplaceRun replaces the operations from first up to end by exact gates, and
// returns those as they will stand. It does nothing if the prover cannot decide.
func (e *Editor) ReplaceRun(first, end int32, gates []ir.Op, prove Prover) (now []ir.Op, ok bool) {
	r := Rewrite{Anchor: first, Gates: gates}
	for i := first; i < end; i++ {
		Require(e.work.Ops[i].Kind != ir.Fence, "a run of gates holds something that must stay")
		r.Members = append(r.Members, i)
	}
	// Gates wait only at removed operations, and stage allows none among the members.
	staged := e.stage(&r)
	e.read(r.Members, staged)
	if !e.proveEqual(&e.reader.before, &e.reader.after, prove) {
		e.unstage(staged)
		return nil, false
	}
	e.bookCalls(r.Members)
	for _, i := range r.Members {
		e.removeUnlinked(i)
	}
	e.insert(first, staged)
	return staged, true
}

// proveEqual is requireEqual for exact circuits of any width. It reports false if the
// prover cannot decide.
func (e *Editor) proveEqual(before, after *ir.Circuit, prove Prover) bool {
	phase, proven := prove(before, after)
	if !proven {
		return false
	}
	e.ledger.addExact(phase)
	if before.Width <= maxSimulated {
		e.ledger.addMeasured(measure(before, after, 0))
	} else {
		e.ledger.addMeasured(simulate.Of(phase))
	}
	return true
}
