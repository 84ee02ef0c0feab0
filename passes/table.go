package passes

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/blocks"
	"github.com/qresynth/qresynth/passes/internal/cancel"
	"github.com/qresynth/qresynth/passes/internal/controls"
	"github.com/qresynth/qresynth/passes/internal/custom"
	"github.com/qresynth/qresynth/passes/internal/dihedral"
	"github.com/qresynth/qresynth/passes/internal/fold"
	"github.com/qresynth/qresynth/passes/internal/frames"
	"github.com/qresynth/qresynth/passes/internal/fuse"
	"github.com/qresynth/qresynth/passes/internal/layers"
	"github.com/qresynth/qresynth/passes/internal/lift"
	"github.com/qresynth/qresynth/passes/internal/merge"
	"github.com/qresynth/qresynth/passes/internal/regions"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/toffoli"
	"github.com/qresynth/qresynth/passes/internal/wide"
)

// A pass is one row of the table.
type pass struct {
	// name is the pass's name in --passes and in reports, and that of its package.
	name string
	// level is the least -O that runs it, except under the gate sets in levelUnder.
	level      int
	levelUnder map[ir.GateSet]int
	tier       tier
	// local is set if the pass obeys Session.Since, and so can confine itself to the
	// surroundings of recent changes.
	local bool
	// start readies the pass for one circuit.
	start func(*rewrite.Session) rewrite.Runner
}

// A tier groups passes by what they cost to run. One runs only when all of the
// cheaper tiers have nothing left to do.
type tier int

const (
	linearTier tier = iota
	foldTier
	blockTier
	liftTier
	frameTier
	searchTier
	regionTier
	// fuseTier is cheap, but what it folds into a gate is out of the others' sight.
	fuseTier
	customTier
)

// table lists the passes in the order in which they run. The reasons for that
// order are the constraints in table_test.go.
var table = []pass{
	{name: "controls", level: 1, tier: linearTier, start: controls.New},
	{name: "cancel", level: 1, tier: linearTier, start: cancel.New},
	{name: "toffoli", level: 2, tier: linearTier, local: true, start: toffoli.New},
	{name: "wide", level: 3, tier: linearTier, start: wide.New},
	{name: "merge", level: 1, tier: linearTier, start: merge.New},
	{name: "fold", level: 2, tier: foldTier, start: fold.New},
	{name: "blocks", level: 2, tier: blockTier, local: true, start: blocks.New},
	{name: "dihedral", level: 2, tier: blockTier, local: true, start: dihedral.New},
	{name: "lift", level: 2, tier: liftTier, start: startLift},
	{name: "frames", level: 3, tier: frameTier, start: frames.New},
	{name: "layers", level: 3, levelUnder: map[ir.GateSet]int{ir.CNOTDihedral: 2}, tier: searchTier, local: true, start: layers.New},
	{name: "regions", level: 3, tier: regionTier, start: regions.New},
	{name: "fuse", level: 1, tier: fuseTier, start: fuse.New},
}

// startLift gives that pass the others that it runs on each stretch.
func startLift(s *rewrite.Session) rewrite.Runner {
	return lift.New(s, cancel.New, merge.New, blocks.New, dihedral.New)
}

func (p *pass) runsAt(level int, set ir.GateSet) bool {
	if least, ok := p.levelUnder[set]; ok {
		return level >= least
	}
	return level >= p.level
}

// Names returns the passes of a level, in order. Level 3 has them all.
func Names(level int, set ir.GateSet) (names []string) {
	for _, p := range table {
		if p.runsAt(level, set) {
			names = append(names, p.name)
		}
	}
	return names
}

// selected returns the passes that the options ask for, in order.
func selected(opts *Options) (passes []pass) {
	for _, p := range table {
		if slices.Contains(opts.Passes, p.name) {
			passes = append(passes, p)
		}
	}
	for _, extra := range opts.Extra {
		start := func(s *rewrite.Session) rewrite.Runner { return custom.New(s, extra) }
		passes = append(passes, pass{name: extra.Name(), tier: customTier, start: start})
	}
	return passes
}
