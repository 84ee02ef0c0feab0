package report

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func renderClaim(t *testing.T, format, scope string) []byte {
	t.Helper()
	r := NewRun("test")
	r.Add(qresynth.Report{Path: "a.qasm", GateSet: qresynth.CNOTDihedral, Changed: true, Blocks: []qresynth.Block{{
		Lines: [][2]int{{1, 2}}, Changed: true, Before: qresynth.Counts{Cost: 6, CX: 6}, After: qresynth.Counts{Cost: 4, CX: 4},
		BoundOn: "cx", LowerBound: 4, Optimal: true, Scope: scope,
	}}})
	data, err := r.Render(format)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestNoFormatSaysOptimalWithoutTheScope(t *testing.T) {
	const scope = "circuits on a line"
	for _, format := range Formats() {
		text := string(renderClaim(t, format, scope))
		claims := slices.Contains([]string{"table", "json", "csv", "html"}, format)
		if strings.Contains(text, "optimal") != claims || strings.Contains(text, scope) != claims {
			t.Errorf("%s:\n%.2000s", format, text)
		}
	}
}

// A scope holds the names of qubits, which come from the user's file.
func TestScopeStaysText(t *testing.T) {
	const scope = "=pairs (a,b) </script>"
	records, err := csv.NewReader(bytes.NewReader(renderClaim(t, "csv", scope))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	column := slices.Index(records[0], "scope")
	if column < 0 || records[1][column] != "'"+scope {
		t.Errorf("got %q", records)
	}
	if bytes.Contains(renderClaim(t, "html", scope), []byte(scope)) {
		t.Error("the scope can end the element that holds it")
	}
}
