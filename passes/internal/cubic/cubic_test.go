package cubic

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// signatureByPhases reads a signature off the phases of all basis states, by Möbius inversion.
func signatureByPhases(r Region) Signature {
	n := r.Variables
	f := make([]int, 1<<n)
	for x := range f {
		value := func(a pauli.Bits) int { return bits.OnesCount64(a[0]&uint64(x)) % 2 }
		for _, p := range r.Products {
			f[x] += 4 * value(p[0]) * value(p[1]) * value(p[2])
		}
		for _, a := range r.Parities {
			f[x] += value(a)
		}
	}
	for i := range n {
		for x := range f {
			if x>>i&1 == 1 {
				f[x] -= f[x^1<<i]
			}
		}
	}
	isOdd := func(x int) bool { return f[x]>>(bits.OnesCount(uint(x))-1)&1 == 1 }
	s := Signature{Form: Form{Variables: n}}
	for i := range n {
		s.Square = append(s.Square, pauli.NewBits(n))
		for j := range n {
			if isOdd(1<<i | 1<<j) {
				s.Square[i].Flip(j)
			}
			for k := j + 1; i < j && k < n; k++ {
				if isOdd(1<<i | 1<<j | 1<<k) {
					s.Form.Monomials = append(s.Form.Monomials, Monomial{i, j, k})
				}
			}
		}
	}
	return s
}

func randomRegion(rng *rand.Rand, variables int) Region {
	form := func() pauli.Bits { return pauli.Bits{rng.Uint64N(1 << variables)} }
	r := Region{Variables: variables}
	for range rng.IntN(8) {
		r.Products = append(r.Products, Product{form(), form(), form()})
	}
	for range rng.IntN(6) {
		r.Parities = append(r.Parities, form())
	}
	return r
}

func TestEveryWayToWriteARegionHasItsPhases(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		r := randomRegion(rng, 1+rng.IntN(8))
		want := signatureByPhases(r)
		if !r.Signature().Equal(want) {
			t.Fatalf("the signature of %v is %v, want %v", r, r.Signature(), want)
		}
		for name, list := range map[string]Parities{"Expanded": r.Expanded(), "Join": Join(r.Parities, r.Products.Lists()...)} {
			if !signatureByPhases(Region{Variables: r.Variables, Parities: list}).Equal(want) {
				t.Fatalf("%s is wrong for %v", name, r)
			}
		}
		if got := len(r.Products.Parities()); got > 6*len(r.Products)+1 {
			t.Fatalf("%d parities for %v", got, r.Products)
		}
	}
}

// A list is the same as another exactly when they differ by a word of a Reed–Muller code. On
// four variables the constants are its words, and on five the affine functions.
func TestTheBoundOnParitiesAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for round := range 1<<15 + 5000 {
		n, set, code := 4, uint32(round)<<1, []uint32{0xffff}
		if round >= 1<<15 {
			n, set = 5, 0
			code = []uint32{0xffffffff, 0xffff0000, 0xff00ff00, 0xf0f0f0f0, 0xcccccccc, 0xaaaaaaaa}
			r := randomRegion(rng, n)
			r.Parities = r.Parities[:len(r.Parities)*(round%2)]
			for _, a := range r.Expanded() {
				set |= 1 << a[0]
			}
		}
		least := 1 << n
		for choice := range uint64(1) << len(code) {
			other := set
			for i := range (pauli.Bits{choice}).All {
				other ^= code[i]
			}
			least = min(least, bits.OnesCount32(other>>1))
		}
		var list Parities
		for a := range (pauli.Bits{uint64(set)}).All {
			list = append(list, pauli.Bits{uint64(a)})
		}
		signature := list.Signature(n)
		bound, _ := signature.LowerBounds()
		// On so few variables, all the products of a cubic form can share a factor.
		if bound > least || signature.IsCubic() && bound != least {
			t.Fatalf("the bound for %v is %d, and the least is %d", list, bound, least)
		}
	}
}

// All forms on six variables take at most three products. The sums of up to two are listed.
func TestTheBoundOnProductsAgainstBruteForce(t *testing.T) {
	const n = 6
	var monomials []Monomial
	codeOf := func(f Form) (code uint32) {
		for _, m := range f.Monomials {
			if !slices.Contains(monomials, m) {
				monomials = append(monomials, m)
			}
			code |= 1 << slices.Index(monomials, m)
		}
		return code
	}
	least := map[uint32]int{}
	var products Scheme
	for a := uint64(1); a < 1<<n; a++ {
		for b := a + 1; b < 1<<n; b++ {
			for c := b + 1; c < 1<<n; c++ {
				p := Product{{a}, {b}, {c}}
				code := codeOf(Scheme{p}.Form(n))
				if code != 0 && least[code] == 0 {
					least[code] = 1
					products = append(products, p)
				}
			}
		}
	}
	// A change of basis takes any product to the first, so these are all the kinds of sum.
	for _, p := range products {
		signature := Region{Variables: n, Products: Scheme{products[0], p}}.Signature()
		want := 2
		if code := codeOf(signature.Form); code == 0 || least[code] == 1 {
			want = least[code]
		}
		_, bound := signature.LowerBounds()
		if bound != want {
			t.Fatalf("the bound for %v is %d, want %d", signature.Form, bound, want)
		}
	}
	rng := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		r := Region{Variables: n, Products: randomRegion(rng, n).Products}
		if _, bound := r.Signature().LowerBounds(); bound > min(3, len(r.Products)) {
			t.Fatalf("the bound for %v is %d", r, bound)
		}
	}
}
