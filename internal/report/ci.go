package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// A finding is a saving or an error, at a place in a file.
type finding struct {
	path                  string
	line, column, endLine int
	rule, message         string
	saved                 qresynth.Counts
}

// The rules, which say what kind of thing a finding is.
const (
	ruleError   = "error"
	ruleSaving  = "saving"  // of the gate set's costly gates
	ruleCleanup = "cleanup" // of other gates only
)

func (r *Run) findings() (all []finding) {
	for _, e := range r.Errors {
		line := max(e.Line, 1)
		all = append(all, finding{path: e.Path, line: line, column: max(e.Column, 1), endLine: line, rule: ruleError, message: e.Message})
	}
	for _, f := range r.Files {
		for i := range f.Blocks {
			b := &f.Blocks[i]
			if !b.Changed {
				continue
			}
			saved := b.Before.Sub(b.After)
			rule := ruleCleanup
			if saved.Cost > 0 {
				rule = ruleSaving
			}
			all = append(all, finding{
				path: f.Path, line: b.Lines[0][0], column: 1, endLine: b.Lines[0][1],
				rule: rule, message: Saving(f.GateSet, b), saved: saved,
			})
		}
	}
	return all
}

func slashed(path string) string { return filepath.ToSlash(filepath.Clean(path)) }

// writeAnnotations writes GitHub workflow commands for the errors and savings.
func writeAnnotations(b *bytes.Buffer, r *Run) error {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace
	property := func(s string) string { return strings.NewReplacer(":", "%3A", ",", "%2C").Replace(data(s)) }
	for _, f := range r.findings() {
		if level := map[string]string{ruleSaving: "warning", ruleError: "error"}[f.rule]; level != "" {
			fmt.Fprintf(b, "::%s file=%s,line=%d,endLine=%d,title=qresynth::%s\n", level, property(slashed(f.path)), f.line, f.endLine, data(f.message))
		}
	}
	return nil
}

var punctuation = regexp.MustCompile("[[:punct:]]")

// inert makes the user's text mean nothing in Markdown.
func inert(text string) string { return punctuation.ReplaceAllString(cell(text), `\$0`) }

// writeMarkdown writes a job summary, short enough for CI systems to take.
func writeMarkdown(b *bytes.Buffer, r *Run) error {
	const most = 100
	fmt.Fprintf(b, "## qresynth\n\n%s\n", inert(r.Summary()))
	rows := 0
	for _, f := range r.Files {
		if !f.Changed {
			continue
		}
		if rows++; rows == 1 {
			b.WriteString("\n| File | T | CS | CX | Gates |\n|---|--:|--:|--:|--:|\n")
		}
		if x, y := f.Before, f.After; rows <= most {
			fmt.Fprintf(b, "| %s | %s | %s | %s | %s |\n", inert(f.Path), arrow(x.T, y.T), arrow(x.CS, y.CS), arrow(x.CX, y.CX), arrow(x.Gates, y.Gates))
		}
	}
	if rows > most {
		fmt.Fprintf(b, "\n%d more files can be improved.\n", rows-most)
	}
	b.WriteString("\n")
	rows = 0
	for _, f := range r.findings() {
		if f.rule == ruleCleanup {
			continue
		}
		if rows++; rows <= most {
			fmt.Fprintf(b, "- %s, line %d: %s\n", inert(f.path), f.line, inert(f.message))
		}
	}
	if rows > most {
		fmt.Fprintf(b, "- and %d more\n", rows-most)
	}
	return nil
}

func writeCSV(b *bytes.Buffer, r *Run) error {
	// A spreadsheet would run a cell that starts like a formula.
	text := func(s string) string {
		if s = ir.Printable(s); strings.IndexAny(strings.TrimLeft(s, " "), "=+-@\t") == 0 {
			return "'" + s
		}
		return s
	}
	records := [][]string{strings.Fields("version file first_line last_line qubits pass engine changed t_before t_after " +
		"cs_before cs_after ccx_before ccx_after cx_before cx_after gates_before gates_after bound_on lower_bound optimal scope")}
	pairs := func(x, y qresynth.Counts) []any {
		return []any{x.T, y.T, x.CS, y.CS, x.CCX, y.CCX, x.CX, y.CX, x.Gates, y.Gates}
	}
	for _, f := range r.Files {
		for _, k := range f.Blocks {
			var record []string
			head := []any{version, text(f.Path), k.Lines[0][0], k.Lines[len(k.Lines)-1][1], text(strings.Join(k.Qubits, " ")), text(k.Pass), text(k.Engine), k.Changed}
			for _, field := range append(append(head, pairs(k.Before, k.After)...), k.BoundOn, k.LowerBound, k.Optimal, text(k.Scope)) {
				record = append(record, fmt.Sprint(field))
			}
			records = append(records, record)
		}
	}
	return csv.NewWriter(b).WriteAll(records)
}
