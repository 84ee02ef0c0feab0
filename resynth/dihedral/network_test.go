package dihedral

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestPlainKeepsTheOperator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 400 {
		c := &ir.Circuit{Width: 1 + i%MaxWires}
		for range 3 {
			c.Ops = append(c.Ops, testkit.RandomOps(r, c.Width, 20, networkKinds...)...)
			if i%3 == 0 {
				c.AddPhase(0, ir.Pi(1, 5))
			}
		}
		e, _ := FromCircuit(c)
		got := Plain(e)
		if !sameUpToPhase(c, got) {
			t.Fatalf("%v became %v", c, got)
		}
	}
}
