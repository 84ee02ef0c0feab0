package direct

import "math"

const (
	// narrowing is the factor by which δ falls from one stage of a reduction to the next. A
	// stage skews the lattice by its square, and what that leaves of a float64 must still
	// steer the reduction.
	narrowing = 0x1p-14
	// swapGain is Lovász's constant: nearer 1 takes more swaps for a slightly better basis.
	swapGain = 0.8
	// mostSwaps ends a stage that rounding errors keep going. A stage takes some tens.
	mostSwaps = 1000
	// imbalance is the largest ratio between the squared lengths of a vector's sides that a
	// unit does not lower. Its square is (1 + √2)⁴, rounded up.
	imbalance = 6
	// longestRow keeps the entries of a basis, and small multiples of them, within an int64.
	longestRow = 0x1p58
	// mostSlant bounds a row's squared length over that of its orthogonal part. It is the
	// square of the factor by which orthogonalising can magnify a rounding error.
	mostSlant = 1e6
)

// A basis spans a lattice over Z[√2]. It has a Gram-Schmidt decomposition on each side.
type basis struct {
	frame      frame
	rows       [mostAxes]point
	orthogonal [sideCount][mostAxes]vector
	size       [sideCount]vector           // the squared lengths of orthogonal
	mu         [sideCount][mostAxes]vector // row i has mu[i][j] of orthogonal[j], for j < i
	slanted    bool                        // whether a row exceeds mostSlant
}

// A lattice is reduced for ever narrower caps around a target. The last stage is the one to
// enumerate, and those before it lead to a lattice point near the cap.
type lattice struct {
	target target
	stages []basis
}

// reduce makes l the span of rows, reduced for the cap of radius delta.
//
// Very near an exact point, a basis for so narrow a cap may not fit in machine words. The
// last stage is then for a wider cap, which holds the narrow one.
func (l *lattice) reduce(t target, rows *[mostAxes]point, delta float64) {
	l.target = t
	l.stages = l.stages[:0]
	b := basis{rows: *rows}
	offsets := b.offsets(&t)
	for width := 1.0; len(l.stages) == 0 || width > delta; {
		width = max(width*narrowing, delta)
		b.frame = newFrame(t.axes, width)
		b.orthogonalise(&t, &offsets)
		b.shorten(t.axes)
		if !b.fits(t.axes) {
			return
		}
		offsets = b.offsets(&t)
		b.orthogonalise(&t, &offsets)
		l.stages = append(l.stages, b)
	}
}

func (b *basis) offsets(t *target) (offsets [mostAxes]offset) {
	for i := range t.axes {
		offsets[i] = t.offset(&b.rows[i], &origin)
	}
	return offsets
}

func (b *basis) fits(axes int) bool {
	for _, size := range b.size[conjugate][:axes] {
		if !(size < longestRow*longestRow) {
			return false
		}
	}
	return true
}

// orthogonalise computes the decomposition afresh, by modified Gram-Schmidt.
func (b *basis) orthogonalise(t *target, offsets *[mostAxes]offset) {
	b.slanted = false
	for i := range t.axes {
		image := b.frame.apply(t, &offsets[i])
		for side := range image {
			v := &image[side]
			whole := v.dot(v)
			b.project(side, v, b.mu[side][i][:i])
			b.orthogonal[side][i] = *v
			b.size[side][i] = v.dot(v)
			b.slanted = b.slanted || !(whole <= mostSlant*b.size[side][i])
		}
	}
}

// project takes from v its parts along the first orthogonal vectors, and records them.
func (b *basis) project(side int, v *vector, parts []float64) {
	for j := range parts {
		parts[j] = v.dot(&b.orthogonal[side][j]) / b.size[side][j]
		v.addMultiple(&b.orthogonal[side][j], -parts[j])
	}
}

// shorten is the LLL algorithm over Z[√2], where a vector is as long as the product of its
// sides. It keeps size and mu up to date, but not orthogonal.
func (b *basis) shorten(axes int) {
	for i := range axes {
		b.balance(i, axes)
	}
	for i, swaps := 1, 0; i < axes && swaps < mostSwaps; {
		b.subtractNearest(i, i-1)
		var exchanged [sideCount]float64 // the size of row i, were it one place earlier
		for side := range exchanged {
			mu := b.mu[side][i][i-1]
			exchanged[side] = mulAdd(mu*mu, b.size[side][i-1], b.size[side][i])
		}
		if exchanged[plain]*exchanged[conjugate] < swapGain*b.size[plain][i-1]*b.size[conjugate][i-1] {
			b.swap(i, axes, exchanged)
			swaps++
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			b.subtractNearest(i, j)
		}
		i++
	}
}

