package parser

import "github.com/qresynth/qresynth/ir"

// libraries is a set of places where a standard gate is found.
type libraries uint8

const (
	builtIn  libraries = 1 << iota
	qelib              // the original qelib1.inc, which every reader has
	stdgates           // stdgates.inc
	bare               // used by exporters with no definition and no include
	extended libraries = 0
	both               = qelib | stdgates
)

// A standardGate is a gate known without a definition in the file.
type standardGate struct {
	name          string
	params, width int
	in            libraries
	// build is nil where readers disagree on the gate or it is left alone.
	build func(b body, p []ir.Angle)
}

// A body is a circuit under construction on wires 0, 1, and so on.
type body struct{ *ir.Circuit }

func (b body) add(ops ...ir.Op) { b.Ops = append(b.Ops, ops...) }

func fixed(ops ...ir.Op) func(body, []ir.Angle) {
	return func(b body, _ []ir.Angle) { b.add(ops...) }
}

func rotation(k ir.Kind) func(body, []ir.Angle) {
	return func(b body, p []ir.Angle) { b.AddRotation(k, 0, p[0]) }
}

func controlledRotation(k ir.Kind) func(body, []ir.Angle) {
	return func(b body, p []ir.Angle) { b.controlledRotation(k, 0, 1, p[0]) }
}

func h(q int32) ir.Op     { return ir.Gate1(ir.H, q) }
func cx(a, b int32) ir.Op { return ir.Gate2(ir.CX, a, b) }

func phase(b body, p []ir.Angle)           { b.AddPhase(0, p[0]) }
func controlledPhase(b body, p []ir.Angle) { b.AddControlledPhase(0, 1, p[0]) }
func u3(b body, p []ir.Angle)              { b.euler(p[0], p[1], p[2]) }
func u2(b body, p []ir.Angle)              { b.euler(ir.Pi(1, 2), p[0], p[1]) }

func zz(b body, p []ir.Angle) {
	b.add(cx(0, 1))
	b.AddRotation(ir.RZ, 1, p[0])
	b.add(cx(0, 1))
}

func xx(b body, p []ir.Angle) {
	b.add(cx(0, 1))
	b.AddRotation(ir.RX, 0, p[0])
	b.add(cx(0, 1))
}

var standardGates = []standardGate{
	{"U", 3, 1, builtIn, u3},
	{"gphase", 1, 0, builtIn, func(b body, p []ir.Angle) { b.Phase = p[0] }},
	{"CX", 0, 2, stdgates, fixed(cx(0, 1))},

	{"id", 0, 1, both, fixed()},
	{"x", 0, 1, both, fixed(ir.Gate1(ir.X, 0))},
	{"y", 0, 1, both, fixed(ir.Gate1(ir.Y, 0))},
	{"z", 0, 1, both, fixed(ir.Turn(0, 4))},
	{"h", 0, 1, both, fixed(h(0))},
	{"s", 0, 1, both, fixed(ir.Turn(0, 2))},
	{"sdg", 0, 1, both, fixed(ir.Turn(0, -2))},
	{"t", 0, 1, both, fixed(ir.Turn(0, 1))},
	{"tdg", 0, 1, both, fixed(ir.Turn(0, -1))},
	{"rx", 1, 1, both, rotation(ir.RX)},
	{"ry", 1, 1, both, rotation(ir.RY)},
	{"rz", 1, 1, both, rotation(ir.RZ)},
	{"u1", 1, 1, both, phase},
	{"u2", 2, 1, both, u2},
	{"u3", 3, 1, both, u3},
	{"cx", 0, 2, both, fixed(cx(0, 1))},
	{"cy", 0, 2, both, fixed(controlledY(0, 1)...)},
	{"cz", 0, 2, both, fixed(ir.Gate2(ir.CZ, 0, 1))},
	{"ch", 0, 2, both, fixed(controlledH(0, 1)...)},
	{"crz", 1, 2, both, controlledRotation(ir.RZ)},
	{"ccx", 0, 3, both, fixed(ir.Toffoli(0, 1, 2))},
	{"cu1", 1, 2, qelib, controlledPhase},
	{"cu3", 3, 2, qelib, nil},

	{"p", 1, 1, stdgates, phase},
	{"phase", 1, 1, stdgates, phase},
	{"cp", 1, 2, stdgates, controlledPhase},
	{"cphase", 1, 2, stdgates, controlledPhase},
	{"sx", 0, 1, stdgates, fixed(h(0), ir.Turn(0, 2), h(0))},
	{"swap", 0, 2, stdgates, fixed(cx(0, 1), cx(1, 0), cx(0, 1))},
	{"cswap", 0, 3, stdgates, fixed(controlledSwap(0, 1, 2)...)},
	{"crx", 1, 2, stdgates, controlledRotation(ir.RX)},
	{"cry", 1, 2, stdgates, controlledRotation(ir.RY)},
	{"cu", 4, 2, stdgates, nil},

	{"u", 3, 1, extended, u3},
	{"u0", 1, 1, extended, nil},
	{"sxdg", 0, 1, extended, fixed(h(0), ir.Turn(0, -2), h(0))},
	{"csx", 0, 2, extended, fixed(h(1), ir.ControlledS(0, 1, 1), h(1))},
	{"rzz", 1, 2, extended, zz},
	{"rxx", 1, 2, extended, xx},
	{"rccx", 0, 3, extended, fixed(h(2), ir.Turn(2, 1), cx(1, 2), ir.Turn(2, -1), cx(0, 2), ir.Turn(2, 1), cx(1, 2), ir.Turn(2, -1), h(2))},
	{"rc3x", 0, 4, extended, fixed(relativeC3X()...)},
	{"c3x", 0, 4, extended, nil},
	{"c3sqrtx", 0, 4, extended, nil},
	{"c4x", 0, 5, extended, nil},

	{"cs", 0, 2, bare, fixed(ir.ControlledS(0, 1, 1))},
	{"csdg", 0, 2, bare, fixed(ir.ControlledS(0, 1, -1))},
	{"ccz", 0, 3, bare, fixed(h(2), ir.Toffoli(0, 1, 2), h(2))},
	{"ct", 0, 2, extended, nil},
	{"iswap", -1, 2, extended, nil},
	{"ecr", 0, 2, extended, nil},
	{"dcx", 0, 2, extended, nil},
	{"ryy", 1, 2, extended, nil},
	{"rzx", 1, 2, extended, nil},
	{"r", 2, 1, extended, nil},
}

