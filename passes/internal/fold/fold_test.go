package fold_test

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "fold") }

// costOf returns the T count of a program at the default level, once verify has proved the result.
func costOf(t *testing.T, source []byte, passes ...string) int64 {
	t.Helper()
	config := qresynth.DefaultConfig()
	config.Verify = true
	config.Passes = passes
	r, err := qresynth.Optimize(t.Context(), "test.qasm", source, config)
	if err != nil {
		t.Fatal(err)
	}
	return r.Report.After.Cost
}

func TestLaddersWithBorrowedQubits(t *testing.T) {
	for name, want := range map[string]int64{"barenco_tof_4": 24, "barenco_tof_5": 32, "barenco_tof_10": 72} {
		source := testkit.Read(t, testkit.Corpus(t, "arithmetic/"+name+".qasm")[0])
		if got := costOf(t, source); got != want {
			t.Errorf("%s has %d T gates, want %d", name, got, want)
		}
	}
}

func TestLongCircuitsAreLeftAlone(t *testing.T) {
	const (
		header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\n"
		pair   = "t q[0]; tdg q[0];\n"
		limit  = 4096
	)
	for gates, want := range map[int]int64{limit: 0, limit + 1: 2} {
		source := header + pair + strings.Repeat("x q[1];\n", gates-2)
		if got := costOf(t, []byte(source), "fold"); got != want {
			t.Errorf("of %d gates, %d T gates are left, want %d", gates, got, want)
		}
	}
}
