package fields

import (
	"slices"

	"github.com/qresynth/qresynth/passes/internal/cubic"
	"github.com/qresynth/qresynth/resynth/pauli"
)

// A bilinear is the cubic form Σ aᵢ·bⱼ·out[i][j], for linear forms a, b and out in some
// variables. It is also the map that takes a point of A and a point of B to their product,
// a linear form. Points of A, and linear forms on it, have a bit for each aᵢ.
type bilinear struct {
	variables int
	a, b      []vector
	out       [][]vector
}

// swapped returns the same form with A and B exchanged.
func (m bilinear) swapped() bilinear {
	out := make([][]vector, len(m.b))
	for j := range out {
		for _, row := range m.out {
			out[j] = append(out[j], row[j])
		}
	}
	return bilinear{m.variables, m.b, m.a, out}
}

// times returns the map from B that multiplies by a point of A.
func (m bilinear) times(a vector) []vector {
	images := zeros(len(m.b), m.variables)
	for i := range a.All {
		for j, image := range images {
			image.Xor(m.out[i][j])
		}
	}
	return images
}

// concise returns the same form with no point of A or B whose products are all 0.
func (m bilinear) concise() bilinear { return m.conciseInA().swapped().conciseInA().swapped() }

func (m bilinear) conciseInA() bilinear {
	rows := &span{capacity: len(m.a)}
	forms := slices.Clone(m.a)
	var kept []int
	for i, row := range m.out {
		if rows.add(slices.Concat(row...)) {
			kept = append(kept, i)
			continue
		}
		for earlier := range rows.relations[len(rows.relations)-1].All {
			forms[earlier] = cubic.Sum(forms[earlier], m.a[i])
		}
	}
	result := bilinear{variables: m.variables, b: m.b}
	for _, i := range kept {
		result.a = append(result.a, forms[i])
		result.out = append(result.out, m.out[i])
	}
	return result
}

// form multiplies m out, given a scheme for it. If a and b are plain variables, its own
// products are far sparser than the scheme's, and so quicker.
func (m bilinear) form(scheme cubic.Scheme) cubic.Form {
	if ones(m.a)+ones(m.b) > len(m.a)+len(m.b) {
		return scheme.Form(m.variables)
	}
	var plain cubic.Scheme
	for i, row := range m.out {
		for j, out := range row {
			plain = append(plain, cubic.Product{m.a[i], m.b[j], out})
		}
	}
	return plain.Form(m.variables)
}

// stride is the distance between the rows of a slice: each starts at a whole word.
func (m bilinear) stride() int { return 64 * len(pauli.NewBits(len(m.b))) }

// slices returns the matrix of each variable in the products, as one vector.
func (m bilinear) slices() []vector {
	stride := m.stride()
	matrices := zeros(m.variables, stride*len(m.a))
	for i, row := range m.out {
		for j, form := range row {
			for v := range form.All {
				matrices[v].Flip(i*stride + j)
			}
		}
	}
	return matrices
}

// matrices returns the coefficients of a product in a ring, as matrices like the slices.
func (m bilinear) matrices(r ring, o operands) []vector {
	words := m.stride() / 64
	matrices := zeros(r.degree, m.stride()*len(m.a))
	powers := r.powers(r.x(), 2*r.degree-1)
	for s, a := range o[0] {
		for k, b := range applyAll(o[1], transpose(powers[s:s+r.degree], r.degree)) {
			for i := range a.All {
				matrices[k][i*words:].Xor(b)
			}
		}
	}
	return matrices
}

// A term is a leaf in the variables of the form: the linear forms of a, b and c, in turn.
type term struct {
	entry *entry
	forms []vector
}

// terms solves for the third factor of each leaf, so that they add up to the form.
func (m bilinear) terms(leaves []leaf) (terms []term, ok bool) {
	var matrices []vector
	for _, l := range leaves {
		matrices = append(matrices, m.matrices(smallRing(l.entry.modulus), l.operands)...)
	}
	coefficients := spanOf(matrices)
	var sources []vector
	for _, slice := range m.slices() {
		source, isInside := coefficients.solve(slice)
		if !isInside {
			return nil, false
		}
		sources = append(sources, source)
	}
	outputs := transpose(sources, len(matrices))
	for _, l := range leaves {
		c := outputs[:l.entry.shape.degree()]
		outputs = outputs[len(c):]
		if spanOf(c).rank() > 0 {
			forms := slices.Concat(applyAll(m.a, l.operands[0]), applyAll(m.b, l.operands[1]), c)
			terms = append(terms, term{l.entry, forms})
		}
	}
	return terms, true
}
