package custom_test

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

// constant gives the same gates for each run of its length.
type constant struct {
	length int
	gates  []ir.Op
}

func (constant) Name() string { return "constant" }

func (c constant) Rewrite(_ int, ops []ir.Op) ([]ir.Op, bool) { return c.gates, len(ops) == c.length }

func configWith(level int, pass constant) qresynth.Config {
	config := qresynth.DefaultConfig()
	config.Level = level
	config.Passes = []string{"cancel"}
	config.ExtraPasses = []qresynth.Pass{pass}
	return config
}

var header = testkit.Header2

func TestOnlyTheGatesThatDifferAreRewritten(t *testing.T) {
	pass := constant{length: 4, gates: []ir.Op{ir.Gate1(ir.H, 0), ir.Turn(0, 2), ir.Gate1(ir.X, 0)}}
	r := passtest.Optimize(t, header+"reset q[0];\nh  q[0];\nt q[0];\nt q[0];\nx  q[0];\n", configWith(1, pass))
	if want := header + "reset q[0];\nh  q[0];\ns q[0];\nx  q[0];\n"; string(r.Output) != want {
		t.Errorf("got\n%s", r.Output)
	}
}

func TestANewPairIsJoinedOnlyAtLevel3(t *testing.T) {
	pass := constant{length: 4, gates: []ir.Op{ir.Gate2(ir.CX, 0, 2)}}
	for level := 1; level <= 3; level++ {
		r := passtest.Optimize(t, header+strings.Repeat("cx q[0],q[1];\ncx q[1],q[2];\n", 2), configWith(level, pass))
		if r.Report.Changed != (level == 3) {
			t.Errorf("level %d gives\n%s", level, r.Output)
		}
	}
}

func TestAWrongResultIsAnInternalError(t *testing.T) {
	_, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(header+"h q[0];\n"), configWith(1, constant{length: 1}))
	if err == nil || !strings.Contains(err.Error(), `internal error in the pass "constant"`) {
		t.Errorf("got %v", err)
	}
}
