package matrix

import (
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

const defaultTolerance = 1e-12

func randomUnitary(seed, width, gates int) *ir.Circuit {
	ops := testkit.RandomOps(testkit.Rand(seed), width, gates, ir.H, ir.ZPow, ir.CX)
	return &ir.Circuit{Width: width, Ops: ops}
}

// decimals returns the text of factor times the matrix of a circuit, by the plain simulator.
func decimals(c *ir.Circuit, factor complex128) string {
	rows := make([]string, 1<<c.Width)
	for j := range rows {
		column := make(testkit.State, len(rows))
		column[j] = 1
		column.Run(c)
		for i, z := range column {
			rows[i] += fmt.Sprintf("%.17e%+.17ej ", real(z*factor), imag(z*factor))
		}
	}
	return strings.Join(rows, "\n")
}

func sameMatrix(a, b *exact.Matrix) bool {
	return a.K == b.K && slices.EqualFunc(a.Entries, b.Entries, exact.Omega.Equal)
}

func TestRoundedUnitariesAreRecognisedWithTheirPhase(t *testing.T) {
	for seed := range 30 {
		c := randomUnitary(seed, 1+seed%3, 40)
		factor := testkit.Cis(0.37 * float64(seed))
		u, phase, ok := mustRead(t, decimals(c, factor)).Exact(defaultTolerance)
		if !ok {
			t.Fatalf("seed %d is not recognised", seed)
		}
		// A power of ω may be in either u or the phase.
		eighths, ok := u.Ratio(exact.Unitary(c.Width, c.Ops))
		got := testkit.Cis(phase.Float() + float64(eighths)*math.Pi/4)
		if !ok || cmplx.Abs(got-factor) > 1e-10 {
			t.Errorf("seed %d: got another matrix, with the phase %v", seed, phase)
		}
	}
}

func TestMatricesOutsideTheRingAreNotRecognised(t *testing.T) {
	for _, text := range []string{
		"0.6 0.8\n0.8 -0.6",
		"1 0\n0 exp(i*pi/8)",
		"0.70710678 0.70710678\n0.70710678 -0.70710678", // too few digits
		"1 1\n0 1", // in the ring, but not unitary
		"1/2 0\n0 1/2",
	} {
		if u, _, ok := mustRead(t, text).Exact(defaultTolerance); ok {
			t.Errorf("%q is taken for %v", text, u)
		}
	}
}

func TestDefectNamesTheWorstRows(t *testing.T) {
	for text, want := range map[string]Defect{
		"0 i\n1 0":             {},
		"1 0\n0 2":             {RowA: 2, RowB: 2, Size: 3},
		"1 0 0\n0 1 0\n0 -i 0": {RowA: 2, RowB: 3, Size: 1},
	} {
		if got := mustRead(t, text).Defect(); got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestReverseQubitsRenumbersTheWires(t *testing.T) {
	onWires := func(control, target int32) *Matrix {
		c := &ir.Circuit{Width: 3, Ops: []ir.Op{ir.Gate1(ir.Y, control), ir.Gate2(ir.CX, control, target)}}
		return mustRead(t, decimals(c, 1))
	}
	m := onWires(0, 1)
	m.ReverseQubits()
	if !reflect.DeepEqual(m.Floats(), onWires(2, 1).Floats()) {
		t.Errorf("got %v", m.Floats())
	}
}

func BenchmarkExact(b *testing.B) {
	m := mustRead(b, decimals(randomUnitary(1, 2, 200), testkit.Cis(0.7)))
	for b.Loop() {
		if _, _, ok := m.Exact(defaultTolerance); !ok {
			b.Fatal("the matrix is not recognised")
		}
	}
}
