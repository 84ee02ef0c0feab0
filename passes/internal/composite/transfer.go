package composite

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// cliffordReach is the steps that a walk may take for a Clifford, which saves only one gate.
const cliffordReach = 128

// An end is a rotation that a one-qubit gate begins or ends with. It is the whole of a
// plain gate. In a composite gate it is about Z, and has an argument to itself.
type end struct {
	op int32
	// The rotation is by scale times argument arg, plus a constant. scale is nil in a plain gate.
	arg   int
	scale *big.Rat
}

// endOf returns the rotation of an operation that faces in a direction, if it has one.
func (r *Rewriter) endOf(i int32, facing wiring.Direction) (end, bool) {
	c := r.session.Circuit
	op := &c.Ops[i]
	if !op.Kind.HasGate() {
		return end{op: i}, op.Kind == ir.ZPow || op.Kind.HasAngle() && op.Kind.Arity() == 1
	}
	gate := c.Composite(op)
	t := r.templateOf(gate)
	if t == nil || t.body.Width != 1 {
		return end{}, false
	}
	e := t.ends[facing]
	e.op = i
	return e, e.scale != nil
}

// findEnd returns the end that one gate of a template on one wire is, or the zero value.
func findEnd(body *ir.Circuit, place, arguments int) end {
	op := &body.Ops[place]
	if op.Kind != ir.Phase && op.Kind != ir.RZ {
		return end{}
	}
	for k := range arguments {
		uses := 0
		for i := range body.Ops {
			if body.Ops[i].Kind.HasAngle() && holds(body.Angle(&body.Ops[i]), k) {
				uses++
			}
		}
		if scale, _ := body.Angle(op).SplitParameter(k); scale != nil && uses == 1 {
			return end{arg: k, scale: scale}
		}
	}
	return end{}
}

func holds(angle ir.Angle, k int) bool {
	scale, _ := angle.SplitParameter(k)
	return scale != nil
}

// A transferRun is one call of Transfer.
type transferRun struct {
	*Rewriter
	walker *pauliflow.Walker
	reach  int
	// earlier holds the ends that face forward, by the hashes of their axes. It only
	// proposes candidates, so a transfer need not bring the hashes up to date.
	earlier map[uint64][]end
	changed bool
}

// Transfer moves rotations into the ends of one-qubit composite gates, and if rotations
// have a price, phase gates into plain rotations. It reports whether it moved any. The
// caller commits.
func (r *Rewriter) Transfer() bool {
	s, c := r.session, r.session.Circuit
	if !r.hasComposites() && (!s.PricesRotations() || len(c.Angles) == 0) {
		return false
	}
	t := &transferRun{
		Rewriter: r,
		walker:   pauliflow.NewWalker(s.Links(), s.Polynomials()),
		reach:    pauliflow.Reach(len(c.Ops)),
		earlier:  map[uint64][]end{},
	}
	t.walker.ThroughBodies = true
	hashes := pauliflow.NewHashes(c.Width)
	for i := range int32(len(c.Ops)) {
		if late, ok := r.endOf(i, wiring.Back); ok {
			s.AbortIfCancelled()
			t.mergeWithEarlier(late, t.hashOf(hashes, i))
		}
		op := &c.Ops[i]
		hashes.Cross(op)
		hashes.CrossBody(c, op)
		if early, ok := r.endOf(i, wiring.Forth); ok {
			hash := t.hashOf(hashes, i)
			t.earlier[hash] = append(t.earlier[hash], early)
		}
	}
	return t.changed
}

// hashOf returns the hash of the axis of an end of operation i, at the present place.
func (t *transferRun) hashOf(hashes pauliflow.Hashes, i int32) uint64 {
	c := t.session.Circuit
	op := &c.Ops[i]
	if op.Kind.HasGate() {
		return hashes.OfZ(c.Qubits(op)[0])
	}
	return hashes.Of(op, pauliflow.SoleRotation(i).Parity)
}

// mergeWithEarlier tries an end with the latest earlier ones about its axis. If one is out
// of reach, so are all before it.
func (t *transferRun) mergeWithEarlier(late end, hash uint64) {
	c := t.session.Circuit
	isGone := func(e end) bool { return c.Ops[e.op].Kind == ir.None }
	stack := t.earlier[hash]
	tries := 0
	for next := len(stack) - 1; next >= 0 && tries < maxTries && !isGone(late); next-- {
		early := stack[next]
		forth, back := t.mayGive(early, late), t.mayGive(late, early)
		if forth || back {
			steps := t.reach
			if c.Ops[early.op].IsClifford() || c.Ops[late.op].IsClifford() {
				steps = cliffordReach
			}
			opposed, meets := t.walker.Meets(pauliflow.SoleRotation(late.op), pauliflow.SoleRotation(early.op), steps)
			if !meets && steps == t.reach {
				break
			}
			if meets {
				t.exchange(early, late, opposed)
			}
		}
		if isGone(early) {
			stack = slices.Delete(stack, next, next+1)
		} else {
			tries++
		}
	}
	t.earlier[hash] = stack
}

