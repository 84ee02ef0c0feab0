package report

import (
	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/figures"
)

// A Total is the sum of the counts of several files. Depths do not add up, so it has none.
type Total struct {
	qresynth.Counts
	qresynth.OtherCounts
	Executed qresynth.Executed `json:"executed"`
	// LowerBound is nil unless the counts of some file are lower bounds.
	LowerBound *figures.Bounds `json:"lower_bound,omitempty"`
}

func (t *Total) add(file *qresynth.Stats) {
	t.Counts = t.Add(file.Counts)
	t.OtherCounts = sumOfOthers(t.OtherCounts, file.OtherCounts)
	t.Executed.Counts = t.Executed.Add(file.Executed.Counts)
	t.Executed.OtherCounts = sumOfOthers(t.Executed.OtherCounts, file.Executed.OtherCounts)

	soFar := t.stats()
	bounds := figures.Bounds{
		Static:   figures.Static.IsLowerBound(soFar) || figures.Static.IsLowerBound(file),
		Executed: figures.Executed.IsLowerBound(soFar) || figures.Executed.IsLowerBound(file),
	}
	if bounds.Static || bounds.Executed {
		t.LowerBound = &bounds
	}
}

func sumOfOthers(a, b qresynth.OtherCounts) qresynth.OtherCounts {
	return qresynth.OtherCounts{
		Measurements:    a.Measurements + b.Measurements,
		MultiControlled: a.MultiControlled + b.MultiControlled,
		Unknown:         a.Unknown + b.Unknown,
	}
}

// stats returns the total in the form of one file.
func (t *Total) stats() *qresynth.Stats {
	costs := qresynth.Costs{OtherCounts: t.OtherCounts, Executed: t.Executed, LowerBound: t.LowerBound.LowerBound()}
	return &qresynth.Stats{Path: "total", Counts: t.Counts, Costs: costs}
}
