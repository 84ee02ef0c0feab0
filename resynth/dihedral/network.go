package dihedral

import (
	"math/bits"

	"github.com/qresynth/qresynth/ir"
)

// A parity network for an element is a list of CX gates that makes its linear part,
// and in the course of which each parity with a nonzero coefficient stands on some
// wire. The phase gates and the final X gates then follow with no choice to make, so
// synthesis is the search for a short network.

// circuitOn returns the circuit for e on one of its parity networks, with each phase
// where its parity first appears.
func (e Element) circuitOn(network []ir.Op) *ir.Circuit {
	c := &ir.Circuit{Width: e.Wires}
	sofar := Identity(e.Wires, e.M)
	placePhase := func(q int32) {
		parity := sofar.Rows[q]
		e.writePhase(c, q, e.Coef[parity])
		e.Coef[parity] = 0
	}
	for q := range int32(e.Wires) {
		placePhase(q)
	}
	for _, cx := range network {
		c.Ops = append(c.Ops, cx)
		sofar.Apply(cx)
		placePhase(cx.Q[1])
	}
	c.Ops = e.appendFlips(c.Ops)
	return c
}

// writePhase appends T(M)^k to c, in named gates if it is Clifford+T.
func (e *Element) writePhase(c *ir.Circuit, q int32, k int64) {
	k = mod(k, e.M)
	if (orderOfT*k)%e.M == 0 {
		c.Ops = ir.AppendTurn(c.Ops, q, int(orderOfT*k/e.M))
	} else {
		c.AddPhase(q, ir.Pi(2*k, e.M).Wrap())
	}
}

// appendFlips appends the X gates that end a circuit for e.
func (e *Element) appendFlips(ops []ir.Op) []ir.Op {
	for q := range int32(e.Wires) {
		if bit(e.Flips, q) == 1 {
			ops = append(ops, ir.Gate1(ir.X, q))
		}
	}
	return ops
}

// Plain returns a circuit for any element, with no claim to be short: it visits
// each parity in turn, and then makes the linear part by Gaussian elimination.
func Plain(e Element) *ir.Circuit {
	network := ir.AppendInverse(visitEveryParity(e.Wires), eliminate(e))
	return e.circuitOn(network)
}

// visitEveryParity returns CX gates that put each parity on a wire at some time, and
// whose product is the identity. The parities whose highest wire is the target come
// from a cyclic Gray code over the wires below it.
func visitEveryParity(wires int) []ir.Op {
	var ops []ir.Op
	for target := int32(1); target < int32(wires); target++ {
		for n := uint(1); n < 1<<target; n++ {
			changed := int32(bits.TrailingZeros(n))
			ops = append(ops, ir.Gate2(ir.CX, changed, target))
		}
		ops = append(ops, ir.Gate2(ir.CX, target-1, target)) // closes the cycle
	}
	return ops
}

// eliminate returns CX gates that undo the linear part of e, by Gauss–Jordan elimination.
func eliminate(e Element) []ir.Op {
	var ops []ir.Op
	addRow := func(from, to int32) {
		cx := ir.Gate2(ir.CX, from, to)
		ops = append(ops, cx)
		e.Apply(cx)
	}
	wires := int32(e.Wires)
	for pivot := range wires {
		for row := pivot + 1; row < wires; row++ {
			if bit(e.Rows[pivot], pivot) == 0 && bit(e.Rows[row], pivot) == 1 {
				addRow(row, pivot)
			}
		}
		for row := range wires {
			if row != pivot && bit(e.Rows[row], pivot) == 1 {
				addRow(pivot, row)
			}
		}
	}
	return ops
}
