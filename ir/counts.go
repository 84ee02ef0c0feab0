package ir

// Counts says how many gates of each sort a circuit has, with calls of defined
// gates counted by their bodies.
type Counts struct {
	T         int64 // rotations by an odd multiple of π/4, outside CS and CCX
	CS        int64
	CCX       int64
	TwoQubit  int64 // CCX counts CXPerCCX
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
	return Counts{
		T:         addSaturating(c.T, d.T, n),
		CS:        addSaturating(c.CS, d.CS, n),
		CCX:       addSaturating(c.CCX, d.CCX, n),
		TwoQubit:  addSaturating(c.TwoQubit, d.TwoQubit, n),
		Gates:     addSaturating(c.Gates, d.Gates, n),
		Rotations: addSaturating(c.Rotations, d.Rotations, n),
	}
}

// addSaturating returns a + n·b. It tests by division, as the product may overflow.
func addSaturating(a, b, n int64) int64 {
	if n > 1 && b > countLimit/n {
		return countLimit
	}
	if n > 1 && -b > countLimit/n {
		return -countLimit // a saving is negative where gates were added
	}
	return min(a+n*b, countLimit)
}

// TCount returns the number of T gates once CS and CCX are expanded.
func (c Counts) TCount() int64 { return c.tOutsideCCX() + TPerCCX*c.CCX }

func (c Counts) tOutsideCCX() int64 { return c.T + TPerCS*c.CS }

// CSCount returns the number of CS gates once CCX is expanded.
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
		eighths, exact := c.Angle(op).Eighths()
		if exact {
			n.T += int64(eighths & 1)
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
