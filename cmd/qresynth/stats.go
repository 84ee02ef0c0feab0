package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/baseline"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

func statsFlags(f *pflag.FlagSet, o *options) {
	f.BoolVar(&o.json, "json", false, "print JSON instead of a table")
	f.StringVar(&o.baseline, "baseline", "", "exit with 1 if a count is above the one recorded in `FILE`")
	f.BoolVar(&o.update, "update", false, "with --baseline, record the present counts instead")
	gateSetFlag(f, o)
	configFlag(f, o)
	batchFlags(f, o)
}

// statsVersion is the version of the JSON that stats prints.
const statsVersion = 1

func (a *app) stats(args []string) error {
	entries, _, err := a.inputs(args)
	if err != nil {
		return err
	}
	if a.update && a.baseline == "" {
		return errors.New("--update needs --baseline FILE")
	}
	all := []qresynth.Stats{}
	var total qresynth.Counts
	a.each(entries, func(in input) (func() error, error) {
		s, err := qresynth.Count(in.path, in.data, in.cfg)
		return func() error {
			a.warnIfSaturated(s)
			all, total = append(all, s), total.Add(s.Counts)
			return nil
		}, err
	}, func(_ string, err error) { a.fail(err) })
	if a.ctx.Err() != nil {
		return nil
	}
	if a.baseline != "" {
		return a.compareBaseline(all)
	}
	var b bytes.Buffer
	if a.json {
		err = report.JSON(&b, map[string]any{"version": statsVersion, "files": all, "totals": total})
	} else if len(all) > 0 {
		err = report.Columns(&b, statsRows(all, total))
	}
	if err != nil {
		return err
	}
	return a.print(b.Bytes())
}

// warnIfSaturated says when a file's counts are only lower bounds. A baseline
// then guards nothing, which even -q must not hide.
func (a *app) warnIfSaturated(s qresynth.Stats) {
	const warning = "%s: warning: counting stops at 2^50, so these counts are lower bounds"
	if !s.Saturated {
		return
	}
	if a.baseline != "" {
		a.console.Printf(warning+" and the baseline cannot see them rise", ir.Printable(s.Path))
		return
	}
	a.note(warning, ir.Printable(s.Path))
}

func statsRows(all []qresynth.Stats, total qresynth.Counts) [][]string {
	rows := [][]string{{"file", "qubits", "T", "CS", "ccx", "CX", "gates", "rotations"}}
	add := func(name, qubits string, n qresynth.Counts) {
		row := []string{name, qubits}
		for _, figure := range []int64{n.T, n.CS, n.CCX, n.CX, n.Gates, n.Rotations} {
			row = append(row, fmt.Sprint(figure))
		}
		rows = append(rows, row)
	}
	for _, s := range all {
		add(s.Path, fmt.Sprint(s.Qubits), s.Counts)
	}
	if len(all) > 1 {
		add("total", "-", total)
	}
	return rows
}

func (a *app) compareBaseline(all []qresynth.Stats) error {
	record, err := baseline.Load(a.baseline, a.update)
	if err != nil {
		return err
	}
	if a.update {
		err := record.Update(all)
		if err != nil {
			return err
		}
		a.note("recorded the counts of %d files in %s", len(all), a.baseline)
		return nil
	}
	for _, s := range all {
		if rises, known := record.Rises(s); !known {
			a.note("%s: not in the baseline; --update adds it", ir.Printable(s.Path))
		} else if rises != "" {
			a.console.Printf("%s: above the baseline: %s", ir.Printable(s.Path), rises)
			a.raise(exitFinding)
		}
	}
	return nil
}
