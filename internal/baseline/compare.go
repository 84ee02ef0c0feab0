package baseline

import (
	"fmt"
	"slices"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/figures"
)

// A File is a program as it is now.
type File struct {
	Stats    qresynth.Stats
	Settings qresynth.Config
	// Version1 holds its counts by the first release's rules, if NeedsVersion1 asked for them.
	Version1 qresynth.Counts
}

// A Comparison is how a file stands against its entry.
type Comparison struct {
	// Known is set if the record has the file. Otherwise nothing else is.
	Known bool
	// Rises describes each guarded figure that rose, as in "T 1 → 2".
	Rises []string
	// LostExactness is set if a guarded figure was exact and is now a lower bound. It
	// may then have risen by any amount, though its number has fallen.
	LostExactness bool
	// CostFell is set if the gate set's first figure is below the record, as after a rewrite.
	CostFell bool
}

// version1Guards names the figures that an entry of the first release has.
var version1Guards = []string{"cost", "t", "cs", "ccx", "cx", "gates", "rotations"}

// NeedsVersion1 reports whether the first release wrote the entry for a file.
func (r *Record) NeedsVersion1(path string) bool {
	recorded, known := r.Files[r.keyOf(path)]
	return known && recorded.Additions == nil
}

// Compare compares the figures that the file's settings guard.
func (r *Record) Compare(file *File) (Comparison, error) {
	recorded, known := r.Files[r.keyOf(file.Stats.Path)]
	if !known {
		return Comparison{}, nil
	}
	guards := figures.Named(file.Settings.Guards()...)
	if recorded.Additions == nil {
		return compareAsVersion1(guards, recorded.Counts, file.Version1), nil
	}
	sameGateSet := recorded.GateSet == file.Settings.GateSet
	guardsCost := slices.ContainsFunc(guards, func(f figures.Figure) bool { return f.AsExecuted().Name == "cost" })
	if guardsCost && !sameGateSet {
		return Comparison{}, fmt.Errorf("%s: its cost was recorded for %s, not %s; --update records it anew",
			file.Stats.Path, recorded.GateSet, file.Settings.GateSet)
	}

	was, now := recorded.stats(), &file.Stats
	c := Comparison{Known: true, CostFell: sameGateSet && now.Executed.Cost < was.Executed.Cost}
	for _, f := range guards {
		c.LostExactness = c.LostExactness || f.Group.IsLowerBound(now) && !f.Group.IsLowerBound(was)
		rise := riseOf(f, was, now)
		if rise != "" && !slices.Contains(c.Rises, rise) {
			c.Rises = append(c.Rises, rise)
		}
	}
	return c, nil
}

// riseOf describes how a figure rose, or returns "" if it did not.
func riseOf(f figures.Figure, was, now *qresynth.Stats) string {
	// A lower bound may leave out the body of a loop, so the text is then guarded too.
	if f.Of(now) <= f.Of(was) && (f.Group.IsLowerBound(was) || f.Group.IsLowerBound(now)) {
		f = f.AsWritten()
	}
	if f.Of(now) <= f.Of(was) {
		return ""
	}
	label := f.Label
	isFlat := figures.RunsAsWritten(was) && figures.RunsAsWritten(now)
	switch {
	case !isFlat && f.Group == figures.Executed:
		label = "executed " + label
	case !isFlat && f.Group == figures.Static:
		label = "static " + label
	}
	return label + " " + f.Change(was, now)
}

// compareAsVersion1 compares static counts, which are all that such an entry has.
func compareAsVersion1(guards []figures.Figure, recorded, present qresynth.Counts) Comparison {
	was, now := &qresynth.Stats{Counts: recorded}, &qresynth.Stats{Counts: present}
	c := Comparison{Known: true}
	for _, f := range figures.Named(version1Guards...) {
		isGuarded := slices.ContainsFunc(guards, func(g figures.Figure) bool { return g.AsExecuted().Name == f.Name })
		f = f.AsWritten()
		if isGuarded && f.Of(now) > f.Of(was) {
			c.Rises = append(c.Rises, f.Label+" "+f.Change(was, now))
		}
	}
	return c
}

// GuardsLowerBound reports whether a figure that the file's settings guard is only a lower bound.
func (file *File) GuardsLowerBound() bool {
	guards := figures.Named(file.Settings.Guards()...)
	return slices.ContainsFunc(guards, func(f figures.Figure) bool { return f.Group.IsLowerBound(&file.Stats) })
}
