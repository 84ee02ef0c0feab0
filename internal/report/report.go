// Package report writes the results of a run in each of the report formats. Text
// from the user's files is always escaped for the format that it goes into.
package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/qresynth/qresynth"
)

// version is that of the JSON and CSV reports.
const version = 1

// A Run is the results for all files. It is the JSON report.
type Run struct {
	Version int               `json:"version"`
	Tool    string            `json:"qresynth"`
	Files   []qresynth.Report `json:"files"`
	Errors  []Failure         `json:"errors"`
	Totals  Totals            `json:"totals"`
}

// Totals sums over the files that could be read.
type Totals struct {
	Files   int             `json:"files"`
	Changed int             `json:"changed"`
	Before  qresynth.Counts `json:"before"`
	After   qresynth.Counts `json:"after"`
}

// A Failure is one error in a file. Line and Column are 0 if it has no place.
type Failure struct {
	Path    string `json:"path"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

// NewRun returns an empty Run of the given release of qresynth.
func NewRun(tool string) *Run {
	return &Run{Version: version, Tool: tool, Files: []qresynth.Report{}, Errors: []Failure{}}
}

// Add records the report of one file.
func (r *Run) Add(f qresynth.Report) {
	r.Files = append(r.Files, f)
	t := &r.Totals
	if t.Files, t.Before, t.After = t.Files+1, t.Before.Add(f.Before), t.After.Add(f.After); f.Changed {
		t.Changed++
	}
}

// Fail records an error in the file at path.
func (r *Run) Fail(path string, err error) {
	var all qresynth.Diagnostics
	if !errors.As(err, &all) {
		r.Errors = append(r.Errors, Failure{Path: path, Message: strings.TrimPrefix(err.Error(), path+": ")})
	}
	for _, d := range all {
		r.Errors = append(r.Errors, Failure{d.File, d.Line, d.Column, d.Message})
	}
}

type format struct {
	write     func(b *bytes.Buffer, r *Run) error
	extension string
}

var formats = map[string]format{
	"table":    {writeTable, ".txt"},
	"json":     {func(b *bytes.Buffer, r *Run) error { return JSON(b, r) }, ".json"},
	"csv":      {writeCSV, ".csv"},
	"github":   {writeAnnotations, ".github"},
	"markdown": {writeMarkdown, ".md"},
	"sarif":    {writeSARIF, ".sarif"},
	"html":     {writeHTML, ".html"},
}

// Formats returns the names of the formats.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// FormatOf returns the format that a file's name suggests, or else otherwise.
func FormatOf(path, otherwise string) string {
	for name, f := range formats {
		if strings.EqualFold(filepath.Ext(path), f.extension) {
			return name
		}
	}
	return otherwise
}

// Render returns the run in one of Formats.
func (r *Run) Render(format string) ([]byte, error) {
	var b bytes.Buffer
	err := formats[format].write(&b, r)
	return b.Bytes(), err
}

// JSON appends v, indented, with each innermost list or object on one line.
func JSON(b *bytes.Buffer, v any) error {
	data, err := json.Marshal(v)
	if err != nil {
		return err
	}
	// Lines break only down to the members of a file's list of blocks.
	const deepest = 4
	depth, inString := 0, false
	newline := func() { b.WriteString("\n" + strings.Repeat("  ", depth)) }
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case inString && c == '\\':
			b.Write(data[i : i+2])
			i++
		case inString || c == '"':
			inString = inString != (c == '"')
			b.WriteByte(c)
		case c == '{' || c == '[':
			b.WriteByte(c)
			if depth++; depth <= deepest && data[i+1] != c+2 {
				newline()
			}
		case c == '}' || c == ']':
			if depth--; depth < deepest && data[i-1] != c-2 {
				newline()
			}
			b.WriteByte(c)
		case c == ',' && depth <= deepest:
			b.WriteByte(c)
			newline()
		case c == ',' || c == ':':
			b.Write([]byte{c, ' '})
		default:
			b.WriteByte(c)
		}
	}
	return b.WriteByte('\n')
}

// A figure is one count under the name that summaries give it.
type figure struct {
	label string
	value int64
	// always marks the figures that are shown even when 0.
	always bool
}

func figures(set qresynth.GateSet, c qresynth.Counts) []figure {
	first := []figure{{"T", c.T, set == qresynth.CliffordT}, {"CS", c.CS, false}}
	switch set {
	case qresynth.CliffordCS:
		first = []figure{{"CS", c.CS + 3*c.CCX, true}, {"other T", c.T - 3*c.CS - 7*c.CCX, false}}
	case qresynth.ToffoliH:
		first = []figure{{"ccx", c.CCX, true}, {"other T", c.T - 7*c.CCX, false}}
	}
	return append(first, figure{"CX", c.CX, false}, figure{"gates", c.Gates, true}, figure{"rotations", c.Rotations, false})
}

// Change describes how counts changed.
func Change(set qresynth.GateSet, before, after qresynth.Counts) string {
	var parts []string
	now := figures(set, after)
	for i, f := range figures(set, before) {
		if f.always || f.value != 0 || now[i].value != 0 {
			parts = append(parts, f.label+" "+arrow(f.value, now[i].value))
		}
	}
	return strings.Join(parts, ", ")
}

// Proof describes what is known of a block's optimality, and among which circuits.
func Proof(b *qresynth.Block) string {
	if b.BoundOn == "" {
		return noClaim
	}
	return claim(b) + " among " + b.Scope
}

const noClaim = "-"

// claim is Proof without the scope, which a caller must show with it.
func claim(b *qresynth.Block) string {
	metric := strings.ToUpper(b.BoundOn)
	switch {
	case b.BoundOn == "":
		return noClaim
	case b.Optimal:
		return metric + " optimal"
	}
	return fmt.Sprintf("%s ≥ %d", metric, b.LowerBound)
}
