package simulate

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func tenths(n int64) ir.Angle { return ir.Radians(big.NewRat(n, 10)) }

// randomCircuit returns a circuit with gates of every kind that the simulator takes.
func randomCircuit(seed, width int) *ir.Circuit {
	rng := testkit.Rand(seed)
	c := &ir.Circuit{Width: width}
	for _, kind := range []ir.Kind{ir.Phase, ir.RZ, ir.RX, ir.RY, ir.CPhase} {
		c.Ops = append(c.Ops, testkit.RandomOps(rng, width, 6, ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CCX, ir.CS)...)
		wires := rng.Perm(width)
		c.Ops = append(c.Ops, c.Rotation(kind, int32(wires[0]), int32(wires[1]), tenths(rng.Int64N(60)-30)))
	}
	return c
}

// reversed renumbers a state of three wires, since the test kit has wire 0 in the top bit.
func reversed(state []complex128) []complex128 {
	state = slices.Clone(state)
	state[0b001], state[0b100] = state[0b100], state[0b001]
	state[0b011], state[0b110] = state[0b110], state[0b011]
	return state
}

func TestGatesAgreeWithTheTestKit(t *testing.T) {
	const width = 3
	for seed := range 50 {
		c := randomCircuit(seed, width)
		want := testkit.State(reversed(run(&ir.Circuit{Width: width})))
		want.Run(c)
		overlap := want.Dot(reversed(run(c)))
		if math.Hypot(real(overlap)-1, imag(overlap)) > 1e-9 {
			t.Fatalf("seed %d: the overlap is %v", seed, overlap)
		}
	}
}

func rotation(kind ir.Kind, angle ir.Angle) *ir.Circuit {
	c := &ir.Circuit{Width: 1}
	c.Ops = []ir.Op{c.Rotation(kind, 0, 0, angle)}
	return c
}

// A phase gate by θ is e^(iθ/2) times RZ(θ).
func TestCompareMeasuresThePhaseOfBeforeOverAfter(t *testing.T) {
	phase, differ := Compare(rotation(ir.Phase, tenths(6)), rotation(ir.RZ, tenths(6)), 0)
	if differ {
		t.Fatal("the circuits differ")
	}
	if phase.Differs(Of(tenths(3))) || phase.Plus(Of(tenths(-3))).Differs(Of(ir.Angle{})) {
		t.Errorf("the phase is %v", phase)
	}
	if !phase.Differs(Of(tenths(3).Add(ir.Pi(1, 1<<20)))) {
		t.Error("a small error in the phase goes unnoticed")
	}
}

func TestCompareAllowsOnlyTheGivenDistance(t *testing.T) {
	before, after := rotation(ir.RZ, tenths(6)), rotation(ir.RZ, tenths(7))
	distance := 2 * math.Sin(0.1/4)
	if _, differ := Compare(before, after, distance); differ {
		t.Error("the true distance is refused")
	}
	if _, differ := Compare(before, after, distance/2); !differ {
		t.Error("half of the true distance is accepted")
	}
}

func TestAnAngleBeyondFloatingPointIsNoEvidence(t *testing.T) {
	huge := ir.Radians(new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 2000)))
	phase, differ := Compare(rotation(ir.RZ, huge), rotation(ir.Phase, huge), 0)
	if differ || phase.Differs(Zero()) {
		t.Errorf("differ is %v, and the phase is %v", differ, phase)
	}
}

func BenchmarkCompare(b *testing.B) {
	c := randomCircuit(1, 12)
	for b.Loop() {
		Compare(c, c, 0)
	}
}
