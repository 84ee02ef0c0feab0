package ir

import "cmp"

// Counts says how many gates of each sort a circuit has, with calls of defined
// gates counted by their bodies.
type Counts struct {
	T         int64 // rotations by an odd multiple of π/4, outside CS and CCX
	CS        int64
	CCX       int64
	TwoQubit  int64 // CCX counts 6
	Gates     int64 // a standard gate counts 1, whatever its size
	Rotations int64 // gates that are not exact Clifford+T
}

// The gates that CS and CCX take when they are written out without ancillas.
const (
	TPerCS   = 3 // T gates in a CS gate
	TPerCCX  = 7 // T gates in a Toffoli gate
	CSPerCCX = 3 // CS gates in a Toffoli gate
	CXPerCCX = 6 // CX gates in a Toffoli gate over Clifford+T
)

// countLimit is where counts saturate. Nested definitions can exceed any integer.
const countLimit = 1 << 50

// Saturated reports whether a count has reached 2^50, where counting stops. Such a
// count is only a lower bound, and a difference of two says nothing.
func (c Counts) Saturated() bool {
	return max(c.T, c.CS, c.CCX, c.TwoQubit, c.Gates, c.Rotations) >= countLimit
}

// Plus returns c + n·d, or the limit where that is beyond it.
func (c Counts) Plus(d Counts, n int64) Counts {
	add := func(a, b int64) int64 {
		if n > 1 && b > countLimit/n {
			return countLimit
		}
		if n > 1 && -b > countLimit/n {
			return -countLimit // a saving is negative where gates were added
		}
		return min(a+n*b, countLimit)
	}
	return Counts{
		add(c.T, d.T), add(c.CS, d.CS), add(c.CCX, d.CCX),
		add(c.TwoQubit, d.TwoQubit), add(c.Gates, d.Gates), add(c.Rotations, d.Rotations),
	}
}

// TCount returns the number of T gates once CS (3) and CCX (7) are expanded.
func (c Counts) TCount() int64 { return c.T + TPerCS*c.CS + TPerCCX*c.CCX }

// CSCount returns the number of CS gates once CCX (3) is expanded.
func (c Counts) CSCount() int64 { return c.CS + CSPerCCX*c.CCX }

// Tally adds op, which belongs to c, to n. c may be nil for exact gates.
func (c *Circuit) Tally(n *Counts, op *Op) {
	switch op.Kind {
	case None:
		return
	case Call, Fence:
		*n = n.Plus(c.Gate(op).Counts, 1)
		return
	case ZPow:
		n.T += int64(op.Q[2] & 1)
	case CX, CZ:
		n.TwoQubit++
	case CS:
		n.CS++
		n.TwoQubit++
	case CCX:
		n.CCX++
		n.TwoQubit += CXPerCCX
	case CPhase:
		n.TwoQubit++
		n.Rotations++
	case Phase, RZ, RX, RY:
		if k, exact := c.Angle(op).Eighths(); exact {
			n.T += int64(k & 1)
		} else {
			n.Rotations++
		}
	}
	n.Gates++
}

// Count returns the counts of ops, which belong to c. c may be nil for exact gates.
func (c *Circuit) Count(ops []Op) Counts {
	var n Counts
	for i := range ops {
		c.Tally(&n, &ops[i])
	}
	return n
}

// Count returns the counts of a list of exact Clifford+T gates.
func Count(ops []Op) Counts { return (*Circuit)(nil).Count(ops) }

// A GateSet names the gates that results are written in, and so what is costly.
type GateSet string

// The gate sets.
const (
	CliffordT    GateSet = "clifford+t"
	CliffordCS   GateSet = "clifford+cs"
	CNOTDihedral GateSet = "cnot-dihedral"
	ToffoliH     GateSet = "toffoli+h"
)

// A Model orders circuits by cost.
type Model struct {
	Set GateSet
	// WeightCS and WeightT price the two gates under CliffordCS.
	WeightCS, WeightT int64
}

// Primary returns the first figure by which the model compares circuits.
func (m Model) Primary(n Counts) int64 {
	first, _ := m.cost(&n)
	return first
}

// cost returns the two figures that come before the number of gates.
func (m Model) cost(n *Counts) (first, second int64) {
	switch m.Set {
	case CliffordCS:
		return m.WeightCS*n.CSCount() + m.WeightT*n.T, n.TwoQubit
	case CNOTDihedral:
		return n.TwoQubit, n.T + TPerCCX*n.CCX
	case ToffoliH:
		return n.CCX, n.TwoQubit
	}
	return n.TCount(), n.TwoQubit
}

// Compare returns a negative number if a is cheaper than b, and 0 on a tie.
func (m Model) Compare(a, b Counts) int {
	x1, x2 := m.cost(&a)
	y1, y2 := m.cost(&b)
	if x1 != y1 {
		return cmp.Compare(x1, y1)
	}
	if x2 != y2 {
		return cmp.Compare(x2, y2)
	}
	return cmp.Compare(a.Gates, b.Gates)
}

// Improves reports whether a rewrite from before to after may be accepted.
func (m Model) Improves(before, after Counts) bool {
	if m.Set == ToffoliH && after.T+TPerCS*after.CS > before.T+TPerCS*before.CS {
		return false // expanding a Toffoli gate does not save it
	}
	return after.Rotations <= before.Rotations && m.Compare(after, before) < 0
}
