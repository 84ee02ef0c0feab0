package pauli

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// testWidth is small, so that random Paulis often meet on a wire.
const testWidth = 4

// randomAxis returns ± a product of X, Y and Z, other than the identity.
func randomAxis(rng *rand.Rand) Pauli {
	p := New(testWidth)
	for p.First() < 0 {
		p.X()[0] = rng.Uint64N(1 << testWidth)
		p.Z()[0] = rng.Uint64N(1 << testWidth)
	}
	p.MakePositive()
	p.Turns = (p.Turns + 2*uint8(rng.IntN(2))) % 4
	return p
}

// gatesOf spells a Pauli by its definition, i^Turns·X^x·Z^z.
func gatesOf(p Pauli) (gates []ir.Op) {
	for q := range p.Z().All {
		gates = append(gates, ir.Turn(int32(q), 4))
	}
	for q := range p.X().All {
		gates = append(gates, ir.Gate1(ir.X, int32(q)))
	}
	return append(gates, phaseGates(2*int(p.Turns))...)
}

// phaseGates returns gates for the global phase ω^k.
func phaseGates(k int) (gates []ir.Op) {
	for range 2 {
		gates = ir.AppendTurn(gates, 0, k)
		gates = append(gates, ir.Gate1(ir.X, 0))
	}
	return gates
}

// equal reports whether two circuits are the same operator, global phase included.
func equal(a, b []ir.Op) bool {
	overlap := testkit.Overlap(&ir.Circuit{Width: testWidth, Ops: a}, &ir.Circuit{Width: testWidth, Ops: b})
	return cmplx.Abs(overlap-1) < 1e-9
}

// isConjugate reports whether image is C†pC.
func isConjugate(image, p Pauli, c []ir.Op) bool {
	return equal(slices.Concat(gatesOf(image), c), slices.Concat(c, gatesOf(p)))
}

func TestProductsAgreeWithTheSimulator(t *testing.T) {
	rng := testkit.Rand(1)
	for range 300 {
		p, q := randomAxis(rng), randomAxis(rng)
		pq := slices.Concat(gatesOf(q), gatesOf(p))
		qp := slices.Concat(gatesOf(p), gatesOf(q))
		if p.Anticommutes(q) == equal(pq, qp) {
			t.Fatalf("Anticommutes is wrong for %v and %v", p, q)
		}
		turns := rng.IntN(4)
		product := p.Clone()
		product.Mul(q, uint8(turns))
		if !equal(gatesOf(product), append(pq, phaseGates(2*turns)...)) {
			t.Fatalf("i^%d times %v times %v is not %v", turns, p, q, product)
		}
	}
}

func TestPartsAndSignOfAWidePauli(t *testing.T) {
	const x, y, z = 3, 70, 129
	p := New(130)
	p.X().Flip(x)
	p.X().Flip(y)
	p.Z().Flip(y)
	p.Z().Flip(z)
	parts := []uint8{p.On(0), p.On(x), p.On(z), p.On(y)}
	if !slices.Equal(parts, []uint8{0, 1, 2, 3}) {
		t.Errorf("the parts are %v", parts)
	}
	support := slices.Collect(p.Support().All)
	if !slices.Equal(support, []int{x, y, z}) {
		t.Errorf("the support is %v", support)
	}
	p.MakePositive()
	if p.Turns != 1 || p.Negative() {
		t.Errorf("with one Y, the positive Pauli has %d turns", p.Turns)
	}
	p.Turns = 3
	if !p.Negative() {
		t.Error("−i·XZ is not negative")
	}
}
