package costs

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// This file prices gates as a resource estimator for error correction does. There a
// Toffoli gate is a resource of its own, and not 7 T gates, and a rotation acts on one
// qubit, so that U or a controlled phase is several.

const (
	// rotationsPerPhase is what a controlled phase takes: one on each wire, and one on their parity.
	rotationsPerPhase = 3
	// tPerAncilla is what it takes to join two controls into an ancilla and part them again.
	tPerAncilla = 8
)

// AnalyseLogical is Analyse with the prices of this file, which only the executed T, CCX,
// Rotations and Measurements, and the RotationDepth, follow. It also returns how many
// clean ancillas the widest gate with many controls needs at that price.
func AnalyseLogical(prog *ir.Program, opts parser.Options) (a *Analysis, ancillas int, err error) {
	prices := newPriceList(prog, ir.Model{Set: ir.CliffordT}, newBudget())
	prices.isLogical = true
	a, err = analyseAt(prices, prog, opts)
	return a, prices.ancillas, err
}

// tallyOf is the function of that name, for the prices of the list.
func (l *priceList) tallyOf(n ir.Counts) Tally {
	tally := tallyOf(n, l.model)
	if l.isLogical {
		tally[T] = min(n.T+ir.TPerCS*n.CS, limit)
	}
	return tally
}

// countsOf returns those of one operation of c, which is not a call or a fence.
func (l *priceList) countsOf(c *ir.Circuit, op *ir.Op) ir.Counts {
	var n ir.Counts
	c.Tally(&n, op)
	if l.isLogical && op.Kind == ir.CPhase {
		n.Rotations = rotationsPerPhase
	}
	return n
}

// makeLogical changes the usual price of a gate to that of its parts.
func (l *priceList) makeLogical(p *price, g *ir.Gate) {
	parts := g.Body
	if parts == nil && g.Controls == 0 && !isPower(g) { // only its angles are not known
		parts = g.Generic
	}
	if parts != nil {
		inner := l.ofBody(parts)
		for _, count := range []int{T, CCX, Rotations} {
			p.tally[count] = inner.tally[count]
		}
		p.thickness[RotationDepth] = inner.thickness[RotationDepth]
		p.body = inner.body
		return
	}
	wires := len(g.Basis)
	if wires > 1 { // its rotations are controlled ones, which take at most this many
		p.tally[Rotations] = product(p.tally[Rotations], rotationsPerPhase)
		p.thickness[RotationDepth] = p.tally[Rotations]
	}
	if g.Definition == "" || g.Controls > 0 {
		// Each ancilla stands for two wires or ancillas, and a gate on two of those is left.
		l.ancillas = max(l.ancillas, int(min(g.Counts.T/tPerAncilla, int64(wires-2))))
	}
}