func controlledY(c, t int32) []ir.Op { return []ir.Op{ir.Turn(t, -2), cx(c, t), ir.Turn(t, 2)} }

func controlledH(c, t int32) []ir.Op {
	into := []ir.Op{ir.Turn(t, 2), h(t), ir.Turn(t, 1)}
	return ir.AppendInverse(append(into[:3:3], cx(c, t)), into)
}

func controlledSwap(c, a, b int32) []ir.Op { return []ir.Op{cx(b, a), ir.Toffoli(c, a, b), cx(b, a)} }

func relativeC3X() []ir.Op {
	t, tdg := ir.Turn(3, 1), ir.Turn(3, -1)
	outer := []ir.Op{h(3), t, cx(2, 3), tdg, h(3)}
	inner := []ir.Op{cx(0, 3), t, cx(1, 3), tdg, cx(0, 3), t, cx(1, 3), tdg}
	return append(append(outer[:5:5], inner...), outer...)
}

func (b body) controlledRotation(k ir.Kind, c, t int32, angle ir.Angle) {
	flip := cx(c, t)
	if k == ir.RX {
		flip.Kind = ir.CZ
	}
	b.AddRotation(k, t, angle.Times(1, 2))
	b.add(flip)
	b.AddRotation(k, t, angle.Times(-1, 2))
	b.add(flip)
}

// euler adds Phase(φ)·RY(θ)·Phase(λ) on wire 0, with the fewest T gates.
func (b body) euler(theta, phi, lambda ir.Angle) {
	half, quarter := ir.Pi(1, 1), ir.Pi(1, 2)
	k, exact := theta.Eighths()
	if exact && k%2 == 0 { // RY(θ + 2π) = −RY(θ)
		b.Phase = theta.Sub(ir.Pi(int64(k), 4)).Times(1, 2)
	}
	switch {
	case exact && k == 0:
		b.AddPhase(0, phi.Add(lambda))
	case exact && k == 2:
		b.AddPhase(0, lambda.Add(half))
		b.add(h(0))
		b.AddPhase(0, phi)
	case exact && k == 4:
		b.Phase = b.Phase.Add(lambda).Add(half)
		b.add(ir.Gate1(ir.X, 0))
		b.AddPhase(0, phi.Sub(lambda).Sub(half))
	case exact && k == 6:
		b.Phase = b.Phase.Add(half)
		b.AddPhase(0, lambda)
		b.add(h(0))
		b.AddPhase(0, phi.Add(half))
	case phi.IsZero() && lambda.IsZero():
		b.AddRotation(ir.RY, 0, theta)
	default:
		b.AddPhase(0, lambda.Sub(quarter))
		b.AddRotation(ir.RX, 0, theta)
		b.AddPhase(0, phi.Add(quarter))
	}
}
