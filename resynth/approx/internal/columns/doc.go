// Package columns approximates a rotation of SO(6) by a word of T-type turns, a column at
// a time. docs/rotations.md explains the method.
//
// One column of the target is approximated by an exact unit vector, and a short word takes
// that vector to an axis. Applied to the target, the word leaves a rotation of one axis
// fewer. Three such steps leave SO(3), which is a one-qubit problem.
//
//   - matrix.go is the target in long floating point, and residual.go what is left of it.
//   - search.go takes the steps, and plan.go shares the error and the work among them.
//   - An exact vector comes from rounding (round.go), from a lattice search (direct.go),
//     or from a norm equation and a rotation (magnitude.go).
//   - word.go finds the word for a vector.
//   - last.go finishes blocks of two and three axes, and norm.go says how much error
//     is left for the last one.
//
// Errors are entries of the antisymmetric matrix A for which the residual is exp(A). The
// squared error is the sum of their squares above the diagonal, so the steps' shares add up.
package columns
