// Package merge joins rotations about the same Pauli axis, across any Cliffords and
// anything else that commutes with them.
//
//	t a; swap a,b; t b;   →   swap a,b; s b;
//
// Preserves: the operation with its global phase, and every gate but phase gates.
// So it adds no two-qubit gate, except where it expands a CS gate.
//
// Lowers: the T count, or under Clifford+CS the CS count, and the number of inexact
// rotations. It proves nothing optimal.
//
// Cost: near linear in the circuit.
//
// Paper: Zhang and Chen, arXiv:1903.12456.
//
// # Method
//
// The pass goes through the circuit once. For each rotation it
//
//  1. takes the hash of its axis from pauliflow.Hashes;
//  2. looks up the latest earlier rotation with that hash, in an index (index.go);
//  3. has a pauliflow.Walker confirm that it can reach that one, and find the sign;
//  4. moves one angle onto the other, or else enters itself in the index.
//
// Only the latest need be tried: if that is out of reach, so are all before it. Two
// T gates that merge leave an S gate or nothing. That is a new Clifford, which the
// hashes must take in, and which may let later rotations through.
//
// A CCX or CS gate takes part as a phase polynomial of 7 or 3 rotations. It stays one
// gate with changed angles until the end of the run, and is expanded only if one of
// them merged (polynomials.go). Under Clifford+CS they merge three at a time (cs.go).
// Rotations by other angles merge only with each other (angles.go).
package merge

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

const (
	// cliffordReach is for merging a Clifford, which saves only one gate.
	cliffordReach = 128
	// gatesPerRotation is a guess for sizing the index, which grows if need be.
	gatesPerRotation = 4
	// progressInterval is how many gates are visited between reports.
	progressInterval = 1 << 20
)

// A rotation is one of those of a gate.
type rotation = check.RotationRef

// A merger makes one run.
type merger struct {
	session     *rewrite.Session
	batch       *rewrite.Batch
	view        *ir.Circuit // the circuit with its calls expanded
	polynomials *check.PhasePolynomials

	hashes pauliflow.Hashes // at the gate being visited
	index  *index           // of the rotations before it
	walker *pauliflow.Walker
	reach  int

	// changed holds the CCX and CS gates whose polynomial is no longer their own.
	changed []int32
}

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	reused := new(index) // for its memory
	return func() bool { return newMerger(s, reused).run() }
}

func newMerger(s *rewrite.Session, x *index) *merger {
	// Under Toffoli-Hadamard, T gates are not what counts, so nothing is expanded for them.
	batch := s.OpenBatch(func(int32) bool { return s.Model.Set != ir.ToffoliH })
	view := batch.C
	x.reset(len(view.Ops) / gatesPerRotation)
	walker := pauliflow.NewWalker(batch.Links, s.Polynomials())
	walker.ThroughBodies = true
	return &merger{
		session:     s,
		batch:       batch,
		view:        view,
		polynomials: s.Polynomials(),
		hashes:      pauliflow.NewHashes(view.Width),
		index:       x,
		walker:      walker,
		reach:       pauliflow.Reach(len(view.Ops)),
	}
}

func (m *merger) run() bool {
	mergeCCX, mergeCS := m.methodFor(ir.CCX), m.methodFor(ir.CS)
	for i := range int32(len(m.view.Ops)) {
		op := &m.view.Ops[i]
		m.hashes.Cross(op)
		switch op.Kind {
		case ir.ZPow:
			m.mergePhaseGate(i)
		case ir.Phase, ir.RZ, ir.RX, ir.RY:
			m.mergeAngle(i)
		case ir.CCX:
			mergeCCX(i)
		case ir.CS:
			mergeCS(i)
		case ir.Call, ir.Fence:
			m.hashes.CrossBody(m.view, op)
		}
		if (i+1)%progressInterval == 0 {
			m.session.ReportProgress(int(i), len(m.view.Ops))
		}
	}
	m.writePolynomials()
	return m.batch.Commit("rotation merging")
}

// methodFor returns what is done with each CCX gate, or each CS gate. Merging one
// means expanding it, so they are left whole where that is forbidden or cannot pay.
func (m *merger) methodFor(kind ir.Kind) func(int32) {
	s := m.session
	leaveWhole := func(int32) {}
	// A machine that has these gates need not have CX on each of their pairs.
	canExpand := s.InScope(ir.KindsOf(ir.H, ir.CX)) && s.Model.Set != ir.ToffoliH && !s.IsNative()
	if s.FirstFigureOnly && s.Model.Set == ir.CNOTDihedral { // T gates come second
		canExpand = false
	}
	switch {
	case !canExpand || kind == ir.CCX && s.KeepCCX:
		return leaveWhole
	case s.Model.Set == ir.CliffordCS && s.InScope(ir.KindsOf(ir.CS)):
		return m.mergeAsCS
	case s.Model.Set == ir.CliffordCS:
		return leaveWhole
	case kind == ir.CCX:
		return m.mergeAsT
	case s.Model.Set == ir.CliffordT && s.Price != 0: // expanding a CS gate adds a two-qubit gate
		return m.mergeAsT
	}
	return leaveWhole
}
