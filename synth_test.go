package qresynth

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/cmplx"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

func synthesize(t *testing.T, text string, set GateSet, opts SynthOptions) (*Synthesis, error) {
	cfg := DefaultConfig()
	cfg.GateSet = set
	return Synthesize(t.Context(), "m", []byte(text), cfg, opts)
}

func TestCSCorpusMultipliesBack(t *testing.T) {
	for _, path := range testkit.Corpus(t, "two-qubit-cs/*.txt") {
		for line := range strings.Lines(string(testkit.Read(t, path))) {
			s, err := synthesize(t, line, CliffordCS, SynthOptions{QASM3: true})
			if err != nil || filepath.Base(path) != fmt.Sprint("cs_count_", s.Counts.CS, ".txt") || !s.Optimal {
				t.Fatalf("%s: got %+v, %v", path, s, err)
			}
			cfg := DefaultConfig()
			prog, _ := cfg.read("m", []byte(s.Text))
			m, _ := matrix.Read("m", []byte(line))
			want, _, _ := m.Exact(0)
			k, ok := want.Ratio(exact.Unitary(2, prog.Circuits[0].Ops))
			if phase, _ := prog.Circuits[0].TotalPhase().Eighths(); !ok || k != phase {
				t.Fatalf("%s: the circuit is another matrix", path)
			}
		}
	}
}

// columns returns the matrix of some gates in floating point, by columns.
func columns(width int, ops []ir.Op) (m []testkit.State) {
	for j := range 1 << width {
		m = append(m, make(testkit.State, 1<<width))
		m[j][j] = 1
		m[j].Run(&ir.Circuit{Width: width, Ops: ops})
	}
	return m
}

func TestFloatMatricesInEveryGateSet(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 120 {
		set := []GateSet{CliffordT, CliffordCS, CNOTDihedral, ToffoliH}[i%4]
		width := 1 + i/4%[]int{2, 2, 4, 3}[i%4]
		ops := testkit.RandomOps(r, width, 25, [][]ir.Kind{
			{ir.H, ir.ZPow, ir.CX}, {ir.H, ir.CS, ir.CX, ir.Y}, {ir.X, ir.ZPow, ir.CX}, {ir.H, ir.X, ir.CX, ir.CCX},
		}[i%4]...)
		m, phase := columns(width, ops), testkit.Cis([]float64{0, math.Pi / 8, 0.7}[i%3])
		var text strings.Builder
		for row := range m {
			for _, column := range m {
				fmt.Fprintf(&text, "%.17e%+.17ej ", real(column[row]*phase), imag(column[row]*phase))
			}
			text.WriteString("\n")
		}
		s, err := synthesize(t, text.String(), set, SynthOptions{QASM3: i%8 < 4})
		if err != nil {
			t.Fatalf("%s on %d qubits: %v", set, width, err)
		}
		want := testkit.RandomState(width, 7)
		want.Run(&ir.Circuit{Width: width, Ops: ops})
		if overlap := testkit.Interpret(s.Text, width).State().Dot(want) * phase; cmplx.Abs(overlap-testkit.Cis(s.Radians)) > 1e-9 {
			t.Fatalf("%s on %d qubits: the overlap is %v, with phase %s", set, width, overlap, s.GlobalPhase)
		}
		if set != ToffoliH && width < 4 && !s.Optimal {
			t.Errorf("%s on %d qubits is not proven optimal: %+v", set, width, s)
		}
	}
}

func npy(order string, values ...complex128) string {
	header := fmt.Sprintf("%-117s\n", "{'descr': '<c16', 'fortran_order': "+order+", 'shape': (2, 2), }")
	data, _ := binary.Append([]byte("\x93NUMPY\x01\x00\x76\x00"+header), binary.LittleEndian, values)
	return string(data)
}

