package qresynth

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// Counts says how many gates of each sort there are. A call of a defined gate
// counts as its body, and the body of a loop or branch counts once.
type Counts struct {
	// Cost is the gate set's first figure: T, weighted CS plus T, two-qubit gates, or CCX.
	Cost int64 `json:"cost"`
	// T counts a CS gate as 3 and a CCX gate as 7.
	T int64 `json:"t"`
	// CS and CCX are the gates themselves.
	CS  int64 `json:"cs"`
	CCX int64 `json:"ccx"`
	// CX counts all two-qubit gates, with a swap as 3 and a CCX gate as 6.
	CX    int64 `json:"cx"`
	Gates int64 `json:"gates"`
	// Rotations are the gates that are not exact Clifford+T.
	Rotations int64 `json:"rotations"`
}

// Add returns c + d.
func (c Counts) Add(d Counts) Counts {
	return Counts{c.Cost + d.Cost, c.T + d.T, c.CS + d.CS, c.CCX + d.CCX, c.CX + d.CX, c.Gates + d.Gates, c.Rotations + d.Rotations}
}

// Sub returns c − d.
func (c Counts) Sub(d Counts) Counts {
	return c.Add(Counts{-d.Cost, -d.T, -d.CS, -d.CCX, -d.CX, -d.Gates, -d.Rotations})
}

func (c *Config) counts(n ir.Counts) Counts {
	return Counts{c.model().Primary(n), n.TCount(), n.CS, n.CCX, n.TwoQubit, n.Gates, n.Rotations}
}

// A Report says what Optimize did to one file. The savings of its passes add up
// to Before − After, and so do those of its blocks.
type Report struct {
	Path    string  `json:"path"`
	GateSet GateSet `json:"gate_set"`
	Qubits  int     `json:"qubits"`
	Changed bool    `json:"changed"`
	Before  Counts  `json:"before"`
	After   Counts  `json:"after"`
	// Saturated is set if counting stopped at 2^50. The counts are then lower bounds.
	Saturated bool `json:"saturated,omitempty"`
	// GlobalPhase is an expression for φ in input = e^(iφ)·output, and Radians its
	// value. It is 0 in OpenQASM 3, where the output carries the phase itself.
	GlobalPhase string  `json:"global_phase"`
	Radians     float64 `json:"global_phase_radians"`
	// Error bounds the distance between the two in the operator norm. It is 0 unless Config.Epsilon is set.
	Error  float64      `json:"approximation_error"`
	Passes []PassSaving `json:"passes"`
	// Blocks is in order of first line.
	Blocks []Block `json:"blocks"`
}

// A PassSaving is what one pass removed. A figure is negative where it added gates.
type PassSaving struct {
	Pass  string `json:"pass"`
	Saved Counts `json:"saved"`
}

// A Block is one rewrite, or a block with T or CS gates that could not be improved.
type Block struct {
	// Lines holds the first and last line of each stretch of the input that it came from.
	Lines   [][2]int `json:"lines"`
	Qubits  []string `json:"qubits"`
	Pass    string   `json:"pass"`
	Engine  string   `json:"engine"`
	Changed bool     `json:"changed"`
	// Gate names the definition that the block is in. Its counts are then
	// multiplied by Calls, the number of calls of that gate.
	Gate   string `json:"gate,omitempty"`
	Calls  int64  `json:"calls,omitempty"`
	Before Counts `json:"before"`
	After  Counts `json:"after"`
	// LowerBound is a bound on BoundOn ("t", "cs" or "cx") for one copy of the
	// block, and Optimal says that the block meets it. Both hold only among the
	// circuits that Scope describes. Rewrites that are not resynthesis have no
	// bound: BoundOn and Scope are empty.
	BoundOn    string `json:"bound_on"`
	LowerBound int64  `json:"lower_bound"`
	Optimal    bool   `json:"optimal"`
	Scope      string `json:"scope"`
	// Old and New are the gates, under WithGates.
	Old string `json:"old,omitempty"`
	New string `json:"new,omitempty"`
}

// block turns an entry for circuit c, which is used the given number of times, into a Block.
func (o *optimizer) block(c *ir.Circuit, e *passes.Entry, times int64) Block {
	b := Block{
		Pass: e.Pass, Engine: e.Engine, Changed: e.Changed, Qubits: make([]string, len(e.Wires)),
		Before: o.cfg.counts(ir.Counts{}.Plus(e.Before, times)), After: o.cfg.counts(ir.Counts{}.Plus(e.After, times)),
		BoundOn: e.Metric, LowerBound: e.Bound, Optimal: e.Proven(), Scope: e.Scope, Old: e.Old, New: e.New,
	}
	if c.Definition != "" {
		b.Gate, b.Calls = c.Definition, times
	}
	for i, q := range e.Wires {
		b.Qubits[i] = c.Wires[q].Name
	}
	for _, s := range e.Stmts {
		first, last := o.line(c.Stmts[s].Start), o.line(c.Stmts[s].End-1)
		if n := len(b.Lines); n > 0 && first <= b.Lines[n-1][1]+1 {
			b.Lines[n-1][1] = max(last, b.Lines[n-1][1])
		} else {
			b.Lines = append(b.Lines, [2]int{first, last})
		}
	}
	return b
}
