package composite

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// reach is how many commuting gates a pair may have between them on one wire. It keeps
// the search linear where long runs of gates commute.
const reach = 96

// JoinFence cancels or joins a composite gate that no pass may expand with an earlier one,
// and reports whether it did. A pair that vanishes leaves the links at once, so a sweep
// along the circuit removes nested pairs. The caller commits.
func (r *Rewriter) JoinFence(late int32) bool {
	c := r.session.Circuit
	if c.Ops[late].Kind != ir.Fence || c.Composite(&c.Ops[late]) == nil {
		return false
	}
	return r.moveInto(late, wiring.Back, func(host *ir.Op) bool { return host.Kind == ir.Fence })
}

// JoinPairs is JoinFence for each gate and both directions, and also joins plain rotations
// and exact composite gates. That hides them from other passes, so it should come last.
func (r *Rewriter) JoinPairs() (changed bool) {
	if !r.hasComposites() {
		return false
	}
	c := r.session.Circuit
	for _, toward := range []wiring.Direction{wiring.Back, wiring.Forth} {
		for mover := range int32(len(c.Ops)) {
			op := &c.Ops[mover]
			if !op.Kind.HasAngle() && c.Composite(op) == nil {
				continue
			}
			isWanted := func(host *ir.Op) bool { return isOutOfOthersReach(op) || isOutOfOthersReach(host) }
			if r.moveInto(mover, toward, isWanted) {
				changed = true
			}
		}
	}
	return changed
}

// moveInto joins a gate with the nearest wanted composite gate that will take it, the host.
func (r *Rewriter) moveInto(mover int32, toward wiring.Direction, isWanted func(host *ir.Op) bool) bool {
	r.session.AbortIfCancelled()
	c := r.session.Circuit
	width := len(c.Qubits(&c.Ops[mover]))
	tries := 0
	joined := false
	r.walk(mover, 0, toward, func(i int32) bool {
		host := &c.Ops[i]
		if c.Composite(host) == nil || len(c.Qubits(host)) != width || !isWanted(host) {
			return false
		}
		for k := 1; k < width; k++ {
			if !r.walk(mover, k, toward, func(met int32) bool { return met == i }) {
				return false
			}
		}
		tries++
		joined = r.join(mover, i)
		return joined || tries == maxTries
	})
	return joined
}

// walk visits the operations that a gate can commute to along its k-th wire, until visit
// returns true. It reports whether that happened.
func (r *Rewriter) walk(mover int32, k int, toward wiring.Direction, visit func(int32) bool) bool {
	links, c := r.session.Links(), r.session.Circuit
	p := links.Port(mover, k)
	for range reach {
		p = links.Step(p, toward)
		if p == wiring.End {
			return false
		}
		i, operand := links.Op(p)
		if visit(i) {
			return true
		}
		if r.basis(&c.Ops[mover], k)&r.basis(&c.Ops[i], operand) == 0 {
			return false
		}
	}
	return false
}

// A pairing is all that decides whether two composite gates have a product that fits.
type pairing struct {
	mover, host *ir.Composite
	moverIsLate bool
	// places holds where each wire of the mover is among those of the host.
	places [ir.MaxCompositeWidth]int8
}

// join replaces two gates by nothing, or by the host with other arguments, if either will do.
func (r *Rewriter) join(mover, host int32) bool {
	c := r.session.Circuit
	pair := pairing{mover: c.Composite(&c.Ops[mover]), host: c.Composite(&c.Ops[host]), moverIsLate: mover > host}
	for k, q := range c.Qubits(&c.Ops[mover]) {
		pair.places[k] = int8(slices.Index(c.Qubits(&c.Ops[host]), q))
	}
	if r.misfits[pair] || r.wouldSpoil(&c.Ops[mover], &c.Ops[host]) {
		return false
	}
	joined, fits := r.fuse(mover, host)
	if !fits && pair.mover != nil {
		r.misfits[pair] = true
	}
	return joined
}

// fuse does the work of join. It also reports whether there was a rewrite to offer at all,
// which the session may then have declined.
func (r *Rewriter) fuse(mover, host int32) (joined, fits bool) {
	s, c := r.session, r.session.Circuit
	refit := &check.Refit{Early: check.Change{Op: min(mover, host)}, Late: check.Change{Op: max(mover, host)}, Anchor: host}
	wires := c.Qubits(&c.Ops[host])
	inverse := newWord(len(wires))
	isDisputed := false
	for _, i := range []int32{refit.Late.Op, refit.Early.Op} {
		op := &c.Ops[i]
		inverse.appendInverse(factorsOn(c, op, wires))
		composite := c.Composite(op)
		isDisputed = isDisputed || composite != nil && !composite.Dispute.IsZero()
	}
	fits = inverse.isIdentity()
	if fits && s.Refit(refit, "inverse pairs") {
		return true, true
	}

	gate := c.AsWritten(&c.Ops[host])
	t := r.templateOf(gate)
	if t == nil || len(inverse.rotations) > t.rotationsFrom[0] {
		return false, fits
	}
	change := &refit.Early
	if host > mover {
		change = &refit.Late
	}
	search := fitting{template: t, own: gate.Args, wholeTurns: isDisputed}
	search.accept = func(args []ir.Angle) bool {
		fits = true
		change.Gate = gate.Family.With(args)
		return change.Gate != nil && s.Refit(refit, "gate fusion")
	}
	joined = search.fit(inverse)
	return joined, fits
}

// factorsOn returns the factors of op, with its wires numbered by their place in a list.
func factorsOn(c *ir.Circuit, op *ir.Op, wires []int32) []factor {
	var places []int32
	for _, q := range c.Qubits(op) {
		places = append(places, int32(slices.Index(wires, q)))
	}
	composite := c.Composite(op)
	if composite != nil {
		return factorsOf(composite.Flat, composite.Flat.Ops, places, len(wires))
	}
	alone := *op
	copy(alone.Q[:], ir.Consecutive(0, len(places)))
	return factorsOf(c, []ir.Op{alone}, places, len(wires))
}
