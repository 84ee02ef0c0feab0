package parser

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// The counts are those that the first release prints. internal/compat has many more.
func TestVersion1CountsKeepTheirFaults(t *testing.T) {
	const (
		noLibrary = "OPENQASM 3.0; qubit[4] q;"
		library   = `OPENQASM 3.0; include "stdgates.inc"; qubit[4] q;`
	)
	for text, want := range map[string]ir.Counts{
		noLibrary + "t q[0]; cnot q[0], q[1]; ccnot q[0], q[1], q[2];": {TwoQubit: 1, Gates: 3},
		noLibrary + "ccz q[0], q[1], q[2];":                            {CCX: 1, TwoQubit: 6, Gates: 1},
		library + "ctrl(3) @ x q[0], q[1], q[2], q[3];":                {Gates: 1, Rotations: 1},
		library + "iswap q[0], q[1]; ryy(pi/4) q[0], q[1];":            {TwoQubit: 2, Gates: 2},
		library + "pow(0.5) @ s q[0]; rz(pi/2**42) q[0];":              {T: 1, Gates: 2},
		library + "gate g(a) b { rz(1e15*a) b; } g(1e-15) q[0];":       {Gates: 1},
		library + "for int i in [0:9] { t q; }":                        {T: 4, Gates: 4},
	} {
		got, err := CountAsVersion1(&ir.Source{Name: "a.qasm", Text: []byte(text)}, Options{Tolerance: 1e-12})
		if err != nil || got != want {
			t.Errorf("%s\ngives %+v, %v\nwant  %+v", text, got, err, want)
		}
	}
}
