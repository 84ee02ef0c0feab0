package wide_test

import (
	"fmt"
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
		t.Log(set, changed)
	}
}
