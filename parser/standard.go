package parser

import (
	"fmt"
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// instantiateStandard returns the meaning of a standard gate. Its arguments are
// final angles, so this is the one place where decimals are snapped.
func (l *lowerer) instantiateStandard(s *standardGate, args []value) *resolvedGate {
	if s.name == "gphase" && l.prog.Version == 2 { // as PennyLane writes it, with operands
		return &resolvedGate{Gate: ir.Gate{Role: ir.Opaque}, width: anyNumber, emitAsFence: true}
	}
	if s.build == nil {
		return opaqueStandard(s)
	}
	g := &resolvedGate{width: s.width}
	angles := placeholders(len(args))
	for i, arg := range args {
		if arg.known {
			angles[i], _ = arg.angle.Snap(l.opts.Tolerance)
			g.snapped += math.Abs(angles[i].Float() - arg.angle.Float())
		}
	}
	c := s.circuit(angles)
	if len(args) > 1 && !l.opts.version1 {
		c = g.snapSums(c, l.opts.Tolerance)
	}
	excess := specPhase(s.name, angles)
	if l.prog.Version == 3 && !excess.IsZero() && l.opts.Convention != Qiskit {
		c.Phase = c.Phase.Add(excess)
		g.disputedPhase = l.opts.Convention != Spec
		g.Pinned = g.disputedPhase
		g.emitAsFence = g.disputedPhase
	}
	g.setBody(c)
	g.setGeneric(c)
	if s.name == "rzz" { // its body hides that it is diagonal
		g.Basis = []ir.Basis{ir.BasisZ, ir.BasisZ}
	}
	g.writtenPhase = writtenPhase(s.name, angles)
	if slices.ContainsFunc(args, func(v value) bool { return !v.known }) {
		g.forgetBody()
	}
	return g
}

// snapSums snaps the phase gates of a body. One whose angle is a sum of arguments, as in
// u3(0,φ,λ), can be near a multiple of π/4 although no argument is.
func (g *resolvedGate) snapSums(c *ir.Circuit, tolerance float64) *ir.Circuit {
	isNearExact := func(op ir.Op) bool {
		if op.Kind != ir.Phase {
			return false
		}
		angle, _ := c.Angle(&op).Snap(tolerance)
		_, isExact := angle.Eighths()
		return isExact
	}
	if !slices.ContainsFunc(c.Ops, isNearExact) {
		return c
	}
	g.hasSnappedSum = true
	snapped := &ir.Circuit{Width: c.Width, Phase: c.Phase, Angles: c.Angles}
	for _, op := range c.Ops {
		if !isNearExact(op) {
			snapped.Ops = append(snapped.Ops, op)
			continue
		}
		angle, _ := c.Angle(&op).Snap(tolerance)
		g.snapped += math.Abs(angle.Float() - c.Angle(&op).Float())
		snapped.AddPhase(op.Q[0], angle)
	}
	return snapped
}

// placeholders returns symbols for unknown angles. Each is its own, since two
// unknown values need not be equal, and none is a name that a file can declare.
func placeholders(n int) []ir.Angle {
	angles := make([]ir.Angle, n)
	for i := range angles {
		angles[i] = ir.Symbol(fmt.Sprint("?", i))
	}
	return angles
}

func (s *standardGate) circuit(angles []ir.Angle) *ir.Circuit {
	b := body{&ir.Circuit{Width: s.width}}
	s.build(b, angles)
	return b.Circuit
}

// opaqueStandard describes a standard gate that has no body.
func opaqueStandard(s *standardGate) *resolvedGate {
	g := &resolvedGate{Gate: opaque(s.name, s.width), width: s.width, emitAsFence: true}
	if s.name[0] == 'c' { // the first wire is a control
		g.Controls = 1
		g.Counts.Rotations = 1
		g.setGeneric(nil)
	}
	return g
}

// specPhase returns the phase that a gate has in the OpenQASM 3 specification
// beyond the one that Qiskit gives it.
func specPhase(name string, angles []ir.Angle) ir.Angle {
	switch name {
	case "U":
		return angles[0].Times(1, 2).Wrap()
	case "u2", "u3":
		phi, lambda := angles[len(angles)-2], angles[len(angles)-1]
		return phi.Add(lambda).Times(-1, 2).Wrap()
	}
	return ir.Angle{}
}

// namedPhases holds the angles of the phase gates that take none, in units of π/4.
var namedPhases = map[string]int64{"z": 4, "s": 2, "sdg": -2, "t": 1, "tdg": -1, "cz": 4, "cs": 2, "csdg": -2}

// writtenPhase returns the angle of a plain or controlled phase gate, or nil.
func writtenPhase(name string, angles []ir.Angle) *ir.Angle {
	switch name {
	case "p", "phase", "u1", "cp", "cphase", "cu1", "gphase":
		return &angles[0]
	}
	eighths, ok := namedPhases[name]
	if !ok {
		return nil
	}
	angle := ir.Pi(eighths, 4)
	return &angle
}

// setBody gives g a body that counts as one gate. If that gate is not exact it
// counts as one rotation, which expanding would turn into several.
func (g *resolvedGate) setBody(c *ir.Circuit) {
	g.Body = c
	g.Counts = c.Count(c.Ops)
	g.Counts.Gates = int64(min(1, c.Width))
	if g.Counts.Rotations == 0 {
		return
	}
	g.Counts.T = 0
	g.Counts.Rotations = 1
	isOneGate := len(c.Ops) == 1 && c.Ops[0].Kind.Arity() == c.Width
	g.emitAsFence = g.emitAsFence || !isOneGate
}
