package qresynth

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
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
	defer guard(name, &err)
	if err := cfg.Validate(); err != nil {
		return nil, err
	}
	m, err := matrix.Read(name, data)
	if err != nil {
		return nil, err
	}
	s := &synthesiser{ctx: ctx, cfg: &cfg, opts: opts, m: m, qubits: bits.Len(uint(m.Size())) - 1}
	err = s.run()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, Diagnostics{{File: name, Line: 1, Column: 1, Message: err.Error()}}
	}
	if s.circuit == nil {
		return &s.out, nil
	}
	return s.write(name)
}

// A synthesiser leaves a checked circuit, whose Phase makes it equal to the matrix,
// or a normal form in out.Text, or both.
type synthesiser struct {
	ctx     context.Context
	cfg     *Config
	opts    SynthOptions
	m       *matrix.Matrix
	qubits  int
	circuit *ir.Circuit
	out     Synthesis
	proof   passes.Proof
	rough   bool // the passes may well improve the circuit
}

func (s *synthesiser) run() error {
	n := s.m.Size()
	if a, b, size := s.m.Defect(); !(size <= max(1e-14, s.cfg.AngleTolerance, s.cfg.Epsilon/16)*float64(2*n)) {
		what := fmt.Sprintf("rows %d and %d are not orthogonal", a, b)
		if a == b {
			what = fmt.Sprintf("row %d does not have length 1", a)
		}
		if size < 1e-3 {
			return fmt.Errorf("the matrix is not unitary: %s (off by %.1e); if it was rounded, give more digits or a larger --tolerance", what, size)
		}
		return fmt.Errorf("the matrix is not unitary: %s", what)
	}
	if onQubits := n > 1 && n == 1<<s.qubits; !onQubits && (s.cfg.GateSet != ToffoliH || !s.opts.NormalForm || s.opts.LittleEndian) {
		return fmt.Errorf("a matrix of %d rows is not on qubits; --gate-set toffoli+h --normal-form takes real matrices of any size", n)
	}
	if s.opts.LittleEndian {
		s.m.Reverse()
	}
	switch {
	case s.cfg.GateSet == ToffoliH:
		return s.toffoli()
	case s.cfg.GateSet == CNOTDihedral:
		return s.dihedral()
	case s.qubits <= 2:
		return s.clifford()
	}
	// Wider matrices can be had only if they are in one of the smaller groups.
	if s.rough = true; s.opts.NormalForm || (s.dihedral() != nil || s.circuit.Count(s.circuit.Ops).Rotations > 0) && s.toffoli() != nil {
		return errors.New("beyond two qubits, only CNOT-dihedral matrices (up to four) and Toffoli-Hadamard ones (three) can be synthesised")
	}
	s.proof = passes.Proof{} // it is about the other gate set
	return nil
}

// write turns the circuit into text.
func (s *synthesiser) write(name string) (*Synthesis, error) {
	c, out, version := s.circuit, &s.out, 2
	header := fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", s.qubits)
	if c.Phase = c.Phase.Wrap(); s.opts.QASM3 {
		version, header = 3, fmt.Sprintf("OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[%d] q;\n", s.qubits)
		if !c.Phase.IsZero() {
			header, c.Phase = header+"gphase("+c.Phase.String()+");\n", ir.Angle{}
		}
	}
	text, counts := []byte(header+statements(c, version)), c.Count(c.Ops)
	if s.rough {
		cfg := *s.cfg
		if cfg.Detail, cfg.Epsilon = TotalsOnly, 0; cfg.GateSet == ToffoliH {
			cfg.Passes = []string{"cancel"}
		}
		prog, err := cfg.read(name, text)
		if err != nil {
			return nil, err
		}
		o := newOptimizer(s.ctx, &cfg, prog)
		if err := o.converge(); err != nil {
			return nil, err
		}
		text, counts, c.Phase = o.text, o.after, c.Phase.Add(o.phase).Wrap()
	}
	if out.Counts, out.GlobalPhase, out.Radians = s.cfg.counts(counts), c.Phase.String(), c.Phase.Float(); !s.opts.NormalForm {
		out.Text = string(text)
	} else {
		out.Text = strings.TrimSpace(out.Text) + "\n"
	}
	// The passes may use CZ gates, and so get below a bound on circuits without them.
	if !s.rough || counts.TwoQubit >= s.proof.Bound {
		out.BoundOn, out.LowerBound, out.Scope = s.proof.Metric, s.proof.Bound, s.proof.Scope
		out.Optimal = s.proof.MetBy(counts)
	}
	return out, nil
}

// statements spells a circuit on a register q, with the standard library in scope.
func statements(c *ir.Circuit, version int) string {
	c.Origin = &ir.Origin{Names: ir.NewVocabulary(version, func(string) bool { return true })}
	for q := range c.Width {
		c.Wires = append(c.Wires, ir.Wire{Name: fmt.Sprint("q[", q, "]")})
	}
	return c.Statements(c.Ops)
}
