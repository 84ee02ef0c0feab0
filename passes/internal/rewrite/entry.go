package rewrite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Result says what the passes did to a circuit.
type Result struct {
	// Saved holds, for each pass that changed something, the counts that it removed.
	Saved   map[string]ir.Counts
	Entries []Entry
	// Error bounds the distance that approximation moved the circuit, in the operator norm.
	Error float64
}

// An Entry describes one rewrite, or one block that could not be improved.
type Entry struct {
	Pass, Engine  string
	Changed       bool
	Stmts         []int32 // ascending indices into the circuit's Stmts
	Wires         []int32 // ascending
	Before, After ir.Counts
	Proof
	// Old and New are the gates as OpenQASM, if Options.Draw is set and they are few.
	Old, New string
	// Anchor is the statement where the new gates stand.
	Anchor int32
}

// maxDrawn is the most gates that an entry shows on either side. More would swell a
// report, and be too many to take in.
const maxDrawn = 200

// newEntry describes the replacement of old by now, which belong to c.
func (s *Session) newEntry(c *ir.Circuit, engine string, old, now []ir.Op) Entry {
	var stmts, wires []int32
	for i := range old {
		stmts = append(stmts, old[i].Stmt)
		wires = append(wires, c.Qubits(&old[i])...)
	}
	e := Entry{
		Pass: s.pass, Engine: engine, Changed: true,
		Stmts: distinct(stmts), Wires: distinct(wires),
		Before: c.Count(old), After: c.Count(now),
	}
	if s.Draw && max(len(old), len(now)) <= maxDrawn {
		e.Old = c.Statements(old)
		e.New = c.Statements(now)
	}
	return e
}

// distinct returns the values in ascending order, each once, with no room to spare.
func distinct(values []int32) []int32 {
	slices.Sort(values)
	return slices.Clone(slices.Compact(values))
}

// UnchangedEntry describes a block that could not be improved. It is safe for concurrent use.
func (s *Session) UnchangedEntry(members []int32, engine string, proof Proof) Entry {
	ops := OpsAt(s.Circuit, members)
	e := s.newEntry(s.Circuit, engine, ops, ops)
	e.Changed = false
	e.New = ""
	e.Proof = proof
	return e
}

// SetUnchanged gives the blocks that this run of the pass left alone, in place of
// those of its last run. The last run of a pass is a full one on the final circuit.
func (s *Session) SetUnchanged(entries []Entry) {
	s.unchanged = slices.DeleteFunc(s.unchanged, func(e Entry) bool { return e.Pass == s.pass })
	s.unchanged = append(s.unchanged, entries...)
}

// addUnchanged adds those blocks to the result, except where a block is just the
// outcome of a rewrite that already has an entry.
func (s *Session) addUnchanged() {
	if len(s.unchanged) == 0 {
		return
	}
	type outcome struct {
		pass   string
		stmt   int32
		counts ir.Counts
	}
	written := map[outcome]bool{}
	for _, e := range s.result.Entries {
		written[outcome{pass: e.Pass, stmt: e.Anchor, counts: e.After}] = true
	}
	s.result.Entries = slices.Grow(s.result.Entries, len(s.unchanged))
	for _, e := range s.unchanged {
		isOutcome := len(e.Stmts) == 1 && written[outcome{pass: e.Pass, stmt: e.Stmts[0], counts: e.After}]
		if !isOutcome {
			s.result.Entries = append(s.result.Entries, e)
		}
	}
}
