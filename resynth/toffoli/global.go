package toffoli

import (
	"context"
	"slices"
)

// Global returns a word for an 8×8 matrix, of length linear in its exponent. If the
// matrix is dyadic the word is in (−1), X and K, and otherwise in (−1), X and I⊗H.
func Global(m *Matrix) (w Word) {
	w, _ = GlobalContext(context.Background(), m)
	return w
}

// GlobalContext is Global, but stops with the error of ctx if that ends first.
func GlobalContext(ctx context.Context, m *Matrix) (w Word, err error) {
	d, err := descend(ctx, m)
	if err != nil {
		return nil, err
	}
	for _, p := range d.rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		w = append(w, p.inverseWord()...)
	}
	w = append(w, shortWord(d.rest)...)
	for _, p := range slices.Backward(d.columns) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		part := p.inverseWord()
		slices.Reverse(part)
		w = append(w, part...)
	}
	return condense(ctx, w, m.isDyadic())
}

// shortWord is Local for an 8×8 matrix of exponent at most 2, on which it takes constant
// time and cannot fail.
func shortWord(m *Matrix) Word {
	w, _ := Local(m)
	return w
}

// inverseWord returns a word for the inverse of the circuit of p: swaps that make the
// levels of each pair neighbours, then I⊗H, then a signed permutation.
func (p *pairing) inverseWord() Word {
	w := append(p.gatheringSwaps(), Generator{Name: nameH})
	mixing := identity(levelCount)
	mixing.mixRows(p)
	rest := mixing.transpose()
	for _, g := range w {
		rest.apply(g)
	}
	return append(w, shortWord(rest)...)
}

// gatheringSwaps returns X generators that, applied from first to last, move pair i to
// the levels 2i and 2i + 1.
func (p *pairing) gatheringSwaps() Word {
	var swaps Word
	occupants := identityPermutation
	for i, pair := range p.pairs {
		for j, level := range pair {
			from := slices.Index(occupants[:], level)
			to := 2*i + j
			if from != to {
				occupants[from], occupants[to] = occupants[to], occupants[from]
				swaps = append(swaps, Generator{nameX, []int{to, from}})
			}
		}
	}
	return swaps
}

// condense cuts a word in (−1), X and I⊗H into stretches, and rewrites each by the local
// algorithm.
//
// If the word is dyadic, each stretch holds two I⊗H. It is then dyadic itself, and comes
// back with K in their place. Otherwise the I⊗H stay, and the stretches are the signed
// permutations between them.
func condense(ctx context.Context, w Word, dyadic bool) (Word, error) {
	var out, stretch Word
	hadamards := 0 // in the stretch
	endStretch := func() {
		out = append(out, shortWord(stretch.Matrix(levelCount))...)
		stretch = stretch[:0]
		hadamards = 0
	}
	for _, g := range w {
		if g.Name != nameH {
			stretch = append(stretch, g)
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !dyadic {
			endStretch()
			out = append(out, g)
			continue
		}
		if hadamards == 2 {
			endStretch()
		}
		stretch = append(stretch, g)
		hadamards++
	}
	endStretch()
	return out, nil
}
