package clifford

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

func twoQubitGatesInOrder(w so6.Word) int32 { return costsToGo(w)[0][identitySplit] }

func TestReorderingSavesGatesAndKeepsTheOperator(t *testing.T) {
	r := testkit.Rand(3)
	improved := 0
	for range 300 {
		ops := testkit.RandomOps(r, 2, 40, ir.H, ir.ZPow, ir.ZPow, ir.CX)
		w := so6.FromOps(ops)
		before := twoQubitGatesInOrder(w)
		better, ok := reorder(w, before)
		if !ok {
			continue
		}
		improved++
		if after := twoQubitGatesInOrder(better); after >= before {
			t.Fatalf("%v: %d two-qubit gates became %d", ops, before, after)
		}
		if !testkit.SameUpToPhase(2, ops, Circuit(better)) {
			t.Fatalf("%v is not %v", better, w)
		}
	}
	if improved < 10 {
		t.Errorf("only %d words were improved", improved)
	}
}
