package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

func addStatsFlags(flags *pflag.FlagSet, o *options) {
	flags.BoolVar(&o.json, "json", false, "print JSON instead of a table")
	flags.BoolVar(&o.logicalCounts, "logical-counts", false, "print JSON for Microsoft's resource estimator, a line for each file")
	flags.StringVar(&o.baseline, "baseline", "", "exit with 1 if a guarded figure is above the one recorded in `FILE`")
	flags.BoolVar(&o.updateBaseline, "update", false, "with --baseline, record the present counts instead")
	flags.Float64Var(&o.settings.Epsilon, "epsilon", 0, "also estimate the T count after approximation within `ERROR`")
	addGuardFlag(flags, o)
	addLowerBoundsFlag(flags, o)
	addGateSetFlag(flags, o)
	addConfigFlag(flags, o)
	addBatchFlags(flags, o)
}

// stats is the command "stats".
func (a *app) stats(operands []string) error {
	selected, err := a.selectFiles(operands)
	if err != nil {
		return err
	}
	if err := a.checkStatsModes(); err != nil {
		return err
	}
	switch {
	case a.logicalCounts:
		return a.printLogicalCounts(selected.entries)
	case a.updateBaseline:
		return a.recordBaseline(selected.entries)
	case a.baseline != "":
		return a.compareWithBaseline(selected.entries)
	}
	counted := countAll(a, selected.entries, a.countAndEstimate)
	if a.interrupted() {
		return nil
	}
	for i := range counted {
		a.warnOfLowerBounds(&counted[i])
		if e := counted[i].Estimate; e != nil && e.Rotations > 0 && !a.quiet {
			a.note("%s: note: the estimate leaves out %d inexact gates that --epsilon would not approximate", ir.Printable(counted[i].Path), e.Rotations)
		}
		if reason := counted[i].UpperBound; reason != nil && !a.quiet {
			a.note("%s:%d:%d: note: %s", ir.Printable(reason.File), reason.Line, reason.Column, reason.Message)
		}
	}
	if a.json {
		return a.printStatsJSON(counted)
	}
	return a.print(report.StatsTable(counted))
}

// countAndEstimate adds an estimate if the settings have an epsilon.
func (a *app) countAndEstimate(in input) (qresynth.Stats, error) {
	stats, err := qresynth.Count(in.path, in.data, in.cfg)
	if err != nil || in.cfg.Epsilon == 0 {
		return stats, err
	}
	estimate, err := qresynth.EstimateApproximation(a.ctx, in.path, in.data, in.cfg)
	stats.Estimate = &estimate
	return stats, err
}

// checkStatsModes refuses flags that would have no effect.
func (a *app) checkStatsModes() error {
	switch {
	case a.baseline == "" && a.updateBaseline:
		return errors.New("--update needs --baseline FILE")
	case a.baseline == "" && (a.flags.Changed("guard") || a.flags.Changed("lower-bounds")):
		return errors.New("--guard and --lower-bounds need --baseline FILE")
	case a.flags.Changed("epsilon") && (a.baseline != "" || a.logicalCounts):
		return errors.New("--epsilon cannot be used with --baseline or --logical-counts")
	case a.baseline != "" && a.logicalCounts:
		return errors.New("--logical-counts and --baseline cannot be used together")
	}
	return nil
}

// countAll returns what count makes of the files that can be read, and reports the others.
func countAll[Result any](a *app, entries []files.Entry, count func(in input) (Result, error)) []Result {
	var counted []Result
	counter := batch[Result]{
		app:  a,
		work: count,
		deliver: func(_ input, result Result) error {
			counted = append(counted, result)
			return nil
		},
		onError: func(_ string, err error) { a.fail(err) },
	}
	counter.process(entries)
	return counted
}

const saturationWarning = "%s: warning: counting stops at 2^50, so these counts are lower bounds"

// warnOfLowerBounds says why figures are marked as lower bounds.
func (a *app) warnOfLowerBounds(stats *qresynth.Stats) {
	if stats.Saturated {
		a.note(saturationWarning, ir.Printable(stats.Path))
	} else if !a.quiet {
		a.printLowerBounds(stats.Path, &stats.Costs, false)
	}
}

func (a *app) printStatsJSON(counted []qresynth.Stats) error {
	text, err := report.StatsJSON(counted)
	if err != nil {
		return err
	}
	return a.print(text)
}

func (a *app) printLogicalCounts(entries []files.Entry) error {
	counted := countAll(a, entries, func(in input) (report.FileLogicalCounts, error) {
		counts, err := qresynth.CountLogical(in.path, in.data, in.cfg)
		return report.FileLogicalCounts{LogicalCounts: counts, Path: in.path}, err
	})
	if a.interrupted() {
		return nil
	}
	for _, file := range counted {
		a.warnOfLowerBounds(&qresynth.Stats{Path: file.Path, Costs: qresynth.Costs{LowerBound: file.LowerBound}})
	}
	text, err := report.LogicalCountsJSON(counted)
	if err != nil {
		return err
	}
	return a.print(text)
}
