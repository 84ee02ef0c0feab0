package rewrite

import "github.com/qresynth/qresynth/ir"

// A Proof is what an engine knows of the best possible block: no circuit within
// Scope does the same, up to a global phase, with fewer than Bound of the gates
// that Metric counts. A circuit outside the scope may.
type Proof struct {
	// Metric is "t", "cs", "ccx" or "cx": what Bound is a lower bound on. It is empty if nothing is known.
	Metric string
	Bound  int64
	// Scope names the circuits that the bound holds for, in words that can follow "among".
	Scope string

	alphabet Alphabet
}

// The metrics, which are named after the counts of a report.
const (
	metricT        = "t"
	metricCS       = "cs"
	metricCCX      = "ccx"
	metricTwoQubit = "cx"
)

// An Alphabet is the gates of the circuits among which an engine finds the best.
type Alphabet string

// The alphabets of the engines. Only the first two have a Hadamard gate.
const (
	// CliffordTCircuits bounds the T count.
	CliffordTCircuits Alphabet = "Clifford+T circuits"
	// CliffordCSCircuits bounds the CS count, and has no T gate.
	CliffordCSCircuits Alphabet = "Clifford+CS circuits"
	// DihedralCircuits bounds the two-qubit gates, of which any controlled phase is one.
	DihedralCircuits Alphabet = "circuits of X, CX, phase and controlled-phase gates"
	// ParityCircuits bounds the two-qubit gates where all are CX: one CZ can stand for two.
	ParityCircuits Alphabet = "circuits of X, CX and one-qubit phase gates"
	// DiagonalTCircuits bounds the T count.
	DiagonalTCircuits Alphabet = "circuits of X, CX, T and diagonal Clifford gates"
	// DiagonalCCZCircuits bounds the Toffoli count.
	DiagonalCCZCircuits Alphabet = "circuits of X, CX, CCZ and diagonal Clifford gates"
)

// Proof returns the claim that every circuit over the alphabet, on an operator's
// own qubits, has at least bound of the alphabet's costly gates.
func (a Alphabet) Proof(bound int) Proof {
	metric := metricTwoQubit
	switch a {
	case DiagonalCCZCircuits:
		metric = metricCCX
	case CliffordTCircuits, DiagonalTCircuits:
		metric = metricT
	case CliffordCSCircuits:
		metric = metricCS
	}
	return Proof{Metric: metric, Bound: int64(bound), Scope: a.scope("these qubits"), alphabet: a}
}

func (a Alphabet) scope(qubits string) string {
	return string(a) + " on " + qubits + ", without ancillas"
}

// MetBy reports whether a circuit with the given counts meets the bound. It must
// not get there by a gate that the count leaves out: an inexact rotation can do
// the work of T gates, and T gates that of CS.
func (p Proof) MetBy(n ir.Counts) bool {
	switch p.Metric {
	case metricT:
		return n.Rotations == 0 && n.TCount() == p.Bound
	case metricCS:
		return n.Rotations == 0 && n.T == 0 && n.CSCount() == p.Bound
	case metricCCX:
		return n.Rotations == 0 && n.T == 0 && n.CS == 0 && n.CCX == p.Bound
	case metricTwoQubit:
		return n.TwoQubit == p.Bound
	}
	return false
}

// Narrowed returns a proof whose scope is only the given qubits, in words that can follow "on".
func Narrowed(p Proof, qubits string) Proof {
	if p.Metric != "" {
		p.Scope = p.alphabet.scope(qubits)
	}
	return p
}
