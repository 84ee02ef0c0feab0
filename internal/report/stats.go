package report

import (
	"bytes"
	"strconv"

	"github.com/qresynth/qresynth"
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
		Totals  qresynth.Counts  `json:"totals"`
		Version int              `json:"version"`
	}{Files: files, Totals: totalOf(files), Version: statsVersion})
}

// StatsTable returns a row of counts for each file, and the totals if there are several.
func StatsTable(files []qresynth.Stats) []byte {
	if len(files) == 0 {
		return nil
	}
	rows := [][]string{{"file", "qubits", "T", "CS", "ccx", "CX", "gates", "rotations"}}
	for _, file := range files {
		rows = append(rows, statsRow(file.Path, strconv.Itoa(file.Qubits), file.Counts))
	}
	if len(files) > 1 {
		rows = append(rows, statsRow("total", "-", totalOf(files)))
	}
	var out bytes.Buffer
	writeColumns(&out, rows)
	return out.Bytes()
}

func statsRow(name, qubits string, counts qresynth.Counts) []string {
	row := []string{name, qubits}
	for _, count := range []int64{counts.T, counts.CS, counts.CCX, counts.CX, counts.Gates, counts.Rotations} {
		row = append(row, strconv.FormatInt(count, 10))
	}
	return row
}

func totalOf(files []qresynth.Stats) qresynth.Counts {
	var total qresynth.Counts
	for _, file := range files {
		total = total.Add(file.Counts)
	}
	return total
}
