package synth

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// approximateInCliffordCS returns a solution that is still to be measured, and has no phase.
// Clifford+CS has only Cliffords on one qubit, so any other 2×2 matrix gets a second qubit.
func (p *problem) approximateInCliffordCS(g goal) (*solution, error) {
	result, err := approx.UnitaryCS(p.ctx, g.unitary, g.epsilon, approx.ThoroughTwoQubitWork)
	if err != nil {
		return nil, err
	}
	form, err := cliffordcs.Synthesise(so6.FromOps(result.Gates).Matrix())
	if err != nil {
		return nil, errWrongCircuit
	}
	circuit := &ir.Circuit{Width: p.qubits, Ops: result.Gates}
	if slices.ContainsFunc(result.Gates, func(op ir.Op) bool { return slices.Contains(circuit.Qubits(&op), 1) }) {
		circuit.Width = 2
	}
	return &solution{circuit: circuit, normalForm: form.String() + describeClifford(form.Clifford)}, nil
}

// besideIdleQubit returns m⊗I.
func besideIdleQubit(p precise.Bits, m precise.Matrix) (wide precise.Matrix) {
	zero := p.Complex(0)
	for _, row := range m {
		var even, odd []precise.Complex
		for _, x := range row {
			even = append(even, x, zero)
			odd = append(odd, zero, x)
		}
		wide = append(wide, even, odd)
	}
	return wide
}
