// Package fewest rewrites a circuit into few inexact rotations, before they are approximated.
// It is not in the table of passes: it works in float64, so the driver runs it only under
// --epsilon, which pays for its rounding.
//
//	three CX and eight u3 gates for exp(−0.2i(XX + YY + ZZ))   →   three CX and three rotations
//
// Preserves: the operation to within a given error, and the pairs of wires that are joined.
// The checker measures each rewrite against the gates that it replaces. There are two shapes:
//
//   - A block, which is all gates on two wires from one that is on both to another, becomes
//     one-qubit gates, a core of at most three CX gates, and one-qubit gates.
//   - A run, which is all one-qubit gates between two other operations on a wire, becomes at
//     most three rotations and a Clifford.
//
// Nothing is moved past another operation. The one-qubit gates that a block sheds join the
// runs beside it, and cancel when those are rewritten. So in the end each block equals its
// original up to a one-qubit gate at each port, which the run there makes up for.
//
// Gather is a step of its own, and exact: see gather.go.
//
// Lowers: the T count that approximation is expected to give.
//
// Cost: linear in the circuit.
//
// Paper: the form of a block is the KAK decomposition, here as a cosine-sine decomposition in SO(6).
package fewest

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// name is what the rewrites are reported as: they are a step of approximation.
const name = "approximate"

const (
	byKAK   = "kak form"
	byEuler = "euler angles"
)

const (
	// maxTolerance is the most that is put down to noise. It covers angles that were printed
	// to eight places, and an exporter's square root of a rounding error.
	maxTolerance = 1e-7
	// minTolerance is about the noise of this package's own arithmetic. With less error to
	// spend on each gate, the circuit is left alone.
	minTolerance = 1e-14
	// sideTolerance is for the gates that a block sheds. They must be precise, if they are to cancel.
	sideTolerance = 1e-15
)

// written holds the kinds of gate that the rewrites use.
var written = ir.KindsOf(ir.H, ir.X, ir.ZPow, ir.CX, ir.RX, ir.RY, ir.RZ)

// Options says what Run may spend, and what it saves by.
type Options struct {
	// Budget is the most error that it may cause, in the operator norm. It takes far less as a rule.
	Budget float64
	// UnitaryCost is the T count of a generic one-qubit gate over log₂(1/ε). That of a rotation is 3.
	UnitaryCost int
}

// A reducer is the work on one circuit.
type reducer struct {
	session *rewrite.Session
	reader  *reader
	chooser
	// left is what remains of the budget.
	left   float64
	angles *angleBook
	kaks   map[joint]*kak
	// sideAngles holds the angles of the gates that blocks have shed.
	sideAngles map[float64]ir.Angle
}

// Run rewrites the session's circuit.
func Run(s *rewrite.Session, opts Options) {
	c := s.Circuit
	// A block gets dearer until its runs are rewritten too. So neither may be declined, as
	// they can be on physical qubits.
	if s.IsNative() || !s.InScope(written) || c.Count(c.Ops).Rotations == 0 {
		return
	}
	tolerance := min(maxTolerance, opts.Budget/float64(2*len(c.Ops)))
	if tolerance < minTolerance {
		return
	}
	s.Start(name, 0, 0)
	r := &reducer{
		session:    s,
		reader:     newReader(c),
		chooser:    chooser{tolerance: tolerance, unitaryPrice: price(opts.UnitaryCost) * bitsPrice},
		left:       opts.Budget,
		angles:     newAngleBook(tolerance, s.Tolerance),
		kaks:       map[joint]*kak{},
		sideAngles: map[float64]ir.Angle{},
	}
	r.enterAngles()

	// First the longest blocks. Then each of their gates by itself, for the turns that pass through it.
	g := r.longestBlocks()
	if r.rewriteBlocks(g) {
		r.rewriteRuns(newGraph(r.reader, always))
		g = r.longestBlocks()
	}
	r.rewriteBlocks(r.split(g))
	r.rewriteRuns(newGraph(r.reader, always))
}

func always(int32) bool { return true }

func (r *reducer) longestBlocks() *graph { return r.weigh(newGraph(r.reader, always)) }

// split returns a graph with a block for each two-qubit gate. Only a generic block with more
// rotations than its core stays whole: it will be approximated whole.
func (r *reducer) split(g *graph) *graph {
	inWhole := make([]bool, len(r.reader.c.Ops))
	for _, b := range g.blocks {
		if b.kak.isGeneric() && b.asWritten > b.kak.price()+rotationPrice {
			for _, i := range b.members[1:] {
				inWhole[i] = true
			}
		}
	}
	g = r.weigh(newGraph(r.reader, func(i int32) bool { return inWhole[i] }))
	for _, b := range g.blocks {
		b.isWhole = len(b.members) > 1
	}
	return g
}

// enterAngles shows the book the rotations of the circuit.
func (r *reducer) enterAngles() {
	c := r.reader.c
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind.HasAngle() && r.reader.canRead(op) {
			r.angles.enter(c.Angle(op))
		}
	}
}

