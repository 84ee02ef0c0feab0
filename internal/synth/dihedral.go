package synth

import (
	"errors"
	"fmt"
	"math"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/resynth/dihedral"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// fullTurn is 2π in the unit of which every phase must be a multiple. More
	// factors would admit more phases, and take more of them for fractions by chance.
	fullTurn = (1 << 9) * 27 * 5 * 7
	// orderOfT is the order of the phases of the elements that dihedral.Search takes.
	orderOfT = 8

	// A circuit is multiplied back at this precision, as its phases need not be in the ring.
	checkPrecision precise.Bits = 128
	// checkSlack is how many tolerances it may then be from the matrix. Each entry may
	// be off by one in its size, and by 2π of them in its phase.
	checkSlack = 64
)

func (p *problem) solveDihedral() (*solution, error) {
	if p.qubits > dihedral.MaxWires {
		return nil, fmt.Errorf("CNOT-dihedral matrices can have at most %d qubits", dihedral.MaxWires)
	}
	element, phase, err := p.dihedralElement()
	if err != nil {
		return nil, fmt.Errorf("the matrix is not CNOT-dihedral: %w", err)
	}
	s, err := p.fewestTwoQubitGates(element)
	if err != nil {
		return nil, err
	}
	// Neither the element nor its circuit gives |0…0⟩ a phase, so the matrix's is all there is.
	s.circuit.Phase = phase

	target := p.matrix.Values(checkPrecision)
	product := checkPrecision.Unitary(s.circuit)
	if checkPrecision.Distance(target, product, checkPrecision.Cis(phase)) > checkSlack*p.floatTolerance() {
		return nil, errWrongCircuit
	}
	s.normalForm += describeGates(s.circuit)
	return s, nil
}

// fewestTwoQubitGates returns the best circuit that the engine has for an element:
// the canonical form of Garion and Cross on two qubits, that of a search on more,
// and failing those a plain one.
func (p *problem) fewestTwoQubitGates(e dihedral.Element) (*solution, error) {
	const noLimitOnGates = math.MaxInt
	s := &solution{}
	switch {
	case e.Wires == 1:
		s.circuit = dihedral.Plain(e)
		s.proof = passes.DihedralCircuits.Proof(0)
	case e.Wires == 2:
		form := dihedral.Canonical(e)
		s.circuit = form.Circuit()
		s.proof = passes.DihedralCircuits.Proof(form.TwoQubitGates())
		s.normalForm = fmt.Sprintf("m = %d, %s: ", e.M, form)
	case e.M == orderOfT:
		// A search that runs out of budget has no circuit, but still has a bound.
		circuit, bound, err := dihedral.SearchContext(p.ctx, e, dihedral.AllPairs, noLimitOnGates, p.opts.Nodes)
		if err != nil {
			return nil, err
		}
		s.circuit = circuit
		s.proof = passes.ParityCircuits.Proof(bound)
	}
	if s.circuit == nil {
		s.circuit = dihedral.Plain(e)
		s.needsOptimising = true
	}
	return s, nil
}

// dihedralElement reads the matrix as a map from each basis state to another, with
// a phase. It returns that map, with the phase of |0…0⟩ apart as the global one.
func (p *problem) dihedralElement() (e dihedral.Element, global ir.Angle, err error) {
	rows := p.matrix.Floats()
	tolerance := p.floatTolerance()
	images := make([]uint8, len(rows))
	phases := make([]int64, len(rows))
	var firstEntry complex128
	for column := range rows {
		row, ok := onlyEntry(rows, column, tolerance)
		if !ok {
			return e, global, fmt.Errorf("column %d has more than one entry; try --gate-set clifford+t or toffoli+h", column+1)
		}
		if column == 0 {
			firstEntry = rows[row][column]
		}
		phase, ok := simplePhase(elementary.Quotient(rows[row][column], firstEntry), tolerance)
		if !ok {
			return e, global, fmt.Errorf("the phase in column %d is not a simple fraction of π; "+
				"--epsilon approximates it in clifford+t", column+1)
		}
		// In package dihedral, qubit 0 is the least significant bit.
		state := matrix.ReverseBits(column, p.qubits)
		images[state] = uint8(matrix.ReverseBits(row, p.qubits))
		phases[state] = phase
	}
	e, isAffine := dihedral.FromAction(p.qubits, images, phases, fullTurn)
	if !isAffine {
		return e, global, errors.New("its permutation is not one of X and CX gates; try --gate-set toffoli+h")
	}
	return e, matrix.Angle(elementary.Phase(firstEntry), tolerance), nil
}

// onlyEntry returns the row of a column's entry that is not zero, if there is just one.
func onlyEntry(rows [][]complex128, column int, tolerance float64) (row int, ok bool) {
	entries := 0
	for i := range rows {
		if elementary.Abs(rows[i][column]) > tolerance {
			row = i
			entries++
		}
	}
	return row, entries == 1
}

// simplePhase returns the argument of z in units of 2π/fullTurn. The coarsest
// fraction of a turn within the tolerance is taken to be the one that was meant.
func simplePhase(z complex128, tolerance float64) (int64, bool) {
	turns := elementary.Phase(z) / (2 * math.Pi)
	for denominator := int64(1); denominator <= fullTurn; denominator++ {
		if fullTurn%denominator != 0 {
			continue
		}
		numerator := math.Round(turns * float64(denominator))
		if math.Abs(turns-numerator/float64(denominator)) <= tolerance {
			return int64(numerator) * (fullTurn / denominator), true
		}
	}
	return 0, false
}
