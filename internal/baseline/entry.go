package baseline

import (
	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/figures"
)

// An Entry is what a Record holds for one file. Its fields are those of "stats --json".
type Entry struct {
	qresynth.Counts
	// Additions is nil in an entry that the first release wrote. Its Counts then follow
	// that release's rules, and it stays so until its own file is recorded again.
	*Additions
}

// Additions are the fields that the first release did not write.
type Additions struct {
	qresynth.OtherCounts
	Qubits        int               `json:"qubits"`
	Depth         int64             `json:"depth"`
	TDepth        int64             `json:"t_depth"`
	RotationDepth int64             `json:"rotation_depth"`
	Executed      qresynth.Executed `json:"executed"`
	// GateSet is the one that the costs are in.
	GateSet qresynth.GateSet `json:"gate_set"`
	// LowerBound has no reasons, whose places would change the record with each new line.
	LowerBound *figures.Bounds `json:"lower_bound,omitempty"`
}

func newEntry(file *File) Entry {
	s := &file.Stats
	return Entry{Counts: s.Counts, Additions: &Additions{
		OtherCounts:   s.OtherCounts,
		Qubits:        s.Qubits,
		Depth:         s.Depth,
		TDepth:        s.TDepth,
		RotationDepth: s.RotationDepth,
		Executed:      s.Executed,
		GateSet:       file.Settings.GateSet,
		LowerBound:    figures.BoundsOf(s),
	}}
}

// stats is the way back from newEntry. The entry must have Additions.
func (e Entry) stats() *qresynth.Stats {
	return &qresynth.Stats{Qubits: e.Qubits, Counts: e.Counts, Costs: qresynth.Costs{
		OtherCounts:   e.OtherCounts,
		Depth:         e.Depth,
		TDepth:        e.TDepth,
		RotationDepth: e.RotationDepth,
		Executed:      e.Executed,
		LowerBound:    e.LowerBound.LowerBound(),
	}}
}
