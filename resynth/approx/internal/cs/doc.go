// Package cs approximates one- and two-qubit unitaries by Clifford+CS operators on two
// qubits, up to a global phase and in the operator norm. Let L be log₂(1/ε).
//
// Such an operator is an integer matrix of SO(6) over √2^n, where n is its CS count, and
// also a 4×4 unitary over Z[1/2, i]. Both kinds of matrix are built here from exact unit
// vectors near real ones, which package sphere finds:
//
//   - onequbit.go: a rotation about a Pauli is two reflections of the six axes, of which
//     one is a Clifford, for about 6 L. Any other gate on one qubit takes about 11 L.
//   - columns.go: a 4×4 unitary is cleared a column at a time. The first two take about
//     2.4 L each, or 12 L each where the search would be too long.
//   - twolevel.go: what is left acts on two basis states, and is two reflections of C⁴,
//     for about 10 L.
//   - blocks.go: a unitary that moves the six axes only in twos and threes is taken apart,
//     which is often cheaper. Two rotations by the same angle take 5 L together.
//   - gaussian.go: the exact matrices of those steps.
//
// Package cliffordcs then writes the product with the fewest CS gates. Nothing needs
// factoring, nothing is random, and budgets count steps. docs/rotations.md has the details.
package cs
