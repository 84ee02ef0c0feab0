package parser

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// lastComposite returns the description of the last gate of a program, or nil.
func lastComposite(t *testing.T, text string, opts Options) *ir.Composite {
	t.Helper()
	c := lastCircuit(mustParse(t, text, opts))
	return c.Composite(&c.Ops[len(c.Ops)-1])
}

func TestWhichGatesAreComposite(t *testing.T) {
	const none, whole, inFamily = "none", "whole", "in a family"
	for text, want := range map[string]string{
		two + "u3(0.1,0.2,0.3) q[0];":                                       inFamily,
		two + "rzz(pi/2) q[0],q[1];":                                        inFamily,
		two + "rz(0.1) q[0];":                                               none,
		two + "swap q[0],q[1];":                                             whole,
		two + "if(c==1) u3(0.1,0.2,0.3) q[0];":                              none,
		two + "crx(0.1) q[0],q[1];":                                         none, // it is kept
		two + "gate g(a) b { u3(a,a,a) b; } g(0.1) q[0];":                   whole,
		two + "gate g a,b { crx(0.1) a,b; } g q[0],q[1];":                   none,
		three + "inv @ negctrl @ ry(0.1) q[0],q[1];":                        inFamily,
		three + "pow(2) @ crz(0.1) q[0],q[1];":                              whole,
		three + "pow(2) @ U(0.1,0.2,0.3) q[0];":                             none,
		three + "ctrl @ U(0.1,0,0) q[0],q[1];":                              none,
		three + "input angle a; crz(a) q[0],q[1];":                          none,
		three + "input float a; crz(a) q[0],q[1];":                          inFamily,
		three + "u3(0.1,0.2,0.3)[20ns] q[0];":                               none,
		three + "gate g a,b,d { ccx a,b,d; U(1,2,3) a; } g q[0],q[1],q[2];": none,
	} {
		got := none
		switch composite := lastComposite(t, text, Options{Keep: []string{"crx"}}); {
		case composite != nil && composite.Family != nil:
			got = inFamily
		case composite != nil:
			got = whole
		}
		if got != want {
			t.Errorf("%s\nis %s, want %s", text, got, want)
		}
	}
}

func TestDisputedPhaseOfAComposite(t *testing.T) {
	for text, want := range map[string]string{
		three + "U(0.4,1,2) q[0];":                                    "0.2",
		three + "inv @ U(0.4,1,2) q[0];":                              "-0.2",
		three + "gate g a { U(0.4,1,2) a; u3(3,0.5,0.5) a; } g q[0];": "-0.3",
		two + "U(0.4,1,2) q[0];":                                      "0",
	} {
		if got := lastComposite(t, text, Options{}).Dispute.String(); got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}

// A family must make what the parser reads from the text that it writes.
func TestFamiliesAgreeWithTheParser(t *testing.T) {
	for _, convention := range []Convention{Agreed, Spec, Qiskit} {
		opts := Options{Convention: convention}
		for gate, operands := range map[string]string{
			"u3(1,2,3)": "q[0]", "inv @ U(1,2,3)": "q[0]", "negctrl @ inv @ rx(1)": "q[0],q[1]", "crz(1)": "q[0],q[1]",
		} {
			first := lastComposite(t, three+gate+" "+operands+";", opts)
			args := []ir.Angle{ir.Pi(1, 5), ir.Pi(-9, 2), ir.Pi(3, 7)}[:len(first.Args)]
			made := first.Family.With(args)
			read := lastComposite(t, three+made.Text+" "+operands+";", opts)
			isSame := sameBody(read.Flat, made.Body) && read.Dispute.Sub(made.Composite.Dispute).IsZero()
			if !isSame {
				t.Errorf("%s under %s: %s is read as another gate", gate, convention, made.Text)
			}
		}
	}
}

func sameBody(a, b *ir.Circuit) bool {
	same := len(a.Ops) == len(b.Ops) && a.Phase.Sub(b.Phase).Wrap().IsZero()
	for i := 0; same && i < len(a.Ops); i++ {
		x, y := a.Ops[i], b.Ops[i]
		if x.Kind.HasAngle() && y.Kind.HasAngle() && a.Angle(&x).Sub(b.Angle(&y)).IsZero() {
			y.Q[2] = x.Q[2]
		} else if x.Kind.HasAngle() {
			return false
		}
		same = x == y
	}
	return same
}

func TestASumOfArgumentsIsSnapped(t *testing.T) {
	expectOutlines(t, two, []outlineCase{
		{"u3(0,1.2707963267948966,0.3) q[0];", "s q[0]"},
		{"u3(pi,1.0853981633974483,0.3) q[0];", "<u3(pi,1.0853981633974483,0.3) q[0]>"},
		{"u3(0,1.27,0.3) q[0];", "u1(1.57) q[0]"},
	})
}