// subtractNearest takes from row i the multiple of row j that leaves least along it.
func (b *basis) subtractNearest(i, j int) {
	c := nearest(-b.mu[plain][i][j], -b.mu[conjugate][i][j])
	if c == (Entry{}) {
		return
	}
	b.rows[i].addMultiple(&b.rows[j], c)
	for side, factor := range c.sides() {
		b.addRow(side, &b.mu[side][i], j, factor)
	}
}

// addRow adds a multiple of row j to a vector given by its parts along orthogonal.
func (b *basis) addRow(side int, parts *vector, j int, factor float64) {
	parts[j] += factor
	for k, mu := range b.mu[side][j][:j] {
		parts[k] = mulAdd(factor, mu, parts[k])
	}
}

// swap exchanges rows i−1 and i.
func (b *basis) swap(i, axes int, exchanged [sideCount]float64) {
	b.rows[i-1], b.rows[i] = b.rows[i], b.rows[i-1]
	for side := range exchanged {
		size, mu := &b.size[side], &b.mu[side]
		before := mu[i][i-1]
		ratio := size[i-1] / exchanged[side]
		after := float64(before * ratio)
		size[i-1], size[i] = exchanged[side], size[i]*ratio
		mu[i-1], mu[i] = mu[i], mu[i-1]
		mu[i][i-1] = after
		for k := i + 1; k < axes; k++ {
			upper := mu[k][i]
			mu[k][i] = mulAdd(-before, upper, mu[k][i-1])
			mu[k][i-1] = mulAdd(after, mu[k][i], upper)
		}
	}
	b.balance(i-1, axes)
	b.balance(i, axes)
}

// balance multiplies row i by the unit that makes its two sides about equally long. Rounding
// a coefficient then does about as well on both.
func (b *basis) balance(i, axes int) {
	const stretch, shrink = math.Sqrt2 + 1, math.Sqrt2 - 1
	for range mostSwaps {
		switch {
		case b.size[plain][i] > imbalance*b.size[conjugate][i]:
			b.scaleRow(i, axes, inverseUnit, [sideCount]float64{shrink, -stretch})
		case b.size[conjugate][i] > imbalance*b.size[plain][i]:
			b.scaleRow(i, axes, unit, [sideCount]float64{stretch, -shrink})
		default:
			return
		}
	}
}

// scaleRow multiplies row i by a unit of norm −1 that has the given sides.
func (b *basis) scaleRow(i, axes int, by Entry, sides [sideCount]float64) {
	b.rows[i].scale(by)
	for side, factor := range sides {
		b.size[side][i] *= factor * factor
		for j := range i {
			b.mu[side][i][j] *= factor
		}
		inverse := -sides[1-side]
		for k := i + 1; k < axes; k++ {
			b.mu[side][k][i] *= inverse
		}
	}
}

// parts returns where a point lies along the orthogonal vectors, as seen from the given
// depth below a centre, in the units of the frame.
func (b *basis) parts(t *target, p *point, from *centre, depth float64) (parts [sideCount]vector) {
	o := t.offset(p, from)
	image := b.frame.apply(t, &o)
	image[plain].addMultiple(&t.rounded, depth)
	for side := range image {
		b.project(side, &image[side], parts[side][:t.axes])
	}
	return parts
}

// approach moves p to a lattice point where its parts are small, by Babai's nearest planes.
// It reports whether p moved.
func (b *basis) approach(axes int, p *point, parts [sideCount]vector) (moved bool) {
	for j := axes - 1; j >= 0; j-- {
		c := nearest(-parts[plain][j], -parts[conjugate][j])
		if c == (Entry{}) {
			continue
		}
		moved = true
		p.addMultiple(&b.rows[j], c)
		for side, factor := range c.sides() {
			b.addRow(side, &parts[side], j, factor)
		}
	}
	return moved
}

// anchor returns a lattice point near the middle of the cap at a centre, and its parts.
func (l *lattice) anchor(from *centre) (p point, parts [sideCount]vector) {
	t := &l.target
	for i := range t.axes {
		// Every lattice that is searched holds all multiples of 4.
		p[i] = nearest(float64(from.at[i].float()/4), 0).mul(Entry{4, 0})
	}
	last := len(l.stages) - 1
	for i := range last {
		l.stages[i].approach(t.axes, &p, l.stages[i].parts(t, &p, from, 0))
	}
	// Parts are only as accurate as the point is near, so the last step is repeated.
	const mostSteps = 4
	b, middle := &l.stages[last], from.radius.float()
	parts = b.parts(t, &p, from, middle)
	for step := 0; step < mostSteps && b.approach(t.axes, &p, parts); step++ {
		parts = b.parts(t, &p, from, middle)
	}
	return p, parts
}
