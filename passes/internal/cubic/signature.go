package cubic

import "github.com/qresynth/qresynth/resynth/pauli"

// Form multiplies a scheme out.
func (s Scheme) Form(variables int) Form {
	return Region{Variables: variables, Products: s}.Signature().Form
}

// Signature multiplies a list of parities out.
func (p Parities) Signature(variables int) Signature {
	return Region{Variables: variables, Parities: p}.Signature()
}

// Signature multiplies a region out. The time is about the square of the weight of each
// linear form, in operations on whole linear forms.
func (r Region) Signature() Signature {
	t := tensor{rows: make([][]pauli.Bits, r.Variables)}
	square := make([]pauli.Bits, r.Variables)
	for i := range square {
		square[i] = pauli.NewBits(r.Variables)
	}
	for _, p := range r.Products {
		// The coefficient of a monomial is a determinant: a sum over all six orders.
		for k := range p {
			a, b, c := p[k], p[(k+1)%3], p[(k+2)%3]
			t.add(a, b, c)
			t.add(b, a, c)
		}
	}
	for _, a := range r.Parities {
		t.add(a, a, a)
		for i := range a.All {
			square[i].Xor(a)
		}
	}
	return Signature{Form: t.form(), Square: square}
}

// A tensor holds its entry (i, j, k), for i < j, as bit k of rows[i][j]. Rows are made
// when first needed, so that a wide and sparse region takes little memory.
type tensor struct{ rows [][]pauli.Bits }

// add adds a⊗b⊗c.
func (t tensor) add(a, b, c pauli.Bits) {
	for i := range a.All {
		if t.rows[i] == nil {
			t.rows[i] = make([]pauli.Bits, len(t.rows))
		}
		row := t.rows[i]
		for j := range b.All {
			if j <= i {
				continue
			}
			if row[j] == nil {
				row[j] = pauli.NewBits(len(t.rows))
			}
			row[j].Xor(c)
		}
	}
}

func (t tensor) form() Form {
	f := Form{Variables: len(t.rows)}
	for i, row := range t.rows {
		for j, entries := range row {
			for k := range entries.All {
				if k > j {
					f.Monomials = append(f.Monomials, Monomial{i, j, k})
				}
			}
		}
	}
	return f
}
