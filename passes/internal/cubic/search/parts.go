package search

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A part is some of a region, on variables of its own.
type part struct {
	region cubic.Region
	// basis holds each of its variables as a linear form of the whole.
	basis []pauli.Bits
}

// size is the part's claim on the effort. It is never 0.
func (p part) size() int64 {
	return int64(1 + productWeight*len(p.region.Products) + len(p.region.Parities))
}

// lift returns an answer for the part in the variables of the whole.
func (p part) lift(a answer) answer {
	inWhole := func(form pauli.Bits) pauli.Bits {
		sum := make(pauli.Bits, len(p.basis[0]))
		for i := range form.All {
			sum.Xor(p.basis[i])
		}
		return sum
	}
	return answer{
		scheme:   mapScheme(a.scheme, inWhole),
		rest:     mapParities(a.rest, inWhole),
		parities: mapParities(a.parities, inWhole),
	}
}

// mapScheme applies a linear map to a scheme, and drops the products that lose a factor.
func mapScheme(scheme cubic.Scheme, image func(pauli.Bits) pauli.Bits) (mapped cubic.Scheme) {
	for _, p := range scheme {
		q := cubic.Product{image(p[0]), image(p[1]), image(p[2])}
		if q[0].First() >= 0 && q[1].First() >= 0 && q[2].First() >= 0 {
			mapped = append(mapped, q)
		}
	}
	return mapped
}

func mapParities(parities cubic.Parities, image func(pauli.Bits) pauli.Bits) (mapped cubic.Parities) {
	for _, a := range parities {
		mapped = append(mapped, image(a))
	}
	return mapped.Reduced()
}

// newPart returns the image of a region under a linear map onto the coordinates of a basis.
func newPart(region cubic.Region, basis []pauli.Bits, image func(pauli.Bits) pauli.Bits) part {
	return part{basis: basis, region: cubic.Region{
		Variables: len(basis),
		Products:  mapScheme(region.Products, image),
		Parities:  mapParities(region.Parities, image),
	}}
}

// split returns parts whose signatures add up to that of a region, and share no variable.
//
// In the basis of its support, a signature is just its entries among the pivots. Those fall
// into groups that no entry joins. Setting all other variables to 0 leaves one group's
// entries, so it turns the region's own gates into gates for that part.
func split(region cubic.Region, signature cubic.Signature) (parts []part) {
	support := signature.Support()
	forms := make([]pauli.Bits, region.Variables) // by pivot
	for i, pivot := range support.Pivots {
		forms[pivot] = support.Forms[i]
	}
	for _, group := range joinedPivots(signature, forms) {
		basis := make([]pauli.Bits, len(group))
		inGroup := pauli.NewBits(region.Variables)
		for i, pivot := range group {
			basis[i] = forms[pivot]
			inGroup.Flip(pivot)
		}
		parts = append(parts, newPart(touching(region, inGroup), basis, func(form pauli.Bits) pauli.Bits {
			image := pauli.NewBits(len(group))
			for i, pivot := range group {
				if form.Has(pivot) {
					image.Flip(i)
				}
			}
			return image
		}))
	}
	return parts
}

// touching returns the gates of a region whose forms all have one of some variables.
func touching(region cubic.Region, variables pauli.Bits) (kept cubic.Region) {
	misses := func(form pauli.Bits) bool { return form.Common(variables) == 0 }
	for _, p := range region.Products {
		if !slices.ContainsFunc(p[:], misses) {
			kept.Products = append(kept.Products, p)
		}
	}
	kept.Parities = slices.DeleteFunc(slices.Clone(region.Parities), misses)
	return kept
}

// joinedPivots groups the variables that have a form, by the entries that are among them.
func joinedPivots(signature cubic.Signature, forms []pauli.Bits) (groups [][]int) {
	entries := slices.Clone(signature.Form.Monomials)
	for i, row := range signature.Square {
		for j := range row.All {
			entries = append(entries, cubic.Monomial{i, i, j})
		}
	}
	entries = slices.DeleteFunc(entries, func(m cubic.Monomial) bool {
		return forms[m[0]] == nil || forms[m[1]] == nil || forms[m[2]] == nil
	})
	byLeader := make([][]int, len(forms))
	for i, leader := range cubic.Leaders(len(forms), entries) {
		if forms[i] != nil {
			byLeader[leader] = append(byLeader[leader], i)
		}
	}
	return slices.DeleteFunc(byLeader, func(group []int) bool { return group == nil })
}

// inBasis returns a region in terms of a span that holds all its forms.
func inBasis(region cubic.Region, span *pauli.Span) part {
	return newPart(region, span.Basis, func(form pauli.Bits) pauli.Bits {
		coordinates, _ := span.Add(form)
		image := pauli.NewBits(len(span.Basis))
		copy(image, coordinates)
		return image
	})
}

// inLighterBasis returns a narrow region in a basis where its signature has few entries.
func inLighterBasis(region cubic.Region, signature cubic.Signature, b *budget) part {
	t := newTensor(signature)
	t.descend(rand.New(rand.NewPCG(0, 0)), b)
	var span pauli.Span
	for _, form := range widened(t.basis[:t.n]) {
		span.Add(form)
	}
	return inBasis(region, &span)
}
