// Package approx approximates one- and two-qubit unitaries by Clifford+T circuits,
// up to a global phase and in the operator norm.
//
// [Rotation] approximates a Z rotation by the grid synthesis of Ross and Selinger,
// arXiv:1403.2975. With ω = e^(iπ/4), it looks for u and t in Z[ω] that make
//
//	⎡ u  −t† ⎤
//	⎣ t   u† ⎦ / √2^k
//
// a unitary near the rotation, for k = 0, 1, 2 and so on. The T count is about 2k.
//
//  1. The distance depends only on u. The candidates for u are the lattice points in a
//     convex region (grid.go, lattice.go).
//  2. For each, t must solve the norm equation t†t = 2^k − u†u (norm.go). That takes
//     factoring (factor.go), and a candidate is dropped if that is hard.
//  3. Package cliffordt turns the matrix into gates, exactly (rotation.go).
//
// [Unitary] writes any other unitary as at most 15 Givens rotations in SO(6), and
// approximates each of those, as in Algorithm 2 of Li, Guo, Li and Sun, "Fast exact
// synthesis of two-qubit unitaries using a near-minimum number of T gates" (unitary.go,
// givens.go). Package so6 has the conventions for that group.
//
// [RotationCS] and [UnitaryCS] do the same in Clifford+CS, by the methods of package internal/cs.
//
// In the comments, x† is the complex conjugate of x, and x• is x with √2 replaced by −√2.
// Nothing here is random, and budgets count steps, so a result is the same on every run.
package approx
