package parser

import "testing"

func TestDecimalsAreSnappedOnlyAsFinalAngles(t *testing.T) {
	expectOutlines(t, two, []outlineCase{
		{"u1(0.7853981633974483) q[0];", "t q[0]"},
		{"u1(0.785398) q[0];", "u1(0.785398) q[0]"},
		{"u1(1.0471975511965976) q[0];", "u1(pi/3) q[0]"},
		{"u1(2*0.39269908169872414) q[0];", "t q[0]"},
		{"u1(1e-13) q[0];", "<u1(1e-13) q[0]>"}, // it snaps to the identity, which has an empty body
		{"u1(pi/2^50) q[0];", "u1(pi/1125899906842624) q[0]"},
	})
	if got := outline(mustParse(t, two+"u1(0.7853981633974483) q[0];", Options{}).Main); got != "u1(0.7853981633974483) q[0]" {
		t.Errorf("without a tolerance: %s", got)
	}
}

func TestAnArgumentIsNotSnappedBeforeItIsScaled(t *testing.T) {
	c := lastCircuit(mustParse(t, two+"gate g(v) a { u1(v*1e12) a; } g(1e-13) q[0];", Options{Tolerance: snapTolerance}))
	body := c.Gate(&c.Ops[0]).Body
	if len(body.Ops) != 1 || body.Angle(&body.Ops[0]).String() != "0.1" {
		t.Errorf("the body is %v with the angles %v", body.Ops, body.Angles)
	}
}

func TestConventionsForThePhaseOfU(t *testing.T) {
	for convention, want := range map[Convention]string{Agreed: "{U(pi,0,pi) q[0]} 0", Qiskit: "x q[0] 0", Spec: "x q[0] pi/2"} {
		p := mustParse(t, three+"U(pi,0,pi) q[0];", Options{Convention: convention})
		if got := outline(p.Main) + " " + lastCircuit(p).TotalPhase().Wrap().String(); got != want {
			t.Errorf("%s: got %s, want %s", convention, got, want)
		}
	}
}
