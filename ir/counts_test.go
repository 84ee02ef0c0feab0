package ir_test

import (
	"maps"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestCountsOfAProgram(t *testing.T) {
	p := parse(t, three+`
		gate g a, b { t a; cx a, b; }
		g q[0], q[1]; g q[1], q[0];
		ccx q[0], q[1], q[2]; cp(pi/2) q[0], q[1]; cp(pi/4) q[0], q[1]; rz(0.1) q[0];
		for int i in [0:9] { tdg q[0]; }`)
	got := p.Count()
	want := ir.Counts{T: 3, CS: 1, CCX: 1, TwoQubit: 10, Gates: 9, Rotations: 2}
	if got != want || got.TCount() != 13 || got.CSCount() != 4 {
		t.Errorf("got %+v, with T count %d and CS count %d", got, got.TCount(), got.CSCount())
	}
}

func TestARotationByAnExactAngleCountsAsExact(t *testing.T) {
	c := &ir.Circuit{Width: 1}
	ops := []ir.Op{c.Rotation(ir.RX, 0, 0, ir.Pi(3, 4)), c.Rotation(ir.RZ, 0, 0, ir.Pi(1, 2)), {Kind: ir.None}}
	if got := c.Count(ops); got != (ir.Counts{T: 1, Gates: 2}) {
		t.Errorf("got %+v", got)
	}
}

func TestCountsSaturateInsteadOfOverflowing(t *testing.T) {
	small := ir.Counts{T: 1}.Plus(ir.Counts{T: 2, Gates: -1}, 3)
	if small != (ir.Counts{T: 7, Gates: -3}) || small.Saturated() {
		t.Errorf("got %+v", small)
	}
	large := ir.Counts{}.Plus(ir.Counts{T: 1 << 40, CS: -1 << 40}, 1<<40)
	if large != (ir.Counts{T: 1 << 50, CS: -1 << 50}) || !large.Saturated() {
		t.Errorf("got %+v", large)
	}
}

func TestUsesMultiplyThroughDefinitions(t *testing.T) {
	p := parse(t, two+`
		gate inner a { t a; } gate outer a { inner a; inner a; } gate unused a { outer a; }
		outer q; inner q[0]; if(c==1) outer q[0];`)
	if got := p.Uses(false); !maps.Equal(got, map[string]int64{"outer": 5, "inner": 11}) {
		t.Errorf("without conditional calls: %v", got)
	}
	if got := p.Uses(true); !maps.Equal(got, map[string]int64{"outer": 6, "inner": 13}) {
		t.Errorf("with conditional calls: %v", got)
	}
}
