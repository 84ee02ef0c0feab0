package cli

import (
	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

// maxReasonsListed keeps a file full of unknown gates from flooding a CI log.
const maxReasonsListed = 5

// printLowerBounds names the places that make a file's figures lower bounds, as
// warnings, or as findings that fail the run.
func (a *app) printLowerBounds(path string, costs *qresynth.Costs, fails bool) {
	reasons := report.Reasons(costs)
	listed := reasons[:min(len(reasons), maxReasonsListed)]
	for _, reason := range listed {
		d := &qresynth.Diagnostic{File: reason.File, Line: reason.Line, Column: reason.Column, Message: report.LowerBoundMessage(reason)}
		if fails {
			a.console.Error(qresynth.Diagnostics{d})
		} else {
			a.console.Warn(d)
		}
	}
	if len(listed) < len(reasons) {
		a.console.Printf("%s: and %d more such places; stats --json lists more", ir.Printable(path), len(reasons)-len(listed))
	}
	if fails {
		a.raiseExitCode(exitFinding)
	}
}

// checkLowerBounds is the part of --check that says where a saving, or a cost, may be hidden.
func (o *optimization) checkLowerBounds(file *qresynth.Report, mode string) {
	if !report.HasInexactCounts(&file.BeforeCosts) {
		return
	}
	fails := mode == qresynth.FailOnLowerBounds
	if fails {
		o.results.FailOnLowerBounds(file.Path)
	}
	if fails || !o.quiet && !file.Saturated { // which has had a warning of its own
		o.printLowerBounds(file.Path, &file.BeforeCosts, fails)
	}
}
