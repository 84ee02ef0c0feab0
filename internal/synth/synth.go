// Package synth turns a matrix into a circuit. It chooses an engine of package
// resynth by the gate set and the number of qubits, multiplies the answer back to
// check it, and writes it as OpenQASM or as the normal form of the engine's paper:
//
//   - clifford.go: one or two qubits over Clifford+T (Li, Guo, Li and Sun) or
//     Clifford+CS (Glaudell, Ross and Taylor);
//   - approximate.go: the same, within an error;
//   - dihedral.go: CNOT-dihedral operators on up to four qubits (Garion and Cross);
//   - toffoli.go: Toffoli-Hadamard operators (Li and Ross).
//
// docs/engines.md gives the titles. Qubit 0 is the most significant bit of a row's
// index, and every phase φ is that in matrix = e^(iφ)·circuit.
package synth

import (
	"context"
	"errors"
	"fmt"
	"math/bits"

	"github.com/qresynth/qresynth/internal/driver"
	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/resynth/exact"
)

const (
	// floatRounding is the least tolerance of a comparison in floating point.
	floatRounding = 1e-14
	// epsilonPerDefect is how much larger than the rounding of a matrix's entries
	// the error of an approximation must be, for that rounding to pass.
	epsilonPerDefect = 16
	// roundedDefect is the most that a matrix can be off unitary, and the message
	// still suggest that it was only given with too few digits.
	roundedDefect = 1e-3
)

var errWrongCircuit = errors.New("internal error: the circuit does not multiply back to the matrix")

// Options says what Run does.
type Options struct {
	GateSet ir.GateSet
	// Tolerance is how near a decimal must be to an exact value to be read as it.
	Tolerance float64
	// Epsilon, if not 0, is the error within which an inexact matrix is approximated.
	Epsilon float64
	// Nodes is the budget of a search, and Jobs how many goroutines may work on it.
	Nodes, Jobs int
	// Progress, if set, is told how far an approximation is.
	Progress func(step string, done, total int)

	// QASM3 asks for OpenQASM 3 rather than 2.
	QASM3 bool
	// ReportPhase leaves gphase out of OpenQASM 3, so that the phase is in the result.
	ReportPhase bool
	// LittleEndian makes qubit 0 the least significant in the matrix.
	LittleEndian bool
	// NormalForm asks for the word of the gate set's paper rather than a circuit.
	NormalForm bool
	// Local asks for the local Toffoli-Hadamard algorithm even on an 8×8 matrix.
	Local bool

	// Driver is for optimising the circuits of those engines that do not minimise them.
	Driver driver.Options
}

// A Result is a circuit or a normal form for a matrix.
type Result struct {
	Text string
	// Counts are those of the circuit. A Toffoli-Hadamard word has only Gates, its length.
	Counts ir.Counts
	// Proof is empty if no bound is known. Optimal says that the circuit meets the bound.
	Proof   passes.Proof
	Optimal bool
	Phase   ir.Angle
	// Error bounds the distance from the matrix, if it was approximated.
	Error float64
}

// A problem is a matrix to synthesise.
type problem struct {
	ctx    context.Context
	opts   Options
	matrix *matrix.Matrix
	qubits int
}

// A solution is an engine's answer, after it has been multiplied back.
type solution struct {
	// circuit, with its Phase, equals the matrix. It is nil if word is the answer.
	circuit *ir.Circuit
	word    *levelWord
	// normalForm is the circuit in the notation of the engine's paper.
	normalForm string
	proof      passes.Proof
	// distance is the error of an approximation.
	distance float64
	// needsOptimising says that the passes may well improve the circuit.
	needsOptimising bool
}

// Run synthesises the unitary in data, in any form that matrix.Read takes. If the
// matrix cannot be read or is not in the gate set, the error is an ir.Diagnostics.
func Run(ctx context.Context, name string, data []byte, opts Options) (*Result, error) {
	m, err := matrix.Read(name, data)
	if err != nil {
		return nil, err
	}
	p := &problem{
		ctx:    ctx,
		opts:   opts,
		matrix: m,
		qubits: bits.Len(uint(m.Size())) - 1,
	}
	s, err := p.solve()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, ir.Diagnostics{{File: name, Line: 1, Column: 1, Message: err.Error()}}
	}
	if s.word != nil {
		return s.word.result(), nil
	}
	return p.write(name, s)
}

