package rewrite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// Options holds the settings that a pass can read. passes.Options describes them.
type Options struct {
	Model            ir.Model
	Engines          []Engine
	KeepCCX          bool
	MakeT            bool
	Nodes, Effort    int
	KeepConnectivity bool
	FirstFigureOnly  bool
	Tolerance        float64
	Price            int64
	Jobs             int
	Record, Draw     bool
	Progress         func(pass string, done, total int)
}

// An Engine is a passes.Engine: the user's own, for blocks of one or two wires.
type Engine interface {
	Name() string
	Resynthesise(width int, ops []ir.Op) (better []ir.Op, ok bool)
}

// Vet returns the gates that a user's engine or pass gave, in the form that the IR
// keeps. It ends the pass unless they are exact, well formed and within width wires.
func Vet(width int, ops []ir.Op) (vetted []ir.Op) {
	for _, op := range ops {
		check.Require(op.Kind.IsExact(), "a gate is not exact Clifford+T")
		wires := op.Q[:op.Kind.Arity()]
		for k, q := range wires {
			check.Require(q >= 0 && int(q) < width, "a gate is outside the block's wires")
			check.Require(!slices.Contains(wires[:k], q), "a gate uses a wire twice")
		}
		switch op.Kind {
		case ir.ZPow:
			vetted = ir.AppendTurn(vetted, op.Q[0], op.Arg())
		case ir.CS:
			check.Require(op.Arg()%2 != 0, "a CS gate has an even argument")
			vetted = append(vetted, ir.ControlledS(op.Q[0], op.Q[1], op.Arg()))
		default:
			clean := ir.Op{Kind: op.Kind}
			copy(clean.Q[:], wires)
			vetted = append(vetted, clean)
		}
	}
	return vetted
}
