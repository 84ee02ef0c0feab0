package fewest

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Two Paulis that anticommute generate the Paulis of one qubit, in some frame. So rotations
// about them that can be commuted together are a single one-qubit gate there, whatever wires
// they stand on.

const byFrame = "common frame"

const (
	// gatherSteps is how many gates a rotation may pass. It keeps the work linear.
	gatherSteps = 256
	// maxFrameWires bounds the CX gates that a frame adds: two for each wire but the first.
	maxFrameWires = 6
	// maxGathered is the most rotations that are tried for one frame.
	maxGathered = 32
)

// A gatherer is the work of Gather on one circuit.
type gatherer struct {
	session *rewrite.Session
	walker  *pauliflow.Walker
	router  *coupling.Router
	// blocked lists, for each rotation, the later ones that can be commuted back as far as it.
	blocked map[int32][]int32
	// gates holds the distinct one-qubit gates that were made, of which there may be maxGates.
	gates    map[string]bool
	maxGates int
}

// Gather brings rotations about anticommuting axes together on one wire, where each is so
// far the only one of its run. It is exact. It pays where a one-qubit gate is searched for
// directly, which takes time for each distinct one, so it makes at most maxGates of those.
func Gather(s *rewrite.Session, maxGates int) {
	if s.IsNative() || !s.InScope(written) {
		return
	}
	lone := loneRotations(s.Circuit)
	if len(lone) < 2 {
		return
	}
	s.Start(name, 0, 0)
	g := &gatherer{session: s, router: coupling.NewRouter(s), blocked: map[int32][]int32{}, gates: map[string]bool{}, maxGates: maxGates}
	g.walker = pauliflow.NewWalker(s.Links(), s.Polynomials())
	g.walker.ThroughBodies = true
	for _, i := range lone {
		s.AbortIfCancelled()
		if blocker, found := g.walker.Blocker(pauliflow.SoleRotation(i), gatherSteps); found {
			g.blocked[blocker] = append(g.blocked[blocker], i)
		}
	}
	// In this order, no rotation has to pass the gates of an earlier rewrite.
	for _, i := range lone {
		if s.Circuit.Ops[i].Kind != ir.None {
			g.gatherAt(i)
		}
	}
	s.Commit()
}

// loneRotations returns, in order, the rotations that are the only one of their run.
func loneRotations(c *ir.Circuit) (lone []int32) {
	r := newReader(c)
	for _, run := range newGraph(r, always).runs {
		k := slices.IndexFunc(run.members, func(i int32) bool { return c.Ops[i].Kind.HasAngle() })
		if k >= 0 && r.read(run.members, run.wire).rotations == 1 {
			lone = append(lone, run.members[k])
		}
	}
	slices.Sort(lone)
	return lone
}

// A frameChange is a Clifford on some wires, numbered from 0, that brings axes onto the first.
type frameChange struct {
	wires []int32
	gates []ir.Op
	// first is the angle of the anchor, which is about Z in the frame.
	first ir.Angle
}

// gatherAt brings to a rotation all that fit the frame of the first that can come.
func (g *gatherer) gatherAt(anchor int32) {
	c := g.session.Circuit
	members := []int32{anchor}
	inner := new(ir.Circuit)
	var change *frameChange
	g.walker.Ignore = map[int32]bool{}
	waiting := slices.Clone(g.blocked[anchor])
	for tried := 0; len(waiting) > 0 && tried < maxGathered; tried++ {
		i := waiting[0]
		waiting = waiting[1:]
		if c.Ops[i].Kind == ir.None || !g.walker.Pull(pauliflow.SoleRotation(i), anchor, gatherSteps) {
			continue
		}
		axis := g.walker.Pulled()
		if change == nil {
			change = g.frameFor(&c.Ops[anchor], axis)
			if change != nil {
				change.normalise(c.Angle(&c.Ops[anchor]), axis, c.Angle(&c.Ops[i]))
			}
		}
		if change == nil || !change.appendRotation(inner, axis, c.Angle(&c.Ops[i])) {
			continue
		}
		members = append(members, i)
		g.walker.Ignore[i] = true
		waiting = append(waiting, g.blocked[i]...)
		slices.Sort(waiting)
	}
	if len(members) == 1 || !g.admits(change.first, inner) {
		return
	}
	gates := append(slices.Clone(change.gates), inner.Rotation(ir.RZ, 0, 0, change.first))
	gates = ir.AppendInverse(append(gates, inner.Ops...), change.gates)
	g.session.Propose(&rewrite.Proposal{
		Members: members, Anchor: anchor, Gates: rewrite.AppendOn(nil, gates, change.wires), From: inner,
		Check: rewrite.OnOneWire(len(change.gates)), Engine: byFrame,
	})
}

