package finder

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/dihedral"
)

// A Solution is an engine's circuit for a block, on wires numbered from 0. Once a
// solver has returned it, it does not change.
type Solution struct {
	Engine  string
	Circuit *ir.Circuit
	Counts  ir.Counts
	Gates   rewrite.Palette

	Proof rewrite.Proof
	// OnlyPairs, unless 0, limits the proof to circuits that join no other pairs of wires.
	OnlyPairs dihedral.Pairs
}

// NewSolution returns a solution without a proof.
func NewSolution(engine string, c *ir.Circuit) *Solution {
	return &Solution{Engine: engine, Circuit: c, Counts: c.Count(c.Ops), Gates: rewrite.PaletteOf(c.Ops)}
}

// Cheaper returns whichever solution costs less, and on a tie best. best may be nil.
func Cheaper(model ir.Model, best, other *Solution) *Solution {
	if best == nil || model.Compare(other.Counts, best.Counts) < 0 {
		return other
	}
	return best
}

// A Cache remembers solutions, since a large circuit has the same few blocks over
// and over. It is for one goroutine, and the zero value is ready.
type Cache struct {
	// Key names the block in hand. It must hold all that the solution depends on and
	// that can change during a session, or results would depend on the order of work.
	Key []byte

	solutions map[string]*Solution
}

// maxCached is the size at which a cache starts afresh. More saves solving, and costs memory.
const maxCached = 1 << 16

// Remember returns the solution for Key, calling solve if it is not known.
func (c *Cache) Remember(solve func() *Solution) *Solution {
	if found, ok := c.solutions[string(c.Key)]; ok {
		return found
	}
	if c.solutions == nil || len(c.solutions) >= maxCached {
		c.solutions = map[string]*Solution{}
	}
	found := solve()
	c.solutions[string(c.Key)] = found
	return found
}

// KeyByGates sets Key to the gates of a block, which must be exact.
func (c *Cache) KeyByGates(block *ir.Circuit) {
	c.Key = append(c.Key[:0], byte(block.Width))
	for _, op := range block.Ops {
		// A wire takes two bits, and an argument three.
		c.Key = append(c.Key, byte(op.Kind), byte(op.Q[0]|op.Q[1]<<2|op.Q[2]<<4))
	}
}
