package report

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func TestStatsTable(t *testing.T) {
	counts := qresynth.Counts{T: 1, CS: 2, CCX: 3, CX: 4, Gates: 5, Rotations: 6}
	got := StatsTable([]qresynth.Stats{{Path: "a\tb", Qubits: 7, Counts: counts}, {Path: "c", Qubits: 8, Counts: counts}})
	const want = `file   qubits  T  CS  ccx  CX  gates  rotations
a b    7       1  2   3    4   5      6
c      8       1  2   3    4   5      6
total  -       2  4   6    8   10     12
`
	if string(got) != want {
		t.Errorf("got\n%s", got)
	}
}

func TestStatsOfNoFiles(t *testing.T) {
	if table := StatsTable(nil); len(table) > 0 {
		t.Errorf("got the table\n%s", table)
	}
	text, err := StatsJSON(nil)
	if err != nil || !strings.Contains(string(text), `"files": []`) {
		t.Errorf("got %v and\n%s", err, text)
	}
}
