package cliffordcs

import "github.com/qresynth/qresynth/resynth/so6"

// A pauli is a Pauli operator on wires 0 and 1, in letters such as "XI".
type pauli string

var pauliOfLetter = map[byte]so6.Pauli{'I': so6.I, 'X': so6.X, 'Y': so6.Y, 'Z': so6.Z}

func (p pauli) on(wire int) so6.Pauli { return pauliOfLetter[p[wire]] }

func (p pauli) plane() so6.Plane { return so6.PlaneOf(p.on(0), p.on(1)) }

func (p pauli) String() string { return string(p[:1] + "⊗" + p[1:]) }

// A generator is the paper's R(P,Q), for commuting Paulis P and Q. It gives the phase i
// where both are −1, so R(Z⊗I,I⊗Z) is CS and the others are its Clifford conjugates.
type generator struct{ p, q pauli }

// generators has one R(P,Q) for each way to pair up the six axes. The order is the
// paper's, and it decides the normal form.
var generators = [15]generator{
	{"XI", "IX"}, {"YI", "IY"}, {"ZI", "IZ"}, {"YI", "IZ"}, {"ZI", "IY"},
	{"ZI", "IX"}, {"XI", "IZ"}, {"XI", "IY"}, {"YI", "IX"}, {"XX", "YY"},
	{"XX", "ZY"}, {"ZX", "YY"}, {"YX", "XY"}, {"ZX", "XY"}, {"YX", "ZY"},
}

// steps holds the generators as rotations.
var steps = func() (all [len(generators)]so6.Step) {
	for i, g := range generators {
		all[i] = g.step()
	}
	return all
}()

func (g generator) String() string { return "R(" + g.p.String() + "," + g.q.String() + ")" }

// step returns g as turns by π/4 about P, Q and −PQ.
func (g generator) step() so6.Step {
	first, power0 := multiply(g.p.on(0), g.q.on(0))
	second, power1 := multiply(g.p.on(1), g.q.on(1))
	// PQ is i^(power0+power1)·first⊗second, and that factor is ±1 since P and Q commute.
	third := so6.PlaneOf(first, second)
	if (power0+power1)%4 == 0 {
		third = third.Reverse()
	}
	return so6.Step{N: 3, Planes: [3]so6.Plane{g.p.plane(), g.q.plane(), third}}
}

// multiply returns the product of two Paulis as a·b = i^power·product.
func multiply(a, b so6.Pauli) (product so6.Pauli, power int) {
	product = a ^ b // X, Y and Z are 1, 2 and 3, so any two give the third
	switch {
	case a == so6.I || b == so6.I || a == b:
		return product, 0
	case b == a%3+1: // XY, YZ and ZX
		return product, 1
	}
	return product, 3
}
