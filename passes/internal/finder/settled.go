package finder

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A chain is T gates on one wire with one Hadamard between each two: t h tdg h t. Its
// rotations are about Z and X by turns, so it is a normal form of Matsumoto and Amano. No
// circuit on that wire has fewer T gates, or fewer gates. Approximation leaves a chain for
// each rotation, and those are then nearly all of the file.
//
// The middle of a long chain is settled: it joins no block with other gates. Its ends do,
// as that is where it can gain from its neighbours. So the blocks around it are short, cheap
// to check, and the same over and over, where each would otherwise hold whole chains.

const (
	// minSettledChain is the number of T gates from which a chain is long. Random two-qubit
	// words and arithmetic have none such, and are searched whole.
	minSettledChain = 12
	// openAtEachEnd is how many T gates stay open, each with its Hadamard. More let a search
	// see further into the chain, and make for longer blocks that repeat less.
	openAtEachEnd = 1
	// minSettledTotal is how many T gates the long chains of a circuit must hold. With fewer
	// there is time to take them whole, which can save a few Cliffords.
	minSettledTotal = 256
)

// A chain is the gates on a wire from operation first to last, both T gates.
type chain struct {
	first, last int32
	tGates      int32
	// awaitsT is set if the latest gate of the wire is the Hadamard after last.
	awaitsT bool
}

// settledGates marks the middle of each long chain. It returns nil if there are too few.
func settledGates(l *wiring.Links) []bool {
	long := slices.DeleteFunc(longChains(l.C), func(ch chain) bool { return ch.mergesAtAnEnd(l) })
	total := 0
	for _, ch := range long {
		total += int(ch.tGates)
	}
	if total < minSettledTotal {
		return nil
	}
	settled := make([]bool, len(l.C.Ops))
	for _, ch := range long {
		ch.markMiddle(l, settled)
	}
	return settled
}

func longChains(c *ir.Circuit) (long []chain) {
	chains := make([]chain, c.Width) // the latest on each wire
	finish := func(ch *chain) {
		if ch.tGates >= minSettledChain {
			long = append(long, *ch)
		}
		*ch = chain{}
	}
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		switch {
		case op.Kind == ir.ZPow && (op.Arg() == 1 || op.Arg() == 7):
			ch := &chains[op.Q[0]]
			if !ch.awaitsT {
				finish(ch)
				ch.first = i
			}
			ch.last = i
			ch.tGates++
			ch.awaitsT = false
		case op.Kind == ir.H && chains[op.Q[0]].tGates > 0 && !chains[op.Q[0]].awaitsT:
			chains[op.Q[0]].awaitsT = true
		default:
			for _, q := range c.Qubits(op) {
				if chains[q].tGates > 0 {
					finish(&chains[q])
				}
			}
		}
	}
	for q := range chains {
		finish(&chains[q])
	}
	return long
}

func (ch *chain) markMiddle(l *wiring.Links, settled []bool) {
	gates := 2*int(ch.tGates) - 1
	p := l.Port(ch.first, 0)
	for place := range gates - 2*openAtEachEnd {
		i, _ := l.Op(p)
		settled[i] = place >= 2*openAtEachEnd
		p = l.Step(p, wiring.Forth)
	}
}

// mergesAtAnEnd reports whether a T gate beside the chain can merge with one of it. The
// whole chain may then unravel, which would take a sweep for every few gates from its end.
func (ch *chain) mergesAtAnEnd(l *wiring.Links) bool {
	return mergesWithNext(l, ch.first, wiring.Back) || mergesWithNext(l, ch.last, wiring.Forth)
}

// mergesWithNext reports whether only one-qubit Cliffords lie between T gate i and the next
// on its wire, and leave the two with one axis.
func mergesWithNext(l *wiring.Links, i int32, d wiring.Direction) bool {
	axis := ir.BasisZ
	for p := l.Step(l.Port(i, 0), d); p != wiring.End; p = l.Step(p, d) {
		next, _ := l.Op(p)
		switch op := &l.C.Ops[next]; {
		case op.IsT():
			return axis == ir.BasisZ
		case !op.IsClifford() || op.Kind.Arity() != 1:
			return false
		case op.Kind == ir.H && axis != ir.BasisY:
			axis ^= ir.BasisX | ir.BasisZ
		case op.Kind == ir.ZPow && op.Arg() != ir.EighthsZ && axis != ir.BasisZ:
			axis ^= ir.BasisX | ir.BasisY
		}
	}
	return false
}
