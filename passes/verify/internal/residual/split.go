package residual

import (
	"math"
	"math/cmplx"
	"slices"
)

// simplify drops f if it is near a phase, and otherwise takes from it each wire that it can.
func (t *tracker[T]) simplify(f *factor[T], near float64) {
	if t.chargeIfNear(f, near) || len(f.wires) == 1 {
		return
	}
	for k := range f.wires {
		part, rest := t.split(f, k, near)
		if part != nil {
			t.place(part)
			t.place(rest)
			t.chargeIfNear(part, near)
			t.simplify(rest, near)
			return
		}
	}
}

// split writes f as a unitary on wires[k] and one on the others, and charges the distance.
// It returns nil if that is more than near and rounding.
//
// With the first undone, f is 1⊗G + D, where G is the mean of its two diagonal blocks. Since f
// is unitary, 1 − G†G is the mean of those of D†D. So G is within ‖D‖² of a unitary.
func (t *tracker[T]) split(f *factor[T], k int, near float64) (part, rest *factor[T]) {
	bit, n := 1<<k, f.rows()
	u, ok := t.unitaryAround(f, largestEntry(f.entries), bit)
	if !ok {
		return nil, nil
	}
	undone := &factor[T]{wires: f.wires, entries: slices.Clone(f.entries), rounding: f.rounding}
	transform(undone.entries, u.conj(), 0, bit)
	t.allow(undone, 4*unitsPerGate)

	rest = &factor[T]{wires: slices.Delete(slices.Clone(f.wires), k, k+1)}
	var d []complex128
	minusOne, down := t.from(-1), bit*n
	for corner, top := range undone.entries {
		if corner&(bit|down) != 0 {
			continue
		}
		mean := t.half.times(top.plus(undone.entries[corner|bit|down]))
		rest.entries = append(rest.entries, mean)
		gap := top.plus(mean.times(minusOne)).value()
		d = append(d, gap, gap, undone.entries[corner|bit].value(), undone.entries[corner|down].value())
	}
	distance := frobenius(d) * (1 + slack)
	if distance > near+undone.rounding {
		return nil, nil
	}

	worst := distance + undone.rounding
	rest.rounding = worst*worst + undone.rounding/math.Sqrt2
	t.charged += distance + worst*worst
	t.rounding += undone.rounding
	part = &factor[T]{wires: f.wires[k : k+1], entries: u.entries[:]}
	t.allow(part, 2*unitsPerGate)
	return part, rest
}

func largestEntry[T number[T]](entries []T) (index int) {
	largest := 0.0
	for i, entry := range entries {
		if size := cmplx.Abs(entry.value()); size > largest {
			index, largest = i, size
		}
	}
	return index
}

// unitaryAround returns a unitary for one bit. If f is a tensor product, the four entries
// that differ from the pivot only in that bit are a multiple of its part.
func (t *tracker[T]) unitaryAround(f *factor[T], pivot, bit int) (u square[T], ok bool) {
	down := bit * f.rows()
	corner := pivot &^ (bit | down)
	a, b, c, d := f.entries[corner], f.entries[corner|bit], f.entries[corner|down], f.entries[corner|bit|down]
	minusOne := t.from(-1)
	determinant := a.times(d).plus(b.times(c).times(minusOne))
	if cmplx.Abs(determinant.value()) < 0.5/float64(f.rows()) {
		return u, false
	}
	phase := determinant.times(t.inverseRoot(determinant.times(determinant.conj())))
	scale := t.inverseRoot(a.times(a.conj()).plus(c.times(c.conj())))
	a, c = a.times(scale), c.times(scale)
	u.entries = [4]T{a, phase.times(c.conj()).times(minusOne), c, phase.times(a.conj())}
	return u, true
}
