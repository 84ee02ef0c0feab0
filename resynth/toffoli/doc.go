// Package toffoli synthesises real orthogonal matrices of the form M/√2^k, with M
// an integer matrix: the operators of circuits over X, CX, CCX and H. The least such
// k is the matrix's exponent, and the matrix is dyadic if k is even.
//
// Both algorithms multiply a matrix by generators until its exponent is 0, when it is a
// signed permutation:
//
//   - [Local] takes any size, and reduces one column at a time.
//   - [Global] takes 8×8 matrices, and lowers the exponent of all the entries at once, so
//     its result has length O(k).
//
// Each returns a [Word], whose generators act on a few levels rather than on qubits.
// [Circuit] returns gates on three qubits by the global algorithm, and [Narrow] gates on
// one or two by exhaustive search.
//
// A level is a basis state, and so the index of a row. Levels are numbered from 0, and
// printed from 1. On qubits, wire 0 is the most significant bit of a level.
//
// See Amy, Glaudell, Li and Ross, "Improved Synthesis of Toffoli-Hadamard Circuits",
// arXiv:2305.11305, and the poster of Li and Ross, "Improved Synthesis of Restricted
// Clifford+T Circuits".
package toffoli
