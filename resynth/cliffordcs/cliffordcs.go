// Package cliffordcs finds the normal form of a two-qubit Clifford+CS operator,
// which has the fewest CS gates, in time linear in their number.
//
// See Glaudell, Ross and Taylor, "Optimal two-qubit circuits for universal
// fault-tolerant quantum computation", arXiv:2001.05997. The group is the
// matrices of SO(6) that are an integer matrix over a power of √2, and that
// power is the CS count.
package cliffordcs

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

// generators holds P and Q of each R(P,Q), in the paper's order.
var generators = [15][2]string{
	{"XI", "IX"}, {"YI", "IY"}, {"ZI", "IZ"}, {"YI", "IZ"}, {"ZI", "IY"},
	{"ZI", "IX"}, {"XI", "IZ"}, {"XI", "IY"}, {"YI", "IX"}, {"XX", "YY"},
	{"XX", "ZY"}, {"ZX", "YY"}, {"YX", "XY"}, {"ZX", "XY"}, {"YX", "ZY"},
}

// steps holds the generators as rotations: R(P,Q) turns by π/4 about P, Q and −PQ.
var steps = func() (all [15]so6.Step) {
	for i, g := range generators {
		var p, q, product [2]so6.Pauli
		turns := 2 // −PQ is i^turns times product
		for w := range 2 {
			p[w], q[w] = so6.Pauli(strings.IndexByte("IXYZ", g[0][w])), so6.Pauli(strings.IndexByte("IXYZ", g[1][w]))
			if product[w] = p[w] ^ q[w]; p[w] != so6.I && q[w] != so6.I {
				turns += []int{0, 1, 3}[(q[w]+3-p[w])%3]
			}
		}
		third := so6.PlaneOf(product[0], product[1])
		if turns%4 == 2 {
			third = third.Reverse()
		}
		all[i] = so6.Step{N: 3, Planes: [3]so6.Plane{so6.PlaneOf(p[0], p[1]), so6.PlaneOf(q[0], q[1]), third}}
	}
	return all
}()

// A NormalForm is the operator product R₁·R₂⋯Rₙ·Clifford, so Clifford acts first.
type NormalForm struct {
	Generators []uint8 // numbered from 0
	Clifford   so6.Perm
}

// String returns the generators in the paper's notation.
func (f NormalForm) String() string {
	var b strings.Builder
	for _, i := range f.Generators {
		g := generators[i]
		fmt.Fprintf(&b, "R(%c⊗%c,%c⊗%c) ", g[0][0], g[0][1], g[1][0], g[1][1])
	}
	return b.String() + "C"
}

// Word returns the same operator as a word of CS-type steps.
func (f NormalForm) Word() so6.Word {
	w, back := so6.Word{Clifford: f.Clifford}, f.Clifford.Inverse()
	for _, i := range slices.Backward(f.Generators) {
		w.Steps = append(w.Steps, steps[i].Map(back))
	}
	return w
}

// ErrGroup is the error for a Clifford+T operator that needs T gates.
var ErrGroup = errors.New("it is not a product of Clifford and CS gates")

// batch is how many generators are found from one machine word of each entry:
// each costs one bit of it, and their product must fit a word too.
const batch = 60

// Synthesise returns the normal form of m.
func Synthesise(m *so6.Matrix) (NormalForm, error) {
	k := m.Exponent()
	var entries [6][6]*big.Int
	for i := range m {
		for j, x := range m[i] {
			a, b := x.Over(k)
			if !b.IsZero() {
				return NormalForm{}, ErrGroup
			}
			entries[i][j] = a.Big()
		}
	}
	f := NormalForm{Generators: make([]uint8, 0, k)}
	for k > 0 {
		// Beside the low words of the entries goes the product of the row operations.
		var rows [6][12]int64
		for i := range rows {
			for j, x := range entries[i] {
				rows[i][j] = int64(exact.FromBig(x).Low())
			}
			rows[i][6+i] = 1
		}
		n := min(k, batch)
		for range n {
			f.Generators = append(f.Generators, reduce(&rows))
		}
		entries, k = combine(&rows, &entries, uint(n)), k-n
	}
	rest := new(so6.Matrix)
	for i := range rest {
		for j, x := range entries[i] {
			rest[i][j] = exact.Real{A: exact.FromBig(x)}
		}
	}
	f.Clifford = rest.Perm()
	return f, nil
}

// reduce undoes the first generator whose planes pair up rows of equal parity.
func reduce(rows *[6][12]int64) uint8 {
	var parity [6]uint8
	for i := range rows {
		for j, x := range rows[i][:6] {
			parity[i] |= uint8(x&1) << j
		}
	}
	unequal := func(p so6.Plane) bool { return parity[p.From] != parity[p.To] }
	g := slices.IndexFunc(steps[:], func(s so6.Step) bool { return !slices.ContainsFunc(s.Planes[:], unequal) })
	for _, p := range steps[g].Planes {
		x, y := &rows[p.From], &rows[p.To]
		for j := range x {
			if x[j], y[j] = x[j]+y[j], y[j]-x[j]; j < 6 {
				x[j], y[j] = x[j]>>1, y[j]>>1
			}
		}
	}
	return uint8(g)
}

// combine applies the accumulated row operations to the full entries.
func combine(rows *[6][12]int64, entries *[6][6]*big.Int, halvings uint) (out [6][6]*big.Int) {
	var factor, term big.Int
	for i := range out {
		for j := range out {
			sum := new(big.Int)
			for k, c := range rows[i][6:] {
				sum.Add(sum, term.Mul(entries[k][j], factor.SetInt64(c)))
			}
			out[i][j] = sum.Rsh(sum, halvings)
		}
	}
	return out
}
