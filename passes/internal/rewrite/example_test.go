package rewrite_test

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	return func() bool {
		if !s.InScope(ir.KindsOf(ir.X)) { // the file has no name for the new gate
			return false
		}
		for i := range int32(len(s.Circuit.Ops)) {
			replaceAround(s, i)
		}
		return s.Commit()
	}
}

// replaceAround proposes an X gate if operation i is a Z gate between two Hadamards.
func replaceAround(s *rewrite.Session, i int32) {
	op := &s.Circuit.Ops[i]
	if op.Kind != ir.ZPow || op.Arg() != ir.EighthsZ {
		return
	}
	before, hasBefore := hadamardBeside(s, i, wiring.Back)
	after, hasAfter := hadamardBeside(s, i, wiring.Forth)
	if !hasBefore || !hasAfter {
		return
	}
	s.Propose(&rewrite.Proposal{
		Members: []int32{before, i, after},
		Anchor:  i,
		Gates:   []ir.Op{ir.Gate1(ir.X, op.Q[0])},
		Check:   rewrite.ByMatrix,
		Engine:  "hzh",
	})
}

// hadamardBeside returns the next operation on the wire of operation i, if it is H.
func hadamardBeside(s *rewrite.Session, i int32, d wiring.Direction) (next int32, ok bool) {
	links := s.Links()
	port := links.Step(links.Port(i, 0), d)
	if port == wiring.End {
		return 0, false
	}
	next, _ = links.Op(port)
	return next, s.Circuit.Ops[next].Kind == ir.H
}

func TestTheManualShowsThisPass(t *testing.T) {
	_, example, _ := strings.Cut(string(testkit.Read(t, "example_test.go")), ")\n\n")
	example, _, _ = strings.Cut(example, "\nfunc Test")
	if !strings.Contains(string(testkit.Read(t, "../../../docs/architecture.md")), example) {
		t.Errorf("docs/architecture.md does not have\n%s", example)
	}
}

// In the second case, the first rewrite leaves the outer gates next to each other in
// the links, with its X gate still to come between them.
func TestTheExamplePass(t *testing.T) {
	for _, c := range []struct{ before, after string }{
		{before: "h q[0]; t q[1]; z q[0]; h q[0];", after: "t q[1]; x q[0];"},
		{before: "h q[0]; h q[0]; z q[0]; h q[0]; z q[0]; h q[0];", after: "h q[0]; x q[0]; z q[0]; h q[0];"},
		{before: "h q[0]; z q[0]; cx q[0],q[1]; h q[0];", after: "h q[0]; z q[0]; cx q[0],q[1]; h q[0];"},
	} {
		circuit := passtest.Circuit(t, c.before)
		_, err := rewrite.Work(t.Context(), circuit, passtest.Options(), func(s *rewrite.Session) { New(s)() })
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(strings.Fields(circuit.Statements(circuit.Ops)), " ")
		if got != c.after {
			t.Errorf("%s became %s, want %s", c.before, got, c.after)
		}
	}
}