func (p *problem) solve() (*solution, error) {
	if err := p.checkUnitary(); err != nil {
		return nil, err
	}
	if err := p.checkSize(); err != nil {
		return nil, err
	}
	if p.opts.LittleEndian {
		p.matrix.ReverseQubits()
	}
	switch {
	case p.opts.GateSet == ir.ToffoliH:
		return p.solveToffoli()
	case p.opts.GateSet == ir.CNOTDihedral:
		return p.solveDihedral()
	case p.qubits <= 2:
		return p.solveClifford()
	}
	return p.solveInSubgroup()
}

func (p *problem) checkUnitary() error {
	// If each entry is off by δ, an inner product of two rows is off by about 2δ for each term.
	entryTolerance := max(p.floatTolerance(), p.opts.Epsilon/epsilonPerDefect)
	defect := p.matrix.Defect()
	if defect.Size <= entryTolerance*float64(2*p.matrix.Size()) {
		return nil
	}
	what := fmt.Sprintf("rows %d and %d are not orthogonal", defect.RowA, defect.RowB)
	if defect.RowA == defect.RowB {
		what = fmt.Sprintf("row %d does not have length 1", defect.RowA)
	}
	if defect.Size < roundedDefect {
		what += fmt.Sprintf(" (off by %.1e); if it was rounded, give more digits or a larger --tolerance", defect.Size)
	}
	return errors.New("the matrix is not unitary: " + what)
}

// checkSize refuses a size that is no power of 2, unless nothing that was asked for speaks of qubits.
func (p *problem) checkSize() error {
	rows := p.matrix.Size()
	isOnQubits := rows > 1 && rows == 1<<p.qubits
	wantsLevelWord := p.opts.GateSet == ir.ToffoliH && p.opts.NormalForm
	if isOnQubits || wantsLevelWord && !p.opts.LittleEndian {
		return nil
	}
	return fmt.Errorf("a matrix of %d rows is not on qubits; "+
		"--gate-set toffoli+h --normal-form takes real matrices of any size", rows)
}

func (p *problem) floatTolerance() float64 {
	return max(floatRounding, p.opts.Tolerance)
}

// solveInSubgroup synthesises more than two qubits over Clifford+T or Clifford+CS.
// No engine does that in general, so the matrix must be in one of the smaller
// groups, whose circuit the passes then take into the gate set.
func (p *problem) solveInSubgroup() (*solution, error) {
	errTooWide := errors.New("beyond two qubits, only CNOT-dihedral matrices (up to four) " +
		"and Toffoli-Hadamard ones (three) can be synthesised")
	if p.opts.NormalForm {
		return nil, errTooWide
	}
	s, err := p.solveDihedral()
	if err != nil || s.circuit.Count(s.circuit.Ops).Rotations > 0 {
		s, err = p.solveToffoli()
	}
	if err != nil {
		return nil, errTooWide
	}
	// The engine's proof is dropped, since it is about the other gate set.
	return &solution{circuit: s.circuit, needsOptimising: true}, nil
}

// An exactForm is the matrix as e^(i·phase) times a unitary over Z[1/√2, i].
type exactForm struct {
	unitary *exact.Matrix
	phase   ir.Angle
}

func (p *problem) recognise() (exactForm, bool) {
	unitary, phase, ok := p.matrix.Exact(p.opts.Tolerance)
	return exactForm{unitary: unitary, phase: phase}, ok
}

// checkedCircuit multiplies ops out in exact arithmetic. If they are the target up
// to a phase, it returns them as a circuit with that phase.
func (p *problem) checkedCircuit(ops []ir.Op, target exactForm) (*ir.Circuit, error) {
	eighths, ok := target.unitary.Ratio(exact.Unitary(p.qubits, ops))
	if !ok {
		return nil, errWrongCircuit
	}
	phase := target.phase.Add(ir.Pi(int64(eighths), 4))
	return &ir.Circuit{Width: p.qubits, Ops: ops, Phase: phase}, nil
}
