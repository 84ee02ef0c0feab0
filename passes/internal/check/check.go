// Package check confirms rewrites and then makes them. A pass only proposes: an
// Editor is the one thing that changes a circuit's operations or its phase.
//
// The Editor reads the old operations from the circuit, expands calls with its
// own code, and compares the result with the very gates that it is about to
// insert. What it knows of each gate, it works out from the gate's exact matrix.
// The test in passes/sharing_test.go lists all that it shares with the passes.
//
// Where a result of the checker goes into the circuit, it is found twice, so that
// a fault here fails a check too. The pass and the checker must agree on the sign
// of an axis, and the global phase is found exactly and again in floating point.
//
// A check that fails panics with a Failure. The circuit is then unusable.
package check

// A Failure is a rewrite that turned out to be wrong.
type Failure string

// Error returns what was wrong.
func (f Failure) Error() string { return string(f) }

// Require panics with a Failure unless ok.
func Require(ok bool, what string) {
	if !ok {
		panic(Failure(what))
	}
}
