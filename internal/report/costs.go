package report

import (
	"slices"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/figures"
)

// This file has the phrases for what a whole file costs, beyond the counts of its blocks.

// changeInCosts is Change for a file or a total. It adds the executed counts where they
// differ, and says which counts are lower bounds.
func changeInCosts(set qresynth.GateSet, before, after *qresynth.Stats) string {
	line := Change(set, before.Counts, after.Counts)
	if !runAsWritten(before, after) {
		line += "; executed: " + Change(set, before.Executed.Counts, after.Executed.Counts)
	}
	switch {
	case figures.Static.IsLowerBound(before) || figures.Static.IsLowerBound(after):
		line += "; these counts are lower bounds"
	case figures.Executed.IsLowerBound(before) || figures.Executed.IsLowerBound(after):
		line += "; the executed counts are lower bounds"
	}
	return line
}

func runAsWritten(before, after *qresynth.Stats) bool {
	return figures.RunsAsWritten(before) && figures.RunsAsWritten(after)
}

// The counts that tables of changes have a column for.
var (
	executedColumns = figures.Named("t", "cs", "cx", "gates")
	staticColumns   = asWritten(executedColumns)
)

// furtherFigures are those that tables have after the counts of gates. Each is shown
// only where it is not 0, except for the first two.
var furtherFigures = slices.Concat(
	figures.Named("depth", "t_depth", "rotation_depth"),
	asWritten(figures.Named("measurements", "multi_controlled", "unknown")),
)

func asWritten(executed []figures.Figure) []figures.Figure {
	static := make([]figures.Figure, len(executed))
	for i, f := range executed {
		static[i] = f.AsWritten()
	}
	return static
}

// furtherFiguresOf returns those of furtherFigures that are worth showing for some programs.
func furtherFiguresOf(programs ...*qresynth.Stats) []figures.Figure {
	const alwaysShown = 2
	shown := slices.Clone(furtherFigures[:alwaysShown])
	for _, f := range furtherFigures[alwaysShown:] {
		if slices.ContainsFunc(programs, func(s *qresynth.Stats) bool { return f.Of(s) != 0 }) {
			shown = append(shown, f)
		}
	}
	return shown
}

// figureCells returns how each figure changed.
func figureCells(columns []figures.Figure, before, after *qresynth.Stats) []string {
	cells := make([]string, len(columns))
	for i, f := range columns {
		cells[i] = f.Change(before, after)
	}
	return cells
}

// changeInFurtherFigures returns a line such as "depth 9 → 7, T-depth 3, measurements 2".
func changeInFurtherFigures(before, after *qresynth.Stats) string {
	var parts []string
	for _, f := range furtherFiguresOf(before, after) {
		parts = append(parts, f.Label+" "+f.Change(before, after))
	}
	return strings.Join(parts, ", ")
}

// LowerBoundMessage says what follows from a reason.
func LowerBoundMessage(reason qresynth.Reason) string {
	return "only lower bounds are known: " + reason.Message
}

// Reasons returns why some of a program's figures are lower bounds.
func Reasons(costs *qresynth.Costs) []qresynth.Reason {
	if costs.LowerBound == nil {
		return nil
	}
	return costs.LowerBound.Reasons
}

// HasInexactCounts reports whether counts, and not just depths, are lower bounds.
func HasInexactCounts(costs *qresynth.Costs) bool {
	return costs.LowerBound != nil && (costs.LowerBound.Static || costs.LowerBound.Executed)
}
