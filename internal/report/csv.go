package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// csvHeader may grow only at its end, since readers also go by position.
var csvHeader = []string{
	"version", "file", "first_line", "last_line",
	"qubits", "pass", "engine", "changed",
	"t_before", "t_after",
	"cs_before", "cs_after",
	"ccx_before", "ccx_after",
	"cx_before", "cx_after",
	"gates_before", "gates_after",
	"bound_on", "lower_bound", "optimal", "scope",
}

// renderCSV writes a record for each block.
func renderCSV(r *Run) ([]byte, error) {
	records := [][]string{csvHeader}
	for _, file := range r.Files {
		for i := range file.Blocks {
			records = append(records, csvRecord(file.Path, &file.Blocks[i]))
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}

// csvRecord follows csvHeader line by line.
func csvRecord(path string, block *qresynth.Block) []string {
	qubits := strings.Join(block.Qubits, " ")
	fields := []any{
		version, escapeFormula(path), FirstLine(block), lastLine(block),
		escapeFormula(qubits), escapeFormula(block.Pass), escapeFormula(block.Engine), block.Changed,
		block.Before.T, block.After.T,
		block.Before.CS, block.After.CS,
		block.Before.CCX, block.After.CCX,
		block.Before.CX, block.After.CX,
		block.Before.Gates, block.After.Gates,
		block.BoundOn, block.LowerBound, block.Optimal, escapeFormula(block.Scope),
	}
	record := make([]string, len(fields))
	for i, field := range fields {
		record[i] = fmt.Sprint(field)
	}
	return record
}

// escapeFormula marks as text a cell that a spreadsheet would otherwise run as a formula.
func escapeFormula(text string) string {
	const formulaStarts = "=+-@\t"
	text = ir.Printable(text)
	if strings.IndexAny(strings.TrimLeft(text, " "), formulaStarts) == 0 {
		return "'" + text
	}
	return text
}
