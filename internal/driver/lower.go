package driver

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// Lowering is the stage that writes gates with many controls in Clifford+T gates and
// one-qubit rotations. It is exact, and goes before Approximation.
type Lowering struct{}

// Run first lowers what it can within definitions, so that their calls stay calls. The
// other calls are written out where they stand, with the qubits that are idle there.
func (Lowering) Run(f *File) error {
	for _, selects := range []func(*ir.Circuit) bool{isPlainDefinition, isOutsideDefinitions} {
		prog, err := f.inspect()
		if err != nil || !slices.ContainsFunc(prog.Circuits, hasManyControls) {
			return err
		}
		err = f.RewriteOnce(func(*ir.Program) Rewriter { return Rewriter{Selects: selects, Rewrite: passes.Lower} })
		if err != nil {
			return err
		}
	}
	return nil
}

// hasManyControls reports whether c has a controlled gate without a body, or a call of one.
func hasManyControls(c *ir.Circuit) bool {
	return slices.ContainsFunc(c.Gates, func(g *ir.Gate) bool {
		return g.Body == nil && g.IsControlled() || g.Body != nil && len(g.Body.Gates) > 0
	})
}
