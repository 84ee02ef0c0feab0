package testkit

import (
	"math"
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestWireZeroIsTheMostSignificantBit(t *testing.T) {
	s := State{1, 0, 0, 0}
	s.Run(&ir.Circuit{Width: 2, Ops: []ir.Op{ir.Gate1(ir.H, 0), ir.Turn(0, 2)}})
	want := State{math.Sqrt2 / 2, 0, 1i * math.Sqrt2 / 2, 0}
	if cmplx.Abs(want.Dot(s)-1) > 1e-12 {
		t.Errorf("got %v, want %v", s, want)
	}
}

// The simulator and the interpreter share no code, so each checks the other.
func TestSimulatorAgreesWithInterpreter(t *testing.T) {
	const header = `OPENQASM 3.0; include "stdgates.inc"; qubit[3] q;`
	c := &ir.Circuit{Width: 3}
	angle := ir.Pi(2, 7)
	for statement, op := range map[string]ir.Op{
		"h q[1];":                ir.Gate1(ir.H, 1),
		"x q[2];":                ir.Gate1(ir.X, 2),
		"y q[0];":                ir.Gate1(ir.Y, 0),
		"tdg q[0];":              ir.Turn(0, -1),
		"cx q[2], q[0];":         ir.Gate2(ir.CX, 2, 0),
		"cz q[2], q[0];":         ir.Gate2(ir.CZ, 2, 0),
		"ccx q[2], q[0], q[1];":  ir.Toffoli(2, 0, 1),
		"cp(-pi/2) q[0], q[1];":  ir.ControlledS(0, 1, -1),
		"p(2*pi/7) q[1];":        c.Rotation(ir.Phase, 1, 0, angle),
		"rz(2*pi/7) q[1];":       c.Rotation(ir.RZ, 1, 0, angle),
		"rx(2*pi/7) q[1];":       c.Rotation(ir.RX, 1, 0, angle),
		"ry(2*pi/7) q[1];":       c.Rotation(ir.RY, 1, 0, angle),
		"cp(2*pi/7) q[1], q[2];": c.Rotation(ir.CPhase, 1, 2, angle),
	} {
		c.Ops = []ir.Op{op}
		s := RandomState(c.Width, initialStateSeed)
		s.Run(c)
		overlap := Interpret(header+statement, c.Width).State().Dot(s)
		if cmplx.Abs(overlap-1) > 1e-12 {
			t.Errorf("%s: the overlap is %v", statement, overlap)
		}
	}
}

func TestSameUpToPhase(t *testing.T) {
	xz := []ir.Op{ir.Gate1(ir.X, 0), ir.Turn(0, 4)}
	if !SameUpToPhase(1, xz, []ir.Op{ir.Gate1(ir.Y, 0)}) {
		t.Error("ZX differs from Y by more than a phase")
	}
	if SameUpToPhase(1, xz, []ir.Op{ir.Gate1(ir.X, 0)}) {
		t.Error("ZX is taken for X")
	}
}
