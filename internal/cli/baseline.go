package cli

import (
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/baseline"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/ir"
)

// This file is "stats --baseline". Whatever leaves the guard blind to a rise is said
// even under -q, since a quiet pass would be taken for a real one.

func (a *app) recordBaseline(entries []files.Entry) error {
	record, err := baseline.LoadOrNew(a.baseline)
	if err != nil {
		return err
	}
	counted := countAll(a, entries, countForBaseline)
	if a.interrupted() {
		return nil
	}
	for i := range counted {
		a.warnOfBlindSpots(&counted[i], false)
	}
	if err := record.Update(counted); err != nil {
		return err
	}
	a.note("recorded the counts of %d files in %s", len(counted), a.baseline)
	return nil
}

func (a *app) compareWithBaseline(entries []files.Entry) error {
	record, err := baseline.Load(a.baseline)
	if err != nil {
		return err
	}
	counted := countAll(a, entries, func(in input) (baseline.File, error) {
		file, err := countForBaseline(in)
		if err == nil && record.NeedsVersion1(in.path) {
			file.Version1, err = qresynth.CountAsVersion1(in.path, in.data, in.cfg)
		}
		return file, err
	})
	if a.interrupted() {
		return nil
	}
	outdated := 0
	for i := range counted {
		file := &counted[i]
		a.warnOfBlindSpots(file, file.Settings.LowerBounds == qresynth.FailOnLowerBounds)
		comparison, err := record.Compare(file)
		if err != nil {
			a.fail(err)
			continue
		}
		a.printComparison(ir.Printable(file.Stats.Path), comparison)
		if record.NeedsVersion1(file.Stats.Path) {
			outdated++
		}
	}
	if outdated > 0 {
		a.note("%s: an earlier release recorded %d of these files, so loops, depths and some gates go unguarded; "+
			"run with --update to guard them", a.baseline, outdated)
	}
	return nil
}

func countForBaseline(in input) (baseline.File, error) {
	stats, err := qresynth.Count(in.path, in.data, in.cfg)
	return baseline.File{Stats: stats, Settings: in.cfg}, err
}

func (a *app) printComparison(path string, c baseline.Comparison) {
	if !c.Known {
		a.note("%s: not in the baseline; --update adds it", path)
	}
	if c.LostExactness {
		a.console.Printf("%s: may be above the baseline: its figures were exact and are now lower bounds; --update accepts that", path)
		a.raiseExitCode(exitFinding)
	}
	if len(c.Rises) == 0 {
		return
	}
	a.console.Printf("%s: above the baseline: %s", path, strings.Join(c.Rises, ", "))
	a.raiseExitCode(exitFinding)
	if c.CostFell && !c.LostExactness {
		a.note("%s: its cost fell, as after qresynth -w; --update accepts the trade, and so does --guard cost", path)
	}
}

// warnOfBlindSpots names what makes a guarded figure a lower bound.
func (a *app) warnOfBlindSpots(file *baseline.File, fails bool) {
	if file.Stats.Saturated {
		a.console.Printf(saturationWarning+" and the baseline cannot see them rise", ir.Printable(file.Stats.Path))
	}
	if file.GuardsLowerBound() && (fails || !file.Stats.Saturated) {
		a.printLowerBounds(file.Stats.Path, &file.Stats.Costs, fails)
	}
}
