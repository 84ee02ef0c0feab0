// Package composite rewrites gates such as u3, crz and rzz, which stay whole although their
// bodies are known; see ir.Composite. It knows none of them by name. The passes cancel and
// fuse share it.
//
//   - Two gates on the same wires vanish together, or become one (pairs.go). Their product
//     is written as rotations and a Clifford (word.go), and arguments are found with which
//     one of the two equals that (fit.go).
//   - A rotation moves into a one-qubit gate that begins or ends with one about the same
//     axis, across any Cliffords (transfer.go).
//   - A Z rotation joins a plain gate that is written as a composite one (plain.go).
package composite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// maxTries is how many partners are tried in vain for one gate. It keeps a run linear
// where many gates commute and few of them join.
const maxTries = 8

// A Rewriter works on one circuit, and remembers what it has worked out about its gates.
type Rewriter struct {
	session   *rewrite.Session
	templates map[ir.Family]*template
	bases     map[*ir.Gate][]ir.Basis
	// misfits holds the pairs whose product is neither nothing nor of the host's family.
	// Each sweep meets them again.
	misfits map[pairing]bool
}

// New returns a rewriter for the circuit of a session.
func New(s *rewrite.Session) *Rewriter {
	return &Rewriter{
		session:   s,
		templates: map[ir.Family]*template{},
		bases:     map[*ir.Gate][]ir.Basis{},
		misfits:   map[pairing]bool{},
	}
}

// hasComposites reports whether the circuit has had a composite gate that is inexact or has
// arguments. It is quick for a circuit of plain gates.
func (r *Rewriter) hasComposites() bool {
	return slices.ContainsFunc(r.session.Circuit.Gates, func(g *ir.Gate) bool {
		return g.Composite != nil && (g.Composite.Family != nil || g.Counts.Rotations > 0)
	})
}

// templateOf returns nil for a gate that cannot be given other arguments.
func (r *Rewriter) templateOf(gate *ir.Composite) *template {
	if gate == nil || gate.Family == nil {
		return nil
	}
	t, isKnown := r.templates[gate.Family]
	if !isKnown {
		t = newTemplate(gate.Family, len(gate.Args))
		r.templates[gate.Family] = t
	}
	return t
}

// basis is Circuit.Basis, and finds more for a composite gate that holds no other.
func (r *Rewriter) basis(op *ir.Op, k int) ir.Basis {
	c := r.session.Circuit
	composite := c.Composite(op)
	if composite == nil || composite.Flat != c.Gate(op).Body {
		return c.Basis(op, k)
	}
	g := c.Gate(op)
	if r.bases[g] == nil {
		r.bases[g] = pauliflow.BasesOfBody(composite.Flat)
	}
	return r.bases[g][k]
}

// isOutOfOthersReach reports whether the passes for exact gates can do nothing with op.
// Two gates that they can handle are left to them, as they see more than pairs.
func isOutOfOthersReach(op *ir.Op) bool { return op.Kind == ir.Fence || op.Kind.HasAngle() }

// wouldSpoil reports whether moving a plain inexact rotation into a host would make an exact
// gate inexact on its way to approximation. The session refuses that, so it is not worth fitting.
func (r *Rewriter) wouldSpoil(mover, host *ir.Op) bool {
	c := r.session.Circuit
	if !r.session.MakeT || !mover.Kind.HasAngle() || !host.Kind.HasGate() || c.Gate(host).Counts.Rotations > 0 {
		return false
	}
	asRead, _ := c.Angle(mover).Snap(r.session.Tolerance)
	_, isExact := asRead.Eighths()
	return !isExact
}
