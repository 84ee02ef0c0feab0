// Package phasepoly holds what the passes for CNOT-dihedral blocks share. Such a block
// has no Hadamard gate, so it is an affine map of the bits and a phase polynomial.
package phasepoly

import (
	"encoding/binary"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// Engine is the name under which these blocks are reported.
const Engine = "cnot-dihedral"

// Eighths is the order of the phases of Clifford+T: T to this power is the identity.
const Eighths = 8

// ExactGates are the Clifford+T gates that such a block can have.
var ExactGates = rewrite.Palette{Kinds: rewrite.NarrowExact.Kinds & dihedral.Kinds, ComplexPhases: true}

// Proof gives the fewest two-qubit gates of any CNOT-dihedral circuit for an element
// on one or two wires.
func Proof(e dihedral.Element) rewrite.Proof {
	if e.Wires == 1 {
		return rewrite.DihedralCircuits.Proof(0)
	}
	return rewrite.DihedralCircuits.Proof(dihedral.Canonical(e).TwoQubitGates())
}

// Atlas returns the table of the cheapest three-wire circuits that join only the given
// pairs. The gate set cnot-dihedral has no CZ gate.
func Atlas(s *rewrite.Session, pairs dihedral.Pairs) *dihedral.Atlas {
	withCZ := s.Model.Set != ir.CNOTDihedral && s.InScope(ir.KindsOf(ir.CZ))
	return dihedral.NewAtlas(pairs, s.Model, withCZ)
}

// PairsIn returns the pairs of wires that the gates of a block join. Its rewrite may
// join no others.
func PairsIn(block *ir.Circuit) (pairs dihedral.Pairs) {
	for i := range block.Ops {
		if op := &block.Ops[i]; op.Kind.Arity() == 2 {
			pairs |= dihedral.Pair(op.Q[0], op.Q[1])
		}
	}
	return pairs
}

// KeyByElement sets the key of a cache to an element with phases in eighths, and the
// pairs that it may use. Many different blocks have the same element.
func KeyByElement(cache *finder.Cache, e *dihedral.Element, pairs dihedral.Pairs) {
	key := append(cache.Key[:0], byte(e.Wires), e.Flips)
	key = append(key, e.Rows[:]...)
	key = binary.LittleEndian.AppendUint16(key, uint16(pairs))
	for _, eighths := range e.Coef[1 : 1<<e.Wires] {
		key = append(key, byte(eighths))
	}
	cache.Key = key
}
