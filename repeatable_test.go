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

	"github.com/qresynth/qresynth/internal/synth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// fencedCXBlocks returns a program of four-qubit blocks of CX gates, between barriers.
func fencedCXBlocks(seed, blocks int) string {
	r := testkit.Rand(seed)
	text := header2
	for range blocks {
		block := &ir.Circuit{Width: 4, Ops: testkit.RandomOps(r, 4, 6, ir.CX)}
		text += synth.Statements(block, 2) + "barrier q;\n"
	}
	return text
}

// A block's share of the search budget grows as the circuit shrinks. The budgets
// here are close enough that, for some, it grows past what a search needs.
func TestSecondRunChangesNothingAtAnyBudget(t *testing.T) {
	source := fencedCXBlocks(1, 30)
	cfg := DefaultConfig()
	cfg.GateSet = CNOTDihedral
	cfg.Passes = []string{"layers"}
	results := map[int64]bool{}
	for nodes := 10_000; nodes < 60_000; nodes += nodes / 16 {
		cfg.SearchNodes = nodes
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
	for _, set := range gateSets {
		for _, weightCS := range []int{1, 4} {
			cfg := DefaultConfig()
			cfg.GateSet = set
			cfg.Weights.CS = weightCS
			cfg.SearchNodes = 50_000 * weightCS
			runs = append(runs,
				run{randomExactProgram(1, 4, 150, ir.CX, ir.CX, ir.ZPow, ir.CZ), cfg},
				run{randomExactProgram(2, 3, 60, ir.H, ir.CX, ir.CCX, ir.ZPow), cfg},
				run{randomExactProgram(3, 2, 150), cfg})
		}
	}
	for _, epsilon := range []float64{1e-3, 1e-15} {
		cfg := DefaultConfig()
		cfg.Epsilon = epsilon
		runs = append(runs, run{header2 + "rz(0.3) q[0];\nrx(0.3) q[1];\ncu1(0.7) q[2],q[3];\n", cfg})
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
	t.Parallel()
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
