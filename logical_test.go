package qresynth

import "testing"

// Except where a comment says why not, the counts are those that Microsoft's estimator
// finds in the same text.
func TestLogicalCounts(t *testing.T) {
	const start = `OPENQASM 3.0; include "stdgates.inc"; input float x; qubit[5] q; bit c;`
	for text, want := range map[string]LogicalCounts{
		"t q[0]; ccx q[0], q[1], q[2]; cswap q[0], q[1], q[2];":                    {T: 1, CCZ: 2},
		"cp(pi/2) q[0], q[1]; ch q[0], q[1];":                                      {T: 5},
		"cp(0.3) q[0], q[1];":                                                      {Rotations: 3, RotationDepth: 3},
		"crz(0.3) q[0], q[1];":                                                     {Rotations: 2, RotationDepth: 2},
		"U(0.1, 0.2, 0.3) q[0];":                                                   {Rotations: 3, RotationDepth: 3},
		"U(0.1, pi/4, 0) q[0];":                                                    {T: 1, Rotations: 1, RotationDepth: 1},
		"rz(0.1) q; reset q[0];":                                                   {Rotations: 5, RotationDepth: 1},
		"gate g(a) u, v { crz(a) u, v; t v; } g(0.3) q[0], q[1];":                  {T: 1, Rotations: 2, RotationDepth: 2},
		"for int i in [1:100] { ccx q[0], q[1], q[2]; t q[0]; c = measure q[0]; }": {T: 100, CCZ: 100, Measurements: 100},
		// The estimator needs values for inputs, and follows one side of a branch.
		"U(x*x, sin(x), cos(x)) q[0];":                                     {Rotations: 3, RotationDepth: 3},
		"c = measure q[0]; if (c) { ccx q[0], q[1], q[2]; } else { t q; }": {T: 5, CCZ: 1, Measurements: 1},
		// The estimator joins controls with whole Toffoli gates, which cost more, on as many ancillas.
		"ctrl(4) @ x q[0], q[1], q[2], q[3], q[4]; ctrl(3) @ z q[0], q[1], q[2], q[3];": {Qubits: 2, T: 24, CCZ: 2},
		"ctrl(3) @ p(0.3) q[0], q[1], q[2], q[3];":                                      {Qubits: 2, T: 16, Rotations: 3, RotationDepth: 3},
	} {
		want.Qubits += 5
		got, err := CountLogical("a.qasm", []byte(start+text), DefaultConfig())
		if err != nil || got != want {
			t.Errorf("%s\ngives %+v, %v\nwant  %+v", text, got, err, want)
		}
	}
	got, err := CountLogical("a.qasm", []byte(start+"t q[0]; mystery q[0];"), DefaultConfig())
	if err != nil || got.T != 1 || got.LowerBound == nil {
		t.Errorf("an unknown gate gives %+v, %v", got, err)
	}
}
