package approx

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
)

type omega = exact.Omega

func integer(n *big.Int) omega { return omega{exact.FromBig(n)} }

// divide returns the element nearest to x/y, and what remains.
func divide(x, y omega) (quotient, remainder omega) {
	others, bottom := y.Inverse()
	norm := bottom.Big()
	for i, c := range x.Mul(others) {
		twice := new(big.Int).Add(c.Shift(1).Big(), norm)
		quotient[i] = exact.FromBig(twice.Div(twice, new(big.Int).Lsh(norm, 1)))
	}
	return quotient, x.Sub(quotient.Mul(y))
}

func gcd(x, y omega) omega {
	for !y.IsZero() {
		_, r := divide(x, y)
		x, y = y, r
	}
	return x
}

// primeFactors returns the distinct odd primes of n, unless that takes too long.
func primeFactors(n *big.Int) (primes []*big.Int, ok bool) {
	n = new(big.Int).Rsh(n, n.TrailingZeroBits())
	if n.BitLen() <= 1 {
		return nil, true
	}
	if n.ProbablyPrime(0) {
		return []*big.Int{n}, true
	}
	d := split(n)
	if d == nil {
		return nil, false
	}
	a, okA := primeFactors(d)
	b, okB := primeFactors(new(big.Int).Quo(n, d))
	return append(a, b...), okA && okB
}

// split returns a proper divisor of an odd composite n, or nil.
func split(n *big.Int) *big.Int {
	const steps = 4096
	one, r := big.NewInt(1), new(big.Int)
	for p := int64(3); p < 200; p += 2 {
		if r.Rem(n, big.NewInt(p)).Sign() == 0 {
			return big.NewInt(p)
		}
	}
	if root := new(big.Int).Sqrt(n); r.Mul(root, root).Cmp(n) == 0 {
		return root
	}
	x, saved, product := big.NewInt(2), big.NewInt(2), big.NewInt(1) // Pollard's rho, after Brent
	for i := 1; i <= steps; i++ {
		x.Rem(r.Add(r.Mul(x, x), one), n)
		if product.Mod(r.Mul(product, r.Sub(x, saved)), n); i%8 == 0 {
			if d := new(big.Int).GCD(nil, nil, product, n); d.Cmp(n) == 0 {
				return nil
			} else if d.Cmp(one) != 0 {
				return d
			}
		}
		if i&(i-1) == 0 {
			saved.Set(x)
		}
	}
	return nil
}

// primesAbove returns primes of Z[ω] over the odd prime p: one for each prime of Z[√2].
func primesAbove(p *big.Int) []omega {
	root := func(square int64) omega {
		return integer(new(big.Int).ModSqrt(new(big.Int).Mod(big.NewInt(square), p), p))
	}
	i, root2 := exact.Root(2), exact.Root(0).Scale(1)
	switch p.Bits()[0] & 7 {
	case 3:
		return []omega{gcd(integer(p), root(-2).Add(i.Mul(root2)))}
	case 5:
		return []omega{gcd(integer(p), root(-1).Add(i))}
	}
	prime := gcd(integer(p), root(2).Add(root2))
	if p.Bits()[0]&7 == 1 {
		prime = gcd(prime, root(-1).Add(i))
	}
	return []omega{prime, prime.Bullet()}
}

// solveNorm returns t with t†t = ξ, for a real ξ that is not negative, nor is its
// image under Bullet. It fails if there is none, or the norm of ξ is hard to factor.
func solveNorm(xi omega) (t omega, ok bool) {
	if xi.IsZero() {
		return t, true
	}
	factors, ok := primeFactors(xi.Mul(xi.Bullet())[0].Big())
	if !ok {
		return t, false
	}
	primes := []omega{exact.Root(0).Add(exact.Root(1))}
	for _, p := range factors {
		primes = append(primes, primesAbove(p)...)
	}
	t = exact.Root(0)
	for _, prime := range primes {
		for {
			q, r := divide(xi, prime.Mul(prime.Conj()))
			if !r.IsZero() {
				break
			}
			xi, t = q, t.Mul(prime)
		}
	}
	if !xi.Mul(xi.Bullet()).Equal(exact.Root(0)) {
		return t, false
	}
	// What is left is an even power of the unit 1 + √2.
	up, down := exact.Root(0).Scale(1).Add(exact.Root(0)), exact.Root(0).Scale(1).Sub(exact.Root(0))
	if xi[1].Big().Sign() < 0 {
		up, down = down, up
	}
	for !xi[1].IsZero() {
		xi, t = xi.Mul(down).Mul(down), t.Mul(up)
	}
	return t, true
}
