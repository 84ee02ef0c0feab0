package report

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/figures"
)

// statsVersion is the version of the JSON that StatsJSON returns.
const statsVersion = 1

// StatsJSON returns the counts of some files, and their totals, as JSON.
func StatsJSON(files []qresynth.Stats) ([]byte, error) {
	if files == nil {
		files = []qresynth.Stats{} // [] and not null
	}
	return JSON(struct {
		Files   []qresynth.Stats `json:"files"`
		Totals  Total            `json:"totals"`
		Version int              `json:"version"`
	}{Files: files, Totals: totalOf(files), Version: statsVersion})
}

// gateCounts are the columns after the qubits, in the order of the first release.
var gateCounts = asWritten(figures.Named("t", "cs", "ccx", "cx", "gates", "rotations"))

// StatsTable returns a row of figures for each file, and the totals if there are several.
// Executed counts that differ from those as written get a second row.
func StatsTable(files []qresynth.Stats) []byte {
	if len(files) == 0 {
		return nil
	}
	programs := make([]*qresynth.Stats, len(files))
	for i := range files {
		programs[i] = &files[i]
	}
	columns := slices.Concat(figures.Named("qubits"), gateCounts, furtherFiguresOf(programs...))
	header := []string{"file"}
	for _, f := range columns {
		header = append(header, f.Label)
	}
	total := totalOf(files)
	estimates := estimateColumnsOf(total.Estimate)
	for _, e := range estimates {
		header = append(header, e.label)
	}
	rows := [][]string{header}
	for _, file := range programs {
		rows = append(rows, statsRows(file, columns, estimates, false)...)
	}
	if len(files) > 1 {
		rows = append(rows, statsRows(total.stats(), columns, estimates, true)...)
	}
	var out bytes.Buffer
	writeColumns(&out, rows)
	return out.Bytes()
}

// An estimateColumn shows one figure of the files' estimates.
type estimateColumn struct {
	label string
	of    func(qresynth.EstimatedCounts) int64
}

// estimateColumnsOf returns none without an estimate, and one for the cost only if that is not the T count.
func estimateColumnsOf(total *qresynth.Estimate) []estimateColumn {
	if total == nil {
		return nil
	}
	columns := []estimateColumn{{label: "estimated-T", of: func(n qresynth.EstimatedCounts) int64 { return n.T }}}
	if total.Cost != total.T {
		columns = append(columns, estimateColumn{label: "estimated-cost", of: func(n qresynth.EstimatedCounts) int64 { return n.Cost }})
	}
	return columns
}

func statsRows(s *qresynth.Stats, columns []figures.Figure, estimates []estimateColumn, isTotal bool) [][]string {
	const notApplicable = "-"
	written, executed := []string{s.Path}, []string{"  executed"}
	for _, f := range columns {
		switch {
		case f.Group == figures.Static:
			written = append(written, f.Text(s))
			executed = append(executed, f.AsExecuted().Text(s))
		case isTotal:
			written = append(written, notApplicable)
			executed = append(executed, notApplicable)
		default:
			written = append(written, f.Text(s))
			executed = append(executed, notApplicable)
		}
	}
	for _, e := range estimates {
		if s.Estimate == nil {
			written = append(written, notApplicable)
			executed = append(executed, notApplicable)
			continue
		}
		written = append(written, "≈"+strconv.FormatInt(e.of(s.Estimate.EstimatedCounts), 10))
		executed = append(executed, "≈"+strconv.FormatInt(e.of(s.Estimate.Executed), 10))
	}
	if figures.RunsAsWritten(s) {
		return [][]string{written}
	}
	return [][]string{written, executed}
}

func totalOf(files []qresynth.Stats) Total {
	var total Total
	for i := range files {
		total.add(&files[i])
	}
	return total
}
