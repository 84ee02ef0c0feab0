package qresynth

import "github.com/qresynth/qresynth/internal/costs"

// LogicalCounts is an executed program as Microsoft's resource estimator takes it. The
// names in JSON are the estimator's. Unlike Counts, no gate is in two of the counts.
type LogicalCounts struct {
	// Qubits includes the ancillas that the counts of gates with many controls assume.
	Qubits int `json:"numQubits"`
	// T counts a CS gate as 3, and leaves out what is in CCZ.
	T int64 `json:"tCount"`
	// Rotations counts inexact rotations of one qubit, of which a gate may take several.
	Rotations     int64 `json:"rotationCount"`
	RotationDepth int64 `json:"rotationDepth"`
	// CCZ counts Toffoli gates too. CCiX is always 0, since no library has that gate.
	CCZ          int64 `json:"cczCount"`
	CCiX         int64 `json:"ccixCount"`
	Measurements int64 `json:"measurementCount"`
	// LowerBound is nil unless some of the counts are only lower bounds.
	LowerBound *LowerBound `json:"lower_bound,omitempty"`
}

// CountLogical returns the logical counts of the program in source.
func CountLogical(name string, source []byte, cfg Config) (counts LogicalCounts, err error) {
	defer recoverAsError(name, &err)
	prog, err := cfg.read(name, source)
	if err != nil {
		return LogicalCounts{}, err
	}
	a, ancillas, err := costs.AnalyseLogical(prog, cfg.parserOptions(name))
	if err != nil {
		return LogicalCounts{}, err
	}
	return LogicalCounts{
		Qubits:        prog.Qubits + ancillas,
		T:             a.Executed[costs.T],
		Rotations:     a.Executed[costs.Rotations],
		RotationDepth: a.Depths[costs.RotationDepth],
		CCZ:           a.Executed[costs.CCX],
		Measurements:  a.Executed[costs.Measurements],
		LowerBound:    newLowerBound(a.Reasons),
	}, nil
}
