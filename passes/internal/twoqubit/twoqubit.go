// Package twoqubit asks every engine for its circuit of an exact one- or two-qubit
// block, and picks the cheapest. The passes blocks and frames both use it.
package twoqubit

import (
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/phasepoly"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/dihedral"
	"github.com/qresynth/qresynth/resynth/so6"
)

// A Solver solves the blocks of one session. It is safe for concurrent use.
type Solver struct {
	session *rewrite.Session
	nodes   int
	// searches holds the results for long words. Each can take the whole budget, so
	// they are shared between workers, and kept however many there are.
	searches sync.Map
}

// NewSolver returns a solver whose search for the least T count may visit so many nodes.
func NewSolver(s *rewrite.Session, nodes int) *Solver { return &Solver{session: s, nodes: nodes} }

// Solve is a finder.Solver. The solution has the proof that fits the gate set.
func (s *Solver) Solve(block *ir.Circuit, cache *finder.Cache) *finder.Solution {
	cache.KeyByGates(block)
	if len(block.Ops)*ir.TPerCS >= minProbedSteps { // it may be a long word
		cache.Key = append(cache.Key, byte(s.sizeClass()))
	}
	return cache.Remember(func() *finder.Solution {
		s.session.AbortIfCancelled()
		c := &contest{Solver: s, block: block, oldGates: rewrite.PaletteOf(block.Ops)}
		c.askCliffordEngines()
		c.askDihedralEngine()
		c.askUsersEngines()
		if c.best != nil {
			c.best.Proof = c.proof
		}
		return c.best
	})
}

// A contest collects the offers for one block. The first of the cheapest wins.
type contest struct {
	*Solver
	block    *ir.Circuit
	oldGates rewrite.Palette
	best     *finder.Solution
	// proof is a bound for the block, whichever engine meets it.
	proof rewrite.Proof
}

func (c *contest) offer(engine string, gates []ir.Op) {
	s := c.session
	solution := finder.NewSolution(engine, &ir.Circuit{Width: c.block.Width, Ops: s.WithoutMissingCZ(gates)})
	if s.CanWrite(solution.Gates, c.oldGates) {
		c.best = finder.Cheaper(s.Model, c.best, solution)
	}
}

func (c *contest) askCliffordEngines() {
	word := so6.FromOps(c.block.Ops)
	if len(word.Steps) == 0 {
		c.offer("clifford", clifford.Circuit(word))
		c.proof = rewrite.CliffordTCircuits.Proof(0)
		return
	}
	wantsCS := c.session.Model.Set == ir.CliffordCS && c.block.Width == 2
	if wantsCS && c.askCliffordCSEngine(word) {
		return
	}
	if wantsCS && c.isLongInCS() {
		c.offer("clifford+t", clifford.Circuit(word))
		return
	}
	least := c.LeastT(word)
	c.offer("clifford+t", clifford.Circuit(least.Word))
	if wantsCS {
		c.offer("clifford+t", clifford.Circuit(least.Word.GroupCS()))
	}
	if c.proof.Metric == "" {
		c.proof = rewrite.CliffordTCircuits.Proof(least.Bound)
	}
}

// From so many CS gates on, a block is not searched as a word of T gates: the first where T gates
// are no cheaper, and the second where they are. Approximation writes such blocks by the hundred.
// The search takes long on them, and the T count is never below the denominator exponent.
const (
	longCSBlock       = 24
	longCostlyCSBlock = 48
)

func (c *contest) isLongInCS() bool {
	limit := int64(longCSBlock)
	if model := c.session.Model; model.WeightCS > model.WeightT {
		limit = longCostlyCSBlock
	}
	return ir.Count(c.block.Ops).CS >= limit
}

// askCliffordCSEngine reports whether that settles the block: if it has a circuit
// without T gates, and T gates are no cheaper than CS gates.
func (c *contest) askCliffordCSEngine(word so6.Word) (settled bool) {
	model := c.session.Model
	if form, err := cliffordcs.Synthesise(word.Matrix()); err == nil {
		c.offer("clifford+cs", clifford.Circuit(form.Word()))
		c.proof = rewrite.CliffordCSCircuits.Proof(len(form.Generators))
		settled = c.best != nil && model.WeightCS <= model.WeightT
	}
	c.offer("clifford+cs", clifford.Circuit(word.GroupCS()))
	return settled
}

func (c *contest) askDihedralEngine() {
	e, isDihedral := dihedral.FromCircuit(c.block)
	if !isDihedral {
		return
	}
	for _, candidate := range dihedral.Candidates(e) {
		c.offer(phasepoly.Engine, candidate.Ops)
	}
	if c.session.Model.Set == ir.CNOTDihedral {
		c.proof = phasepoly.Proof(e)
	}
}

func (c *contest) askUsersEngines() {
	for _, engine := range c.session.Engines {
		if gates, ok := engine.Resynthesise(c.block.Width, slices.Clone(c.block.Ops)); ok {
			c.offer(engine.Name(), rewrite.Vet(c.block.Width, gates))
		}
	}
}
