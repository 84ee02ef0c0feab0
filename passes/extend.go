package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// An Engine offers circuits for blocks, beside the built-in engines. Its offer is
// taken if it is the cheapest, and is checked like any other.
type Engine interface {
	Name() string
	// Resynthesise gets exact Clifford+T gates on wires 0 to width−1, where width is
	// 1 or 2. It returns such gates that equal them up to a global phase. It must
	// be deterministic, and safe for concurrent use.
	Resynthesise(width int, ops []ir.Op) (better []ir.Op, ok bool)
}

// vetted checks that gates from outside are exact, well formed and within width wires.
func vetted(width int, ops []ir.Op) (out []ir.Op) {
	for _, op := range ops {
		wires := op.Q[:op.Kind.Arity()]
		check.Require(op.Kind > ir.None && op.Kind <= ir.CS, "a gate is not exact Clifford+T")
		check.Require(slices.Min(wires) >= 0 && int(slices.Max(wires)) < width, "a gate is outside the block's wires")
		check.Require(len(slices.Compact(slices.Sorted(slices.Values(wires)))) == len(wires), "a gate uses a wire twice")
		switch op.Kind {
		case ir.ZPow:
			out = ir.AppendTurn(out, op.Q[0], op.Arg())
		case ir.CS:
			check.Require(op.Arg()%2 != 0, "a CS gate has an even argument")
			out = append(out, ir.ControlledS(op.Q[0], op.Q[1], op.Arg()))
		default:
			clean := ir.Op{Kind: op.Kind}
			copy(clean.Q[:], wires)
			out = append(out, clean)
		}
	}
	return out
}
