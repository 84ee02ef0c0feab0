package parser

import "testing"

// angleOf returns the angle that the parser finds in an expression, or "?" if it is unknown.
func angleOf(t *testing.T, header, expression string) string {
	t.Helper()
	c := lastCircuit(mustParse(t, header+"rz("+expression+") q[0];", Options{}))
	op := &c.Ops[len(c.Ops)-1]
	if !op.Kind.HasAngle() {
		return "?"
	}
	return c.Angle(op).String()
}

func TestArithmeticOfVersion2(t *testing.T) {
	for expression, want := range map[string]string{
		"1/2":          "0.5",
		"0.1+0.2":      "0.3",
		"-(pi-1)/3":    "1.0/3 - pi/3",
		"2^-2":         "0.25",
		"-3^2":         "-9",
		"4^0.5":        "2",
		"sqrt(2)":      "1.4142135623730951",
		"cos(0)+ln(1)": "1",
		"pi*pi":        "9.869604401089358",
		"1/pi":         "0.3183098861837907",
		"pi/(4*pi)":    "0.25",
		"1e20+1-1e20":  "?", // a reader that computes in floats gets 0
		"1e7":          "?", // beyond ir.MaxAngle
	} {
		if got := angleOf(t, two, expression); got != want {
			t.Errorf("%s is %s, want %s", expression, got, want)
		}
	}
}

func TestArithmeticOfVersion3(t *testing.T) {
	const header = three + `const int n = 7; const uint[3] small = 7; const float half = 0.5; const float[32] rough = 0.1;
		input float x; input int i; input angle[8] a;`
	for expression, want := range map[string]string{
		"6/2":         "3",
		"1/2":         "?", // 0 by the specification, and 0.5 to some readers
		"1.0/2":       "0.5",
		"n*half":      "3.5",
		"n%4":         "3",
		"1<<3":        "8",
		"2**3":        "8",
		"2**-1":       "?",
		"2^3":         "?", // exclusive or
		"small-1":     "6",
		"small+1":     "?", // it wraps, or is widened first
		"-small":      "?",
		"τ/3":         "2*pi/3",
		"x/2-x+1":     "-x/2 + 1",
		"x*x":         "?",
		"1/x":         "?",
		"sin(x)":      "?",
		"i":           "?",
		"a":           "?",
		"rough":       "?",
		"float(n)":    "?",
		"1_0.5e-1":    "1.05",
		"arctan(0)+1": "1",
	} {
		if got := angleOf(t, header, expression); got != want {
			t.Errorf("%s is %s, want %s", expression, got, want)
		}
	}
}

func TestIntegerDivisionRoundsDownInAnIndex(t *testing.T) {
	expectOutlines(t, three+"const int n = 5;", []outlineCase{
		{"h q[n/2];", "h q[2]"},
		{"qubit[n/2] r; h r;", "h r[0]; h r[1]"},
	})
}
