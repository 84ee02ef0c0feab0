package approximate_test

import (
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

func TestResultsAreWithinEpsilonAtEachLevel(t *testing.T) {
	for _, c := range []struct {
		name, statements string
		left             int64 // rotations
	}{
		{name: "each axis", statements: "rz(0.3) q[0]; rx(0.4) q[1]; ry(0.5) q[2];"},
		{name: "a block", statements: "u3(1,2,3) q[0]; u3(0.1,0.2,0.3) q[0];"},
		{name: "a call", statements: "gate g(v) a,b { cu1(v) a,b; h a; } g(0.7) q[1],q[0];"},
		{name: "a condition", statements: "h q[2]; measure q[2] -> c[0]; if(c==1) crz(0.3) q[0],q[1];"},
		{name: "a kept gate", statements: "rz(0.3) q[0]; crx(0.3) q[0],q[1];", left: 1},
	} {
		for level := 1; level <= 3; level++ {
			config := qresynth.DefaultConfig()
			config.Level = level
			config.Epsilon = 1e-2
			config.SearchNodes = 100
			config.Effort = 100
			config.Keep = []string{"crx"}
			r := passtest.Optimize(t, testkit.Header2+c.statements, config).Report
			if r.After.Rotations != c.left || r.Error <= 0 || r.Error > config.Epsilon {
				t.Errorf("%s at -O%d: %d rotations are left, with an error of %g", c.name, level, r.After.Rotations, r.Error)
			}
		}
	}
}

func TestUnfoldWritesAControlledPhaseAsThreeRotations(t *testing.T) {
	c := passtest.Circuit(t, "cu1(0.5) q[0],q[1]; swap q[0],q[1];")
	_, err := rewrite.Work(t.Context(), c, passtest.Options(), approximate.Unfold)
	const want = "u1(0.25) q[0];\nu1(0.25) q[1];\ncx q[0],q[1];\nu1(-0.25) q[1];\ncx q[0],q[1];\nswap q[0],q[1];\n"
	if got := c.Statements(c.Ops); err != nil || got != want || approximate.Count(c) != 3 {
		t.Errorf("got\n%s\nerror %v", got, err)
	}
}

func BenchmarkRotations(b *testing.B) {
	for b.Loop() {
		c := passtest.Circuit(b, "rz(0.1) q[0]; rx(0.2) q[1]; ry(0.3) q[2];")
		plan := approximate.NewPlan([]approximate.Part{{Circuit: c, Runs: 1}}, approximate.Goal{Epsilon: 3e-6, Model: passtest.Options().Model})
		if _, err := rewrite.Work(b.Context(), c, passtest.Options(), plan.Apply); err != nil {
			b.Fatal(err)
		}
	}
}
