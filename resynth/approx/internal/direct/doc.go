// Package direct finds exact points near a real unit vector: those with entries in
// Z[√2]/√2^k, and the unit quaternions of one-qubit Clifford+T operators.
//
// Write y• for y with √2 replaced by −√2. A vector y over Z[√2] with y·y = N also has
// y•·y• = N•. So if y/√N is within δ of the target x, then y lies in a cap of the sphere,
// δ wide and δ²/2 thick, while y• lies in a ball. Each of y and y• is called a side.
//
//  1. The lattice of such y is reduced, as a module over Z[√2], in the metric that makes the
//     cap round (reduce.go, with the geometry in frame.go).
//  2. All coefficients but one are enumerated, and the last follows from y•·y• = N•
//     (enumerate.go). Nothing is factored.
//  3. That is done for each norm in turn (search.go). When the cap holds too many points, the
//     search is split by the first T gates of the result (quaternion.go).
//
// Floating point only proposes: every point returned has had its norm checked exactly. Work
// is counted in steps of the innermost loop, and results are the same on every machine.
// docs/rotations.md derives the method.
package direct
