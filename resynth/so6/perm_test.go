package so6

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

func randomCliffords() (perms []Perm) {
	r := testkit.Rand(1)
	for i := range 300 {
		perms = append(perms, FromOps(testkit.RandomOps(r, 2, 1+3*i, exactKinds...)).Clifford)
	}
	return perms
}

func TestQuarterTurnsMakeThePerm(t *testing.T) {
	for _, want := range randomCliffords() {
		got := Identity
		for _, plane := range want.Quarters() {
			got = got.Then(plane.Quarter())
		}
		if got != want {
			t.Fatalf("the quarter turns of %v make %v", want, got)
		}
	}
}

func TestPermsAgreeWithTheirMatrices(t *testing.T) {
	for _, p := range randomCliffords() {
		m := p.Matrix()
		if m.Exponent() != 0 || m.Perm() != p {
			t.Fatalf("the matrix of %v is read as %v", p, m.Perm())
		}
		if m.Transpose().Perm() != p.Inverse() {
			t.Fatalf("the inverse of %v is not its transpose", p)
		}
		if p.Neg() == p || !sameUpToSign(p.Neg().Matrix(), m) {
			t.Fatalf("%v is not the negative of %v", p.Neg(), p)
		}
	}
}

func TestSplit(t *testing.T) {
	forward, backward := ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0)
	cases := []struct {
		name string
		ops  []ir.Op
		want uint8
	}{
		{name: "H moves no axis between wires", ops: []ir.Op{ir.Gate1(ir.H, 0)}, want: 0b000111},
		{name: "CZ exchanges the Z axes", ops: []ir.Op{ir.Gate2(ir.CZ, 0, 1)}, want: 0b100011},
		{name: "SWAP exchanges all", ops: []ir.Op{forward, backward, forward}, want: 0b111000},
	}
	for _, c := range cases {
		if got := FromOps(c.ops).Clifford.Split(); got != c.want {
			t.Errorf("%s: got %06b, want %06b", c.name, got, c.want)
		}
	}
}
