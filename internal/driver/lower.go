package driver

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// Lowering is the stage that writes gates with many controls in Clifford+T gates and
// one-qubit rotations. It is exact, and goes before Approximation.
type Lowering struct {
	// Runs is that of the Approximation.
	Runs RunCounter
}

// Run first lowers what it can within definitions, so that their calls stay calls. The
// other calls are written out where they stand, with the qubits that are idle there.
func (l Lowering) Run(f *File) error {
	for _, selects := range []func(*ir.Circuit) bool{isPlainDefinition, isOutsideDefinitions} {
		prog, err := f.inspect()
		if err != nil || !slices.ContainsFunc(prog.Circuits, hasManyControls) {
			return err
		}
		err = f.RewriteOnce(func(prog *ir.Program) Rewriter {
			runs := l.Runs.bounded(prog)
			lower := func(ctx context.Context, c *ir.Circuit, opts *passes.Options) (passes.Result, error) {
				return passes.Lower(ctx, c, opts, runs[c] > 0)
			}
			return Rewriter{Selects: selects, Rewrite: lower}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// hasManyControls reports whether c has a controlled gate without a body, or a call of one.
func hasManyControls(c *ir.Circuit) bool {
	return slices.ContainsFunc(c.Gates, (*ir.Gate).MayNeedLowering)
}
