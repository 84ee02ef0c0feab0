package sphere

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/precise"
)

// lovasz is the constant of the LLL algorithm. Nearer to 1, it takes more swaps and
// leaves a basis that is quicker to search.
const lovasz = 0.9

// A basis is one of Zⁿ, with its Gram-Schmidt form under a quadratic form.
type basis struct {
	p       precise.Bits
	vectors [][]*big.Int
	// mu[i][j], for j < i, is the part of vector i along the orthogonalised vector j.
	mu [][]*big.Float
	// lengths are the values of the form on the orthogonalised vectors.
	lengths []*big.Float
	// centre holds the coordinates of one point, and follows each change of the basis.
	centre []*big.Float
}

// reducedBasis returns an LLL-reduced basis for a positive definite Gram matrix.
func reducedBasis(p precise.Bits, gram [][]*big.Float, centre []*big.Float) *basis {
	b := standardBasis(p, gram, centre)
	for i := 1; i < len(gram); {
		b.shorten(i, i-1)
		mu := b.mu[i][i-1]
		lengthIfFirst := p.Add(b.lengths[i], p.Mul(p.Mul(mu, mu), b.lengths[i-1]))
		if lengthIfFirst.Cmp(p.Mul(p.Float(lovasz), b.lengths[i-1])) < 0 {
			b.swap(i, lengthIfFirst)
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			b.shorten(i, j)
		}
		i++
	}
	return b
}

// standardBasis orthogonalises the axes.
func standardBasis(p precise.Bits, gram [][]*big.Float, centre []*big.Float) *basis {
	b := &basis{p: p, centre: centre}
	for i := range gram {
		b.vectors = append(b.vectors, zeros(len(gram)))
		b.vectors[i][i].SetInt64(1)
		b.mu = append(b.mu, nil)
		for j := range i + 1 {
			product := gram[i][j]
			for k := range j {
				product = p.Sub(product, p.Mul(p.Mul(b.mu[i][k], b.mu[j][k]), b.lengths[k]))
			}
			if j == i {
				b.lengths = append(b.lengths, product)
			} else {
				b.mu[i] = append(b.mu[i], p.Quo(product, b.lengths[j]))
			}
		}
	}
	return b
}

// shorten takes from vector i the multiple of an earlier vector j that is nearest to it.
func (b *basis) shorten(i, j int) {
	p := b.p
	multiple := p.Round(b.mu[i][j])
	if multiple.Sign() == 0 {
		return
	}
	var term big.Int
	for k, x := range b.vectors[j] {
		b.vectors[i][k].Sub(b.vectors[i][k], term.Mul(multiple, x))
	}
	factor := p.Int(multiple)
	for k, x := range b.mu[j] {
		b.mu[i][k] = p.Sub(b.mu[i][k], p.Mul(factor, x))
	}
	b.mu[i][j] = p.Sub(b.mu[i][j], factor)
	b.centre[j] = p.Add(b.centre[j], p.Mul(factor, b.centre[i]))
}

// swap exchanges vectors i−1 and i. The caller knows the new length at i−1.
func (b *basis) swap(i int, length *big.Float) {
	p := b.p
	b.vectors[i-1], b.vectors[i] = b.vectors[i], b.vectors[i-1]
	b.centre[i-1], b.centre[i] = b.centre[i], b.centre[i-1]
	for k := range i - 1 {
		b.mu[i-1][k], b.mu[i][k] = b.mu[i][k], b.mu[i-1][k]
	}
	oldMu := b.mu[i][i-1]
	ratio := p.Quo(b.lengths[i-1], length)
	newMu := p.Mul(oldMu, ratio)
	b.mu[i][i-1] = newMu
	b.lengths[i] = p.Mul(b.lengths[i], ratio)
	b.lengths[i-1] = length
	for _, row := range b.mu[i+1:] {
		second := row[i]
		row[i] = p.Sub(row[i-1], p.Mul(oldMu, second))
		row[i-1] = p.Add(second, p.Mul(newMu, row[i]))
	}
}
