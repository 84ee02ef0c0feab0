package synth

import (
	"errors"
	"fmt"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/toffoli"
)

// globalAlgorithmQubits is the one width that the global algorithm of Li and Ross
// takes. Its words are what the engine can turn into gates.
const globalAlgorithmQubits = 3

// A levelWord is a product of level operators, each of which acts on a few rows of
// a matrix. It is the Toffoli-Hadamard normal form, and needs no qubits.
type levelWord struct {
	operators toffoli.Word
	phase     ir.Angle
}

func (w *levelWord) result() *Result {
	return &Result{
		Text:   w.operators.String() + "\n",
		Counts: ir.Counts{Gates: int64(len(w.operators))},
		Phase:  w.phase.Wrap(),
	}
}

func (p *problem) solveToffoli() (*solution, error) {
	target, ok := p.recognise()
	if !ok {
		return nil, notToffoliHadamard(toffoli.ErrGroup)
	}
	orthogonal, eighths, err := toffoli.FromExact(target.unitary)
	if err != nil {
		return nil, notToffoliHadamard(err)
	}
	if p.opts.NormalForm {
		operators, err := p.levelOperators(orthogonal)
		if err != nil {
			return nil, err
		}
		phase := target.phase.Add(ir.Pi(int64(eighths), 4))
		return &solution{word: &levelWord{operators: operators, phase: phase}}, nil
	}
	ops, err := p.toffoliGates(orthogonal)
	if err != nil {
		return nil, err
	}
	circuit, err := p.checkedCircuit(ops, target)
	if err != nil {
		return nil, err
	}
	return &solution{circuit: circuit, needsOptimising: true}, nil
}

func notToffoliHadamard(cause error) error {
	return fmt.Errorf("the matrix is not a Toffoli-Hadamard circuit: %w; on one or two qubits, try --gate-set clifford+t", cause)
}

func (p *problem) toffoliGates(m *toffoli.Matrix) ([]ir.Op, error) {
	switch {
	case p.qubits < globalAlgorithmQubits:
		return toffoli.Narrow(m), nil
	case p.qubits == globalAlgorithmQubits:
		return toffoli.CircuitContext(p.ctx, m)
	}
	//nolint:staticcheck // the message starts with a name
	return nil, errors.New("Toffoli-Hadamard circuits on more than three qubits may need an ancilla; " +
		"--normal-form gives a word in level operators")
}

// levelOperators returns a word that multiplies back to m.
func (p *problem) levelOperators(m *toffoli.Matrix) (toffoli.Word, error) {
	size := len(m.Rows)
	algorithm := toffoli.LocalContext
	if size == 1<<globalAlgorithmQubits && !p.opts.Local {
		algorithm = toffoli.GlobalContext
	}
	word, err := algorithm(p.ctx, m)
	if err != nil {
		return nil, err
	}
	if !word.Matrix(size).Equal(m) {
		return nil, errWrongCircuit
	}
	return word, nil
}
