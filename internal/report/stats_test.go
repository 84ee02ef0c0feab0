package report

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func TestStatsTable(t *testing.T) {
	counts := qresynth.Counts{T: 1, CS: 2, CCX: 3, CX: 4, Gates: 5, Rotations: 6}
	costs := flat(counts, 9, 1)
	got := StatsTable([]qresynth.Stats{
		{Path: "a\tb", Qubits: 7, Counts: counts, Costs: costs},
		{Path: "c", Qubits: 8, Counts: counts, Costs: costs},
	})
	const want = `file   qubits  T  CS  ccx  CX  gates  rotations  depth  T-depth
a b    7       1  2   3    4   5      6          9      1
c      8       1  2   3    4   5      6          9      1
total  -       2  4   6    8   10     12         -      -
`
	if string(got) != want {
		t.Errorf("got\n%s", got)
	}
}

func TestStatsTableOfLoops(t *testing.T) {
	once := qresynth.Counts{T: 1, Gates: 2}
	measured := flat(qresynth.Counts{T: 100, Gates: 200}, 300, 100)
	measured.Measurements, measured.Executed.Measurements = 1, 100
	endless := flat(once, 2, 1)
	endless.LowerBound = whileLoop()
	got := StatsTable([]qresynth.Stats{
		{Path: "for", Qubits: 1, Counts: once, Costs: measured},
		{Path: "while", Qubits: 1, Counts: once, Costs: endless},
	})
	const want = `file        qubits  T     CS  ccx  CX  gates  rotations  depth  T-depth  measurements
for         1       1     0   0    0   2      0          300    100      1
  executed  -       100   0   0    0   200    0          -      -        100
while       1       1     0   0    0   2      0          ≥2     ≥1       0
  executed  -       ≥1    ≥0  ≥0   ≥0  ≥2     ≥0         -      -        ≥0
total       -       2     0   0    0   4      0          -      -        1
  executed  -       ≥101  ≥0  ≥0   ≥0  ≥202   ≥0         -      -        ≥100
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
