package passes

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// Options says what Run does.
type Options struct {
	Model  ir.Model
	Passes []string
	Extra  []Pass
	// Engines are offered each one- and two-qubit block.
	Engines []Engine
	// KeepCCX forbids expanding Toffoli gates.
	KeepCCX bool
	// MakeT lets inexact angles merge into a T gate, though that raises the cost.
	MakeT bool
	// Nodes is the search budget for one block.
	Nodes int
	// Effort is the search budget for wide regions, in steps.
	Effort int
	// KeepConnectivity forbids joining wires that the circuit does not join.
	KeepConnectivity bool
	// FirstFigureOnly declines each rewrite that does not lower Model.Primary.
	FirstFigureOnly bool
	// Tolerance is the parser's, so that passes know how their angles will be read.
	Tolerance float64
	// Price, unless negative, is the most two-qubit gates that a rewrite may add
	// for each unit of the primary cost that it saves.
	Price int64
	Jobs  int
	// Record asks for an Entry for each rewrite, and for each block left as it was.
	Record bool
	// Draw asks for the gates of small entries.
	Draw bool
	// Progress, if set, is told of each pass as it starts, and how far it is.
	Progress func(pass string, done, total int)
}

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

// KeepsToPrice reports whether a change that does not raise the cost adds no more
// two-qubit gates than Price allows.
func (o *Options) KeepsToPrice(before, after ir.Counts) bool {
	return o.forSession().KeepsToPrice(before, after)
}

// forSession returns the options in the form that the packages under internal take.
// Those cannot import this one, which imports them.
func (o *Options) forSession() *rewrite.Options {
	options := &rewrite.Options{
		Model:            o.Model,
		KeepCCX:          o.KeepCCX,
		MakeT:            o.MakeT,
		Nodes:            o.Nodes,
		Effort:           o.Effort,
		KeepConnectivity: o.KeepConnectivity,
		FirstFigureOnly:  o.FirstFigureOnly,
		Tolerance:        o.Tolerance,
		Price:            o.Price,
		Jobs:             o.Jobs,
		Record:           o.Record,
		Draw:             o.Draw,
		Progress:         o.Progress,
	}
	for _, engine := range o.Engines {
		options.Engines = append(options.Engines, engine)
	}
	return options
}