func TestSpellingsOfOneMatrix(t *testing.T) {
	const r = math.Sqrt2 / 2
	want, _ := synthesize(t, "[[1/sqrt(2), 1/sqrt(2)], [(1+i)/2, -(1+i)/2]]", CliffordT, SynthOptions{})
	for _, text := range []string{
		"{{1/Sqrt[2], Sqrt[2]/2},\n {(2+2*I)/4, -1/2-I/2}}",
		"U = np.array([[2**-0.5, 2^(-1/2)], [0.5+0.5j, -np.exp(1j*np.pi/4)/np.sqrt(2)]], dtype=complex)",
		"[[ 0.70710678118654752+0.j   0.70710678118654752+0.j ]\n [ 0.5       +0.5j -0.5       -0.5j]]",
		"# a comment\r\n1/√2 cos(pi/4)\r\n(1+i)/2 -ω/√2\r\n",
		"\ufeff0.7071067811865476,0.7071067811865476\n\"0.5+0.5i\",\"-0.5-0.5i\"\n",
		"[1/sqrt(2) 1/sqrt(2); 0.5 + 0.5i -0.5 - 0.5i];",
		"2^-0.5 2^-0.5\n(1+i)/2 -(1+i)/2",
		"1/sqrt(2);1/sqrt(2)\n(1+i)/2;-(1+i)/2",
		npy("False", r, r, 0.5+0.5i, -0.5-0.5i), npy("True", r, 0.5+0.5i, r, -0.5-0.5i),
	} {
		if got, err := synthesize(t, text, CliffordT, SynthOptions{}); err != nil || *got != *want {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

const (
	cnot        = "1 0 0 0\n0 1 0 0\n0 0 0 1\n0 0 1 0"
	controlledT = "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 (1+i)/sqrt(2)"
)

func TestSynthOutputs(t *testing.T) {
	for _, c := range []struct {
		matrix string
		set    GateSet
		opts   SynthOptions
		want   string
	}{
		{cnot, CliffordT, SynthOptions{}, "qreg q[2];\ncx q[0],q[1];\n"},
		{cnot, CliffordT, SynthOptions{LittleEndian: true}, "qreg q[2];\ncx q[1],q[0];\n"},
		{"i 0\n0 i", CliffordT, SynthOptions{QASM3: true}, "qubit[1] q;\ngphase(pi/2);\n"},
		{"1 0\n0 omega", CliffordT, SynthOptions{NormalForm: true}, "C rot(Z⊗I)\nC:\n"},
		{"1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 i", CliffordCS, SynthOptions{NormalForm: true}, "R(Z⊗I,I⊗Z) C\nC:\n"},
		{controlledT, CNOTDihedral, SynthOptions{NormalForm: true}, "m = 16, CS-dihedral: cu1(pi/4) q[0],q[1];"},
		{"0 0 1\n0 1 0\n1 0 0", ToffoliH, SynthOptions{NormalForm: true}, "X[1,3]\n"},

		{controlledT, CliffordT, SynthOptions{}, "needs an ancilla; --epsilon"},
		{"1 0\n0 omega", CliffordCS, SynthOptions{}, "--gate-set clifford+t takes it"},
		{"0.6 0.8\n0.8 -0.6", CliffordT, SynthOptions{}, "not in Z[1/√2, i]"},
		{"1 1\n0 1", CliffordT, SynthOptions{}, "m:1:1: the matrix is not unitary: row 1"},
		{"0.7071 0.7071\n0.7071 -0.7071", CliffordT, SynthOptions{}, "--tolerance"},
		{"1 0\n0 i", ToffoliH, SynthOptions{}, "not an integer matrix"},
		{"1 0 0\n0 1 0\n0 0 1", CliffordT, SynthOptions{}, "not on qubits"},
		{"[[1, 0],\n [0]]", CliffordT, SynthOptions{}, "m:2:2: this row has 1 entries"},
		{"[[1, 0], [0, 1/0]]", CliffordT, SynthOptions{}, "division by zero"},
		{"[[1, 0], [0, sqr(1)]]", CliffordT, SynthOptions{}, "m:1:14: 'sqr' is not a number or function that a matrix may use; did you mean 'sqrt'?"},
		{"[[9^99999^99999]]", CliffordT, SynthOptions{}, "limit"},
		{"", CliffordT, SynthOptions{}, "expected one matrix"},
		{npy("False", 1, 0), CliffordT, SynthOptions{}, "cut short"},
	} {
		got, err := synthesize(t, c.matrix, c.set, c.opts)
		if err != nil {
			got = &Synthesis{Text: err.Error()}
		}
		if !strings.Contains(got.Text, c.want) {
			t.Errorf("%q: got %q, want %q", c.matrix, got.Text, c.want)
		}
	}
}

func TestToffoliBlocksAreResynthesised(t *testing.T) {
	for _, set := range []GateSet{ToffoliH, CliffordT} {
		cfg := DefaultConfig()
		cfg.GateSet, cfg.Verify = set, true
		// Three Toffoli gates make a controlled swap, which needs one.
		if r := optimize(t, headers["2:\n"]+"ccx q[0],q[1],q[2];\nccx q[0],q[2],q[1];\nccx q[0],q[1],q[2];\n", cfg); r.Report.After.T != 7 {
			t.Errorf("%s:\n%s", set, r.Output)
		}
	}
}

func TestFourQubitDihedralBlocks(t *testing.T) {
	cfg := DefaultConfig()
	cfg.GateSet, cfg.Passes, cfg.Verify = CNOTDihedral, []string{"layers"}, true
	r := optimize(t, headers["2:\n"]+"cx q[0],q[1];\ncx q[0],q[2];\ncx q[1],q[2];\ncx q[0],q[3];\ncx q[2],q[3];\nt q[3];\n", cfg)
	if !slices.ContainsFunc(r.Report.Blocks, func(b Block) bool { return b.Optimal && b.LowerBound == r.Report.After.CX }) || r.Report.After.CX >= 5 {
		t.Errorf("got %+v", r.Report)
	}
}

func TestApproximationStaysWithinEpsilon(t *testing.T) {
	forEachSeed(t, *programs/12, func(t *testing.T, seed int) {
		source, width := testkit.RandomProgram(seed)
		cfg := configFor(48 + 4*(seed%2))
		cfg.Epsilon = []float64{0.1, 1e-3, 1e-6}[seed%3]
		r := optimize(t, source, cfg)
		before, after := testkit.Interpret(source, width), testkit.Interpret(string(r.Output), width)
		distance := before.Distance(after, r.Report.Radians)
		if strings.Contains(source, "if(") && cfg.Epsilon > 0 { // a phase under a condition may change
			distance = before.MixedDistance(after) / 2
		}
		leftOver := r.Report.After.Rotations > 0 && (!strings.Contains(source, "3.0") || len(r.Warnings) == 0)
		if distance > r.Report.Error+1e-12 || r.Report.Error > cfg.Epsilon || leftOver || optimize(t, string(r.Output), cfg).Report.Changed {
			t.Fatalf("seed %d: the distance is %g, the bound %g, and %d rotations are left\n%s", seed, distance, r.Report.Error, r.Report.After.Rotations, source)
		}
	})
}
