// Package dihedral synthesises CNOT-dihedral operators: products of X, CX and
// the phase gate T(m) = diag(1, e^(2πi/m)).
//
// Such an operator permutes the basis states by an affine map and gives each a
// phase, so an [Element] describes it in a few bytes. The method depends on the
// number of wires:
//
//   - On two wires, [Canonical] gives the canonical form, for any m. [Candidates]
//     adds variants of it, and takes one wire too.
//   - On three wires with m = 8, an [Atlas] looks up shortest walks through the
//     linear maps. It can use CZ and CS gates as well as CX.
//   - On up to four wires with m = 8, [Search] finds the fewest CX gates by meeting
//     in the middle, within a budget.
//   - [Plain] takes any element, and makes no attempt to be short.
//
// A parity is the exclusive or of some input wires, written as the set of those
// wires with bit i for wire i. A basis state has bit i for wire i too. Results are
// exact up to a global phase.
//
// The canonical form is from Theorems 1 and 2, and the search from Theorem 3, of
// Garion and Cross, "Synthesis of CNOT-Dihedral circuits with optimal number of two
// qubit gates", Quantum 4, 369.
package dihedral
