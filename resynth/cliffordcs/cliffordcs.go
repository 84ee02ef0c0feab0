// Package cliffordcs finds the normal form of a two-qubit Clifford+CS operator,
// which has the fewest CS gates, in a number of steps linear in that count.
//
// See Glaudell, Ross and Taylor, "Optimal two-qubit circuits for universal
// fault-tolerant quantum computation", arXiv:2001.05997. The group is the
// matrices of SO(6) that are an integer matrix over a power of √2, and that
// power is the CS count. While it is positive, the rows of the integer matrix pair
// up so that the two of a pair are equal modulo 2. Undoing the generator whose planes
// are those pairs lowers the power by 1 (Lemmas 4.12 and 4.13), and at 0 a Clifford
// is left. Results are exact up to a global phase.
package cliffordcs

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A NormalForm is the operator product R₁·R₂⋯Rₙ·Clifford, so Clifford acts first.
type NormalForm struct {
	Generators []uint8 // numbered from 0
	Clifford   so6.Perm
}

// String returns the generators in the paper's notation.
func (f NormalForm) String() string {
	var b strings.Builder
	for _, i := range f.Generators {
		b.WriteString(generators[i].String())
		b.WriteByte(' ')
	}
	return b.String() + "C"
}

// Word returns the same operator as a word of CS-type steps.
func (f NormalForm) Word() so6.Word {
	// A word is in time order and ends with its Clifford, so that is moved past each step.
	w := so6.Word{Clifford: f.Clifford}
	inverse := f.Clifford.Inverse()
	for _, i := range slices.Backward(f.Generators) {
		w.Steps = append(w.Steps, steps[i].Map(inverse))
	}
	return w
}

// ErrGroup is the error for a Clifford+T operator that needs T gates.
var ErrGroup = errors.New("it is not a product of Clifford and CS gates")

// Synthesise returns the normal form of m.
func Synthesise(m *so6.Matrix) (NormalForm, error) {
	exponent := m.Exponent()
	rest, ok := numeratorOf(m, exponent)
	if !ok {
		return NormalForm{}, ErrGroup
	}
	found := make([]uint8, 0, exponent)
	for len(found) < exponent {
		size := min(exponent-len(found), batchSize)
		b := newBatch(&rest)
		for range size {
			g := b.nextGenerator()
			b.undo(&steps[g])
			found = append(found, g)
		}
		rest = b.applyTo(&rest, size)
	}
	return NormalForm{Generators: found, Clifford: rest.perm()}, nil
}

// A numerator is a matrix of the group times √2 to its denominator exponent.
type numerator [6][6]*big.Int

// numeratorOf returns m·√2^exponent, if that is a matrix of integers.
func numeratorOf(m *so6.Matrix, exponent int) (n numerator, ok bool) {
	for i := range m {
		for j, entry := range m[i] {
			integer, timesRoot2 := entry.Over(exponent)
			if !timesRoot2.IsZero() {
				return n, false
			}
			n[i][j] = integer.Big()
		}
	}
	return n, true
}

// perm returns the Clifford that is left at exponent 0.
func (n *numerator) perm() so6.Perm {
	var m so6.Matrix
	for i := range n {
		for j, entry := range n[i] {
			m[i][j] = exact.Real{A: exact.FromBig(entry)}
		}
	}
	return m.Perm()
}
