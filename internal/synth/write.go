package synth

import (
	"fmt"
	"strings"

	"github.com/qresynth/qresynth/internal/driver"
	"github.com/qresynth/qresynth/ir"
)

// write turns the circuit of a solution into a result.
func (p *problem) write(name string, s *solution) (*Result, error) {
	result := &Result{Counts: s.circuit.Count(s.circuit.Ops), Error: s.distance}
	result.Text, result.Phase = p.program(s.circuit)
	if s.needsOptimising {
		optimised, err := p.optimise(name, result.Text)
		if err != nil {
			return nil, err
		}
		result.Text = string(optimised.Text)
		result.Counts = optimised.After
		result.Phase = result.Phase.Add(optimised.Phase).Wrap()
	}
	if p.opts.NormalForm {
		result.Text = strings.TrimSpace(s.normalForm) + "\n"
	}
	// The passes may use CZ gates, and so get below a bound on circuits without them.
	isBelowBound := s.needsOptimising && result.Counts.TwoQubit < s.proof.Bound
	if !isBelowBound {
		result.Proof = s.proof
		result.Optimal = s.proof.MetBy(result.Counts)
	}
	return result, nil
}

// optimise takes a program to a fixed point of the passes.
func (p *problem) optimise(name, text string) (*driver.Result, error) {
	opts := p.opts.Driver
	if p.opts.GateSet == ir.ToffoliH {
		// The circuit is to stay that of the engine, less the gates that undo each other.
		opts.Passes.Passes = []string{"cancel"}
	}
	prog, err := opts.Parse(&ir.Source{Name: name, Text: []byte(text)})
	if err != nil {
		return nil, err
	}
	return driver.Run(p.ctx, prog, opts)
}

// program returns a circuit as an OpenQASM file, and the phase that the file leaves out.
func (p *problem) program(c *ir.Circuit) (text string, unwritten ir.Angle) {
	phase := c.Phase.Wrap()
	if !p.opts.QASM3 {
		header := fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", c.Width)
		return header + Statements(c, 2), phase
	}
	header := fmt.Sprintf("OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[%d] q;\n", c.Width)
	if p.opts.ReportPhase {
		return header + Statements(c, 3), phase
	}
	if !phase.IsZero() {
		header += "gphase(" + phase.String() + ");\n"
	}
	return header + Statements(c, 3), ir.Angle{}
}

// Statements spells the gates of a circuit that came from no file, in a version
// of OpenQASM, on a register q and with the standard library in scope.
func Statements(c *ir.Circuit, version int) string {
	everyGateIsInScope := func(string) bool { return true }
	named := *c
	named.Origin = &ir.Origin{Names: ir.NewVocabulary(version, everyGateIsInScope)}
	for q := range c.Width {
		named.Wires = append(named.Wires, ir.Wire{Name: fmt.Sprintf("q[%d]", q)})
	}
	return named.Statements(c.Ops)
}

// describeGates spells a circuit on one line, for a normal form.
func describeGates(c *ir.Circuit) string {
	return strings.ReplaceAll(Statements(c, 2), "\n", " ")
}
