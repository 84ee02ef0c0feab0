package verify

import (
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func TestPhasesOnEqualFunctions(t *testing.T) {
	const (
		start   = wideHeader + "bit[2] outcome; h q;"
		toffoli = "ccx q[0], q[1], q[2];"
	)
	around := func(use string) string { return toffoli + "cx q[2], q[3]; t q[2];" + use + toffoli }
	for _, c := range []struct {
		use   string
		moves bool
	}{
		{"", true},
		{"outcome[0] = measure q[2];", true},
		{"reset q[3]; ry(0.5) q[3];", true},
		{"ctrl(3) @ x q[2], q[3], q[4], q[5];", true},
		{"x q[0];", false},
		{"cx q[3], q[1];", false},
		{"reset q[1];", false},
		{"rx(0.5) q[2];", false},
	} {
		for _, phase := range []string{"t q[2];", "s q[2];", "rz(0.3) q[2];"} {
			early, late := program(t, start+phase+around(c.use)), program(t, start+around(c.use)+phase)
			got := ByPaths(t.Context(), early.Main[0], late.Main[0])
			if got.Verdict == Equivalent {
				got = Programs(t.Context(), early, late, tolerance)
			}
			if (got.Verdict == Equivalent) != c.moves {
				t.Errorf("%s across %q: %+v", phase, c.use, got)
			}
		}
	}
}

// One gate is moved at random, which sometimes leaves the operation as it is.
func TestSumOverPathsAgreesWithSimulation(t *testing.T) {
	const width, rounding = 4, 1e-9
	equal, proven := 0, 0
	for seed := range 1500 {
		r := testkit.Rand(seed)
		a := &ir.Circuit{Width: width, Ops: testkit.RandomOps(r, width, 12, ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CZ, ir.CS, ir.CCX)}
		for _, kind := range []ir.Kind{ir.RX, ir.RY, ir.RZ, ir.Phase, ir.CPhase} {
			a.Ops = slices.Insert(a.Ops, r.IntN(len(a.Ops)), a.Rotation(kind, r.Int32N(width-1), width-1, ir.Pi(1, 5)))
		}
		from, to := r.IntN(len(a.Ops)), r.IntN(len(a.Ops))
		b := *a
		b.Ops = slices.Insert(slices.Delete(slices.Clone(a.Ops), from, from+1), to, a.Ops[from])
		overlap := testkit.Overlap(&b, a)
		if cmplx.Abs(overlap) > 1-rounding {
			equal++
		}
		got := ByPaths(t.Context(), a, &b)
		if got.Verdict != Equivalent {
			continue
		}
		proven++
		if cmplx.Abs(overlap-testkit.Cis(got.Phase.Float())) > rounding {
			t.Fatalf("seed %d: %+v, but the overlap is %v", seed, got, overlap)
		}
	}
	if equal < 300 || proven < equal*9/10 {
		t.Errorf("%d of %d equal pairs were proven", proven, equal)
	}
}
