package rewrite_test

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// work runs a pass named "test" that records its entries, and returns the gates that it leaves.
func work(t *testing.T, statements string, pass func(*rewrite.Session)) (string, rewrite.Result, error) {
	c, opts := passtest.Circuit(t, statements), passtest.Options()
	opts.Record = true
	opts.Draw = true
	opts.Jobs = 3
	result, err := rewrite.Work(t.Context(), c, opts, func(s *rewrite.Session) {
		s.Start("test", 0, 1)
		pass(s)
	})
	if err != nil {
		return "", result, err
	}
	return strings.ReplaceAll(strings.TrimSpace(c.Statements(c.Ops)), "\n", " "), result, nil
}

// propose returns a pass that proposes gates for the first and the last of three operations.
func propose(gates ...ir.Op) func(*rewrite.Session) {
	return func(s *rewrite.Session) {
		proof := rewrite.CliffordTCircuits.Proof(0)
		s.Propose(&rewrite.Proposal{Members: []int32{0, 2}, Anchor: 2, Gates: gates, Check: rewrite.ByMatrix, Engine: "e", Proof: proof})
		s.Commit()
	}
}

func TestACheaperProposalIsMadeAndRecorded(t *testing.T) {
	got, result, err := work(t, "t q[0]; cx q[0],q[1]; t q[0];", propose(ir.Turn(0, 2)))
	if err != nil || got != "cx q[0],q[1]; s q[0];" || result.Saved["test"] != (ir.Counts{T: 2, Gates: 1}) {
		t.Fatalf("got %s, saving %v; error %v", got, result.Saved, err)
	}
	if e := result.Entries[0]; !e.Changed || !e.MetBy(e.After) || e.Old != "t q[0];\nt q[0];\n" || e.New != "s q[0];\n" || len(e.Stmts) != 2 {
		t.Errorf("the entry is %+v", e)
	}
}

func TestAProposalThatIsNoCheaperIsDropped(t *testing.T) {
	const statements = "t q[0]; cx q[0],q[1]; t q[0];"
	got, result, err := work(t, statements, propose(ir.Turn(0, 1), ir.Turn(0, 1)))
	if err != nil || got != statements || len(result.Saved)+len(result.Entries) > 0 {
		t.Errorf("got %s with %+v; error %v", got, result, err)
	}
}

func TestAWrongProposalIsAnInternalError(t *testing.T) {
	for statements, gate := range map[string]ir.Op{
		"t q[0]; cx q[0],q[1]; t q[0];": ir.Turn(0, 6), // another operation
		"t q[0]; h q[0]; t q[0];":       ir.Turn(0, 2), // moved past what it does not commute with
	} {
		_, _, err := work(t, statements, propose(gate))
		if fault := new(rewrite.InternalError); !errors.As(err, &fault) || !strings.Contains(err.Error(), `"test"`) {
			t.Errorf("%s: got %v", statements, err)
		}
	}
}

func TestPriceLimitsTheTwoQubitGatesForEachTGate(t *testing.T) {
	s := &rewrite.Session{Options: passtest.Options()}
	s.Price = 3
	before := ir.Counts{T: 4, TwoQubit: 1}
	if !s.Improves(before, ir.Counts{T: 2, TwoQubit: 7}) || s.Improves(before, ir.Counts{T: 2, TwoQubit: 8}) {
		t.Error("two T gates should buy six two-qubit gates and no more")
	}
}

func TestABatchExpandsOnlyTheCallsThatItTouches(t *testing.T) {
	got, result, err := work(t, "gate g a { h a; t a; } g q[0]; t q[0]; g q[1];", func(s *rewrite.Session) {
		b := s.OpenBatch(func(int32) bool { return true })
		wasWhole := b.InWholeCall(1)
		b.MoveTurns(check.RotationRef{Op: 1, Parity: 1}, check.RotationRef{Op: 2, Parity: 1}, 1, false)
		if !wasWhole || b.InWholeCall(1) || b.Source(3) != 2 || !b.Commit("e") {
			t.Error("the view does not follow the calls")
		}
	})
	if err != nil || got != "h q[0]; s q[0]; g q[1];" || len(result.Entries) != 1 {
		t.Errorf("got %s with %+v; error %v", got, result.Entries, err)
	}
}

func TestABatchThatSavesNothingIsTakenBack(t *testing.T) {
	got, _, err := work(t, "gate g a { x a; s a; x a; h a; } g q[0]; h q[0];", func(s *rewrite.Session) {
		b := s.OpenBatch(func(int32) bool { return true })
		b.JoinGates(3, 4, nil)
		if b.Commit("e") {
			t.Error("two gates were replaced by three")
		}
	})
	if err != nil || got != "g q[0]; h q[0];" {
		t.Errorf("got %s; error %v", got, err)
	}
}

