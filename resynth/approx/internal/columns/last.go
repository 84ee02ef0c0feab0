package columns

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/approx/internal/direct"
	"github.com/qresynth/qresynth/resynth/approx/internal/gridsynth"
	"github.com/qresynth/qresynth/resynth/approx/internal/ring"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// turnPlane undoes a turn of a plane by the argument of direction, within radius. The word
// is one on a wire, so it leaks some of its error into a third axis.
func (s *search) turnPlane(r *residual, plane so6.Plane, third uint8, direction precise.Complex, radius float64) error {
	if direction.Re.Sign() == 0 && direction.Im.Sign() == 0 {
		return nil
	}
	p := wide.For(radius)
	best, err := gridsynth.New(p, p.Complex(r.p.HalfPhase(direction)), radius).Best(s.ctx)
	if err != nil {
		return err
	}
	r.apply(MoveToAxes(best.Word(), plane.From, plane.To, third))
	return nil
}

// finishSmall undoes the first block, of two or three axes, within radius as a unitary.
func (s *search) finishSmall(r *residual, radius float64) error {
	b := r.blocks[0]
	r.blocks = r.blocks[1:]
	axes := b.onWire()
	if r.isReflection(b) {
		r.negateRow(b[0])
	}
	if len(b) < axesPerWire {
		direction := precise.Complex{Re: r.m[b[0]][b[0]], Im: r.m[b[1]][b[0]]}
		return s.turnPlane(r, so6.Plane{From: b[0], To: b[1]}, axes[2], direction, radius)
	}
	w, err := s.oneQubitWord(r.p, r.quaternion(axes), radius)
	if err != nil {
		return err
	}
	r.apply(MoveToAxes(w, axes[0], axes[1], axes[2]).Inverse())
	return nil
}

// onWire returns the axes of a small block, with a neighbour if it has only two.
func (b block) onWire() [axesPerWire]uint8 {
	if len(b) == axesPerWire {
		return [axesPerWire]uint8(b)
	}
	// An axis of the same wire as the first needs no CX, if the second is on that wire too.
	third := b[0] - b[0]%axesPerWire
	for third == b[0] || third == b[1] {
		third++
	}
	return [axesPerWire]uint8{b[0], b[1], third}
}

// isReflection reports whether a small block has a negative determinant.
func (r *residual) isReflection(b block) bool {
	entries := r.m.floats()
	minor := func(i, j, k, l uint8) float64 {
		return float64(entries[i][k]*entries[j][l]) - float64(entries[i][l]*entries[j][k])
	}
	if len(b) < axesPerWire {
		return minor(b[0], b[1], b[0], b[1]) < 0
	}
	determinant := 0.0
	for n, column := range b {
		cofactor := minor(b[1], b[2], b[(n+1)%axesPerWire], b[(n+2)%axesPerWire])
		determinant += float64(entries[b[0]][column] * cofactor)
	}
	return determinant < 0
}

// quaternion returns the (w, x, y, z) for which w − i(xX + yY + zZ) turns X, Y and Z as the
// residual turns three axes.
//
// The entries of the rotation give each product 4·qᵢ·qⱼ. The row of
// those with the largest square is a multiple of q that is far from zero.
func (r *residual) quaternion(axes [axesPerWire]uint8) [4]*big.Float {
	const scalar = axesPerWire // the index of the real part of q
	p := r.p
	entry := func(i, j int) *big.Float { return r.m[axes[i%axesPerWire]][axes[j%axesPerWire]] }
	trace := p.Add(p.Add(entry(0, 0), entry(1, 1)), entry(2, 2))

	var products [scalar + 1][scalar + 1]*big.Float
	products[scalar][scalar] = p.Add(p.Float(1), trace)
	largest := scalar
	for i := range axesPerWire {
		next := (i + 1) % axesPerWire
		products[i][i] = p.Add(p.Sub(p.Float(1), trace), p.Add(entry(i, i), entry(i, i)))
		products[i][next] = p.Add(entry(i, i+1), entry(i+1, i))
		products[next][i] = products[i][next]
		products[i][scalar] = p.Sub(entry(i+2, i+1), entry(i+1, i+2))
		products[scalar][i] = products[i][scalar]
		if products[i][i].Cmp(products[largest][largest]) > 0 {
			largest = i
		}
	}
	q := products[largest]
	normalise(p, q[:])
	return [4]*big.Float{q[scalar], q[0], q[1], q[2]}
}

// oneQubitWord returns a word on wire 0 within radius of a unit quaternion: the shortest,
// if the work allows.
func (s *search) oneQubitWord(p precise.Bits, q [4]*big.Float, radius float64) (so6.Word, error) {
	if m := s.plan[axesPerWire]; m.isDirect {
		best, work, ok := direct.NearestOperator(s.ctx, q, radius, radius, s.budgetFor(m))
		s.spent += work
		if ok {
			entry := func(i int) ring.Quadratic { return ring.New(best.Quaternion[i].A, best.Quaternion[i].B) }
			return su2.QuaternionWord(entry(0), entry(1), entry(2), entry(3)), nil
		}
	}
	w, x, y, z := q[0], q[1], q[2], q[3]
	minus := func(a *big.Float) *big.Float { return p.Sub(p.Float(0), a) }
	u := precise.Matrix{
		{{Re: w, Im: minus(z)}, {Re: minus(y), Im: minus(x)}},
		{{Re: y, Im: minus(x)}, {Re: w, Im: z}},
	}
	return s.OneQubit(s.ctx, u, radius)
}

// normalise scales x, which must not be zero, to length 1.
func normalise(p precise.Bits, x []*big.Float) {
	squares := p.Float(0)
	for _, entry := range x {
		squares = p.Add(squares, p.Mul(entry, entry))
	}
	length := p.Sqrt(squares)
	for i, entry := range x {
		x[i] = p.Quo(entry, length)
	}
}
