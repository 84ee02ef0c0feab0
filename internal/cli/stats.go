package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/baseline"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

func addStatsFlags(flags *pflag.FlagSet, o *options) {
	flags.BoolVar(&o.json, "json", false, "print JSON instead of a table")
	flags.StringVar(&o.baseline, "baseline", "", "exit with 1 if a count is above the one recorded in `FILE`")
	flags.BoolVar(&o.updateBaseline, "update", false, "with --baseline, record the present counts instead")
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
	if a.updateBaseline && a.baseline == "" {
		return errors.New("--update needs --baseline FILE")
	}
	counted := a.countAll(selected.entries)
	switch {
	case a.interrupted():
		return nil
	case a.updateBaseline:
		return a.recordBaseline(counted)
	case a.baseline != "":
		return a.compareWithBaseline(counted)
	case a.json:
		return a.printStatsJSON(counted)
	}
	return a.print(report.StatsTable(counted))
}

// countAll returns the counts of the files that can be read, and reports the others.
func (a *app) countAll(entries []files.Entry) []qresynth.Stats {
	var counted []qresynth.Stats
	counter := batch[qresynth.Stats]{
		app: a,
		work: func(in input) (qresynth.Stats, error) {
			return qresynth.Count(in.path, in.data, in.cfg)
		},
		deliver: func(_ input, stats qresynth.Stats) error {
			a.warnIfSaturated(stats)
			counted = append(counted, stats)
			return nil
		},
		onError: func(_ string, err error) { a.fail(err) },
	}
	counter.process(entries)
	return counted
}

// warnIfSaturated says when a file's counts are only lower bounds. A baseline
// then guards nothing, which even -q must not hide.
func (a *app) warnIfSaturated(stats qresynth.Stats) {
	const warning = "%s: warning: counting stops at 2^50, so these counts are lower bounds"
	if !stats.Saturated {
		return
	}
	if a.baseline != "" {
		a.console.Printf(warning+" and the baseline cannot see them rise", ir.Printable(stats.Path))
		return
	}
	a.note(warning, ir.Printable(stats.Path))
}

func (a *app) printStatsJSON(counted []qresynth.Stats) error {
	text, err := report.StatsJSON(counted)
	if err != nil {
		return err
	}
	return a.print(text)
}

func (a *app) recordBaseline(counted []qresynth.Stats) error {
	record, err := baseline.LoadOrNew(a.baseline)
	if err != nil {
		return err
	}
	if err := record.Update(counted); err != nil {
		return err
	}
	a.note("recorded the counts of %d files in %s", len(counted), a.baseline)
	return nil
}

func (a *app) compareWithBaseline(counted []qresynth.Stats) error {
	record, err := baseline.Load(a.baseline)
	if err != nil {
		return err
	}
	for _, stats := range counted {
		rises, known := record.Rises(stats)
		if !known {
			a.note("%s: not in the baseline; --update adds it", ir.Printable(stats.Path))
		} else if rises != "" {
			a.console.Printf("%s: above the baseline: %s", ir.Printable(stats.Path), rises)
			a.raiseExitCode(exitFinding)
		}
	}
	return nil
}
