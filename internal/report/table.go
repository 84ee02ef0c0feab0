package report

import (
	"bytes"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// abridge joins the first few items.
func abridge(items []string, most int) string {
	if len(items) > most {
		return strings.Join(items[:most-1], ",") + fmt.Sprintf(",+%d more", len(items)-most+1)
	}
	return strings.Join(items, ",")
}

func lineRanges(b *qresynth.Block) (ranges []string) {
	for _, r := range b.Lines {
		if r[0] == r[1] {
			ranges = append(ranges, fmt.Sprint(r[0]))
		} else {
			ranges = append(ranges, fmt.Sprint(r[0], "-", r[1]))
		}
	}
	return ranges
}

func arrow(before, after int64) string {
	if before == after {
		return fmt.Sprint(before)
	}
	return fmt.Sprint(before, " → ", after)
}

// cell makes the user's text safe for a column of a terminal.
func cell(text string) string { return strings.ReplaceAll(ir.Printable(text), "\t", " ") }

// Columns lays out rows of cells.
func Columns(b *bytes.Buffer, rows [][]string) error {
	w := tabwriter.NewWriter(b, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = cell(row[i])
		}
		if _, err := fmt.Fprintln(w, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return w.Flush()
}

func writeTable(b *bytes.Buffer, r *Run) error {
	for _, f := range r.Files {
		fmt.Fprintln(b, cell(f.Path))
		rows := [][]string{{"lines", "qubits", "pass", "engine", "T", "CS", "CX", "gates", "proof"}}
		row := func(lines, qubits, pass, engine string, x, y qresynth.Counts, proof string) {
			rows = append(rows, []string{
				lines, qubits, pass, engine, arrow(x.T, y.T), arrow(x.CS, y.CS), arrow(x.CX, y.CX), arrow(x.Gates, y.Gates), proof,
			})
		}
		for i := range f.Blocks {
			k := &f.Blocks[i]
			row(abridge(lineRanges(k), 4), abridge(k.Qubits, 4), k.Pass, k.Engine, k.Before, k.After, Proof(k))
		}
		row("total", "", "", "", f.Before, f.After, "phase "+f.GlobalPhase)
		if err := Columns(b, rows); err != nil {
			return err
		}
		fmt.Fprintln(b)
	}
	for _, e := range r.Errors {
		fmt.Fprintf(b, "%s:%d:%d: %s\n", cell(e.Path), e.Line, e.Column, cell(e.Message))
	}
	if len(r.Files) > 1 {
		fmt.Fprintln(b, r.Summary())
	}
	return nil
}

// Summary describes the totals in one line.
func (r *Run) Summary() string {
	set := qresynth.CliffordT
	if len(r.Files) > 0 {
		set = r.Files[0].GateSet
	}
	return fmt.Sprintf("%d of %d files can be improved: %s", r.Totals.Changed, r.Totals.Files, Change(set, r.Totals.Before, r.Totals.After))
}

// FileSummary describes one file's result in one line.
func FileSummary(f *qresynth.Report) string {
	if !f.Changed {
		return "nothing to save (" + Change(f.GateSet, f.Before, f.After) + ")"
	}
	line := Change(f.GateSet, f.Before, f.After)
	if len(f.GlobalPhase) > 24 {
		line += fmt.Sprintf("; global phase %.12g", f.Radians)
	} else if f.GlobalPhase != "0" {
		line += "; global phase " + f.GlobalPhase
	}
	if f.Error > 0 {
		line += fmt.Sprintf("; error at most %.3g", f.Error)
	}
	return line
}

// Saving describes a rewrite in one line.
func Saving(set qresynth.GateSet, b *qresynth.Block) string {
	return fmt.Sprintf("%s (%s, lines %s)", Change(set, b.Before, b.After), b.Engine, abridge(lineRanges(b), 6))
}