// mayGive is a quick test of whether anything could be gained by moving all of one end into another.
func (t *transferRun) mayGive(donor, host end) bool {
	s, c := t.session, t.session.Circuit
	from, to := &c.Ops[donor.op], &c.Ops[host.op]
	if from.Kind == ir.None || to.Kind == ir.None || !isOutOfOthersReach(from) && !isOutOfOthersReach(to) {
		return false
	}
	switch {
	case to.Kind == ir.ZPow || t.wouldSpoil(from, to):
		return false
	case to.Kind.HasAngle(): // two plain rotations are for the pass merge
		_, isExact := c.Angle(to).Eighths()
		return s.PricesRotations() && !isExact && !isOutOfOthersReach(from) && t.leavesExact(donor)
	case from.IsT():
		return s.PricesRotations() || c.Gate(to).Counts.Rotations == 0
	}
	return t.leavesExact(donor)
}

// leavesExact reports whether a gate has something to give in an end, and no inexact argument beside it.
func (t *transferRun) leavesExact(donor end) bool {
	if donor.scale == nil {
		return true
	}
	c := t.session.Circuit
	for k, arg := range c.Composite(&c.Ops[donor.op]).Args {
		eighths, isExact := arg.Eighths()
		isClifford := isExact && eighths%2 == 0
		if k == donor.arg && isClifford || k != donor.arg && !isExact {
			return false
		}
	}
	return true
}

// exchange moves one of two ends that meet into the other. A plain gate goes first, since it vanishes.
func (t *transferRun) exchange(early, late end, opposed bool) {
	donors := [2]end{early, late}
	if late.scale == nil {
		donors = [2]end{late, early}
	}
	for k, donor := range donors {
		host := donors[1-k]
		// Wrapping an argument gives a tidier gate, but may change a sign that readers dispute.
		if t.mayGive(donor, host) && (t.give(donor, host, opposed, true) || t.give(donor, host, opposed, false)) {
			t.changed = true
			return
		}
	}
}

// give moves all of the donor's end into the host's.
func (t *transferRun) give(donor, host end, opposed, wrap bool) bool {
	taken := t.angleIn(donor)
	given := taken
	if opposed {
		given = taken.Neg()
	}
	sum := t.angleIn(host).Add(given)
	if wrap {
		sum = sum.Wrap()
	} else if sum.Sub(sum.Wrap()).IsZero() {
		return false // that has been tried
	}
	emptied, filled := check.Change{Op: donor.op}, check.Change{Op: host.op, Angle: &sum}
	if donor.scale != nil {
		emptied.Gate = t.withEnd(donor, ir.Angle{})
	}
	if host.scale != nil {
		filled = check.Change{Op: host.op, Gate: t.withEnd(host, sum)}
	}
	if !filled.Stays() || donor.scale != nil && !emptied.Stays() {
		return false
	}
	refit := &check.Refit{Early: emptied, Late: filled, Transfer: &check.Transfer{Angle: taken, Opposed: opposed}}
	if host.op < donor.op {
		refit = &check.Refit{Early: filled, Late: emptied, Transfer: &check.Transfer{Angle: given.Neg(), Opposed: opposed}}
	}
	return t.session.Refit(refit, "rotation folding")
}

// angleIn returns the angle of an end, without its constant.
func (t *transferRun) angleIn(e end) ir.Angle {
	c := t.session.Circuit
	op := &c.Ops[e.op]
	if e.scale == nil {
		return angleOf(c, op)
	}
	return c.Composite(op).Args[e.arg].Scale(e.scale)
}

// withEnd returns the composite gate that has another angle in an end, or nil.
func (t *transferRun) withEnd(e end, angle ir.Angle) *ir.Gate {
	c := t.session.Circuit
	gate := c.Composite(&c.Ops[e.op])
	args := slices.Clone(gate.Args)
	args[e.arg] = angle.Scale(new(big.Rat).Inv(e.scale))
	return gate.Family.With(args)
}
