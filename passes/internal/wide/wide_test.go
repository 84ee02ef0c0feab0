package wide_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

func TestCases(t *testing.T) { passtest.Run(t, "wide") }

func header(width int) string {
	return fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", width)
}

func configFor(set qresynth.GateSet) qresynth.Config {
	config := qresynth.DefaultConfig()
	config.Level = 3
	config.Effort = 2000
	config.GateSet = set
	config.Passes = []string{"wide"}
	config.Verify = true
	config.NoHints = true
	return config
}

// Each program is mostly CCZ gates, between Cliffords that hide their frame.
func TestRegionsInRandomFrames(t *testing.T) {
	const width, programs = 5, 40
	const ccz = "gate ccz a,b,c { h c; ccx a,b,c; h c; }\n"
	for set, others := range map[qresynth.GateSet]string{
		qresynth.CliffordT:  "; t _; s _; cu1(pi/2) _,_",
		qresynth.CliffordCS: "; s _; cu1(pi/2) _,_",
		qresynth.ToffoliH:   "; z _",
	} {
		changed := 0
		for seed := range programs {
			frame := "h _; cx _,_; x _; cz _,_" + others
			body := strings.Repeat("ccz _,_,_; ", 8) + "cx _,_; x _; cz _,_" + others
			if seed%2 == 1 {
				body += "; ccx _,_,_; h _"
			}
			source := header(width) + ccz + testkit.RandomStatements(seed, width, 6, frame) + testkit.RandomStatements(seed, width, 24, body)
			config := configFor(set)
			config.KeepConnectivity = seed%5 == 0
			result := passtest.Optimize(t, source, config)
			if result.Report.Changed {
				changed++
			}
			if passtest.Optimize(t, string(result.Output), config).Report.Changed {
				t.Errorf("%s, seed %d: a second run changes the result", set, seed)
			}
		}
		if changed == 0 {
			t.Errorf("%s: no program was rewritten", set)
		}
	}
}

// sharedTarget has ten Toffoli gates on one target, and its form has rank 4.
func sharedTarget() string {
	source := header(6)
	for a := range 5 {
		for b := range a {
			source += fmt.Sprintf("ccx q[%d],q[%d],q[5];\n", a, b)
		}
	}
	return source
}

func TestReportGivesTheBoundWithItsScope(t *testing.T) {
	report := passtest.Optimize(t, sharedTarget(), configFor(qresynth.ToffoliH)).Report
	block := report.Blocks[0]
	if report.After.CCX != 2 || block.BoundOn != "ccx" || block.LowerBound != 2 || !block.Optimal {
		t.Errorf("got %+v", block)
	}
	if !strings.Contains(block.Scope, "Clifford frame") {
		t.Errorf("the scope is %q", block.Scope)
	}
}

func TestProductsThatShareAFactorShareCSGates(t *testing.T) {
	after := passtest.Optimize(t, sharedTarget(), configFor(qresynth.CliffordCS)).Report.After
	if after.Cost != 5 || after.CS != 5 {
		t.Errorf("got %+v, want 5 CS", after)
	}
}

func TestLimitOnGrowthHolds(t *testing.T) {
	const n = 22
	wires := rand.New(rand.NewPCG(1, 2)).Perm(3 * n)
	source := header(3*n) + strings.Join(multiplier(wires[:n], wires[n:2*n], wires[2*n:]), "\n")
	for growth, isTaken := range map[float64]bool{0: false, 200: true} {
		config := configFor(qresynth.CliffordT)
		config.Max2QGrowth = &growth
		result, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(source), config)
		if err != nil {
			t.Fatal(err)
		}
		report := result.Report
		if float64(report.After.CX) > float64(report.Before.CX)*(1+growth/100) || isTaken && !report.Changed {
			t.Errorf("with a growth of %v%%: %+v from %+v", growth, report.After, report.Before)
		}
	}
}
