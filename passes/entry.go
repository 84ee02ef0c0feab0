package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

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

	anchor int32 // the statement where the new gates stand
}

// Proven reports whether the block as it now stands meets its lower bound.
func (e *Entry) Proven() bool { return e.MetBy(e.After) }

// maxDrawn is the most gates that an entry shows on either side.
const maxDrawn = 200

// entry describes the replacement of old by now, which belong to c.
func (s *state) entry(c *ir.Circuit, engine string, old, now []ir.Op) Entry {
	e := Entry{Pass: s.pass, Engine: engine, Changed: true, Before: c.Count(old), After: c.Count(now)}
	for i := range old {
		e.Stmts, e.Wires = append(e.Stmts, old[i].Stmt), append(e.Wires, c.Qubits(&old[i])...)
	}
	slices.Sort(e.Stmts)
	slices.Sort(e.Wires)
	e.Stmts, e.Wires = slices.Clone(slices.Compact(e.Stmts)), slices.Clone(slices.Compact(e.Wires))
	if s.Draw && max(len(old), len(now)) <= maxDrawn {
		e.Old, e.New = c.Statements(old), c.Statements(now)
	}
	return e
}

// addKept adds the entries of unchanged blocks, except where the block is just
// the result of a rewrite that already has an entry.
func (s *state) addKept() {
	type place struct {
		pass   string
		anchor int32
		counts ir.Counts
	}
	made := map[place]bool{}
	for _, e := range s.Entries {
		made[place{e.Pass, e.anchor, e.After}] = true
	}
	for _, p := range table {
		for _, e := range s.kept[p.name] {
			if len(e.Stmts) > 1 || !made[place{e.Pass, e.Stmts[0], e.After}] {
				s.Entries = append(s.Entries, e)
			}
		}
	}
}
