package fields

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A vector over F₂ is a linear form, a point, or a polynomial by its coefficients. A list
// of vectors is also the linear map that takes the i-th unit vector to the i-th of them.
type vector = pauli.Bits

func isZero(v vector) bool { return v.First() < 0 }

func zeros(count, size int) []vector {
	list := make([]vector, count)
	for i := range list {
		list[i] = pauli.NewBits(size)
	}
	return list
}

// units returns the identity map.
func units(n int) []vector {
	list := zeros(n, n)
	for i, v := range list {
		v.Flip(i)
	}
	return list
}

func randomVector(n int, rng *rand.Rand) vector {
	v := pauli.NewBits(n)
	for i := range v {
		v[i] = rng.Uint64() >> max(0, 64*(i+1)-n)
	}
	return v
}

// apply returns the sum of the images that v selects. There must be an image.
func apply(images []vector, v vector) vector {
	sum := make(vector, len(images[0]))
	for i := range v.All {
		sum.Xor(images[i])
	}
	return sum
}

// applyAll applies a map to each of some vectors.
func applyAll(images, vectors []vector) []vector {
	list := make([]vector, len(vectors))
	for i, v := range vectors {
		list[i] = apply(images, v)
	}
	return list
}

// transpose returns the columns of a matrix of the given width.
func transpose(rows []vector, width int) []vector {
	columns := zeros(width, len(rows))
	for i, row := range rows {
		for j := range row.All {
			columns[j].Flip(i)
		}
	}
	return columns
}

// A span is a space in echelon form, which can write its members as sums of the vectors
// that it was given.
type span struct {
	// No row has the pivot of an earlier one.
	rows   []vector
	pivots []int
	// sources say which of the given vectors add up to each row.
	sources []vector
	// relations are a basis of the sums of given vectors that vanish.
	relations []vector
	// given counts the vectors so far, and capacity is the most that there will be.
	given, capacity int
}

func spanOf(vectors []vector) *span {
	s := &span{capacity: len(vectors)}
	for _, v := range vectors {
		s.add(v)
	}
	return s
}

func (s *span) rank() int { return len(s.rows) }

// reduce writes v as the given vectors that source selects, plus a rest without pivots.
func (s *span) reduce(v vector) (rest, source vector) {
	rest, source = slices.Clone(v), pauli.NewBits(s.capacity)
	for i, pivot := range s.pivots {
		if rest.Has(pivot) {
			rest.Xor(s.rows[i])
			source.Xor(s.sources[i])
		}
	}
	return rest, source
}

// solve returns given vectors that add up to v, if it is in the span.
func (s *span) solve(v vector) (source vector, ok bool) {
	rest, source := s.reduce(v)
	return source, isZero(rest)
}

// add reports whether v made the span larger.
func (s *span) add(v vector) bool {
	rest, source := s.reduce(v)
	source.Flip(s.given)
	s.given++
	if isZero(rest) {
		s.relations = append(s.relations, source)
		return false
	}
	s.rows = append(s.rows, rest)
	s.pivots = append(s.pivots, rest.First())
	s.sources = append(s.sources, source)
	return true
}

// solveAll solves for each of some vectors, if the given ones are independent.
func (s *span) solveAll(vectors []vector) (sources []vector, ok bool) {
	for _, v := range vectors {
		source, isInside := s.solve(v)
		if !isInside {
			return nil, false
		}
		sources = append(sources, source)
	}
	return sources, len(s.relations) == 0
}

// coordinates returns the linear forms that give a point's coordinates in a basis of the
// whole space, if that is one.
func coordinates(basis []vector) (forms []vector, ok bool) {
	inverse, ok := spanOf(basis).solveAll(units(len(basis)))
	return transpose(inverse, len(basis)), ok
}

// preimage returns a basis of the points among those of domain that a map takes into target.
func preimage(domain, images []vector, target *span) []vector {
	rests := applyAll(images, domain)
	for i, v := range rests {
		rests[i], _ = target.reduce(v)
	}
	return applyAll(domain, spanOf(rests).relations)
}

// fixedPoints returns a basis of the points that a map keeps.
func fixedPoints(images []vector) []vector {
	moves := units(len(images))
	for i, image := range images {
		moves[i] = cubic.Sum(moves[i], image)
	}
	return spanOf(moves).relations
}
