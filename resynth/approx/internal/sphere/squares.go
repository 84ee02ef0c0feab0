package sphere

import "math/big"

const (
	// smallBits is the size up to which two squares are found by trying them all.
	smallBits = 16
	// squareTries is how many values of the largest square are tried. Nearly every number
	// needs but a few, and there is always another number to try.
	squareTries = 1 << (smallBits / 2)
)

// Squares returns count integers whose squares add up to n, which is not negative. It gives
// up where that would take factoring, so with two squares it may miss a solution.
func Squares(n *big.Int, count int) ([]*big.Int, bool) {
	if n.Sign() == 0 {
		return zeros(count), true
	}
	if count == 0 {
		return nil, false
	}
	// Up to four squares whose sum is a multiple of 8 are all even, so a search would not meet them.
	halvings := n.TrailingZeroBits() / 2
	roots, ok := squaresOfReduced(new(big.Int).Rsh(n, 2*halvings), count)
	for _, root := range roots {
		root.Lsh(root, halvings)
	}
	return roots, ok
}

// squaresOfReduced is Squares for a number that 4 does not divide.
func squaresOfReduced(n *big.Int, count int) ([]*big.Int, bool) {
	const legendreException = 7 // no three squares add up to this modulo 8
	residue := n.Bit(0) | n.Bit(1)<<1 | n.Bit(2)<<2
	switch {
	case count == 3 && residue == legendreException, count == 2 && residue%4 == 3:
		return nil, false
	case count == 2 && n.BitLen() > smallBits:
		return twoSquaresOfPrime(n)
	}
	// Taking the largest square first leaves about the square root of n for the others.
	root := new(big.Int).Sqrt(n)
	for range squareTries {
		rest := new(big.Int).Mul(root, root)
		rest.Sub(n, rest)
		if others, ok := Squares(rest, count-1); ok {
			return append(others, root), true
		}
		if count == 1 || root.Sign() == 0 {
			break
		}
		root.Sub(root, big.NewInt(1))
	}
	return nil, false
}

// twoSquaresOfPrime solves a² + b² = n by Cornacchia's algorithm, if n is a prime or twice one.
func twoSquaresOfPrime(n *big.Int) ([]*big.Int, bool) {
	prime := new(big.Int).Rsh(n, n.TrailingZeroBits())
	if !prime.ProbablyPrime(0) { // the Baillie–PSW test alone
		return nil, false
	}
	a := new(big.Int).ModSqrt(big.NewInt(-1), prime)
	if a == nil {
		return nil, false
	}
	limit := new(big.Int).Sqrt(prime)
	previous := new(big.Int).Set(prime)
	for a.Cmp(limit) > 0 {
		previous, a = a, previous.Mod(previous, a)
	}
	b := previous.Mod(previous, a)
	if n.Bit(0) == 0 {
		a, b = new(big.Int).Add(a, b), new(big.Int).Sub(a, b)
	}
	return []*big.Int{a, b}, true
}

func zeros(count int) []*big.Int {
	out := make([]*big.Int, count)
	for i := range out {
		out[i] = new(big.Int)
	}
	return out
}
