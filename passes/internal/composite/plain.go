package composite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

var aboutZ = ir.KindsOf(ir.ZPow, ir.Phase, ir.RZ)

// JoinPlainGates folds a Z rotation into each plain gate that is written as a composite one,
// such as u3(θ,0,0), and reports whether it folded any. The results are not in the links, so
// the caller must commit before any other rewrite.
func (r *Rewriter) JoinPlainGates() (changed bool) {
	c := r.session.Circuit
	if len(c.WrittenAs) == 0 {
		return false
	}
	firstFree := make([]int32, c.Width) // by wire: the operation after the last result
	for host := range int32(len(c.Ops)) {
		op := &c.Ops[host]
		if op.Kind.HasGate() || c.AsWritten(op) == nil {
			continue
		}
		r.session.AbortIfCancelled()
		wire := op.Q[0]
		for _, side := range []wiring.Direction{wiring.Back, wiring.Forth} {
			mover, found := r.rotationBeside(host, side)
			if found && min(mover, host) >= firstFree[wire] && r.join(mover, host) {
				firstFree[wire] = host + 1
				changed = true
				break
			}
		}
	}
	return changed
}

// rotationBeside returns the nearest Z rotation that can commute to a one-qubit gate from one
// side, if either of the two is inexact.
func (r *Rewriter) rotationBeside(host int32, side wiring.Direction) (mover int32, found bool) {
	links, c := r.session.Links(), r.session.Circuit
	p := links.Port(host, 0)
	for range reach {
		p = links.Step(p, side)
		if p == wiring.End {
			break
		}
		i, operand := links.Op(p)
		op := &c.Ops[i]
		if aboutZ.Has(op.Kind) && (isOutOfOthersReach(op) || isOutOfOthersReach(&c.Ops[host])) {
			return i, true
		}
		if c.Basis(op, operand)&ir.BasisZ == 0 {
			break
		}
	}
	return 0, false
}
