package ir_test

import (
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestEverySpellingMeansItsGate(t *testing.T) {
	for _, header := range []string{two, three, "OPENQASM 2.0; qreg q[5];\n", "OPENQASM 3.0; qubit[5] q;\n"} {
		p := parse(t, header+"barrier q;")
		c := lastCircuit(p)
		for _, op := range everyGate(c) {
			if !c.Names.Writable.Has(op.Kind) {
				if header == two || header == three {
					t.Errorf("%v cannot be written after %s", op, header)
				}
				continue
			}
			statement := c.Statements([]ir.Op{op})
			_, excess := c.Names.Spell(c, &op)
			want := testkit.Interpret(header, width).State()
			want.Run(with(c, op))
			overlap := testkit.Interpret(header+statement, width).State().Dot(want)
			if cmplx.Abs(overlap-testkit.Cis(excess.Float())) > tolerance {
				t.Errorf("%v is not %s%s", op, header, statement)
			}
		}
	}
}

func TestAnRZWithoutItsNameLosesAPhase(t *testing.T) {
	p := parse(t, "OPENQASM 3.0; qubit q; U(0,0,1) q;")
	c := lastCircuit(p)
	replace(c, 0, c.Rotation(ir.RZ, 0, 0, ir.Pi(1, 3)))
	if got := printed(p); got != "OPENQASM 3.0; qubit q; U(0,0,pi/3) q; gphase(-pi/6);" {
		t.Errorf("got %q", got)
	}
}
