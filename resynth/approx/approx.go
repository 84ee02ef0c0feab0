// Package approx approximates one- and two-qubit unitaries by Clifford+T words,
// up to a global phase and in the operator norm.
//
// A rotation comes from the grid synthesis of Ross and Selinger, arXiv:1403.2975.
// Any other unitary is at most 15 Givens rotations in SO(6), as in Algorithm 2 of
// Li, Guo, Li and Sun.
package approx

import (
	"context"
	"math/big"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Rotation returns a word on wire 0 within epsilon of RZ(angle).
func Rotation(angle ir.Angle, epsilon float64) so6.Word {
	w, _ := RotationContext(context.Background(), angle, epsilon)
	return w
}

// RotationContext is Rotation, but stops with the error of ctx if that ends first.
func RotationContext(ctx context.Context, angle ir.Angle, epsilon float64) (so6.Word, error) {
	p := precise.For(epsilon)
	return rotation(ctx, p, p.Cis(angle.Times(-1, 2)), epsilon*0.998)
}

// rotation approximates diag(z, z̄). Matrices of determinant 1 have an even T
// count, so it also tries the rotation that one more T gate completes.
func rotation(ctx context.Context, p precise.Bits, z precise.Complex, epsilon float64) (best so6.Word, err error) {
	for odd := range 2 {
		m := approximate(ctx, p, p.Times(z, p.Cis(ir.Pi(int64(odd), 8))), epsilon)
		if m == nil {
			return so6.Word{}, ctx.Err()
		}
		// Conjugating by T keeps the distance, and one of the two has the lower T count.
		for conjugate := range 2 {
			e := m.Entries
			m.Entries = []omega{e[0], e[1].Turn(-conjugate), e[2].Turn(conjugate), e[3]}
			v, _ := so6.FromUnitary(m) // any determinant will do on one qubit
			b := so6.NewBuilder()
			if b.Append(cliffordt.Linear(v)); odd == 1 {
				b.Turn(so6.PlaneOf(so6.Z, so6.I))
			}
			if w := b.Word(); odd+conjugate == 0 || len(w.Steps) < len(best.Steps) {
				best = w
			}
		}
		if len(best.Steps) == 0 {
			break
		}
	}
	return best, nil
}

// A real6 is a matrix of SO(6).
type real6 [6][6]*big.Float

func toSO6(p precise.Bits, u precise.Matrix) (v real6) {
	var raw [6][6]precise.Complex
	determinant := p.Complex(0)
	for j, a := range so6.Axes() {
		image := p.Product(p.Product(u, p.FromExact(a)), u.Transpose())
		for i, b := range so6.Axes() {
			raw[i][j] = p.Scale(p.Overlap(image, p.FromExact(b)), p.Float(0.25))
		}
		determinant = p.Plus(determinant, p.Times(raw[0][j], raw[0][j]))
	}
	root := p.HalfPhase(determinant).Conj()
	for i := range v {
		for j := range v {
			v[i][j] = p.Times(raw[i][j], root).Re
		}
	}
	if v[3][3].Sign() < 0 { // the sign is free, and this one suits a gate on wire 0 alone
		for i := range v {
			for j := range v {
				v[i][j] = p.Sub(p.Float(0), v[i][j])
			}
		}
	}
	return v
}

// apply multiplies v from the left by a word.
func (v *real6) apply(p precise.Bits, w so6.Word) {
	half := p.Root2(-1)
	for _, s := range w.Steps {
		x, y := &v[s.Planes[0].From], &v[s.Planes[0].To]
		for j := range x {
			x[j], y[j] = p.Mul(p.Sub(x[j], y[j]), half), p.Mul(p.Add(x[j], y[j]), half)
		}
	}
	for i, row := range *v {
		to, negative := w.Clifford.Image(i)
		for j := 0; negative && j < len(row); j++ {
			row[j] = p.Sub(p.Float(0), row[j])
		}
		v[to] = row
	}
}

// onAxes returns a word on wire 0 moved to other axes: its Z rotation turns a toward b.
func onAxes(w so6.Word, a, b, helper uint8) so6.Word {
	move, n := so6.Perm{a, b, helper}, 3
	for axis := range uint8(6) {
		if axis != a && axis != b && axis != helper {
			move[n], n = axis, n+1
		}
	}
	if _, negative := w.Clifford.Image(3); negative {
		w.Clifford = w.Clifford.Neg()
	}
	out := so6.Word{Clifford: move.Inverse().Then(w.Clifford).Then(move)}
	for _, s := range w.Steps {
		out.Steps = append(out.Steps, s.Map(move))
	}
	return out
}

// givens takes v, which moves only the first n axes, near the identity with
// rotations that are each within delta. Each is applied as approximated, so that
// later ones make up for part of its error. It gives up past limit steps,
// or when ctx ends.
func givens(ctx context.Context, p precise.Bits, v real6, n uint8, delta float64, limit int) (so6.Word, bool) {
	b, length := so6.NewBuilder(), 0
	for column := range n - 1 {
		for row := column + 1; row < n; row++ {
			direction := precise.Complex{Re: v[column][column], Im: v[row][column]}
			if precise.ToFloat(p.Abs(direction)) < delta {
				continue
			}
			helper := row + 1
			if helper == n {
				if helper = row - 1; helper == column {
					helper--
				}
			}
			turn, err := rotation(ctx, p, p.HalfPhase(direction), delta)
			if err != nil {
				return so6.Word{}, false
			}
			w := onAxes(turn, column, row, helper)
			if length += len(w.Steps); length > limit {
				return so6.Word{}, false
			}
			v.apply(p, w)
			b.Append(w)
		}
	}
	return b.Word().Inverse(), true
}

// Unitary returns gates within epsilon of a 2×2 or 4×4 unitary, up to a global
// phase. It fails if they would need more than limit T gates, or if u is too far
// from unitary. The exact search that ends it may visit the given number of nodes.
func Unitary(u precise.Matrix, epsilon float64, limit, nodes int) ([]ir.Op, bool) {
	ops, ok, _ := UnitaryContext(context.Background(), u, epsilon, limit, nodes)
	return ops, ok
}

// UnitaryContext is Unitary, but stops with the error of ctx if that ends first.
func UnitaryContext(ctx context.Context, u precise.Matrix, epsilon float64, limit, nodes int) (ops []ir.Op, ok bool, err error) {
	p, width, wide := precise.For(epsilon/64), len(u)/2, u
	if width == 1 {
		wide = p.FromExact(exact.Identity(2))
		for i := range 8 {
			wide[i/4*2+i%2][i/2%2*2+i%2] = u[i/4][i/2%2]
		}
	}
	v := toSO6(p, wide)
	// The errors point in unrelated directions, so far less than a 15th each will
	// mostly do. The result is measured, and the shares shrink until it passes.
	for share := float64(width); share < 64; share *= 1.2 {
		w, ok := givens(ctx, p, v, uint8(3*width), epsilon/share, limit)
		if !ok {
			break
		}
		got := p.FromExact(exact.Unitary(width, clifford.Circuit(w)))
		overlap := p.Overlap(u, got)
		if size := p.Abs(overlap); size.Sign() > 0 && p.Distance(u, got, p.Scale(overlap, p.Quo(p.Float(1), size))) < epsilon*0.998 {
			least, err := cliffordt.MinimiseContext(ctx, w, nodes)
			if err != nil {
				return nil, false, err
			}
			return clifford.Circuit(least.Word), true, nil
		}
	}
	return nil, false, ctx.Err()
}
