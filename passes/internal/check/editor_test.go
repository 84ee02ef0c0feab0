package check

import (
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const testWidth = 3

var kinds = []ir.Kind{ir.H, ir.X, ir.Y, ir.ZPow, ir.ZPow, ir.CX, ir.CX, ir.CZ, ir.CS, ir.CCX}

// circuitOf returns a circuit of one statement, where every gate but cz is in scope
// unless it is asked for.
func circuitOf(withCZ bool, ops ...ir.Op) *ir.Circuit {
	names := ir.NewVocabulary(2, func(name string) bool { return withCZ || name != "cz" })
	origin := &ir.Origin{Stmts: []ir.Stmt{{Phase: ir.NoPhase}}, Wires: make([]ir.Wire, testWidth), Names: names}
	return &ir.Circuit{Width: testWidth, Ops: slices.Clone(ops), Origin: origin}
}

// failureOf returns the check that f fails, or "".
func failureOf(f func()) (failure string) {
	defer func() {
		r := recover()
		if r != nil {
			failure = string(r.(Failure))
		}
	}()
	f()
	return ""
}

func requireFailure(t *testing.T, want string, f func()) {
	t.Helper()
	got := failureOf(f)
	if !strings.Contains(got, want) {
		t.Errorf("got the failure %q, want %q", got, want)
	}
}

// requireSameOperator compares two circuits, global phase included.
func requireSameOperator(t *testing.T, a, b *ir.Circuit, tolerance float64) {
	t.Helper()
	overlap := testkit.Overlap(a, b)
	if cmplx.Abs(overlap-1) > tolerance {
		t.Fatalf("%v became %v with the phase %v: the overlap is %v", a.Ops, b.Ops, b.Phase, overlap)
	}
}

// whole returns a rewrite of all of c.
func whole(c *ir.Circuit, gates ...ir.Op) Rewrite {
	return Rewrite{Members: ir.Consecutive(0, len(c.Ops)), Gates: gates}
}

func TestCommitBooksThePhaseOfARewrite(t *testing.T) {
	ops := []ir.Op{ir.Gate1(ir.X, 1), ir.Turn(1, 4)}
	c := circuitOf(true, ops...)
	e := NewEditor(c)
	e.ReplaceBlock(whole(c, ir.Gate1(ir.Y, 1)))
	requireFailure(t, "half made", func() { e.Close() })
	requireFailure(t, "half made", e.Discard)
	if !e.Commit() || len(c.Ops) != 1 || !c.Ops[0].New || e.Commit() {
		t.Fatalf("the commit left %v", c.Ops)
	}
	requireSameOperator(t, circuitOf(true, ops...), c, 1e-9)
}

func TestCommitRefusesAPhaseThatWasNotMeasured(t *testing.T) {
	c := circuitOf(true, ir.Gate1(ir.H, 0), ir.Gate1(ir.H, 0))
	e := NewEditor(c)
	e.JoinGates(whole(c))
	e.ledger.addExact(ir.Pi(1, 1<<20))
	requireFailure(t, "does not add up", func() { e.Commit() })
}

func TestMalformedRewritesAreRefused(t *testing.T) {
	h := ir.Gate1(ir.H, 1)
	for want, r := range map[string]Rewrite{
		"out of order":        {Members: []int32{1, 0}},
		"that stays":          {Members: []int32{0, 1}, Anchor: 2},
		"no name in scope":    {Members: []int32{0, 1, 2}, Gates: []ir.Op{ir.Gate2(ir.CZ, 0, 1)}},
		"outside the circuit": {Members: []int32{0}, Gates: []ir.Op{ir.Gate1(ir.H, testWidth)}},
		"a wire twice":        {Members: []int32{1}, Anchor: 1, Gates: []ir.Op{ir.Gate2(ir.CX, 1, 1)}},
		"no such angle":       {Members: []int32{0, 1, 2}, Gates: []ir.Op{ir.ControlledS(0, 1, 2)}},
		"different operation": {Members: []int32{0}, Gates: []ir.Op{ir.Gate1(ir.H, 0)}},
	} {
		e := NewEditor(circuitOf(false, h, ir.Gate2(ir.CX, 0, 1), h))
		requireFailure(t, want, func() { e.ReplaceBlock(r) })
	}
}

func TestSimulationRefusesWhatAProverWronglyAccepts(t *testing.T) {
	claim := func(phase ir.Angle, proven bool) Prover {
		return func(_, _ *ir.Circuit) (ir.Angle, bool) { return phase, proven }
	}
	var c *ir.Circuit
	replace := func(gate ir.Kind, prove Prover) {
		c = circuitOf(true, ir.Gate1(ir.X, 0), ir.Turn(0, 4))
		e := NewEditor(c)
		e.ReplaceRun(0, 2, []ir.Op{ir.Gate1(gate, 0)}, prove)
		e.Commit()
	}
	replace(ir.Y, claim(ir.Pi(1, 2), true))
	if len(c.Ops) != 1 {
		t.Errorf("with a proof, the run became %v", c.Ops)
	}
	replace(ir.Y, claim(ir.Pi(1, 2), false))
	if len(c.Ops) != 2 {
		t.Errorf("without a proof, the run became %v", c.Ops)
	}
	requireFailure(t, "does not add up", func() { replace(ir.Y, claim(ir.Pi(-1, 2), true)) })
	requireFailure(t, "a simulation shows", func() { replace(ir.H, claim(ir.Angle{}, true)) })
}
