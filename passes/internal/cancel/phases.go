package cancel

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

func isControlledPhase(k ir.Kind) bool { return k == ir.CZ || k == ir.CS || k == ir.CPhase }

// productOfPhases returns the product of two controlled phases, on the wires of the
// second, or nil if it is no better or cannot be written.
func (x *canceller) productOfPhases(a, b ir.Op) *ir.Circuit {
	s, c := x.session, x.batch.C
	sum := c.AnyAngle(&a).Add(c.AnyAngle(&b)).Wrap()
	if sum.Magnitude() > ir.MaxAngle {
		return nil
	}
	gateFor := func(angle ir.Angle) *ir.Circuit {
		product := new(ir.Circuit)
		product.AddControlledPhase(b.Q[0], b.Q[1], angle)
		return product
	}
	// The product is judged as it will be read back, which may be as an exact gate.
	asRead, isSnapped := sum.Snap(s.Tolerance)
	old, product := []ir.Op{a, b}, gateFor(asRead)
	if !s.Improves(c.Count(old), product.Count(product.Ops)) || !s.CanWrite(rewrite.PaletteOf(product.Ops), rewrite.PaletteOf(old)) {
		return nil
	}
	if !isSnapped {
		return product
	}
	// Only the parser snaps, so the exact sum is written and the file is read again.
	if !s.InScope(ir.KindsOf(ir.CPhase)) {
		return nil
	}
	c.Stale = true
	return gateFor(sum)
}
