// Package ir holds a quantum program as flat lists of gates that remember where
// they stood in the source, and prints it back.
//
// A [Program] is a source text and the circuits that the parser found in it. A
// [Circuit] is a straight run of operations, each an [Op]. The common gates are
// described by their [Kind] alone. Anything else is a Call, which may be replaced
// by its body, or a Fence, which must stay as written; a [Gate] describes both.
//
// The printer does not regenerate the file. It copies the source, and splices new
// text in only where a statement has lost or gained an operation, so comments,
// layout and all that the parser did not understand survive.
//
// # Conventions
//
// A list of operations is in time order. Gates have their textbook matrices,
// global phase included: Phase(θ) is diag(1, e^iθ), and RZ, RX and RY are
// exp(−iθP/2). Wherever a matrix is written out, wire 0 is the most significant
// bit. An [Angle] is exact, never a float. A gate is called exact if it is in the
// group that Clifford and T gates generate.
package ir
