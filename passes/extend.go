package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// An Engine offers circuits for blocks, beside the built-in engines. Its offer is
// taken if it is the cheapest, and is checked like any other.
type Engine interface {
	Name() string
	// Resynthesise gets exact Clifford+T gates on wires 0 to width−1, where width is
	// 1 or 2. It returns such gates that equal them up to a global phase. It must
	// be deterministic, and safe for concurrent use.
	Resynthesise(width int, ops []ir.Op) (better []ir.Op, ok bool)
}

// A Pass rewrites runs of exact gates, after the built-in passes and in turn with
// them. Its result is taken if it is cheaper, uses only gates in scope, joins no
// new pair of wires where that is forbidden, and is proven equal to the run.
type Pass interface {
	Name() string
	// Rewrite gets a maximal run of exact Clifford+T gates on wires below width. It
	// returns such gates that equal them up to a global phase. It must be
	// deterministic, and safe for concurrent use.
	Rewrite(width int, ops []ir.Op) (better []ir.Op, ok bool)
}

func custom(p Pass) pass {
	return pass{name: p.Name(), stage: len(table), run: func(s *state) bool {
		c := s.c
		s.router = s.newRouter()
		var to int
		for from := 0; from < len(c.Ops); from = to + 1 {
			for to = from; to < len(c.Ops) && c.Ops[to].Kind <= ir.CS; to++ {
			}
			given := make([]ir.Op, to-from)
			for i, op := range c.Ops[from:to] {
				given[i] = ir.Op{Kind: op.Kind, Q: op.Q}
			}
			now, ok := p.Rewrite(c.Width, slices.Clone(given))
			if !ok {
				continue
			}
			// Leave the text of the gates that both ends have in common.
			now, start := vetted(c.Width, now), from
			for ; len(now) > 0 && len(given) > 1 && now[0] == given[0]; start++ {
				now, given = now[1:], given[1:]
			}
			for len(now) > 0 && len(given) > 1 && now[len(now)-1] == given[len(given)-1] {
				now, given = now[:len(now)-1], given[:len(given)-1]
			}
			if s.writable(kindsIn(now), kindsIn(given)) && !slices.ContainsFunc(now, s.router.forbids) {
				s.replaceRun(p.Name(), int32(start), int32(start+len(given)), now)
			}
		}
		return s.editor.Commit()
	}}
}

// vetted checks that gates from outside are exact, well formed and within width wires.
func vetted(width int, ops []ir.Op) (out []ir.Op) {
	for _, op := range ops {
		check.Require(op.Kind > ir.None && op.Kind <= ir.CS, "a gate is not exact Clifford+T")
		wires := op.Q[:op.Kind.Arity()]
		check.Require(slices.Min(wires) >= 0 && int(slices.Max(wires)) < width, "a gate is outside the block's wires")
		check.Require(len(slices.Compact(slices.Sorted(slices.Values(wires)))) == len(wires), "a gate uses a wire twice")
		switch op.Kind {
		case ir.ZPow:
			out = ir.AppendTurn(out, op.Q[0], op.Arg())
		case ir.CS:
			check.Require(op.Arg()%2 != 0, "a CS gate has an even argument")
			out = append(out, ir.ControlledS(op.Q[0], op.Q[1], op.Arg()))
		default:
			clean := ir.Op{Kind: op.Kind}
			copy(clean.Q[:], wires)
			out = append(out, clean)
		}
	}
	return out
}
