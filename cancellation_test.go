package qresynth

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A watchedContext shows the stack of each goroutine that asks whether it has ended.
type watchedContext struct {
	context.Context
	watch func(stack string)
}

func (c watchedContext) Err() error {
	c.watch(string(debug.Stack()))
	return c.Context.Err()
}

// expectStopInside cancels work once the named function has polled its context
// twice. Each loop polls as it goes, so few polls after that mean little work.
func expectStopInside(t *testing.T, function string, work func(context.Context) error) {
	t.Helper()
	const pollsBefore, mostPollsAfter = 2, 30
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var inside, after atomic.Int64
	err := work(watchedContext{ctx, func(stack string) {
		switch {
		case ctx.Err() != nil:
			after.Add(1)
		case strings.Contains(stack, function):
			polls := inside.Add(1)
			if polls == pollsBefore {
				cancel()
			}
		}
	}})
	if !errors.Is(err, context.Canceled) || after.Load() > mostPollsAfter {
		t.Errorf("%s: got %v, with %d polls inside and %d after the end", function, err, inside.Load(), after.Load())
	}
}

// randomMatrix returns the exact text of the matrix of n random gates.
func randomMatrix(width, n int, kinds ...ir.Kind) []byte {
	u := exact.Unitary(width, testkit.RandomOps(testkit.Rand(1), width, n, kinds...))
	var text []byte
	for i := range u.Rows {
		for _, x := range u.Row(i) {
			const entry = "((%v)+(%v)*omega+(%v)*i+(%v)*i*omega)/sqrt(2)^%d "
			text = fmt.Appendf(text, entry, x[0].Big(), x[1].Big(), x[2].Big(), x[3].Big(), u.K)
		}
		text = append(text, '\n')
	}
	return text
}

func TestSynthesizeStopsInsideEverySearch(t *testing.T) {
	t.Parallel()
	long := randomMatrix(2, 1500, ir.H, ir.ZPow, ir.CX)
	orthogonal := randomMatrix(3, 200, ir.H, ir.CX, ir.CCX)
	oneQubit := []byte("0.6 0.48+0.64*i\n-0.48+0.64*i 0.6")
	twoQubits := []byte("0.2 0.4 0.4 0.8\n-0.4 0.2 -0.8 0.4\n-0.4*i 0.8*i 0.2*i -0.4*i\n-0.8 -0.4 0.4 0.2")
	for _, c := range []struct {
		function string
		matrix   []byte
		set      GateSet
		epsilon  float64
		opts     SynthOptions
	}{
		{function: "cliffordt.linear", matrix: long, set: CliffordT},
		{function: "cliffordt.(*search).spendNode", matrix: long, set: CliffordT},
		{function: "cliffordt.lookAhead", matrix: long, set: CliffordT},
		{function: "internal/magnitude.", matrix: oneQubit, set: CliffordT, epsilon: 1e-30},
		{function: "internal/direct.", matrix: oneQubit, set: CliffordT, epsilon: 1e-12},
		{function: "internal/columns.", matrix: twoQubits, set: CliffordT, epsilon: 1e-20},
		{function: "internal/cs.", matrix: twoQubits, set: CliffordCS, epsilon: 1e-10},
		{function: "dihedral.(*bfs).expand", matrix: randomMatrix(4, 100, ir.ZPow, ir.CX), set: CNOTDihedral},
		{function: "dihedral.(*bfs).expand", matrix: randomMatrix(4, 100, ir.ZPow, ir.CX), set: CliffordT},
		{function: "toffoli.descend", matrix: orthogonal, set: ToffoliH},
		{function: "toffoli.condense", matrix: orthogonal, set: ToffoliH, opts: SynthOptions{NormalForm: true}},
		{function: "toffoli.LocalContext", matrix: orthogonal, set: ToffoliH, opts: SynthOptions{NormalForm: true, Local: true}},
	} {
		cfg := DefaultConfig()
		cfg.GateSet = c.set
		cfg.Epsilon = c.epsilon
		expectStopInside(t, c.function, func(ctx context.Context) error {
			_, err := Synthesize(ctx, "m", c.matrix, cfg, c.opts)
			return err
		})
	}
}

func TestOptimizeStopsInsideEverySearch(t *testing.T) {
	for _, c := range []struct {
		function, pass, source string
		epsilon                float64
	}{
		{function: "cliffordt.(*search).spendNode", pass: "blocks", source: randomExactProgram(1, 2, 1500)},
		{function: "dihedral.(*bfs).expand", pass: "layers", source: randomExactProgram(1, 4, 40, ir.ZPow, ir.CX)},
		{function: "toffoli.descend", pass: "toffoli", source: randomExactProgram(1, 3, 200, ir.H, ir.CX, ir.CCX)},
		{function: "todd.(*trial).improve", pass: "regions", source: randomExactProgram(1, 8, 400)},
		{function: "internal/gridsynth.", pass: "merge", source: header2 + "rz(0.3) q[0];\n", epsilon: 1e-30},
	} {
		cfg := DefaultConfig()
		cfg.Passes = []string{c.pass}
		cfg.Epsilon = c.epsilon
		expectStopInside(t, c.function, func(ctx context.Context) error {
			_, err := Optimize(ctx, "test.qasm", []byte(c.source), cfg)
			return err
		})
	}
}

func TestProgressCanCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cfg := DefaultConfig()
	cfg.Progress = func(string, int, int) { cancel() }
	_, err := Optimize(ctx, "adder.qasm", []byte(adder(10)), cfg)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSynthesizeObeysJobs(t *testing.T) {
	t.Parallel()
	matrix := randomMatrix(2, 1500, ir.H, ir.ZPow, ir.CX)
	cfg := DefaultConfig()
	cfg.SearchNodes = 1000 // too few for a proof, so that the beams run
	var results []Synthesis
	for _, jobs := range []int{1, 2} {
		cfg.Jobs = jobs
		var elsewhere atomic.Bool
		ctx := watchedContext{t.Context(), func(stack string) {
			if !strings.Contains(stack, "testing.tRunner") {
				elsewhere.Store(true)
			}
		}}
		s, err := Synthesize(ctx, "m", matrix, cfg, SynthOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if elsewhere.Load() != (cfg.Jobs > 1) {
			t.Errorf("with %d jobs, another goroutine worked: %v", cfg.Jobs, elsewhere.Load())
		}
		results = append(results, *s)
	}
	if results[0] != results[1] {
		t.Errorf("the number of jobs changed the result: %+v and %+v", results[0].Counts, results[1].Counts)
	}
}
