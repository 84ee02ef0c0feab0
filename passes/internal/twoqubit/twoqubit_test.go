package twoqubit_test

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/twoqubit"
)

func solve(t *testing.T, opts *rewrite.Options, gates []ir.Op) (solution *finder.Solution) {
	t.Helper()
	_, err := rewrite.Work(t.Context(), passtest.Circuit(t, "h q[0];"), opts, func(s *rewrite.Session) {
		solution = twoqubit.NewSolver(s, s.Nodes).Solve(&ir.Circuit{Width: 2, Ops: gates}, new(finder.Cache))
	})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func TestEachGateSetGetsAnEqualCircuitThatMeetsItsOwnBound(t *testing.T) {
	for _, c := range []struct {
		set    ir.GateSet
		kinds  []ir.Kind
		metric string
	}{
		{set: ir.CliffordT, kinds: []ir.Kind{ir.H, ir.ZPow, ir.ZPow, ir.CX}, metric: "t"},
		{set: ir.CliffordCS, kinds: []ir.Kind{ir.H, ir.CS, ir.CX}, metric: "cs"},
		{set: ir.CNOTDihedral, kinds: []ir.Kind{ir.X, ir.ZPow, ir.CX}, metric: "cx"},
	} {
		opts := passtest.Options()
		opts.Model.Set = c.set
		for seed := range 20 {
			gates := testkit.RandomOps(testkit.Rand(seed), 2, 90, c.kinds...)
			s := solve(t, opts, gates)
			if !testkit.SameUpToPhase(2, gates, s.Circuit.Ops) || s.Proof.Metric != c.metric || !s.Proof.MetBy(s.Counts) {
				t.Fatalf("%s, seed %d: %+v with %+v", c.set, seed, s.Counts, s.Proof)
			}
		}
	}
}

// empty offers no gates for every block. Whether that is right is for the checker to say.
type empty struct{}

func (empty) Name() string                              { return "empty" }
func (empty) Resynthesise(int, []ir.Op) ([]ir.Op, bool) { return nil, true }

func TestAUsersEngineWinsOnlyIfItIsCheaper(t *testing.T) {
	opts := passtest.Options()
	opts.Engines = []rewrite.Engine{empty{}}
	h := ir.Gate1(ir.H, 0)
	if cheaper, tied := solve(t, opts, []ir.Op{h}), solve(t, opts, []ir.Op{h, h}); cheaper.Engine != "empty" || tied.Engine != "clifford" {
		t.Errorf("the winners are %s and %s", cheaper.Engine, tied.Engine)
	}
}
