package qresynth

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func figure(row map[string]string, column string) (int64, bool) {
	n, err := strconv.ParseInt(row[column], 10, 64)
	return n, err == nil
}

// optimizeFile optimises a file, and holds the result to the promises and to verify.
func optimizeFile(t *testing.T, path string, cfg Config) *Result {
	t.Helper()
	cfg.Verify = true
	r, err := Optimize(t.Context(), path, testkit.Read(t, path), cfg)
	if err != nil {
		t.Fatal(err)
	}
	if fault := broken(t, r, cfg); fault != "" {
		t.Errorf("%s: %s", path, fault)
	}
	return r
}

func TestTwoQubitCorpusIsProvenOptimal(t *testing.T) {
	for _, row := range testkit.Table(t, "two-qubit-t/expected.tsv") {
		r := optimizeFile(t, row["path"], DefaultConfig())
		want, known := figure(row, "t_optimal")
		proven := slices.ContainsFunc(r.Report.Blocks, func(b Block) bool { return b.Optimal && b.BoundOn == "t" && b.LowerBound == want })
		if known && (r.Report.After.T != want || !proven) {
			t.Errorf("%s: T is %d, want %d; proven: %v", row["file"], r.Report.After.T, want, proven)
		}
	}
}

func TestArithmeticCorpus(t *testing.T) {
	for _, row := range testkit.Table(t, "arithmetic/expected.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			t.Parallel()
			in, _ := figure(row, "t_in")
			merged, _ := figure(row, "t_merge")
			cx, _ := figure(row, "cx_in")
			cfg := DefaultConfig()
			for cfg.Level = 1; cfg.Level <= 2; cfg.Level++ {
				if r := optimizeFile(t, row["path"], cfg).Report; r.Before.T != in || r.Before.CX != cx || r.After.T > merged || r.After.CX > cx {
					t.Errorf("-O%d: %+v became %+v; want T ≤ %d and CX ≤ %d", cfg.Level, r.Before, r.After, merged, cx)
				}
			}
			cfg.Level, cfg.GateSet = 2, CliffordCS
			if r := optimizeFile(t, row["path"], cfg).Report; r.Before.T == 7*r.Before.CCX && r.After.Cost > 3*r.Before.CCX {
				t.Errorf("%d ccx became %d CS", r.Before.CCX, r.After.Cost)
			}
		})
	}
}

func TestQASMBenchGoesThrough(t *testing.T) {
	for _, path := range testkit.Corpus(t, "qasmbench/*.qasm") {
		optimizeFile(t, path, DefaultConfig())
	}
}

func TestMalformedCorpusGetsPositionedErrors(t *testing.T) {
	for _, path := range testkit.Corpus(t, "malformed/*.qasm") {
		_, err := Optimize(t.Context(), path, testkit.Read(t, path), DefaultConfig())
		if d := new(Diagnostic); !errors.As(err, &d) || d.Line < 4 || d.Column < 2 {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestCasesReachTheirTargets(t *testing.T) {
	targets := map[string][2]int64{
		"conditionals": {5, 3}, "reset": {2, 2}, "barrier": {4, 2}, "qubit-order": {3, 1}, "own-t-and-s": {0, 0},
		"exported-cs-ccz": {20, 0}, "no-include": {2, 0}, "extended-qelib": {5, 3}, "angle-spellings": {16, 0},
		"integer-division": {4, 2}, "phase-under-ctrl": {4, 0}, "alias-slice": {6, 2}, "modifiers": {10, 0}, "loop": {4, 2},
		"untyped-loop": {2, 0}, "verbatim-delay": {6, 4}, "gphase-in-qasm2": {2, 0}, "comments-odd-runs": {23, 1},
	}
	for _, path := range testkit.Corpus(t, "cases/*.qasm") {
		r := optimizeFile(t, path, DefaultConfig()).Report
		if want := targets[strings.TrimSuffix(filepath.Base(path), ".qasm")]; [2]int64{r.Before.T, r.After.T} != want {
			t.Errorf("%s: T %d → %d, want %v", path, r.Before.T, r.After.T, want)
		}
	}
}

func TestSpecificationCorpus(t *testing.T) {
	for _, path := range testkit.Corpus(t, "openqasm/valid/*.qasm") {
		if r := optimizeFile(t, path, DefaultConfig()); !bytes.Equal(r.Output, testkit.Read(t, path)) {
			t.Errorf("%s changed", path)
		}
	}
	for _, path := range testkit.Corpus(t, "openqasm/examples/*.qasm") {
		optimizeFile(t, path, DefaultConfig())
	}
	for _, path := range testkit.Corpus(t, "openqasm/invalid/*.qasm") {
		for line := range strings.Lines(string(testkit.Read(t, path))) {
			if strings.TrimSpace(line) == "" || strings.HasPrefix(line, "//") {
				continue
			}
			if _, err := Count(path, []byte(line), DefaultConfig()); !errors.As(err, new(Diagnostics)) {
				t.Errorf("%s: %q gives %v", path, line, err)
			}
		}
	}
}

func TestBothVersionsGetTheSameCounts(t *testing.T) {
	for _, path := range testkit.Corpus(t, "arithmetic/[a-fm-v]*.qasm") {
		two := string(testkit.Read(t, path))
		three := strings.NewReplacer("2.0", "3.0", "qelib1", "stdgates").Replace(two)
		if a, b := optimize(t, two, DefaultConfig()).Report, optimize(t, three, DefaultConfig()).Report; a.After != b.After {
			t.Errorf("%s: %+v in version 2, %+v in version 3", path, a.After, b.After)
		}
	}
}

func TestResultDoesNotDependOnJobs(t *testing.T) {
	source, cfg := string(testkit.Read(t, testkit.Corpus(t, "arithmetic/hwb10.qasm")[0])), DefaultConfig()
	cfg.Jobs = 1
	want := optimize(t, source, cfg)
	cfg.Jobs = 5
	if got := optimize(t, source, cfg); !bytes.Equal(got.Output, want.Output) || len(got.Report.Blocks) != len(want.Report.Blocks) {
		t.Error("5 jobs give another result than 1")
	}
}

func TestLevel3ReachesTODD(t *testing.T) {
	for _, row := range testkit.Table(t, "arithmetic/expected.tsv") {
		if in, _ := figure(row, "t_in"); in > 200 {
			continue
		}
		cfg := DefaultConfig()
		cfg.Level, cfg.Effort = 3, 300_000
		want, _ := figure(row, "t_todd")
		if r := optimizeFile(t, row["path"], cfg).Report; r.After.T > want {
			t.Errorf("%s: T is %d, want at most %d", row["file"], r.After.T, want)
		}
	}
}
