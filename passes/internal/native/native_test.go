package native_test

import (
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes/internal/native"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

const superconducting = "rz(pi/4) $0; sx $0; x $1; "

func spellerFor(t testing.TB, statements string) *native.Speller {
	t.Helper()
	text := "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n" + statements
	program, err := parser.Parse(&ir.Source{Name: "test.qasm", Text: []byte(text)}, parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return native.NewSpeller(program.Main[len(program.Main)-1])
}

// overlap is 1 in size if exact gates and a spelling are equal up to a phase.
func overlap(width int, ops []ir.Op, spelled *ir.Circuit) float64 {
	flat := &ir.Circuit{Width: width}
	for i := range spelled.Ops {
		rewrite.Inline(flat, spelled, &spelled.Ops[i], spelled.Qubits(&spelled.Ops[i]))
	}
	return cmplx.Abs(testkit.Overlap(&ir.Circuit{Width: width, Ops: ops}, flat))
}

func TestSpellingsAreEqualAndAsCostly(t *testing.T) {
	for _, machine := range []string{
		superconducting + "cx $1, $0;", superconducting + "cz $0, $1;", "rx(pi/4) $0; ry(pi) $1; cy $0, $1;",
		"h $0; s $0; tdg $1; cx $0, $1;",
	} {
		speller := spellerFor(t, machine)
		for seed := range 100 {
			ops := testkit.RandomOps(testkit.Rand(seed), 2, seed%20, ir.H, ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ)
			spelled := speller.Spell(nil, ops)
			if spelled == nil {
				t.Fatalf("%s cannot spell %v", machine, ops)
			}
			before, after := ir.Count(ops), spelled.Count(spelled.Ops)
			if overlap(2, ops, spelled) < 1-1e-9 || after.T != before.T || after.TwoQubit != before.TwoQubit {
				t.Fatalf("%s spells %v as\n%s", machine, ops, spelled.Statements(spelled.Ops))
			}
		}
	}
}

// Each native word is a spelling of its own gates, so the shortest can be no longer.
func TestOneQubitSpellingsAreShortest(t *testing.T) {
	speller := spellerFor(t, superconducting)
	letters := [][]ir.Op{{ir.Gate1(ir.X, 0)}, {ir.Gate1(ir.H, 0), ir.Turn(0, 2), ir.Gate1(ir.H, 0)}}
	for eighths := 1; eighths < 8; eighths++ {
		letters = append(letters, []ir.Op{ir.Turn(0, eighths)})
	}
	for seed := range 500 {
		r, length := testkit.Rand(seed), seed%8
		var ops []ir.Op
		for range length {
			ops = append(ops, letters[r.IntN(len(letters))]...)
		}
		if spelled := speller.Spell(nil, ops); len(spelled.Ops) > length {
			t.Fatalf("%d gates for %v became\n%s", length, ops, spelled.Statements(spelled.Ops))
		}
	}
}

func TestWhatCannotBeSpelled(t *testing.T) {
	speller := spellerFor(t, "rz(pi/2) $0; x $1; cx $0, $1; x $2;")
	for _, op := range []ir.Op{
		ir.Gate1(ir.H, 0), ir.Turn(0, 1), ir.Gate2(ir.CX, 1, 0), ir.Gate2(ir.CX, 1, 2), ir.ControlledS(0, 1, 1), ir.Toffoli(0, 1, 2),
	} {
		if spelled := speller.Spell(nil, []ir.Op{op}); spelled != nil {
			t.Errorf("%v became\n%s", op, spelled.Statements(spelled.Ops))
		}
	}
}

func BenchmarkSpell(b *testing.B) {
	speller := spellerFor(b, superconducting+"cz $0, $1;")
	ops := testkit.RandomOps(testkit.Rand(0), 2, 20, ir.H, ir.ZPow, ir.CX)
	for b.Loop() {
		speller.Spell(nil, ops)
	}
}
