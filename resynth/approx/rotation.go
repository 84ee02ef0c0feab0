package approx

import (
	"context"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// usableError is the part of epsilon that a result may use. The rest is left for whoever
// checks it, since precise.Bits.Distance may overstate a distance by 0.1%.
const usableError = 0.998

// Rotation returns a word on wire 0 within epsilon of RZ(angle).
func Rotation(angle ir.Angle, epsilon float64) so6.Word {
	w, _ := RotationContext(context.Background(), angle, epsilon)
	return w
}

// RotationContext is Rotation, but stops with the error of ctx if that ends first.
func RotationContext(ctx context.Context, angle ir.Angle, epsilon float64) (so6.Word, error) {
	p := precise.For(epsilon)
	z := p.Cis(angle.Times(-1, 2))
	return diagonal(ctx, p, z, epsilon*usableError)
}

// diagonal returns a word on wire 0 within epsilon of diag(z, z†).
//
// Grid synthesis gives matrices of determinant 1, whose T count is even. To reach the odd
// counts too, it also approximates the rotation that one more T gate completes.
func diagonal(ctx context.Context, p precise.Bits, z precise.Complex, epsilon float64) (so6.Word, error) {
	var best so6.Word
	found := false
	for finalT := range 2 {
		// Up to a phase, T is diag(e^(−iπ/8), e^(iπ/8)).
		target := p.Times(z, p.Cis(ir.Pi(int64(finalT), 8)))
		m, err := approximate(ctx, p, target, epsilon)
		if err != nil {
			return so6.Word{}, err
		}
		// Conjugating by T keeps the distance, and one of the two has the lower T count.
		for _, candidate := range []*exact.Matrix{m, conjugateByT(m)} {
			w := exactWord(candidate, finalT)
			if !found || len(w.Steps) < len(best.Steps) {
				best = w
				found = true
			}
		}
		if len(best.Steps) == 0 {
			break
		}
	}
	return best, nil
}

// conjugateByT returns T·m·T† for a 2×2 matrix.
func conjugateByT(m *exact.Matrix) *exact.Matrix {
	e := m.Entries
	conjugated := *m
	conjugated.Entries = []omega{e[0], e[1].Turn(-1), e[2].Turn(1), e[3]}
	return &conjugated
}

// exactWord returns the word for a 2×2 unitary followed by so many T gates.
func exactWord(m *exact.Matrix, finalT int) so6.Word {
	v, _ := so6.FromUnitary(m) // any determinant will do on one qubit
	b := so6.NewBuilder()
	b.Append(cliffordt.Linear(v))
	for range finalT {
		b.Turn(so6.PlaneOf(so6.Z, so6.I))
	}
	return b.Word()
}
