package check_test

import (
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/prover"
)

// tryRefit proposes a refit of the first and last of some statements, and returns "made",
// "declined" or the check that failed.
func tryRefit(t *testing.T, statements string, describe func(c *ir.Circuit, r *check.Refit)) (outcome string) {
	t.Helper()
	source := &ir.Source{Name: "test.qasm", Text: []byte(testkit.Header3 + statements)}
	program, err := parser.Parse(source, parser.Options{Keep: []string{"crx"}})
	if err != nil {
		t.Fatal(err)
	}
	c := program.Main[len(program.Main)-1]
	last := int32(len(c.Ops) - 1)
	r := &check.Refit{Late: check.Change{Op: last}, Anchor: last}
	if describe != nil {
		describe(c, r)
	}
	defer func() {
		if failure, failed := recover().(check.Failure); failed {
			outcome = string(failure)
		}
	}()
	e := check.NewEditor(c)
	if !e.Refit(r, prover.New(t.Context()), func(ir.Angle) bool { return true }) {
		return "declined"
	}
	e.Commit()
	return "made"
}

func TestOnlyInversePairsThatMeetAreRemoved(t *testing.T) {
	for statements, want := range map[string]string{
		"crz(0.3) q[0],q[1]; t q[1]; crz(-0.3) q[0],q[1];":   "made",
		"crz(0.3) q[0],q[1]; x q[1]; crz(-0.3) q[0],q[1];":   "does not commute",
		"crz(0.3) q[0],q[1]; crz(-0.3) q[1],q[0];":           "different operation",
		"crz(0.3) q[0],q[1]; crz(2*pi-0.3) q[0],q[1];":       "different operation",
		"crz(0.3) q[0],q[1]; crz(1e-15-0.3) q[0],q[1];":      "declined",
		"U(0.3,0,0) q[0]; U(-0.3,0,0) q[1];":                 "different wires",
		"U(0.3,0,0) q[0]; U(2*pi-0.3,0,0) q[0];":             "readers dispute",
		"crx(0.3) q[0],q[1]; crx(-0.3) q[0],q[1]; // kept\n": "must stay as written",
	} {
		if got := tryRefit(t, statements, nil); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", statements, got, want)
		}
	}
}

func TestATransferNeedsItsAxisAndItsSign(t *testing.T) {
	// Each case moves all of rz(pi/5) into the λ of U(1,1,0).
	for _, c := range []struct {
		between, want string
		opposed       bool
		lambda        ir.Angle
	}{
		{between: "", lambda: ir.Pi(1, 5), want: "made"},
		{between: "U(pi,0,0.3) q[0];", opposed: true, lambda: ir.Pi(-1, 5), want: "made"},
		{between: "U(pi,0,0.3) q[0];", lambda: ir.Pi(1, 5), want: "wrong sign"},
		{between: "x q[0];", opposed: true, lambda: ir.Pi(1, 5), want: "different operation"},
		{between: "h q[0];", lambda: ir.Pi(1, 5), want: "different axes"},
		{between: "U(1,0,0) q[0];", lambda: ir.Pi(1, 5), want: "does not commute"},
	} {
		got := tryRefit(t, "rz(pi/5) q[0];"+c.between+"U(1,1,0) q[0];", func(circuit *ir.Circuit, r *check.Refit) {
			host := circuit.Composite(&circuit.Ops[r.Late.Op])
			r.Late.Gate = host.Family.With([]ir.Angle{host.Args[0], host.Args[1], c.lambda})
			r.Transfer = &check.Transfer{Angle: ir.Pi(1, 5), Opposed: c.opposed}
		})
		if !strings.Contains(got, c.want) {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
