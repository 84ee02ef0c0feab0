package magnitude

import (
	"iter"

	"github.com/qresynth/qresynth/resynth/approx/internal/gridsynth"
	"github.com/qresynth/qresynth/resynth/approx/internal/su2"
	"github.com/qresynth/qresynth/resynth/approx/internal/wide"
	"github.com/qresynth/qresynth/resynth/so6"
)

// An outer is a choice for one of the two Z rotations.
type outer struct {
	su2.Exact
	// place is a point such that the error of the whole is the distance between the places
	// of its two outers, in units of ε.
	place [4]float64
	// joined is the T count that it adds to the middle, or unknown.
	joined int
}

const unknown = -1 << 30

// phases is how many operators a solution of the norm equation gives, by conjugation with
// powers of T. They are equally near the rotation, but miss it in different directions.
const phases = 8

// variants yields the phases of the first so many operators within radius of diag(z, z†).
func (s *search) variants(z wide.Complex, radius float64, count, maxT int) iter.Seq2[gridsynth.Solution, su2.Unit] {
	return func(yield func(gridsynth.Solution, su2.Unit) bool) {
		halfRoot2 := s.p.Root2().Half()
		omega := wide.Complex{Re: halfRoot2, Im: halfRoot2}
		seen := 0
		for solution := range gridsynth.New(s.p, z, radius).Solutions(s.ctx, maxT) {
			rounded := solution.Unit(s.p)
			for range phases {
				if !yield(solution, rounded) {
					return
				}
				solution.Exact = solution.Turn(1)
				rounded.T = rounded.T.Mul(omega)
			}
			seen++
			// An exact rotation has no rival until the T count is that of an inexact one.
			if seen == count || solution.T.IsZero() && solution.Error < radius/phases {
				return
			}
		}
	}
}

// outers lists choices for diag(z, z†), and places each by what it makes of it.
func (s *search) outers(z wide.Complex, radius float64, origin su2.Unit, made func(su2.Unit) su2.Unit) []outer {
	list := make([]outer, 0, s.effort.outers*phases)
	for solution, rounded := range s.variants(z, radius, s.effort.outers, noLimit) {
		o := outer{Exact: solution.Exact, joined: unknown}
		for i, x := range made(rounded).Offset(origin) {
			o.place[i] = x.Float() / s.epsilon
		}
		list = append(list, o)
	}
	return list
}

// isNear reports whether two outers keep the whole within ε.
func isNear(a, b *outer) bool {
	sum := 0.0
	for i, x := range a.place {
		sum += float64((x - b.place[i]) * (x - b.place[i]))
	}
	return sum <= 1
}

// complete tries the pairs of outers around a middle, each within radius of its rotation.
//
// The distance from after·middle·before to the target is that from middle·before to
// after†·target. So each side is computed once, and a pair costs one subtraction.
func (s *search) complete(v *view, m Middle, radius float64) {
	middle := m.Unit(s.p)
	origin := middle.Mul(su2.Diagonal(s.p, m.Before))
	befores := s.outers(m.Before, radius, origin, middle.Mul)
	afters := s.outers(m.After, radius, origin, func(after su2.Unit) su2.Unit { return after.Inverse().Mul(v.inner) })

	middleWord := m.Word()
	var bestBefore, bestAfter *outer
	least := s.best.tCount() - v.tCount - m.TCount
	for i := range befores {
		before := &befores[i]
		for j := range afters {
			after := &afters[j]
			if !isNear(before, after) {
				continue
			}
			if before.joined == unknown {
				before.joined = joinedCount(before.Word(), middleWord) - m.TCount
			}
			if after.joined == unknown {
				after.joined = joinedCount(middleWord, after.Word()) - m.TCount
			}
			if count := before.joined + after.joined; count < least {
				least, bestBefore, bestAfter = count, before, after
			}
		}
	}
	if bestBefore != nil {
		s.offer(v, bestBefore.Exact, m.Exact, bestAfter.Exact)
	}
}

// joinedCount returns the T count of one word followed by another.
func joinedCount(first, second so6.Word) int {
	count := len(first.Steps) + len(second.Steps)
	frame := first.Clifford
	for i := range min(len(first.Steps), len(second.Steps)) {
		earlier := first.Steps[len(first.Steps)-1-i].Planes[0]
		later := frame.Inverse().Map(second.Steps[i].Planes[0])
		if earlier.Mask() != later.Mask() {
			break
		}
		if earlier == later {
			frame = earlier.Quarter().Then(frame)
		}
		count -= 2
	}
	return count
}
