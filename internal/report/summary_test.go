package report

import (
	"testing"

	"github.com/qresynth/qresynth"
)

func TestChangeCountsInTheGateSetsOwnGates(t *testing.T) {
	// A T, a CS and a Toffoli gate, of which the Toffoli gate goes.
	before := qresynth.Counts{T: 11, CS: 1, CCX: 1, CX: 7, Gates: 3}
	after := qresynth.Counts{T: 4, CS: 1, CX: 1, Gates: 2}
	for set, want := range map[qresynth.GateSet]string{
		qresynth.CliffordT:    "T 11 → 4, CS 1, CX 7 → 1, gates 3 → 2",
		qresynth.CNOTDihedral: "T 11 → 4, CS 1, CX 7 → 1, gates 3 → 2",
		qresynth.CliffordCS:   "CS 4 → 1, other T 1, CX 7 → 1, gates 3 → 2",
		qresynth.ToffoliH:     "ccx 1 → 0, other T 4, CX 7 → 1, gates 3 → 2",
	} {
		if got := Change(set, before, after); got != want {
			t.Errorf("%s: got %q, want %q", set, got, want)
		}
	}
}

func TestFileSummary(t *testing.T) {
	for want, file := range map[string]qresynth.Report{
		"nothing to save (T 0, gates 0)":  {GlobalPhase: "0"},
		"T 0, gates 0; global phase pi/4": {Changed: true, GlobalPhase: "pi/4"},
		"T 0, gates 0; global phase alpha/2 + beta/2 + gamma/2": {
			Changed: true, GlobalPhase: "alpha/2 + beta/2 + gamma/2", SymbolicPhase: true,
		},
		"T 0, gates 0; global phase 0.5":     {Changed: true, GlobalPhase: "0.125+0.125+0.125+0.125+0*pi", Radians: 0.5},
		"T 0, gates 0; error at most 0.0123": {Changed: true, GlobalPhase: "0", Error: 0.012345},
	} {
		file.GateSet = qresynth.CliffordT
		if got := FileSummary(&file); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
