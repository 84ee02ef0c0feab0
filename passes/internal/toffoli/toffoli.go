// Package toffoli resynthesises each three-qubit block of real gates around a
// Toffoli gate from its exact matrix.
//
//	ccx a,b,c; ccx a,c,b; ccx a,b,c;   →   cx c,b; ccx a,b,c; cx c,b;
//
// Preserves: the operation with its global phase. The three wires are already joined.
//
// Lowers: the number of Toffoli gates, and with it the T and CS counts. It proves
// nothing optimal.
//
// Cost: linear in the circuit, and for each distinct block linear in its length.
//
// Paper: the global algorithm of Li and Ross, Improved Synthesis of Restricted
// Clifford+T Circuits.
package toffoli

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/finder"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/exact"
	engine "github.com/qresynth/qresynth/resynth/toffoli"
)

const width = 3

// realGates are those whose matrices are real. Of the phase gates, that is only Z.
var realGates = rewrite.Palette{Kinds: ir.KindsOf(ir.H, ir.X, ir.ZPow, ir.CX, ir.CZ, ir.CCX)}

type pass struct {
	session *rewrite.Session
	blocks  *finder.Finder
}

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	p := &pass{session: s}
	p.blocks = finder.New(s, finder.Config{Gates: realGates, Seeds: finder.OnGatesOf(width), Solve: p.solve})
	return p.run
}

func (p *pass) run() bool {
	s := p.session
	mayHaveToffoli := rewrite.HasAny(s.Circuit, ir.KindsOf(ir.CCX, ir.Call))
	return mayHaveToffoli && s.InScope(ir.KindsOf(ir.CCX)) && p.blocks.Sweep()
}

func (p *pass) solve(block *ir.Circuit, cache *finder.Cache) *finder.Solution {
	if !p.mayGain(ir.Count(block.Ops)) {
		return nil
	}
	cache.KeyByGates(block)
	return cache.Remember(func() *finder.Solution {
		matrix, _, err := engine.FromExact(exact.Unitary(width, block.Ops))
		if err != nil {
			return nil
		}
		gates, err := engine.CircuitContext(p.session.Context(), matrix)
		rewrite.AbortOn(err)
		return finder.NewSolution("toffoli+h", &ir.Circuit{Width: width, Ops: gates})
	})
}

// mayGain reports whether a block is worth its matrix. One Toffoli gate cannot be
// saved, so only the gates around it can. Under the other gate sets, those have more
// to gain from merging.
func (p *pass) mayGain(n ir.Counts) bool {
	if n.CCX == 1 {
		return p.session.Model.Set == ir.ToffoliH && n.Gates > 1
	}
	return n.CCX > 1
}
