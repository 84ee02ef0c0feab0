// Package passes rewrites circuits. Every pass keeps the operation exactly, with
// any change of global phase added to the circuit's Phase. A pass only proposes
// rewrites: code that had no part in finding them confirms and makes them.
//
// A pass is a function of the circuit alone: not of timing, of the number of
// workers, or of what earlier passes did. Run repeats the passes until none has
// anything to do, so running it on its own result changes nothing.
package passes

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A pass rewrites s.c and reports whether it changed anything.
type pass struct {
	name  string
	level int // the least -O that runs it
	// stage orders the passes by cost: one runs only when all of earlier stages are done.
	stage int
	// A local pass can confine itself to the surroundings of recent changes.
	local bool
	run   func(s *state) bool
}

// table lists the passes in the order in which they run. Whatever can remove
// whole Toffoli gates comes before merging, which expands them.
var table = []pass{
	{"cancel", 1, 0, false, cancel},
	{"toffoli", 2, 0, true, toffoliBlocks},
	{"merge", 1, 0, false, merge},
	{"blocks", 2, 1, true, exactBlocks},
	{"dihedral", 2, 1, true, dihedralBlocks},
	{"frames", 3, 2, false, frames},
	{"layers", 3, 3, true, layeredBlocks},
	{"regions", 3, 4, false, regions},
}

// Names returns the passes of a level, in order. Level 3 has them all.
func Names(level int, set ir.GateSet) (names []string) {
	for _, p := range table {
		if p.level <= level || p.name == "layers" && set == ir.CNOTDihedral && level == 2 {
			names = append(names, p.name)
		}
	}
	return names
}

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

// A Result says what Run did.
type Result struct {
	// Saved holds, for each pass that changed something, the counts that it removed.
	Saved   map[string]ir.Counts
	Entries []Entry
	// Error bounds the distance that Approximate moved the circuit, in the operator norm.
	Error float64
}

// An InternalError is a rewrite that failed its check, or another fault of the program.
type InternalError struct {
	Pass  string
	Cause any
}

// Error names the pass and the fault.
func (e *InternalError) Error() string {
	return fmt.Sprintf("internal error in the pass %q: %v", e.Pass, e.Cause)
}

// state is what the passes share while they work on one circuit.
type state struct {
	*Options
	Result
	ctx       context.Context
	c         *ir.Circuit
	pass      string
	since     uint16        // unless 0, the pass need look only near statements with a later stamp
	editor    *check.Editor // makes every change to c
	links     *wiring.Links // the editor's
	workers   []*worker
	index     index
	searches  sync.Map // results of long searches, by their input
	share     float64  // of the error, for one rotation
	rotations sync.Map // approximations, by angle
	router    *router
	// kept holds entries for the blocks that the latest run of each pass left alone.
	kept map[string][]Entry
}

// Run rewrites c in place. After an error, c is unusable.
func Run(ctx context.Context, c *ir.Circuit, opts *Options) (Result, error) {
	return guarded(ctx, c, opts, func(s *state) {
		todo := slices.DeleteFunc(slices.Clone(table), func(p pass) bool { return !slices.Contains(opts.Passes, p.name) })
		for _, p := range opts.Extra {
			todo = append(todo, custom(p))
		}
		s.converge(todo)
		s.addKept()
	})
}

// guarded does work on c, and turns a panic into an error.
func guarded(ctx context.Context, c *ir.Circuit, opts *Options, work func(*state)) (result Result, err error) {
	s := &state{Options: opts, ctx: ctx, c: c, Result: Result{Saved: map[string]ir.Counts{}}, kept: map[string][]Entry{}}
	defer func() {
		if r := recover(); ctx.Err() != nil {
			err = ctx.Err()
		} else if r != nil {
			err = &InternalError{s.pass, r}
		}
	}()
	if len(c.Ops) > 0 {
		s.editor = check.NewEditor(c)
		s.links = &s.editor.Links
		work(s)
		s.Error = s.editor.Close()
	}
	return s.Result, nil
}

// converge runs passes until each has seen all of the final circuit and left it
// alone. The passes of a stage take turns until they are quiet, and whenever a
// stage changes something, the earlier ones go again.
func (s *state) converge(todo []pass) {
	// lastRun holds when each pass last started, and lastFull when it last looked everywhere.
	lastRun, lastFull, changes := make([]int, len(todo)), make([]int, len(todo)), 1
	run := func(i int, full bool) bool {
		s.pass, s.since, s.links.Clock = todo[i].name, uint16(lastRun[i]), uint16(changes+1)
		if lastRun[i] = changes; full || !todo[i].local || s.since == 0 {
			lastFull[i], s.since = changes, 0
		}
		s.progress(0, 1)
		changed := todo[i].run(s)
		if changed {
			changes++
		}
		return changed
	}
	for {
		first := slices.IndexFunc(lastFull, func(t int) bool { return t < changes })
		if first < 0 {
			return
		}
		quiet := true
		for busy := true; busy; {
			busy = false
			for i, p := range todo {
				if p.stage == todo[first].stage && lastRun[i] < changes {
					busy, quiet = run(i, false) || busy, false
				}
			}
		}
		if quiet {
			run(first, true)
		}
	}
}

// heed stops the pass if the context has ended.
func (s *state) heed() {
	if err := s.ctx.Err(); err != nil {
		panic(err)
	}
}

// progress reports how far the pass is.
func (s *state) progress(done, total int) {
	if s.heed(); s.Progress != nil {
		s.Progress(s.pass, done, total)
	}
}

// accepts reports whether a rewrite lowers the cost at an acceptable price.
func (s *state) accepts(before, after ir.Counts) bool {
	saved := s.Model.Primary(before) - s.Model.Primary(after)
	return s.Model.Improves(before, after) && (s.Price < 0 || after.TwoQubit-before.TwoQubit <= s.Price*saved)
}

// parallel calls work for the tasks from first up to n, on up to Jobs workers. It
// reports progress out of total, unless that is 0.
func (s *state) parallel(first, n, total int, work func(w *worker, task int)) {
	jobs := max(1, min(s.Jobs, n-first))
	for len(s.workers) < jobs {
		s.workers = append(s.workers, newWorker(s))
	}
	var next atomic.Int64
	next.Store(int64(first))
	var wg sync.WaitGroup
	faults := make([]any, jobs)
	loop := func(id int) {
		defer func() {
			if faults[id] = recover(); faults[id] != nil {
				next.Store(int64(n))
			}
		}()
		for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
			if s.heed(); id == 0 && total > 0 {
				s.progress(task+1, total+1)
			}
			work(s.workers[id], task)
		}
	}
	for id := 1; id < jobs; id++ {
		wg.Go(func() { loop(id) })
	}
	loop(0)
	wg.Wait()
	for _, f := range faults {
		if f != nil {
			panic(f)
		}
	}
}

// credit adds a rewrite to the totals of the pass.
func (s *state) credit(before, after ir.Counts) {
	check.Require(after.Rotations <= before.Rotations || s.pass == approximation, "the number of inexact rotations rose")
	s.Saved[s.pass] = s.Saved[s.pass].Plus(before, 1).Plus(after, -1)
}
