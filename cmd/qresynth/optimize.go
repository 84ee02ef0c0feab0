package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

func (a *app) optimize(args []string) error {
	entries, walked, err := a.inputs(args)
	if err != nil {
		return err
	}
	several := walked || len(entries) > 1
	if err := a.checkModes(entries, several); err != nil {
		return err
	}
	run := report.NewRun(version())
	a.each(entries, func(in input) (func() error, error) {
		if in.cfg.Detail = qresynth.TotalsOnly; slices.ContainsFunc(a.reports, func(path string) bool { return a.formatOf(path) == "html" }) {
			in.cfg.Detail = qresynth.WithGates
		} else if a.reports != nil || a.check {
			in.cfg.Detail = qresynth.WithBlocks
		}
		result, err := qresynth.Optimize(a.ctx, in.path, in.data, in.cfg)
		return func() error { return a.deliver(in, result, run, several) }, err
	}, func(path string, err error) {
		if run.Fail(path, err); errors.Is(err, qresynth.ErrUnverified) {
			a.console.Error(err)
			a.raise(exitUndecided)
		} else {
			a.fail(err)
		}
	})
	if a.ctx.Err() != nil {
		return nil
	}
	if summary := run.Summary(); several && a.write {
		a.note("%s", strings.Replace(summary, "can be", "were", 1))
	} else if several {
		a.note("%s", summary)
	}
	for _, path := range a.reports {
		err = errors.Join(err, a.writeReport(run, path))
	}
	return err
}

func (a *app) checkModes(entries []files.Entry, several bool) error {
	if a.reportFormat != "" && !slices.Contains(report.Formats(), a.reportFormat) {
		return fmt.Errorf("the report format '%s' is not one of %s%s",
			a.reportFormat, strings.Join(report.Formats(), ", "), ir.Hint(a.reportFormat, report.Formats()))
	}
	if a.reports == nil && a.reportFormat != "" {
		a.reports = []string{"-"}
	}
	for _, path := range a.reports {
		if files.Same(path, a.output) || slices.ContainsFunc(entries, func(e files.Entry) bool { return files.Same(e.Path, path) }) {
			return errors.New("the report would overwrite the circuit " + path)
		}
	}
	switch {
	case a.write && a.output != "":
		return errors.New("-w and -o cannot be used together")
	case a.write && len(entries) > 0 && entries[0].Path == stdinName:
		return errors.New("-w needs a file; standard input cannot be rewritten")
	case several && a.output != "":
		return errors.New("-o takes one input file")
	case several && !a.write && !a.diff && !a.list && !a.check && a.reports == nil:
		return errors.New("with a folder or several files, choose -w, -d, -l, --check or --report")
	}
	return nil
}

// deliver does with one result what the flags ask.
func (a *app) deliver(in input, result *qresynth.Result, run *report.Run, several bool) error {
	for _, w := range result.Warnings {
		if !a.quiet {
			a.console.Warn(w)
		}
	}
	r := &result.Report
	var err error
	switch {
	case a.write && r.Changed:
		err = files.Replace(in.path, in.data, result.Output)
	case a.output != "" && a.output != "-" && files.Same(a.output, in.path):
		err = files.Replace(in.path, in.data, result.Output)
	case a.output != "" && a.output != "-":
		err = files.Write(a.output, result.Output)
	case a.output == "-" || !a.write && !a.diff && !a.list && !a.check && !several:
		err = a.print(result.Output)
	}
	if err == nil && a.list && r.Changed {
		err = a.print([]byte(in.path + "\n"))
	}
	if err == nil && a.diff && r.Changed {
		err = a.print(report.Diff(in.path, in.data, result.Output, console.PainterFor(a.stdout)))
	}
	if err != nil {
		return err
	}
	if a.check {
		a.reportSavings(r, in.cfg.Check)
	}
	if r.Changed || !several {
		a.note("%s: %s", ir.Printable(in.path), report.FileSummary(r))
	}
	if a.reports == nil {
		r.Blocks = nil
	}
	run.Add(*r)
	return nil
}

// reportSavings names the places where --check fails.
func (a *app) reportSavings(r *qresynth.Report, strictness string) {
	const most = 20
	saves := func(before, after qresynth.Counts) bool {
		saved := before.Sub(after)
		return strictness == "any" || saved.Cost > 0 || strictness == "two-qubit" && saved.CX > 0
	}
	if !r.Changed || !saves(r.Before, r.After) {
		return
	}
	a.raise(exitFinding)
	found := 0
	for i := range r.Blocks {
		if b := &r.Blocks[i]; b.Changed && saves(b.Before, b.After) {
			if found++; found <= most {
				place := fmt.Sprintf("%s:%d:", ir.Printable(r.Path), b.Lines[0][0])
				a.console.Printf("%s %s", a.console.Paint(console.Yellow, place), report.Saving(r.GateSet, b))
			}
		}
	}
	if found > most {
		a.console.Printf("%s: and %d more; --report lists them all", ir.Printable(r.Path), found-most)
	}
}

// formatOf returns the format of a report. With several, --report-format is for
// those whose name suggests none.
func (a *app) formatOf(path string) string {
	if a.reportFormat != "" && len(a.reports) == 1 {
		return a.reportFormat
	}
	return report.FormatOf(path, cmp.Or(a.reportFormat, "table"))
}

func (a *app) writeReport(run *report.Run, path string) error {
	data, err := run.Render(a.formatOf(path))
	if err != nil {
		return err
	}
	if path != "-" {
		return files.Write(path, data)
	}
	if len(data) > 0 {
		a.console.Printf("%s", strings.TrimRight(string(data), "\n"))
	}
	return nil
}
