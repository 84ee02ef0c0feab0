package report

import (
	"bytes"
	"slices"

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
	rows := [][]string{header}
	for _, file := range programs {
		rows = append(rows, statsRows(file, columns, false)...)
	}
	if len(files) > 1 {
		total := totalOf(files)
		rows = append(rows, statsRows(total.stats(), columns, true)...)
	}
	var out bytes.Buffer
	writeColumns(&out, rows)
	return out.Bytes()
}

func statsRows(s *qresynth.Stats, columns []figures.Figure, isTotal bool) [][]string {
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
