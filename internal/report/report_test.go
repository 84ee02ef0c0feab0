package report

import (
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func render(t testing.TB, r *Run, format string) string {
	t.Helper()
	text, err := r.Render(format)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// sampleRun has a saving, a clean-up, a block that stays, a file without a change, and two kinds of error.
func sampleRun() *Run {
	r := NewRun("test")
	r.Add(qresynth.Report{
		Path:        "dir/a,b.qasm",
		GateSet:     qresynth.CliffordT,
		Changed:     true,
		Before:      qresynth.Counts{Cost: 5, T: 5, CX: 2, Gates: 12},
		After:       qresynth.Counts{Cost: 3, T: 3, CX: 2, Gates: 9},
		BeforeCosts: flat(qresynth.Counts{Cost: 5, T: 5, CX: 2, Gates: 12}, 10, 4),
		AfterCosts:  flat(qresynth.Counts{Cost: 3, T: 3, CX: 2, Gates: 9}, 8, 3),
		GlobalPhase: "pi/4",
		Blocks: []qresynth.Block{
			{
				Lines:   [][2]int{{4, 5}, {7, 7}},
				Qubits:  []string{"q[0]"},
				Pass:    "merge",
				Engine:  "rotations",
				Changed: true,
				Before:  qresynth.Counts{Cost: 2, T: 2, Gates: 2},
				After:   qresynth.Counts{Gates: 1},
			},
			{
				Lines:   [][2]int{{8, 9}},
				Qubits:  []string{"a", "b", "c", "d", "e"},
				Pass:    "cancel",
				Engine:  "inverses",
				Changed: true,
				Before:  qresynth.Counts{Gates: 2},
			},
			{
				Lines:      [][2]int{{10, 17}},
				Qubits:     []string{"q[0]", "q[1]"},
				Pass:       "blocks",
				Engine:     "clifford+t",
				Before:     qresynth.Counts{Cost: 3, T: 3, CX: 2, Gates: 8},
				After:      qresynth.Counts{Cost: 3, T: 3, CX: 2, Gates: 8},
				BoundOn:    "t",
				LowerBound: 2,
				Scope:      "all circuits",
			},
		},
	})
	r.Add(qresynth.Report{Path: "empty.qasm", GateSet: qresynth.CliffordT, GlobalPhase: "0"})
	r.Fail("gone.qasm", errors.New("gone.qasm: no such file"))
	r.Fail("bad.qasm", qresynth.Diagnostics{{File: "bad.inc", Line: 3, Column: 2, Message: "100% wrong"}})
	return r
}

func TestTextFormats(t *testing.T) {
	for _, format := range []string{"table", "csv", "github", "markdown"} {
		path := filepath.Join("testdata", "sample"+formats[format].extension)
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := render(t, sampleRun(), format); got != string(want) {
			t.Errorf("%s differs from\n%s", path, got)
		}
	}
}

func TestRenderingLeavesTheRunAsItWas(t *testing.T) {
	r := sampleRun()
	for _, format := range Formats() {
		render(t, r, format)
		if !reflect.DeepEqual(r, sampleRun()) {
			t.Fatalf("%s changes the run", format)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]string{"a.md": "markdown", "d.csv/A.HTML": "html", "a.log": "fallback", "-": "fallback"} {
		if got := FormatOf(path, "fallback"); got != want {
			t.Errorf("%s gives %s, want %s", path, got, want)
		}
	}
}

func TestMarkdownIsBounded(t *testing.T) {
	r := NewRun("test")
	for range maxMarkdownItems + 7 {
		r.Add(sampleRun().Files[0])
	}
	text := render(t, r, "markdown")
	if strings.Count(text, "qasm") != 3*maxMarkdownItems {
		t.Errorf("the summary names %d files", strings.Count(text, "qasm"))
	}
	if !strings.Contains(text, "\n7 more files can be improved.\n") || !strings.HasSuffix(text, "- and 7 more\n") {
		t.Errorf("the summary does not say what it leaves out:\n%s", text)
	}
}

func renderClaim(t *testing.T, format, scope string) string {
	t.Helper()
	block := qresynth.Block{
		Lines:      [][2]int{{1, 2}},
		Changed:    true,
		Before:     qresynth.Counts{Cost: 6, CX: 6},
		After:      qresynth.Counts{Cost: 4, CX: 4},
		BoundOn:    "cx",
		LowerBound: 4,
		Optimal:    true,
		Scope:      scope,
	}
	r := NewRun("test")
	r.Add(qresynth.Report{Path: "a.qasm", GateSet: qresynth.CNOTDihedral, Changed: true, Blocks: []qresynth.Block{block}})
	return render(t, r, format)
}

func TestNoFormatSaysOptimalWithoutTheScope(t *testing.T) {
	const scope = "circuits on a line"
	for _, format := range Formats() {
		text := renderClaim(t, format, scope)
		claims := slices.Contains([]string{"table", "json", "csv", "html"}, format)
		if strings.Contains(text, "optimal") != claims || strings.Contains(text, scope) != claims {
			t.Errorf("%s:\n%.2000s", format, text)
		}
	}
}

// A scope holds the names of qubits, which come from the user's file.
func TestScopeStaysText(t *testing.T) {
	const scope = "=pairs (a,b) </script>"
	records, err := csv.NewReader(strings.NewReader(renderClaim(t, "csv", scope))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	column := slices.Index(records[0], "scope")
	if column < 0 || records[1][column] != "'"+scope {
		t.Errorf("got %q", records)
	}
	if strings.Contains(renderClaim(t, "html", scope), scope) {
		t.Error("the scope can end the element that holds it")
	}
}

func BenchmarkRender(b *testing.B) {
	r := runWithSavings(10_000)
	for _, format := range Formats() {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				render(b, r, format)
			}
		})
	}
}
