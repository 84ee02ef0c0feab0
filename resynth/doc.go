// Package resynth has no code of its own. Below it are the engines, which turn an
// operator into a short circuit, and the arithmetic that they work in. None of them
// knows about OpenQASM, passes or reports: a pass finds a block, gives it to an
// engine, and has the answer checked. docs/engines.md says what each engine proves.
//
// # Engines
//
//   - clifford writes a two-qubit Clifford, or a word of rotations, with the fewest CX.
//   - cliffordcs finds the two-qubit Clifford+CS circuit with the fewest CS.
//   - cliffordt searches for the two-qubit Clifford+T circuit with the fewest T.
//   - dihedral synthesises CNOT-dihedral operators with few two-qubit gates.
//   - toffoli synthesises the operators of Toffoli-Hadamard circuits.
//   - todd lowers the T count of commuting rotations on many qubits.
//   - network writes Pauli rotations on many qubits as gates, with few CX.
//   - approx approximates one- and two-qubit unitaries by Clifford+T words.
//
// An engine that searches counts its budget in work and never in seconds, so its
// result is the same on every machine.
//
// # Arithmetic
//
//   - exact has integers of any size, the rings Z[1/√2] and Z[ω], and matrices of circuits.
//   - precise has complex numbers and small matrices at a chosen precision.
//   - so6 has two-qubit operators as rotations of six real axes.
//   - pauli has Pauli operators and Clifford tableaux on any number of qubits.
//
// # A two-qubit block
//
// The two-qubit engines meet in [github.com/qresynth/qresynth/resynth/so6.Word], a list
// of rotations followed by a Clifford. Some choose the rotations, and one places the gates:
//
//	word := so6.FromOps(ops)                    // gates to rotations
//	word = cliffordt.Minimise(word, nodes).Word // fewer rotations
//	ops = clifford.Circuit(word)                // rotations to gates
package resynth
