package clifford

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestChainsAreAsShortAsTheSearchMakesThem(t *testing.T) {
	r := testkit.Rand(3)
	chains := 0
	for range 500 {
		ops := testkit.RandomOps(r, 1, 600, ir.H, ir.H, ir.X, ir.ZPow, ir.ZPow)
		w := so6.FromOps(ops)
		if !isLongChain(w) {
			continue
		}
		chains++
		got, searched := Circuit(w), searchedCircuit(w)
		if !testkit.SameUpToPhase(1, ops, got) || len(got) > len(searched) {
			t.Fatalf("%v became %v", searched, got)
		}
	}
	if chains < 100 {
		t.Errorf("only %d words were chains", chains)
	}
}