func TestUnchangedBlocksComeFromTheLastRunAlone(t *testing.T) {
	_, result, err := work(t, "t q[0]; t q[1];", func(s *rewrite.Session) {
		for member := range int32(2) {
			s.SetUnchanged([]rewrite.Entry{s.UnchangedEntry([]int32{member}, "e", rewrite.CliffordTCircuits.Proof(1))})
		}
	})
	if err != nil || len(result.Entries) != 1 || result.Entries[0].Changed || result.Entries[0].Old != "t q[1];\n" {
		t.Errorf("got %+v; error %v", result.Entries, err)
	}
}

func TestCanWriteOnlyWhatIsInTheGateSetOrWasThere(t *testing.T) {
	s := &rewrite.Session{Options: passtest.Options(), Circuit: passtest.Circuit(t, "h q[0];")}
	s.Model.Set = ir.ToffoliH
	z, t8 := rewrite.PaletteOf([]ir.Op{ir.Turn(0, 4)}), rewrite.PaletteOf([]ir.Op{ir.Turn(0, 1)})
	if !s.CanWrite(z.With(ir.CCX), rewrite.Palette{}) || s.CanWrite(t8, z) || !s.CanWrite(t8, t8) {
		t.Error("Z is a real gate, and T is not")
	}
	s.Circuit.Names = ir.NewVocabulary(2, func(string) bool { return false })
	if s.CanWrite(z.With(ir.CCX), z) || len(s.WithoutMissingCZ([]ir.Op{ir.Gate2(ir.CZ, 0, 1), ir.Turn(0, 4)})) != 4 {
		t.Error("without a library there is no ccx and no cz")
	}
}

func TestProofsAreNotMetByGatesThatTheyLeaveOut(t *testing.T) {
	for _, c := range []struct {
		alphabet  rewrite.Alphabet
		met, miss ir.Counts
	}{
		{alphabet: rewrite.CliffordTCircuits, met: ir.Counts{CS: 1}, miss: ir.Counts{T: 3, Rotations: 1}},
		{alphabet: rewrite.CliffordCSCircuits, met: ir.Counts{CCX: 1}, miss: ir.Counts{CS: 3, T: 1}},
		{alphabet: rewrite.ParityCircuits, met: ir.Counts{TwoQubit: 3}, miss: ir.Counts{TwoQubit: 4}},
	} {
		p := rewrite.Narrowed(c.alphabet.Proof(3), "two wires")
		if !p.MetBy(c.met) || p.MetBy(c.miss) || p.Scope != string(c.alphabet)+" on two wires, without ancillas" {
			t.Errorf("%+v", p)
		}
	}
}

func TestInlineKeepsOperandsAnglesAndPhase(t *testing.T) {
	c := passtest.Circuit(t, "gate g a,b { rz(pi/4) b; cu1(0.5) b,a; } h q[0]; h q[1]; g q[2],q[0]; reset q[0];")
	out := &ir.Circuit{Origin: c.Origin}
	ok := rewrite.Inline(out, c, &c.Ops[2], c.Qubits(&c.Ops[2]))
	if got := out.Statements(out.Ops); !ok || got != "t q[0];\ncu1(0.5) q[0],q[2];\n" || out.Phase.String() != "-pi/8" {
		t.Errorf("got %s with phase %s", got, out.Phase)
	}
	if rewrite.Inline(out, c, &c.Ops[3], c.Qubits(&c.Ops[3])) {
		t.Error("a reset was inlined")
	}
}

func TestParallelRunsEachTaskOnceAndPassesOnAPanic(t *testing.T) {
	var sum atomic.Int64
	_, _, err := work(t, "h q[0];", func(s *rewrite.Session) {
		s.Parallel(101, func(_, task int) { sum.Add(int64(task)) })
		s.Parallel(101, func(_, task int) { check.Require(task != 50, "task 50") })
	})
	if sum.Load() != 5050 || err == nil || !strings.Contains(err.Error(), "task 50") {
		t.Errorf("the sum is %d, and the error %v", sum.Load(), err)
	}
}

func TestCancellationIsNotAnInternalError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := rewrite.Work(ctx, passtest.Circuit(t, "h q[0];"), passtest.Options(), func(s *rewrite.Session) {
		cancel()
		s.ReportProgress(0, 1)
		t.Error("the pass went on")
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestVetRefusesMalformedGates(t *testing.T) {
	for _, op := range []ir.Op{{Kind: ir.RZ}, ir.Gate1(ir.H, 2), ir.Gate2(ir.CX, 1, 1), ir.ControlledS(0, 1, 2)} {
		if _, _, err := work(t, "h q[0];", func(*rewrite.Session) { rewrite.Vet(2, []ir.Op{op}) }); err == nil {
			t.Errorf("%v was accepted", op)
		}
	}
	if got := rewrite.Vet(2, []ir.Op{ir.Turn(0, 3), {Kind: ir.H, Q: [3]int32{1, 5, 5}}}); len(got) != 3 || got[2] != ir.Gate1(ir.H, 1) {
		t.Errorf("got %v", got)
	}
}