// weigh gives the runs and blocks of a graph their matrices and prices.
func (r *reducer) weigh(g *graph) *graph {
	r.session.AbortIfCancelled()
	for _, run := range g.runs {
		gates := r.reader.read(run.members, run.wire)
		run.matrix = localOf(gates.turns)
		run.asWritten = gates.price()
		if gates.rotations > 0 {
			run.asWritten = min(r.priceOfRun(gates.tally), r.priceOfLocal(run.matrix))
		}
	}
	for _, b := range g.blocks {
		m := jointOf(r.reader.read(b.members, b.wires[0]).turns)
		b.kak = r.kaks[m]
		if b.kak == nil {
			b.kak = decompose(m, r.tolerance)
			r.kaks[m] = b.kak
		}
		for _, run := range b.inner {
			b.asWritten += run.asWritten
		}
		for k, i := range b.members {
			if isJoint(r.reader.c, &r.reader.c.Ops[i]) {
				b.asWritten += r.reader.read(b.members[k:k+1], b.wires[0]).price()
			}
		}
	}
	return g
}

// rewriteBlocks writes each block in the form that suits its runs, and reports whether any changed.
func (r *reducer) rewriteBlocks(g *graph) bool {
	r.choose(g.blocks)
	var proposals []*rewrite.Proposal
	total := 0.0
	for _, b := range g.blocks {
		if !b.isCore {
			continue
		}
		r.session.AbortIfCancelled()
		p, limit := r.proposal(b.members, b.wires[:], r.spellBlock(b), byKAK)
		proposals = append(proposals, p)
		total += limit
	}
	// The forms only pay together, and only if enough is left for the runs.
	if !(total <= r.left/2) {
		return false
	}
	r.left -= total
	for _, p := range proposals {
		r.session.Propose(p)
	}
	return r.session.Commit()
}

func (r *reducer) spellBlock(b *block) *ir.Circuit {
	out := &ir.Circuit{Width: 2}
	side := speller{out: out, angleOf: r.sideAngle, tolerance: sideTolerance}
	middle := speller{out: out, angleOf: r.angles.angleOf, tolerance: r.tolerance}
	side.local(b.sides[inA], 0)
	side.local(b.sides[inB], 1)
	middle.core(b.kak.angles)
	side.local(b.sides[outA].transposed(), 0)
	side.local(b.sides[outB].transposed(), 1)
	return out
}

func (r *reducer) sideAngle(radians float64) ir.Angle {
	angle, known := r.sideAngles[radians]
	if !known {
		angle = r.angles.exactly(radians)
		r.sideAngles[radians] = angle
	}
	return angle
}

// rewriteRuns writes each run in its cheapest form, where that is better.
func (r *reducer) rewriteRuns(g *graph) {
	for _, run := range g.runs {
		gates := r.cheaperGates(run)
		if gates == nil {
			continue
		}
		r.session.AbortIfCancelled()
		p, limit := r.proposal(run.members, []int32{run.wire}, gates, byEuler)
		if limit <= r.left {
			r.left -= limit
			r.session.Propose(p)
		}
	}
	r.session.Commit()
}

// cheaperGates returns gates for a run that cost less, or as much with no stray angle, or nil.
func (r *reducer) cheaperGates(run *run) *ir.Circuit {
	old := r.reader.read(run.members, run.wire)
	if old.rotations == 0 {
		return nil
	}
	// The sides have added their rounding since the forms were chosen, which must not tip a verdict.
	tolerance := 2 * r.tolerance
	m := localOf(old.turns)
	_, _, least := m.plainest(tolerance)
	pays := func(n tally) bool { return n.less(old.tally) || n == old.tally && r.hasStrayAngle(run) }
	if !pays(least) {
		return nil
	}
	w := speller{out: &ir.Circuit{Width: 1}, angleOf: r.angles.angleOf, tolerance: tolerance}
	w.local(m, 0)
	if !pays(readAll(w.out).tally) {
		return nil
	}
	return w.out
}

func (r *reducer) hasStrayAngle(run *run) bool {
	c := r.reader.c
	for _, i := range run.members {
		if op := &c.Ops[i]; op.Kind.HasAngle() && r.angles.isStray(c.Angle(op)) {
			return true
		}
	}
	return false
}

// proposal offers gates on wires 0 and 1 for some members on the given wires. It returns the
// most that the checker will charge.
func (r *reducer) proposal(members, wires []int32, gates *ir.Circuit, engine string) (p *rewrite.Proposal, limit float64) {
	old, now := r.reader.read(members, wires[0]), readAll(gates)
	before, after := jointOf(old.turns), jointOf(now.turns)
	// The checker adds its bound on rounding, and half as much again covers what occurs.
	rounding := old.rounding + now.rounding + 2*check.GateRounding
	limit = before.distance(&after) + float64(1.5*rounding)
	return &rewrite.Proposal{
		Members: members, Anchor: members[0],
		Gates: rewrite.AppendOn(nil, gates.Ops, wires), From: gates,
		Check: rewrite.ByNearness(limit), Engine: engine,
	}, limit
}
