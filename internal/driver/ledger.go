package driver

import (
	"cmp"
	"maps"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// A call with parameters or modifiers can gain more or less than its body did.
// The report gives the difference under these names, which are of no real pass or engine.
const (
	recountPass   = "calls"
	recountEngine = "recount"
)

// A Saving is what one pass removed. A figure is negative where it added gates.
type Saving struct {
	Pass  string
	Saved ir.Counts
}

// A Block is a passes.Entry in the terms of the input file.
type Block struct {
	// Lines holds the first and last line of each stretch of the input that it came from.
	Lines        [][2]int
	Qubits       []string
	Pass, Engine string
	Changed      bool
	// Gate names the definition that the block is in, if any. Before and After are
	// then multiplied by Calls, the number of calls of that gate.
	Gate          string
	Calls         int64
	Before, After ir.Counts
	// Proof is about one copy of the block, and Optimal says that the block meets its bound.
	Proof   passes.Proof
	Optimal bool
	// Old and New are the gates, if they were asked for.
	Old, New string
}

// A ledger is the account of the rounds that a file has committed. Its invariant
// is that the savings add up to the input's counts less the present ones, both by
// pass and, if they are recorded, by block.
type ledger struct {
	input         *ir.Source
	recordsBlocks bool
	// tracks is set if places in the present text must be traced to the input.
	tracks bool

	counts   ir.Counts // of the present text
	phase    ir.Angle
	distance float64
	saved    map[string]ir.Counts // by pass
	blocks   []Block
	// history holds each text that led from the input to the present one, if
	// tracks is set. Each maps its offsets back to the text before it.
	history []*ir.Printed
}

func newLedger(input *ir.Source, counts ir.Counts, recordsBlocks bool) ledger {
	return ledger{
		input:         input,
		recordsBlocks: recordsBlocks,
		tracks:        recordsBlocks,
		counts:        counts,
		saved:         map[string]ir.Counts{},
	}
}

// clone returns a ledger that can be added to without changing l.
func (l *ledger) clone() ledger {
	copied := *l
	copied.saved = maps.Clone(l.saved)
	copied.blocks = slices.Clone(l.blocks)
	copied.history = slices.Clone(l.history)
	return copied
}

func (l *ledger) add(r *round) {
	l.blocks = append(l.blocks, r.blocks...)
	if !r.changed() {
		return
	}
	for pass, saved := range r.saved {
		l.saved[pass] = l.saved[pass].Plus(saved, 1)
		l.counts = l.counts.Plus(saved, -1)
	}
	l.addText(r.printed)
}

// addText accounts for the step from the present text to the next.
func (l *ledger) addText(printed *ir.Printed) {
	l.phase = l.phase.Add(printed.Phase).Wrap()
	if l.tracks {
		l.history = append(l.history, printed)
	}
}

// reconcile keeps the invariant when the text of round r, just added, has other
// counts than its passes foresaw. The difference is placed at the round's first rewrite.
func (l *ledger) reconcile(actual ir.Counts, r *round) {
	if actual == l.counts {
		return
	}
	l.saved[recountPass] = l.saved[recountPass].Plus(l.counts, 1).Plus(actual, -1)
	if l.recordsBlocks {
		l.blocks = append(l.blocks, Block{
			Lines:   r.blocks[0].Lines,
			Qubits:  []string{},
			Pass:    recountPass,
			Engine:  recountEngine,
			Changed: true,
			Before:  l.counts,
			After:   actual,
		})
	}
	l.counts = actual
}

// leaveFixedPoint forgets the blocks that were left as they were. The last round
// of the next fixed point lists those again.
func (l *ledger) leaveFixedPoint() {
	l.blocks = onlyChanged(l.blocks)
}

// onlyChanged filters blocks in place.
func onlyChanged(blocks []Block) []Block {
	return slices.DeleteFunc(blocks, func(b Block) bool { return !b.Changed })
}

// describe turns an entry for circuit c, of which the program counts so many
// copies, into a Block. c must have been parsed from the present text.
func (l *ledger) describe(c *ir.Circuit, e *passes.Entry, copies int64) Block {
	b := Block{
		Lines:   l.inputLines(c, e.Stmts),
		Qubits:  make([]string, len(e.Wires)),
		Pass:    e.Pass,
		Engine:  e.Engine,
		Changed: e.Changed,
		Before:  ir.Counts{}.Plus(e.Before, copies),
		After:   ir.Counts{}.Plus(e.After, copies),
		Proof:   e.Proof,
		Optimal: e.Proven(),
		Old:     e.Old,
		New:     e.New,
	}
	for i, wire := range e.Wires {
		b.Qubits[i] = c.Wires[wire].Name
	}
	if isDefinition(c) {
		b.Gate = c.Definition
		b.Calls = copies
	}
	return b
}

// inputLines returns the stretches of the input from which some statements of c
// came. Stretches that touch are joined.
func (l *ledger) inputLines(c *ir.Circuit, stmts []int32) [][2]int {
	var stretches [][2]int
	for _, s := range stmts {
		first := l.inputLine(c.Stmts[s].Start)
		last := l.inputLine(c.Stmts[s].End - 1)
		previous := len(stretches) - 1
		if previous >= 0 && first <= stretches[previous][1]+1 {
			stretches[previous][1] = max(last, stretches[previous][1])
		} else {
			stretches = append(stretches, [2]int{first, last})
		}
	}
	return stretches
}

// inputLine returns the line of the input from which an offset in the present text came.
func (l *ledger) inputLine(offset uint32) int { return l.input.Line(l.inputOffset(offset)) }

// inputOffset returns the offset in the input from which one in the present text came.
func (l *ledger) inputOffset(offset uint32) int {
	at := int(offset)
	for _, printed := range slices.Backward(l.history) {
		at = printed.SourceOffset(at)
	}
	return at
}

// sortedSavings lists the built-in passes as they run, and then all others by name.
func (l *ledger) sortedSavings(set ir.GateSet) []Saving {
	const levelWithEveryPass = 3
	builtIn := passes.Names(levelWithEveryPass, set)
	rank := func(s Saving) int {
		if i := slices.Index(builtIn, s.Pass); i >= 0 {
			return i
		}
		return len(builtIn)
	}
	var savings []Saving
	for pass, saved := range l.saved {
		savings = append(savings, Saving{Pass: pass, Saved: saved})
	}
	slices.SortFunc(savings, func(a, b Saving) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Pass, b.Pass))
	})
	return savings
}

// sortedBlocks orders the blocks by first line, and on one line as they were made.
func (l *ledger) sortedBlocks() []Block {
	slices.SortStableFunc(l.blocks, func(a, b Block) int {
		return cmp.Compare(a.Lines[0][0], b.Lines[0][0])
	})
	return l.blocks
}
