package qresynth

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// randomExactProgram returns a program of n Clifford+T gates.
func randomExactProgram(seed, width, n int, kinds ...ir.Kind) string {
	if len(kinds) == 0 {
		kinds = []ir.Kind{ir.H, ir.ZPow, ir.ZPow, ir.CX}
	}
	c := &ir.Circuit{Width: width, Ops: testkit.RandomOps(testkit.Rand(seed), width, n, kinds...)}
	return fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", width) + statements(c, 2)
}

// fencedCXBlocks returns a program of four-qubit blocks of CX gates, between barriers.
func fencedCXBlocks(seed, blocks int) string {
	r := testkit.Rand(seed)
	text := headers["2:\n"]
	for range blocks {
		text += statements(&ir.Circuit{Width: 4, Ops: testkit.RandomOps(r, 4, 6, ir.CX)}, 2) + "barrier q;\n"
	}
	return text
}

// A block's share of the search budget grows as the circuit shrinks. The budgets
// here are close enough that, for some, it grows past what a search needs.
func TestSecondRunChangesNothingAtAnyBudget(t *testing.T) {
	source := fencedCXBlocks(1, 30)
	cfg := DefaultConfig()
	cfg.GateSet, cfg.Passes = CNOTDihedral, []string{"layers"}
	results := map[int64]bool{}
	for cfg.SearchNodes = 10_000; cfg.SearchNodes < 60_000; cfg.SearchNodes += cfg.SearchNodes / 16 {
		first := optimize(t, source, cfg)
		results[first.Report.After.CX] = true
		second := optimize(t, string(first.Output), cfg).Report
		if second.Changed {
			t.Errorf("with %d nodes, a second run took CX from %d to %d", cfg.SearchNodes, second.Before.CX, second.After.CX)
		}
	}
	if len(results) < 2 {
		t.Error("the budget made no difference, so this tests nothing")
	}
}

// historyVariable holds the order in which a child process does the runs.
const historyVariable = "QRESYNTH_TEST_ORDER"

// digestRuns optimises programs that meet in every shared table, under settings
// that those tables must keep apart, and prints a digest of each result.
func digestRuns(t *testing.T, backward bool) {
	type run struct {
		source string
		cfg    Config
	}
	var runs []run
	for _, set := range []GateSet{CliffordT, CliffordCS, CNOTDihedral, ToffoliH} {
		for _, weightCS := range []int{1, 4} {
			cfg := DefaultConfig()
			cfg.GateSet, cfg.Weights.CS, cfg.SearchNodes = set, weightCS, 50_000*weightCS
			runs = append(runs,
				run{randomExactProgram(1, 4, 150, ir.CX, ir.CX, ir.ZPow, ir.CZ), cfg},
				run{randomExactProgram(2, 3, 60, ir.H, ir.CX, ir.CCX, ir.ZPow), cfg},
				run{randomExactProgram(3, 2, 150), cfg})
		}
	}
	for _, epsilon := range []float64{1e-3, 1e-15} {
		cfg := DefaultConfig()
		cfg.Epsilon = epsilon
		runs = append(runs, run{headers["2:\n"] + "rz(0.3) q[0];\nrx(0.3) q[1];\ncu1(0.7) q[2],q[3];\n", cfg})
	}
	jobs := 1
	if backward {
		slices.Reverse(runs)
		jobs = 4
	}
	for _, r := range runs {
		r.cfg.Jobs = jobs
		result := optimize(t, r.source, r.cfg)
		report, err := json.Marshal(result.Report)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Printf("digest %x\n", sha256.Sum256(append(report, result.Output...)))
	}
}

// Tables last as long as the process, so each order needs a process of its own.
// The second also has more workers, and no FMA in the standard library.
func TestResultsDoNotDependOnWhatRanBefore(t *testing.T) {
	order := os.Getenv(historyVariable)
	if order != "" {
		digestRuns(t, order == "backward")
		return
	}
	digests := func(environment ...string) (lines []string) {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), environment...)
		output, err := child.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		for line := range strings.Lines(string(output)) {
			if strings.HasPrefix(line, "digest ") {
				lines = append(lines, line)
			}
		}
		return lines
	}
	forward := digests(historyVariable + "=forward")
	backward := digests(historyVariable+"=backward", "GODEBUG=cpu.fma=off")
	slices.Reverse(backward)
	if len(forward) == 0 || !slices.Equal(forward, backward) {
		t.Errorf("the results differ:\n%v\n%v", forward, backward)
	}
}
