package direct

import (
	"cmp"
	"context"
	"math/big"
	"slices"
)

// A Vector is the exact unit vector Entries/√2^Exponent, in lowest terms.
type Vector struct {
	Entries  []Entry
	Exponent int
	// Distance is the Euclidean distance from the target.
	Distance float64
}

// integers spans all points.
var integers = func() (rows [mostAxes]point) {
	for i := range rows {
		rows[i][i] = Entry{1, 0}
	}
	return rows
}()

// Vectors returns up to want exact unit vectors within delta of the direction of x, which
// has 4, 5 or 6 coordinates, and the work that it did. They come by exponent and then by
// distance. The first has the least exponent of any, unless the target is so special that
// an exponent had to be given up. The others have at most one more.
//
// It returns what it has when the budget ends, or ctx does, and nothing for a delta below
// LeastDelta. VectorWork says what budget is likely to do.
func Vectors(ctx context.Context, x []*big.Float, delta float64, want int, budget int64) (found []Vector, work int64) {
	if len(x) < quaternionAxes || len(x) > mostAxes || want < 1 {
		return nil, 0
	}
	rows := &integers
	if len(x) == quaternionAxes {
		rows = &evenPoints
	}
	s, started := newSearch(ctx, x, rows, delta, VectorWork(len(x), delta), budget)
	if !started {
		return nil, 0
	}
	s.perNorm = max(s.perNorm, min(s.perNorm, budget/int64(want))*int64(want)/2)
	last := (largestNorm - doubling) / 2
	for k := 0; k <= last && len(found) < want && s.allow(s.perNorm); k++ {
		collect := func(p *point, distance float64) bool {
			v := lowestTerms(p[:len(x)], k, distance)
			if !slices.ContainsFunc(found, v.equals) {
				found = append(found, v)
			}
			return len(found) < want
		}
		if s.onlyEven {
			s.scanOrder(2*k, prefixLength(2*k, s.delta, evenCellPoints), halved(collect))
		} else {
			s.scan(&s.whole, norm(2*k), collect)
		}
		if len(found) > 0 {
			last = min(last, k+1)
		}
	}
	slices.SortStableFunc(found, func(v, w Vector) int {
		return cmp.Or(cmp.Compare(v.Exponent, w.Exponent), cmp.Compare(v.Distance, w.Distance))
	})
	return found, s.used
}

// halved passes on the halves of points of evenPoints.
func halved(visit visitor) visitor {
	return func(p *point, distance float64) bool {
		var half point
		for i, e := range p {
			half[i] = Entry{e.A / 2, e.B / 2}
		}
		return visit(&half, distance)
	}
}

func lowestTerms(entries []Entry, exponent int, distance float64) Vector {
	v := Vector{Entries: slices.Clone(entries), Exponent: exponent, Distance: distance}
	isOdd := func(e Entry) bool { return e.A%2 != 0 }
	for !slices.ContainsFunc(v.Entries, isOdd) {
		for i, e := range v.Entries {
			v.Entries[i] = overRoot2(e)
		}
		v.Exponent--
	}
	return v
}

func (v Vector) equals(w Vector) bool { return slices.Equal(v.Entries, w.Entries) }
