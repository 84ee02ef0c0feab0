package residual

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const ampleWork = 1 << 30

func rotation(kind ir.Kind, radians float64, wires ...int32) Gate {
	angle := ir.Radians(new(big.Rat).SetFloat64(radians))
	return Gate{Kind: kind, Angle: &angle, Wires: wires}
}

func randomGates(seed, width, n int) (gates []Gate) {
	r := testkit.Rand(seed)
	for _, op := range testkit.RandomOps(r, width, n, ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.CCX) {
		kind := []ir.Kind{ir.RX, ir.RY, ir.RZ, ir.Phase}[r.IntN(4)]
		gates = append(gates, Gate{Kind: op.Kind, Arg: op.Arg(), Wires: op.Q[:op.Kind.Arity()]}, rotation(kind, 40*r.Float64(), op.Q[0]))
	}
	return gates
}

func read(t *testing.T, tracker Tracker, side Side, gates ...Gate) {
	t.Helper()
	for i := range gates {
		if !tracker.Apply(side, &gates[i]) {
			t.Fatal("a gate was refused")
		}
	}
}

// A phase of θ on some states, among any gates, is 2·sin(θ/4) from the nearest global phase.
func TestTheDistanceOfAPlantedPhaseIsFound(t *testing.T) {
	const width = 3
	for seed, c := range []struct {
		radians float64
		bits    uint
	}{{0.9, 0}, {1e-3, 0}, {1e-9, 0}, {1e-9, 128}, {1e-40, 256}} {
		for controls := range width {
			gates := randomGates(seed, width, 20)
			other := slices.Insert(slices.Clone(gates), 9, rotation(ir.CPhase, c.radians, ir.Consecutive(0, controls+1)...))
			tracker := New(width, c.bits, ampleWork)
			read(t, tracker, A, gates...)
			read(t, tracker, B, other...)
			got, _ := tracker.Close()
			want := 2 * math.Sin(c.radians/4)
			if got.Lower > want || got.Upper < want || got.Upper-got.Lower > want/20 {
				t.Errorf("%+v under %d controls: %g is not tightly in %+v", c, controls, want, got)
			}
			apart := Separation(t.Context(), width, gates, other)
			if apart > want || c.radians > 1e-6 && apart < want/20 {
				t.Errorf("%+v under %d controls: the outputs are %g apart, and the circuits %g", c, controls, apart, want)
			}
		}
	}
}

func TestGatesAreWhatTheirNamesSay(t *testing.T) {
	exact := func(kind ir.Kind, arg int, wires ...int32) Gate { return Gate{Kind: kind, Arg: arg, Wires: wires} }
	h, s, sdg := exact(ir.H, 0, 1), exact(ir.ZPow, 2, 1), exact(ir.ZPow, 6, 1)
	for _, c := range [][]Gate{
		{rotation(ir.RX, 0.3, 1), h, rotation(ir.RZ, 0.3, 1), h},
		{rotation(ir.RY, 0.3, 1), sdg, rotation(ir.RX, 0.3, 1), s},
		{exact(ir.Y, 0, 1), rotation(ir.RY, math.Pi, 1)},
		{exact(ir.ZPow, 3, 1), rotation(ir.Phase, 3*math.Pi/4, 1)},
		{exact(ir.CS, 3, 0, 1), rotation(ir.CPhase, -math.Pi/2, 1, 0)},
		{exact(ir.CX, 0, 0, 1), h, exact(ir.CZ, 0, 1, 0), h},
		{exact(ir.CCX, 0, 2, 0, 1), h, rotation(ir.CPhase, math.Pi, 0, 1, 2), h},
	} {
		tracker := New(3, 0, ampleWork)
		read(t, tracker, A, c[0])
		read(t, tracker, B, c[1:]...)
		if got, _ := tracker.Close(); got.Upper > 1e-11 {
			t.Errorf("%+v is %+v from its definition", c[0], got)
		}
	}
}

// B is A with a rotation that passes along a chain of swaps, and is undone but for a slip.
func TestAOneQubitGateIsCarriedAcrossManyWires(t *testing.T) {
	const width, slip = 4 * MaxWires, 1e-5
	tracker := New(width, 0, ampleWork)
	read(t, tracker, B, rotation(ir.RY, 1, 0))
	for q := range int32(width - 1) {
		for _, wires := range [][]int32{{q, q + 1}, {q + 1, q}, {q, q + 1}} {
			read(t, tracker, A, Gate{Kind: ir.CX, Wires: wires})
			read(t, tracker, B, Gate{Kind: ir.CX, Wires: wires})
		}
		tracker.Simplify(1e-12)
	}
	read(t, tracker, B, rotation(ir.RY, slip-1, width-1))
	if got, _ := tracker.Close(); got.Upper < slip/2 || got.Upper > 0.501*slip {
		t.Errorf("got %+v", got)
	}
}

func TestWhatASplitLeavesOutIsCharged(t *testing.T) {
	const coupling = 1e-3
	tracker := New(2, 0, ampleWork)
	turns := []Gate{rotation(ir.RX, 1, 0), rotation(ir.RY, 2, 1)}
	read(t, tracker, B, turns[0], turns[1], rotation(ir.CPhase, coupling, 0, 1))
	tracker.Simplify(2 * coupling)
	read(t, tracker, A, turns...)
	if got, _ := tracker.Close(); got.Upper < 2*math.Sin(coupling/4) || got.Upper > 3*coupling {
		t.Errorf("got %+v", got)
	}
}
