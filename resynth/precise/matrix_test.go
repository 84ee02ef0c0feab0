package precise

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// randomCircuit returns a circuit with exact gates and every kind of rotation.
func randomCircuit(r *rand.Rand, width int) *ir.Circuit {
	c := &ir.Circuit{Width: width}
	angle := func() ir.Angle { return ir.Radians(big.NewRat(1+r.Int64N(1000), 100)) }
	wire := func() int32 { return r.Int32N(int32(width)) }
	for _, kind := range []ir.Kind{ir.RX, ir.RY, ir.RZ} {
		c.AddRotation(kind, wire(), angle())
		c.Ops = append(c.Ops, testkit.RandomOps(r, width, 4, ir.H, ir.Y, ir.ZPow, ir.CX, ir.CS, ir.CCX)...)
		c.AddPhase(wire(), angle())
		if width > 1 {
			wires := r.Perm(width)
			c.AddControlledPhase(int32(wires[0]), int32(wires[1]), angle())
		}
	}
	return c
}

func TestUnitaryAgreesWithTheSimulator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 12 {
		c := randomCircuit(r, 1+i%3)
		columns := prec.Unitary(c).Transpose()
		for j, column := range columns {
			want := make(testkit.State, len(columns))
			want[j] = 1
			want.Run(c)
			for row, got := range column {
				expectValue(t, "an entry", got, want[row])
			}
		}
	}
}

func BenchmarkUnitary(b *testing.B) {
	c := randomCircuit(testkit.Rand(1), 2)
	for b.Loop() {
		prec.Unitary(c)
	}
}
