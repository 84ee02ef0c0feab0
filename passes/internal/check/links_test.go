package check

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestAGateMissingFromTheLinksIsNoticed(t *testing.T) {
	x, h := ir.Gate1(ir.X, 0), ir.Gate1(ir.H, 0)
	c := circuitOf(true, x, h, x)
	e := NewEditor(c)
	e.DAG().Remove(1)
	c.Ops[1] = h
	e.JoinGates(Rewrite{Members: []int32{0, 2}})
	requireFailure(t, "do not follow the wires", func() { e.Commit() })
}
