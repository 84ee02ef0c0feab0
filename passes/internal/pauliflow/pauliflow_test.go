package pauliflow_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
)

const width = 3

// around returns the gates between two T gates on every wire, with an editor for them.
func around(t testing.TB, between string) (*ir.Circuit, *check.Editor) {
	const layer = "t q[0]; t q[1]; t q[2];"
	c := passtest.Circuit(t, layer+between+layer)
	return c, check.NewEditor(c)
}

// movesBack reports whether, by the simulator, a T gate on one wire after the gates
// is a T gate or its inverse on another before them.
func movesBack(gates []ir.Op, from, to int32, eighths int) bool {
	return testkit.SameUpToPhase(width, append(slices.Clone(gates), ir.Turn(from, 1)), append([]ir.Op{ir.Turn(to, eighths)}, gates...))
}

func TestWalkerAndHashesAgreeWithTheSimulatorOnCliffords(t *testing.T) {
	met := map[bool]int{}
	for seed := range 300 {
		c, editor := around(t, testkit.RandomStatements(seed, width, 6, "h _; s _; sdg _; x _; y _; cx _,_; cz _,_"))
		walker := pauliflow.NewWalker(editor.DAG(), &editor.Polynomials)
		walker.Ignore = map[int32]bool{0: true, 1: true, 2: true}
		cliffords, firstLate := c.Ops[width:len(c.Ops)-width], int32(len(c.Ops)-width)
		before, after := pauliflow.NewHashes(width), pauliflow.NewHashes(width)
		for i := range cliffords {
			after.Cross(&cliffords[i])
		}
		for from := range int32(width) {
			for to := range int32(width) {
				same, opposite := movesBack(cliffords, from, to, 1), movesBack(cliffords, from, to, -1)
				opposed, meets := walker.Meets(pauliflow.SoleRotation(firstLate+from), pauliflow.SoleRotation(to), pauliflow.MinReach)
				if meets != (same || opposite) || meets && opposed != opposite || meets != (after.OfZ(from) == before.OfZ(to)) {
					t.Fatalf("seed %d, wire %d to %d: meets %v, opposed %v", seed, from, to, meets, opposed)
				}
				if meets {
					met[opposed]++
				}
			}
		}
	}
	if met[true] < 50 || met[false] < 50 {
		t.Errorf("too few pairs met: %v", met)
	}
}

func TestWhatStopsAWalk(t *testing.T) {
	for between, want := range map[string]bool{
		"ccx q[0],q[1],q[2]; measure q[0] -> c[0]; rz(0.3) q[0];": true,
		"h q[0]; ccx q[1],q[2],q[0]; rx(0.3) q[0]; h q[0];":       true,
		"ccx q[1],q[2],q[0];":                     false,
		"h q[0]; cu1(pi/2) q[0],q[1]; h q[0];":    false,
		"reset q[0];":                             false,
		"s q[0]; s q[0]; s q[0]; s q[0]; z q[0];": false, // more steps than it is given
	} {
		c, editor := around(t, between)
		const steps = 5
		walker := pauliflow.NewWalker(editor.DAG(), &editor.Polynomials)
		_, meets := walker.Meets(pauliflow.SoleRotation(int32(len(c.Ops)-width)), pauliflow.SoleRotation(0), steps)
		if meets != want {
			t.Errorf("%s: meets is %v", between, meets)
		}
	}
}

// Two CS gates merge into a CZ gate, which takes X on one wire to X·Z.
func TestAWalkCrossesAPolynomialThatHasBecomeAClifford(t *testing.T) {
	c := passtest.Circuit(t, "cu1(pi/2) q[0],q[1]; cu1(pi/2) q[0],q[1]; rx(0.3) q[0];")
	editor := check.NewEditor(c)
	walker := pauliflow.NewWalker(editor.DAG(), &editor.Polynomials)
	for parity := uint8(1); parity < 4; parity++ {
		editor.MoveTurns(check.RotationRef{Op: 0, Parity: parity}, check.RotationRef{Op: 1, Parity: parity}, editor.Polynomials.Poly(0).At(parity), false)
	}
	ok := walker.Pull(pauliflow.SoleRotation(2), -1, pauliflow.MinReach)
	if axis := walker.Pulled(); !ok || axis.Negative || !slices.Equal(axis.On, []pauliflow.Letter{pauliflow.X, pauliflow.Z}) {
		t.Errorf("the axis is %+v, ok %v", axis, ok)
	}
	walker.Floor = []int32{pauliflow.NoFloor, 0}
	if walker.Pull(pauliflow.SoleRotation(2), -1, pauliflow.MinReach) {
		t.Error("the walk went below the floor")
	}
}

func TestAQuarterTurnIsPassedLikeItsGates(t *testing.T) {
	toffoli := ir.Toffoli(0, 1, 2)
	for parity := uint8(1); parity < 8; parity++ {
		direct, byGates := pauliflow.NewHashes(width), pauliflow.NewHashes(width)
		direct.CrossQuarterTurn(&toffoli, parity)
		hadamard := []ir.Op{ir.Gate1(ir.H, 2)}
		for _, gate := range slices.Concat(hadamard, pauliflow.AppendParityTurn(nil, toffoli.Q[:], parity, 2), hadamard) {
			byGates.Cross(&gate)
		}
		for q := range int32(width) {
			y := ir.Op{Kind: ir.RY, Q: [3]int32{q}}
			if direct.OfZ(q) != byGates.OfZ(q) || direct.Of(&y, 1) != byGates.Of(&y, 1) {
				t.Errorf("parity %d, wire %d", parity, q)
			}
		}
	}
}

func BenchmarkPull(b *testing.B) {
	c, editor := around(b, testkit.RandomStatements(1, 16, 4000, "h _; s _; cx _,_"))
	walker := pauliflow.NewWalker(editor.DAG(), &editor.Polynomials)
	for b.Loop() {
		walker.Pull(pauliflow.SoleRotation(int32(len(c.Ops)-1)), width, pauliflow.MinReach)
	}
}
