package qresynth

import (
	"context"

	"github.com/qresynth/qresynth/internal/synth"
)

// SynthOptions adjusts Synthesize.
type SynthOptions struct {
	// QASM3 asks for OpenQASM 3 rather than 2.
	QASM3 bool
	// LittleEndian makes the first qubit the least significant, as in Qiskit.
	LittleEndian bool
	// NormalForm asks for the word of the gate set's paper rather than a circuit.
	NormalForm bool
	// Local asks for the local Toffoli-Hadamard algorithm even on an 8×8 matrix.
	Local bool
}

// A Synthesis is a circuit for a matrix.
type Synthesis struct {
	// Text is the OpenQASM program, or the normal form.
	Text string `json:"text"`
	// Counts are those of the circuit. A Toffoli-Hadamard word has only Gates, its length.
	Counts Counts `json:"counts"`
	// BoundOn, LowerBound, Optimal and Scope are as in Block.
	BoundOn    string `json:"bound_on"`
	LowerBound int64  `json:"lower_bound"`
	Optimal    bool   `json:"optimal"`
	Scope      string `json:"scope"`
	// GlobalPhase is an expression for φ in matrix = e^(iφ)·circuit, and Radians its value.
	GlobalPhase string  `json:"global_phase"`
	Radians     float64 `json:"global_phase_radians"`
	// Error bounds the distance from the matrix, if it was approximated.
	Error float64 `json:"approximation_error"`
}

// Synthesize finds a circuit in cfg.GateSet for the unitary matrix in data: a NumPy
// .npy file, nested lists, or plain rows. Decimals are recognised within
// cfg.AngleTolerance, and with cfg.Epsilon set any one- or two-qubit unitary is accepted.
// It uses at most cfg.Jobs goroutines, and returns the error of ctx soon after that ends.
func Synthesize(ctx context.Context, name string, data []byte, cfg Config, opts SynthOptions) (out *Synthesis, err error) {
	defer recoverAsError(name, &err)
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	result, err := synth.Run(ctx, name, data, cfg.synthOptions(opts))
	if err != nil {
		return nil, err
	}
	return &Synthesis{
		Text:        result.Text,
		Counts:      newCounts(result.Counts, cfg.model()),
		BoundOn:     result.Proof.Metric,
		LowerBound:  result.Proof.Bound,
		Optimal:     result.Optimal,
		Scope:       result.Proof.Scope,
		GlobalPhase: result.Phase.String(),
		Radians:     result.Phase.Float(),
		Error:       result.Error,
	}, nil
}

func (c *Config) synthOptions(opts SynthOptions) synth.Options {
	// A synthesised circuit is optimised exactly, and has no input to grow from or to report on.
	exactly := *c
	exactly.Epsilon = 0
	exactly.Max2QGrowth = nil
	exactly.Detail = TotalsOnly
	return synth.Options{
		GateSet:      c.GateSet,
		Tolerance:    c.AngleTolerance,
		Epsilon:      c.Epsilon,
		Nodes:        c.searchNodes(),
		Jobs:         c.jobs(),
		Progress:     c.Progress,
		QASM3:        opts.QASM3,
		ReportPhase:  c.GlobalPhase == reportPhase,
		LittleEndian: opts.LittleEndian,
		NormalForm:   opts.NormalForm,
		Local:        opts.Local,
		Driver:       exactly.driverOptions(),
	}
}
