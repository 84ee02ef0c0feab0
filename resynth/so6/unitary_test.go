package so6

import (
	"errors"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

var exactKinds = []ir.Kind{ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CZ, ir.CS}

func sameUpToSign(a, b *Matrix) bool {
	equal, opposite := true, true
	for i := range a {
		for j, x := range a[i] {
			equal = equal && x.Equal(b[i][j])
			opposite = opposite && x.Equal(b[i][j].Neg())
		}
	}
	return equal || opposite
}

// rotationOf returns the matrix of gates by way of their unitary, with no use of words.
func rotationOf(t *testing.T, qubits int, ops []ir.Op) *Matrix {
	t.Helper()
	m, err := FromUnitary(exact.Unitary(qubits, ops))
	if err != nil {
		t.Fatalf("%v: %v", ops, err)
	}
	return m
}

func TestWordsAgreeWithTheWedgeProduct(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 300 {
		ops := testkit.RandomOps(r, 2, 1+3*i, exactKinds...)
		want := rotationOf(t, 2, ops)
		w := FromOps(ops)
		if !sameUpToSign(w.Matrix(), want) {
			t.Fatalf("%v: the word has another matrix", ops)
		}
		if !sameUpToSign(w.GroupCS().Matrix(), want) {
			t.Fatalf("%v: grouping changes the matrix", ops)
		}
		if !sameUpToSign(w.Inverse().Matrix(), want.Transpose()) {
			t.Fatalf("%v: the inverse is not the transpose", ops)
		}
	}
}

func TestOneQubitUnitaryActsOnWire0(t *testing.T) {
	r := testkit.Rand(2)
	for length := range 30 {
		ops := testkit.RandomOps(r, 1, length, ir.H, ir.ZPow, ir.Y)
		if !sameUpToSign(rotationOf(t, 1, ops), rotationOf(t, 2, ops)) {
			t.Fatalf("%v differs on one qubit and on two", ops)
		}
	}
}

func TestControlledTNeedsAnAncilla(t *testing.T) {
	u := exact.Identity(2)
	u.Row(3)[3] = exact.Root(1)
	if _, err := FromUnitary(u); !errors.Is(err, ErrDeterminant) {
		t.Errorf("got %v", err)
	}
}