// admits reports whether a gate, given as its first angle and its other rotations, is within maxGates.
func (g *gatherer) admits(first ir.Angle, rest *ir.Circuit) bool {
	key := binary.AppendUvarint(nil, math.Float64bits(first.Float()))
	for i := range rest.Ops {
		op := &rest.Ops[i]
		key = binary.AppendUvarint(append(key, byte(op.Kind)), math.Float64bits(rest.Angle(op).Float()))
	}
	if len(g.gates) < g.maxGates {
		g.gates[string(key)] = true
	}
	return g.gates[string(key)]
}

// frameFor returns the change that takes the axis of a rotation to Z, and clears the other
// wires of an axis that anticommutes with it. It returns nil if that may not be written.
func (g *gatherer) frameFor(rotation *ir.Op, axis pauliflow.SparseAxis) *frameChange {
	if len(axis.Wires) > maxFrameWires {
		return nil
	}
	own := rotation.Q[0]
	change := &frameChange{wires: []int32{own}, gates: ir.IntoZ(rotation.Kind, 0)}
	for k, q := range axis.Wires {
		if q == own {
			continue
		}
		if g.router.Forbids(ir.Gate2(ir.CX, own, q)) {
			return nil
		}
		place := int32(len(change.wires))
		change.wires = append(change.wires, q)
		switch axis.On[k] { // into X, which a CX gate then clears
		case pauliflow.Z:
			change.gates = append(change.gates, ir.Gate1(ir.H, place))
		case pauliflow.Y:
			change.gates = append(change.gates, ir.Turn(place, ir.EighthsSdg))
		}
		change.gates = append(change.gates, ir.Gate2(ir.CX, 0, place))
	}
	return change
}

// normalise extends the change so that the anchor and the next rotation turn by positive
// angles, about Z and X. Pairs with the same angles then share one synthesis.
func (f *frameChange) normalise(first ir.Angle, axis pauliflow.SparseAxis, second ir.Angle) {
	f.first = first
	if first.Float() < 0 {
		f.first = first.Neg()
		f.gates = append(f.gates, ir.Gate1(ir.X, 0))
	}
	plain := slices.Clip(f.gates)
	for eighths := 0; eighths < 8; eighths += ir.EighthsS {
		f.gates = ir.AppendTurn(plain, 0, eighths)
		trial := new(ir.Circuit)
		if f.appendRotation(trial, axis, second) && trial.Ops[0].Kind == ir.RX && trial.Angles[0].Float() > 0 {
			return
		}
	}
	f.gates = plain
}

var rotationOfLetter = map[pauliflow.Letter]ir.Kind{pauliflow.X: ir.RX, pauliflow.Y: ir.RY, pauliflow.Z: ir.RZ}

// appendRotation appends a rotation as it is in the frame, if that brings its axis onto wire 0.
func (f *frameChange) appendRotation(out *ir.Circuit, axis pauliflow.SparseAxis, angle ir.Angle) bool {
	moved := pauliflow.Axis{On: make([]pauliflow.Letter, len(f.wires)), Negative: axis.Negative}
	for k, q := range axis.Wires {
		place := slices.Index(f.wires, q)
		if place < 0 {
			return false
		}
		moved.On[place] = axis.On[k]
	}
	for k := range f.gates {
		moved.Forth(&f.gates[k])
	}
	if slices.ContainsFunc(moved.On[1:], func(l pauliflow.Letter) bool { return l != pauliflow.I }) {
		return false
	}
	if moved.Negative {
		angle = angle.Neg()
	}
	out.Ops = append(out.Ops, out.Rotation(rotationOfLetter[moved.On[0]], 0, 0, angle))
	return true
}
