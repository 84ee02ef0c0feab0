// Package check confirms rewrites before they are made. It shares no reasoning
// with the passes and engines: what it knows of each gate, it works out from the
// gate's exact matrix. A check that fails panics with a Failure.
package check

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// A Failure is a rewrite that turned out to be wrong.
type Failure string

// Error returns what was wrong.
func (f Failure) Error() string { return string(f) }

// Require panics with a Failure unless ok.
func Require(ok bool, what string) {
	if !ok {
		panic(Failure(what))
	}
}

// pauliOps returns the Pauli operator with two bits, x + 2z, for each wire.
func pauliOps(code int) (ops []ir.Op) {
	for q := int32(0); code != 0; q, code = q+1, code>>2 {
		if p := code & 3; p != 0 {
			ops = append(ops, [4]ir.Op{1: ir.Gate1(ir.X, q), 2: ir.Turn(q, 4), 3: ir.Gate1(ir.Y, q)}[p])
		}
	}
	return ops
}

// commuting holds, for each kind and wire, the Paulis that the gate commutes with.
// A rotation by any angle stands in for its kind.
var commuting = sync.OnceValue(func() (t [ir.Call][3]ir.Basis) {
	for kind := ir.H; kind < ir.Call; kind++ {
		sample := &ir.Circuit{Width: kind.Arity()}
		switch kind {
		case ir.ZPow, ir.Phase:
			sample.AddPhase(0, ir.Pi(1, 4))
		case ir.CS, ir.CPhase:
			sample.AddControlledPhase(0, 1, ir.Pi(1, 2))
		case ir.RX, ir.RY, ir.RZ:
			sample.AddRotation(kind, 0, ir.Pi(1, 4))
		default:
			sample.Ops = []ir.Op{{Kind: kind, Q: [3]int32{0, 1, 2}}}
		}
		for q := range sample.Width {
			for p := 1; p < 4; p++ {
				pauli := pauliOps(p << (2 * q))
				if k, ok := exact.Same(sample.Width, slices.Concat(pauli, sample.Ops), slices.Concat(sample.Ops, pauli)); ok && k == 0 {
					t[kind][q] |= 1 << p
				}
			}
		}
	}
	return t
})

func basis(c *ir.Circuit, table *[ir.Call][3]ir.Basis, op *ir.Op, k int) ir.Basis {
	if op.Kind >= ir.Call {
		return c.Basis(op, k)
	}
	return table[op.Kind][k]
}

// Gather checks that the members, in ascending order and all within wires, can
// be commuted to the place of the operation anchor without passing each other.
func Gather(l *wiring.Links, members []int32, anchor int32, wires []int32) {
	c, table := l.C, commuting()
	for _, m := range members {
		op := &c.Ops[m]
		Require(op.Kind != ir.None && op.Kind != ir.Fence, "a block holds something that cannot be moved")
		for _, q := range c.Qubits(op) {
			Require(slices.Contains(wires, q), "a block reaches outside its wires")
		}
	}
	for _, q := range wires {
		for _, d := range []wiring.Direction{wiring.Forth, wiring.Back} {
			// Sweep from the farthest member on this side toward the anchor.
			at, step := 0, 1
			if d == wiring.Back {
				at, step = len(members)-1, -1
			}
			outside := func(i int32) bool { return int(anchor-i)*step > 0 }
			p := wiring.End
			for ; p == wiring.End && at >= 0 && at < len(members) && outside(members[at]); at += step {
				if k := slices.Index(c.Qubits(&c.Ops[members[at]]), q); k >= 0 {
					p = l.Port(members[at], k)
				}
			}
			for carried := ir.BasisAll; p != wiring.End; p = l.Step(p, d) {
				i, k := l.Op(p)
				if !outside(i) {
					break
				}
				b := basis(c, &table, &c.Ops[i], k)
				if _, member := slices.BinarySearch(members, i); member {
					carried &= b
				} else {
					Require(carried&b != 0 || b == ir.BasisAll, "a gate was moved past one that it does not commute with")
				}
			}
		}
	}
}

// Equal checks that before = e^(iφ)·after on a few wires, and returns φ.
func Equal(before, after *ir.Circuit) ir.Angle {
	phase, ok := exact.Equal(before, after)
	if !ok {
		panic(Failure(fmt.Sprintf("%d gates on %d wires were replaced by a different operation", len(before.Ops), before.Width)))
	}
	return phase
}

// Same is Equal for exact gates, and returns φ in units of π/4.
func Same(width int, before, after []ir.Op) int {
	k, ok := exact.Same(width, before, after)
	Require(ok, "a block was replaced by a different operation")
	return k
}

// Near checks that exact gates are within budget of a circuit with inexact
// angles, and returns φ and a bound on the norm of before − e^(iφ)·after.
func Near(before, after *ir.Circuit, budget float64) (phase ir.Angle, distance float64) {
	// The determinants fix the phase up to a multiple of π/8.
	for i := range before.Ops {
		if op := &before.Ops[i]; op.Kind == ir.Phase {
			phase = phase.Add(before.Angle(op).Times(1, 2))
		}
	}
	p := precise.For(budget)
	a, b := p.Unitary(before), p.FromExact(exact.Unitary(after.Width, after.Ops))
	rest := elementary.Phase(p.Times(p.Overlap(a, b), p.Cis(phase.Neg())).Value())
	phase = phase.Add(ir.Pi(int64(math.Round(rest*8/math.Pi)), 8))
	distance = p.Distance(a, b, p.Cis(phase))
	Require(distance <= budget, "an approximation is outside its share of the error")
	return phase.Add(before.Phase), distance
}
