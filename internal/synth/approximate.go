package synth

import (
	"fmt"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

const (
	// roundingPart is the most of epsilon that a matrix's distance from the unitaries may take.
	roundingPart = 0.9
	// provablePart is the most that it may take, and a result still be proven optimal. The
	// phase of the overlap then moves by less than the margin that the engine keeps.
	provablePart = 1e-3
	// workPerNode turns the setting for searches into the budget of an approximation. At the
	// default that is about approx.ThoroughTwoQubitWork.
	workPerNode = 32
	// bitsPerPhaseCorrection is how many bits of working precision call for one more
	// float64 term in the phase of an approximation. The working precision is
	// several times that of the error, and each term is good for 53 bits.
	bitsPerPhaseCorrection = 300
)

// A goal is what an engine is to approximate: the unitary nearest to the matrix, within the
// error that is left after the step from one to the other.
type goal struct {
	precision precise.Bits
	unitary   precise.Matrix
	epsilon   float64
	// rounding bounds the distance between the matrix and the unitary.
	rounding float64
}

// approximate finds gates within epsilon of the matrix, and measures their distance from it
// in high precision.
func (p *problem) approximate() (*solution, error) {
	precision := precise.For(p.opts.Epsilon)
	given := p.matrix.Values(precision)
	unitary := nearestUnitary(precision, given)
	rounding := precision.Distance(given, unitary, precision.Complex(1))
	if rounding > roundingPart*p.opts.Epsilon {
		return nil, fmt.Errorf("the matrix is not given precisely enough for this --epsilon: it is %.1e from the "+
			"nearest unitary; give more digits, or expressions such as cos(0.3), or a larger --epsilon", rounding)
	}
	engine := p.approximateInCliffordT
	if p.opts.GateSet == ir.CliffordCS {
		engine = p.approximateInCliffordCS
	}
	s, err := engine(goal{precision, unitary, p.opts.Epsilon - rounding, rounding})
	if err != nil {
		return nil, err
	}
	if s.circuit.Width > p.qubits {
		given, unitary = besideIdleQubit(precision, given), besideIdleQubit(precision, unitary)
	}
	product := precision.FromExact(exact.Unitary(s.circuit.Width, s.circuit.Ops))
	s.circuit.Phase = phaseOf(precision, precision.Overlap(unitary, product))
	s.distance = precision.Distance(given, product, precision.Cis(s.circuit.Phase))
	if s.distance > p.opts.Epsilon {
		return nil, errWrongCircuit
	}
	return s, nil
}

// approximateInCliffordT returns a solution that is still to be measured, and has no phase.
func (p *problem) approximateInCliffordT(g goal) (*solution, error) {
	work := workPerNode * int64(p.opts.Nodes)
	if p.qubits == 1 {
		return p.approximateOneQubit(g, work)
	}
	result, err := approx.TwoQubitWithProgress(p.ctx, g.unitary, g.epsilon, work, func(done, total int) {
		if p.opts.Progress != nil {
			p.opts.Progress("columns", done, total)
		}
	})
	if err != nil {
		return nil, err
	}
	return p.unmeasured(result.Gates), nil
}

// approximateOneQubit also says whether any circuit with fewer T gates is near enough.
func (p *problem) approximateOneQubit(g goal, work int64) (*solution, error) {
	// A proof must be about the matrix as given, and all of epsilon. The engine allows for
	// the rounding itself, though less closely than the goal does.
	isProvable := g.rounding < provablePart*p.opts.Epsilon
	target, epsilon := g.unitary, g.epsilon
	if isProvable {
		target, epsilon = p.matrix.Values(g.precision), p.opts.Epsilon
	}
	result, err := approx.OneQubit(p.ctx, target, epsilon, work)
	if err != nil {
		return nil, err
	}
	s := p.unmeasured(result.Gates)
	if isProvable && result.Optimal {
		s.proof = passes.CliffordTCircuits.Proof(result.T)
		s.proof.Scope += fmt.Sprintf(", within %g of the matrix", epsilon)
	}
	return s, nil
}

func (p *problem) unmeasured(gates []ir.Op) *solution {
	return &solution{
		circuit:    &ir.Circuit{Width: p.qubits, Ops: gates},
		normalForm: describeRotations(so6.FromOps(gates)),
	}
}

// nearestUnitary returns the unitary factor of m's polar decomposition, by the iteration
// X ↦ X + (X − X·X†·X)/2 of Newton and Schulz. Each step squares the distance from it.
func nearestUnitary(p precise.Bits, m precise.Matrix) precise.Matrix {
	// A matrix that passes is within epsilon, at most 1/2, and this leaves far less than that.
	const steps = 10
	half := p.Float(0.5)
	for range steps {
		next := p.Product(p.Product(m, m.Adjoint()), m)
		for i, row := range next {
			for j, cube := range row {
				row[j] = p.Plus(m[i][j], p.Scale(p.Minus(m[i][j], cube), half))
			}
		}
		m = next
	}
	return m
}

// phaseOf returns the argument of z by iterative refinement: each term is the
// argument, in float64, of what the terms before it have left.
func phaseOf(precision precise.Bits, z precise.Complex) ir.Angle {
	roughPhase := func(z precise.Complex) ir.Angle {
		return matrix.Angle(elementary.Phase(z.Value()), 0)
	}
	phase := roughPhase(z)
	for range int(precision) / bitsPerPhaseCorrection {
		residual := precision.Times(z, precision.Cis(phase.Neg()))
		phase = phase.Add(roughPhase(residual))
	}
	return phase
}
