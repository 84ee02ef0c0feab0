package report

import (
	"cmp"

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
	// Estimate is the sum of those that the files have, with the greatest epsilon among them.
	Estimate *qresynth.Estimate `json:"estimate,omitempty"`
}

func (t *Total) add(file *qresynth.Stats) {
	t.Counts = t.Add(file.Counts)
	t.OtherCounts = sumOfOthers(t.OtherCounts, file.OtherCounts)
	t.Executed.Counts = t.Executed.Add(file.Executed.Counts)
	t.Executed.OtherCounts = sumOfOthers(t.Executed.OtherCounts, file.Executed.OtherCounts)
	if file.Estimate != nil {
		t.Estimate = sumOfEstimates(cmp.Or(t.Estimate, new(qresynth.Estimate)), file.Estimate)
	}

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

func sumOfEstimates(a, b *qresynth.Estimate) *qresynth.Estimate {
	sum := func(x, y qresynth.EstimatedCounts) qresynth.EstimatedCounts {
		return qresynth.EstimatedCounts{Cost: x.Cost + y.Cost, T: x.T + y.T}
	}
	return &qresynth.Estimate{
		Epsilon:         max(a.Epsilon, b.Epsilon),
		EstimatedCounts: sum(a.EstimatedCounts, b.EstimatedCounts),
		Executed:        sum(a.Executed, b.Executed),
		Rotations:       a.Rotations + b.Rotations,
	}
}

// stats returns the total in the form of one file.
func (t *Total) stats() *qresynth.Stats {
	costs := qresynth.Costs{OtherCounts: t.OtherCounts, Executed: t.Executed, LowerBound: t.LowerBound.LowerBound()}
	return &qresynth.Stats{Path: "total", Counts: t.Counts, Costs: costs, Estimate: t.Estimate}
}
