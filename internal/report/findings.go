package report

import (
	"path/filepath"

	"github.com/qresynth/qresynth"
)

// A finding is a saving or an error at a place in a file, as CI systems show them.
// Lines and columns count from 1.
type finding struct {
	path    string
	line    int
	column  int
	endLine int
	rule    string
	message string
	saved   qresynth.Counts
}

// The rules, which say what kind of thing a finding is.
const (
	ruleError   = "error"
	ruleSaving  = "saving"  // of the gate set's costly gates
	ruleCleanup = "cleanup" // of other gates only
)

// findings returns the errors, and then the rewrites in the order of the files.
func (r *Run) findings() []finding {
	var all []finding
	for _, failure := range r.Errors {
		all = append(all, errorFinding(failure))
	}
	for i := range r.Files {
		file := &r.Files[i]
		for k := range file.Blocks {
			if block := &file.Blocks[k]; block.Changed {
				all = append(all, rewriteFinding(file, block))
			}
		}
	}
	return all
}

// errorFinding puts an error without a place at the start of its file.
func errorFinding(failure Failure) finding {
	line := max(failure.Line, 1)
	return finding{
		path:    failure.Path,
		line:    line,
		column:  max(failure.Column, 1),
		endLine: line,
		rule:    ruleError,
		message: failure.Message,
	}
}

// rewriteFinding marks only the block's first stretch of lines. Its message lists the others.
func rewriteFinding(file *qresynth.Report, block *qresynth.Block) finding {
	saved := block.Before.Sub(block.After)
	rule := ruleCleanup
	if saved.Cost > 0 {
		rule = ruleSaving
	}
	firstStretch := block.Lines[0]
	return finding{
		path:    file.Path,
		line:    firstStretch[0],
		column:  1,
		endLine: firstStretch[1],
		rule:    rule,
		message: Saving(file.GateSet, block),
		saved:   saved,
	}
}

// portablePath spells a path as git does, on any system.
func portablePath(path string) string {
	return filepath.ToSlash(filepath.Clean(path))
}
