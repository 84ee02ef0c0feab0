package driver

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
)

// stageFunc makes a function a Stage.
type stageFunc func(*File) error

func (s stageFunc) Run(f *File) error { return s(f) }

// dropHadamards is a stage that no pass could be, as it changes the operation.
type dropHadamards struct{}

func (d dropHadamards) Run(f *File) error {
	return f.RewriteOnce(func(*ir.Program) Rewriter {
		return Rewriter{Selects: isOutsideDefinitions, Rewrite: d.rewrite}
	})
}

func (dropHadamards) rewrite(_ context.Context, c *ir.Circuit, _ *passes.Options) (passes.Result, error) {
	before := c.Count(c.Ops)
	c.Ops = slices.DeleteFunc(c.Ops, func(op ir.Op) bool { return op.Kind == ir.H })
	after := c.Count(c.Ops)
	if after == before {
		return passes.Result{}, nil
	}
	entry := passes.Entry{Pass: "drop", Changed: true, Stmts: []int32{0}, Before: before, After: after}
	saved := map[string]ir.Counts{"drop": before.Plus(after, -1)}
	return passes.Result{Saved: saved, Entries: []passes.Entry{entry}}, nil
}

func TestStagesRunOnceInOrderBetweenFixedPoints(t *testing.T) {
	var seen []int64
	observe := stageFunc(func(f *File) error {
		seen = append(seen, f.Counts().Gates)
		f.Warnf("%d gates", f.Counts().Gates)
		return nil
	})
	opts := atLevel(1)
	opts.Stages = []Stage{observe, dropHadamards{}, observe}
	r := run(t, header2+"x q[1];\nx q[1];\nt q[0];\nh q[0];\ntdg q[0];\nz q[2];\n", opts)

	// The X gates go before the stage, and the T gates once it has removed what parted them.
	if !slices.Equal(seen, []int64{4, 1}) || string(r.Text) != header2+"z q[2];\n" {
		t.Errorf("the stages saw %v gates, and left\n%s", seen, r.Text)
	}
	if len(r.Warnings) != 2 || r.Warnings[0].Message != "4 gates" {
		t.Errorf("got the warnings %v", r.Warnings)
	}
	if last := r.Savings[len(r.Savings)-1]; last.Pass != "drop" || last.Saved.Gates != 1 {
		t.Errorf("got the savings %+v", r.Savings)
	}
}

func TestAStageThatFailsEndsTheRun(t *testing.T) {
	errStage := errors.New("no room")
	opts := atLevel(1)
	opts.Stages = []Stage{
		stageFunc(func(*File) error { return errStage }),
		stageFunc(func(*File) error { return errors.New("the next stage ran") }),
	}
	_, err := Run(t.Context(), mustParse(t, header2), opts)
	if !errors.Is(err, errStage) {
		t.Errorf("got %v", err)
	}
}
