package so6

import (
	"errors"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

func sameUpToSign(a, b *Matrix) bool {
	plus, minus := true, true
	for i := range a {
		for j, x := range a[i] {
			plus, minus = plus && x.Equal(b[i][j]), minus && x.Equal(b[i][j].Neg())
		}
	}
	return plus || minus
}

func TestWordsAgreeWithTheWedgeProduct(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 300 {
		ops := testkit.RandomOps(r, 2, 1+3*i, ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CZ, ir.CS)
		w := FromOps(ops)
		m, err := FromUnitary(exact.Unitary(2, ops))
		if err != nil || !sameUpToSign(m, w.Matrix()) || !sameUpToSign(m, w.GroupCS().Matrix()) || !sameUpToSign(m.Transpose(), w.Inverse().Matrix()) {
			t.Fatalf("%v: matrices differ (error %v)", ops, err)
		}
		p := Identity
		for _, plane := range w.Clifford.Quarters() {
			p = p.Then(plane.Quarter())
		}
		if p != w.Clifford {
			t.Fatalf("the quarter turns of %v make %v", w.Clifford, p)
		}
	}
}

func TestControlledTNeedsAnAncilla(t *testing.T) {
	u := exact.Identity(2)
	u.Entries[15] = exact.Root(1)
	if _, err := FromUnitary(u); !errors.Is(err, ErrDeterminant) {
		t.Errorf("got %v", err)
	}
}
