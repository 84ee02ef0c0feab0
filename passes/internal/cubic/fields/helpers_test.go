package fields

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/passes/internal/cubic"
)

// polynomial returns the sum of the given powers of x.
func polynomial(exponents ...int) *big.Int {
	p := new(big.Int)
	for _, e := range exponents {
		p.SetBit(p, e, 1)
	}
	return p
}

// multiplier returns the schoolbook product of na by nb coefficients, modulo a polynomial
// unless that is nil, and the sizes of its registers, which follow each other.
func multiplier(na, nb int, modulus *big.Int) (f cubic.Form, sizes []int) {
	nc := na + nb - 1
	if modulus != nil {
		nc = modulus.BitLen() - 1
	}
	f.Variables = na + nb + nc
	powers := []*big.Int{big.NewInt(1)}
	for i := range na + nb {
		next := new(big.Int).Lsh(powers[i], 1)
		if modulus != nil && next.Bit(nc) == 1 {
			next.Xor(next, modulus)
		}
		powers = append(powers, next)
	}
	for i := range na {
		for j := range nb {
			for k := range nc {
				if powers[i+j].Bit(k) == 1 {
					f.Monomials = append(f.Monomials, cubic.Monomial{i, na + j, na + nb + k})
				}
			}
		}
	}
	return f, []int{na, nb, nc}
}

func modular(exponents ...int) (f cubic.Form, sizes []int) {
	return multiplier(exponents[0], exponents[0], polynomial(exponents...))
}

// disguised returns a form after random CX gates within each block of variables, and a
// shuffle of all.
func disguised(f cubic.Form, blocks []int, gates int, rng *rand.Rand) cubic.Form {
	var images []vector
	for _, v := range rng.Perm(f.Variables) {
		images = append(images, cubic.Linear(f.Variables, v))
	}
	rest := images
	for _, size := range blocks {
		for range gates {
			i, j := rng.IntN(size), rng.IntN(size)
			if i != j {
				rest[i].Xor(rest[j])
			}
		}
		rest = rest[size:]
	}
	var scheme cubic.Scheme
	for _, m := range f.Monomials {
		scheme = append(scheme, cubic.Product{images[m[0]], images[m[1]], images[m[2]]})
	}
	return scheme.Form(f.Variables)
}

// randomForm returns about count random monomials.
func randomForm(variables, count int, rng *rand.Rand) cubic.Form {
	var scheme cubic.Scheme
	for range count {
		var p cubic.Product
		for k := range p {
			p[k] = cubic.Linear(variables, rng.IntN(variables))
		}
		scheme = append(scheme, p)
	}
	return scheme.Form(variables)
}

// The checks evaluate trilinear forms at 64 triples of points at once: a sample has a word
// for each variable of each of three points.
type sample [3][]uint64

func (s sample) at(form vector) (values [3]uint64) {
	for v := range form.All {
		for k := range values {
			values[k] ^= s[k][v]
		}
	}
	return values
}

func (s sample) ofScheme(scheme cubic.Scheme) (sum uint64) {
	for _, p := range scheme {
		a, b, c := s.at(p[0]), s.at(p[1]), s.at(p[2])
		for k := range 3 {
			sum ^= a[k] & (b[(k+1)%3]&c[(k+2)%3] ^ b[(k+2)%3]&c[(k+1)%3])
		}
	}
	return sum
}

func (s sample) ofParities(parities cubic.Parities) (sum uint64) {
	for _, p := range parities {
		values := s.at(p)
		sum ^= values[0] & values[1] & values[2]
	}
	return sum
}

// mustEqual checks both ways of a result against the form. A wrong signature differs at
// one triple in eight or more, so it passes with a chance below 2⁻⁴⁸.
func mustEqual(t *testing.T, f cubic.Form, r Result) {
	t.Helper()
	rng := rand.New(rand.NewPCG(7, 7))
	whole, rest := f.Scheme(), r.Rest.Scheme()
	for range 4 {
		var s sample
		for k := range s {
			for range f.Variables {
				s[k] = append(s[k], rng.Uint64())
			}
		}
		want := s.ofScheme(whole) ^ s.ofScheme(rest)
		if s.ofScheme(r.Scheme) != want {
			t.Fatal("the scheme is not the form")
		}
		if s.ofParities(r.Parities) != want {
			t.Fatal("the parities are not the form")
		}
	}
	if !slices.IsSortedFunc(r.Rest.Monomials, compareMonomials) {
		t.Fatal("the rest is out of order")
	}
}

// mustFind returns the checked result for a form that is all products.
func mustFind(t *testing.T, f cubic.Form) Result {
	t.Helper()
	r, ok := Find(f)
	if !ok || len(r.Rest.Monomials) > 0 {
		t.Fatalf("found %v, and left %d of %d monomials", ok, len(r.Rest.Monomials), len(f.Monomials))
	}
	mustEqual(t, f, r)
	return r
}
