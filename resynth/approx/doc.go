// Package approx approximates one- and two-qubit unitaries by Clifford+T circuits,
// up to a global phase and in the operator norm.
//
// [Rotation] and [FitRotation] approximate a Z rotation by the grid synthesis of Ross and
// Selinger, arXiv:1403.2975 (internal/gridsynth). [FitByMagnitude] and [FitBetween] use
// magnitude approximation (internal/magnitude). They share these internal packages:
//
//   - ring is Z[√2], and dd and wide are real numbers of the precision that ε calls for;
//   - grid lists the elements of Z[√2] in two intervals, and norm solves t†t = ξ;
//   - su2 holds one-qubit operators, and turns the exact ones into words.
//
// [OneQubit] and [TwoQubit] approximate any unitary, within a budget of work.
//
// [Unitary] writes any unitary as at most 15 Givens rotations in SO(6), and
// approximates each of those, as in Algorithm 2 of Li, Guo, Li and Sun, "Fast exact
// synthesis of two-qubit unitaries using a near-minimum number of T gates" (unitary.go,
// givens.go). Package so6 has the conventions for that group.
//
// [RotationCS] and [UnitaryCS] do the same in Clifford+CS, by the methods of package internal/cs.
//
// In the comments, x† is the complex conjugate of x, and x• is x with √2 replaced by −√2.
// Nothing here is random, and budgets count steps, so a result is the same on every run.
package approx
