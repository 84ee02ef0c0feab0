// Package approximate turns inexact rotations into exact gates. It is not in the table of
// passes: it raises the cost, so the driver runs it once, under --epsilon.
//
//	rz(0.3) a;   →   about 3·log₂(1/ε) T gates, with H and S gates between them
//
// A Plan covers a whole file, in four steps:
//
//  1. Cut the circuits into pieces: rotations, runs on one wire and blocks on two (cut.go).
//     Equal pieces form a class (classes.go).
//  2. Give each class the cheapest method that the work allows (methods.go), from those of
//     an Engine (engine.go), and a share of the error (shares.go).
//  3. Synthesise each class once (synthesise.go), and spend the error that the results
//     leave on shorter words for some pieces (spend.go).
//  4. Propose the gates (apply.go).
//
// Where the search for runs is too slow, some rotations first give way to their neighbours (between.go).
//
// Under Clifford+CS (cliffordcs.go), a piece on one wire borrows another (lenders.go, hoist.go).
//
// Preserves: the operation to within a given error in the operator norm, and the pairs of
// wires that are joined, but as Goal.Joining allows. The checker measures each distance against
// the gates that are replaced.
//
// Lowers: the number of inexact rotations, to those that are symbolic or may not be expanded.
//
// Cost: linear in the circuits, a few grid searches for each distinct angle, and a bounded
// amount of search for runs and blocks.
//
// Papers: those of package approx.
package approximate

import "github.com/qresynth/qresynth/ir"

// name is what Unfold and Apply are reported as.
const name = "approximate"

// A Part is a circuit to approximate.
type Part struct {
	Circuit *ir.Circuit
	// Runs is the most times that it runs, at least 1. Its errors count that often.
	Runs int64
}

// A Goal says what a plan may spend.
type Goal struct {
	// Epsilon bounds the sum of the errors of all pieces, each times its runs.
	Epsilon float64
	// Model prices the gates, and its gate set decides the engine.
	Model ir.Model
	// Thorough spends far more work on search.
	Thorough bool
	// NoBlocks has no block on two wires synthesised whole.
	NoBlocks bool
	// Program, if set, holds the parts, and may have qubits to lend beyond their own.
	Program *ir.Program
	// Joining limits the lenders.
	Joining Joining
	// WithT has exact T gates approximated too, where they have a lender.
	WithT bool
}

// A Plan says how to approximate some circuits, which must not change until it is applied.
// It depends on them and on the goal alone.
type Plan struct {
	goal Goal
	// engine is for blocks and for pieces with a lender, and unaided for the others.
	engine, unaided Engine
	// loans is nil unless the gate set needs lenders.
	loans map[*ir.Circuit]*loans
	layout
	isSynthesised bool
	parts         []Part
	middles       middles
}

// NewPlan synthesises nothing, so it is quick.
func NewPlan(parts []Part, goal Goal) *Plan {
	p := &Plan{goal: goal, parts: parts}
	p.engine, p.unaided = enginesFor(goal)
	if goal.Model.Set == ir.CliffordCS {
		p.loans = findLoans(parts, &goal)
	}
	p.layout = p.bestLayout(parts)
	p.middles = p.findMiddles(parts)
	return p
}

// Estimate returns the expected change of the model's first figure: for the circuits as
// they are written, and with each counted as often as it runs. It also returns how many
// rotations will go.
func (p *Plan) Estimate() (static, executed float64, rotations int64) {
	level := levelFor(p.classes, p.goal.Epsilon)
	for _, class := range p.classes {
		change := class.expectedCost(level) - class.exactCost
		static += float64(change * float64(len(class.pieces)))
		executed += float64(change * class.runs)
		rotations += int64(len(class.pieces) * len(class.target.Angles))
	}
	for _, part := range p.parts {
		for _, m := range p.middles.byCircuit[part.Circuit] {
			static -= m.saving
			executed -= float64(m.saving * float64(part.Runs))
		}
	}
	return static, executed, rotations
}
