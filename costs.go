package qresynth

import (
	"encoding/json"

	"github.com/qresynth/qresynth/internal/costs"
	"github.com/qresynth/qresynth/ir"
)

// Costs is what a program costs, beyond its Counts. docs/counts.md defines each figure.
type Costs struct {
	// OtherCounts are static, as Counts are: the body of a loop or branch counts once.
	OtherCounts
	// Depth is the length of the longest path through the program as it is executed.
	// TDepth and RotationDepth count only its layers of T gates, and of inexact rotations.
	Depth         int64 `json:"depth"`
	TDepth        int64 `json:"t_depth"`
	RotationDepth int64 `json:"rotation_depth"`

	Executed Executed `json:"executed"`
	// LowerBound is nil unless some figures are only lower bounds.
	LowerBound *LowerBound `json:"lower_bound,omitempty"`
	// UpperBound is set if a loop had too many rounds to follow one by one, so that the
	// executed counts and the depths take the later ones at their dearest.
	UpperBound *Reason `json:"upper_bound,omitempty"`
}

// OtherCounts counts what Counts does not tell apart.
type OtherCounts struct {
	// Measurements counts one for each qubit that is measured.
	Measurements int64 `json:"measurements"`
	// MultiControlled counts the gates with two controls or more, other than the
	// Toffoli gates that Counts.CCX has.
	MultiControlled int64 `json:"multi_controlled"`
	// Unknown counts the gates whose cost is not known.
	Unknown int64 `json:"unknown"`
}

// Executed holds the counts with loops and calls of subroutines multiplied out. Where
// a branch depends on a measurement or an input, each count takes its own dearer side.
type Executed struct {
	Counts
	OtherCounts
}

// A LowerBound says which figures may be higher than stated, and why.
type LowerBound struct {
	// Static stands for Counts and OtherCounts, and Depth for all three depths.
	Static   bool `json:"static"`
	Executed bool `json:"executed"`
	Depth    bool `json:"depth"`
	// Reasons has at least one entry.
	Reasons []Reason `json:"reasons"`
}

// A Reason is a place in a program that makes some of its figures only bounds.
type Reason struct {
	// File is the program, or a file that it includes. Lines and columns count from 1.
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// String returns "file:line:col: message".
func (r Reason) String() string {
	return (&Diagnostic{File: r.File, Line: r.Line, Column: r.Column, Message: r.Message}).Error()
}

// newReason returns nil for nil.
func newReason(d *Diagnostic) *Reason {
	if d == nil {
		return nil
	}
	return &Reason{File: d.File, Line: d.Line, Column: d.Column, Message: d.Message}
}

// costsOf analyses a program that was read under these settings.
func (c *Config) costsOf(prog *ir.Program) (Costs, error) {
	a, err := costs.Analyse(prog, c.parserOptions(prog.Source.Name), c.model())
	if err != nil {
		return Costs{}, err
	}
	return Costs{
		OtherCounts:   otherCounts(&a.Static),
		Depth:         a.Depths[costs.Depth],
		TDepth:        a.Depths[costs.TDepth],
		RotationDepth: a.Depths[costs.RotationDepth],
		Executed:      newExecuted(&a.Executed),
		LowerBound:    newLowerBound(a.Reasons),
		UpperBound:    newReason(a.Overcount),
	}, nil
}

func otherCounts(t *costs.Tally) OtherCounts {
	return OtherCounts{Measurements: t[costs.Measurements], MultiControlled: t[costs.MultiControlled], Unknown: t[costs.Unknown]}
}

func newExecuted(t *costs.Tally) Executed {
	counts := Counts{
		Cost: t[costs.Cost], T: t[costs.T], CS: t[costs.CS], CCX: t[costs.CCX],
		CX: t[costs.TwoQubit], Gates: t[costs.Gates], Rotations: t[costs.Rotations],
	}
	return Executed{Counts: counts, OtherCounts: otherCounts(t)}
}

func newLowerBound(reasons []costs.Reason) *LowerBound {
	if len(reasons) == 0 {
		return nil
	}
	bound := &LowerBound{}
	for _, r := range reasons {
		bound.Static = bound.Static || r.Affects&costs.StaticCounts != 0
		bound.Executed = bound.Executed || r.Affects&costs.ExecutedCounts != 0
		bound.Depth = bound.Depth || r.Affects&costs.AllDepths != 0
		bound.Reasons = append(bound.Reasons, *newReason(r.Diagnostic))
	}
	return bound
}

// reportFields is a Report without its methods.
type reportFields Report

// reportJSON is a Report as JSON has it, with the costs beside the counts.
type reportJSON struct {
	Path   string         `json:"path"` // repeated here to come first
	Before countsAndCosts `json:"before"`
	After  countsAndCosts `json:"after"`
	reportFields
}

type countsAndCosts struct {
	Counts
	Costs
}

// MarshalJSON writes BeforeCosts as part of "before", and AfterCosts as part of "after".
func (r Report) MarshalJSON() ([]byte, error) {
	return json.Marshal(reportJSON{
		reportFields: reportFields(r),
		Path:         r.Path,
		Before:       countsAndCosts{r.Before, r.BeforeCosts},
		After:        countsAndCosts{r.After, r.AfterCosts},
	})
}

// UnmarshalJSON reads what MarshalJSON writes.
func (r *Report) UnmarshalJSON(data []byte) error {
	var read reportJSON
	if err := json.Unmarshal(data, &read); err != nil {
		return err
	}
	*r = Report(read.reportFields)
	r.Path = read.Path
	r.Before, r.BeforeCosts = read.Before.Counts, read.Before.Costs
	r.After, r.AfterCosts = read.After.Counts, read.After.Costs
	return nil
}
