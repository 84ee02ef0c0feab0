package synth

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/so6"
)

// solveClifford synthesises one or two qubits over Clifford+T or Clifford+CS. Both
// engines work on the image of the unitary in SO(6).
func (p *problem) solveClifford() (*solution, error) {
	target, image, err := p.imageInSO6()
	switch {
	case err != nil && p.opts.Epsilon > 0:
		return p.approximate()
	case err != nil:
		return nil, fmt.Errorf("the matrix is not a Clifford+T circuit: %w; --epsilon approximates it, "+
			"and --gate-set cnot-dihedral takes phases by any fraction of π", err)
	case p.opts.GateSet == ir.CliffordCS:
		return p.fewestCS(target, image)
	}
	return p.fewestT(target, image)
}

func (p *problem) imageInSO6() (exactForm, *so6.Matrix, error) {
	target, ok := p.recognise()
	if !ok {
		return target, nil, errors.New("its entries are not in Z[1/√2, i], even up to a global phase")
	}
	image, err := so6.FromUnitary(target.unitary)
	return target, image, err
}

func (p *problem) fewestCS(target exactForm, image *so6.Matrix) (*solution, error) {
	form, err := cliffordcs.Synthesise(image)
	if err != nil && p.opts.Epsilon > 0 {
		return p.approximate()
	}
	if err != nil {
		return nil, fmt.Errorf("the matrix is not a Clifford+CS circuit: %w; --gate-set clifford+t takes it, "+
			"and --epsilon approximates it", err)
	}
	circuit, err := p.checkedCircuit(clifford.Circuit(form.Word()), target)
	if err != nil {
		return nil, err
	}
	return &solution{
		circuit:    circuit,
		normalForm: form.String() + describeClifford(form.Clifford),
		proof:      passes.CliffordCSCircuits.Proof(len(form.Generators)),
	}, nil
}

func (p *problem) fewestT(target exactForm, image *so6.Matrix) (*solution, error) {
	best, err := cliffordt.SynthesiseContext(p.ctx, image, p.opts.Nodes, p.opts.Jobs)
	if err != nil {
		return nil, err
	}
	circuit, err := p.checkedCircuit(clifford.Circuit(best.Word), target)
	if err != nil {
		return nil, err
	}
	return &solution{
		circuit:    circuit,
		normalForm: describeRotations(best.Word),
		proof:      passes.CliffordTCircuits.Proof(best.Bound),
	}, nil
}

// describeRotations writes C·rot(P)⋯rot(P), as in Lemma 1 of Li, Guo, Li and Sun.
//
// That notation has no rotation about −P. Such a rotation is one about P and a
// Clifford, which is moved through the later rotations and into C.
func describeRotations(w so6.Word) string {
	const pauliNames = "IXYZ"
	var factors []string
	deferred := so6.Identity
	for _, step := range w.Steps {
		plane := deferred.Inverse().Map(step.Planes[0])
		first, second, negative := plane.Paulis()
		factors = append(factors, fmt.Sprintf("rot(%c⊗%c)", pauliNames[first], pauliNames[second]))
		if negative {
			deferred = plane.Quarter().Then(deferred)
		}
	}
	factors = append(factors, "C")
	slices.Reverse(factors) // a product of matrices reads against time
	return strings.Join(factors, " ") + describeClifford(deferred.Then(w.Clifford))
}

// describeClifford returns the line of a normal form that gives the gates of C.
func describeClifford(c so6.Perm) string {
	ops := clifford.Circuit(so6.Word{Clifford: c})
	return "\nC: " + describeGates(&ir.Circuit{Width: 2, Ops: ops})
}
