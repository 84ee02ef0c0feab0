// Package parser turns OpenQASM 2 and 3 into the IR.
//
// It cuts a program into circuits at every statement that nothing may cross,
// and understands only what all common readers agree on: the rest becomes a
// fence, which passes leave as written. In OpenQASM 2, which has no global
// phase, gates have the phases that Qiskit gives them.
//
// # Reading
//
// The grammar in package grammar is the one definition of the syntax, but ANTLR is
// too slow for files of millions of gates. Such files have few shapes of statement,
// a shape being the types of its tokens: "cx q[0],q[1];" and "cz a[2],b[3];" share
// one. So parsing is memoised by shape. A hand-written scanner finds the shape of a
// statement (scan.go), ANTLR parses each shape once (antlr.go), and its tree serves
// every later statement of that shape (reader.go). Where the scanner is in doubt,
// ANTLR reads the statement itself. A plain gate statement that comes again byte for byte
// is not even scanned (repeats.go).
//
// # Lowering
//
// A lowerer turns one statement at a time into operations (lower.go, statement.go),
// and no tree of the whole file is built. For a gate statement it resolves the gate
// with its arguments and modifiers (resolve.go), then the operands (operands.go),
// and adds the result to the open circuit (call.go, builder.go). It ends that circuit
// wherever an invariant of [ir.Origin] would break (aliasing.go, dataflow.go).
//
// # Dialects
//
// A vendor's name for a gate points at the standard gate with the same matrix, or at one
// in interactions.go. What else a vendor adds is in quantinuum.go, braket.go and mqt.go.
//
// # Errors
//
// To count what a program executes, a translator turns each lowered statement into
// one that can be run (script.go).
//
// A fault in the input abandons its statement by a panic, which never leaves the
// package (errors.go).
package parser
