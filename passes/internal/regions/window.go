package regions

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/mix"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/todd"
)

// Larger windows let more rotations meet, and make each step of the search dearer.
const (
	// maxWindowT is the most T gates in a window.
	maxWindowT = 1280
	// minWindowT is the fewest in one that is cut off a longer run.
	minWindowT = 512
	// cutSpacing is the mean number of gates between the places where a run may be cut.
	cutSpacing = 512
)

var windowGates = rewrite.NarrowExact.With(ir.CCX)

// windowEnd returns the end of the longest window that starts at operation first.
//
// A run that is too long is cut by content-defined chunking: where a hash of the last
// few gates has a certain form. So cuts depend only on the gates around them, a change
// in one place moves few of them, and most windows are the same in the next run.
func windowEnd(s *rewrite.Session, first int) int {
	c := s.Circuit
	wires := map[int32]bool{}
	var counts ir.Counts
	var recent uint64
	cut := 0
	for end := first; end < len(c.Ops); end++ {
		op := &c.Ops[end]
		for _, q := range c.Qubits(op) {
			wires[q] = true
			recent = rollIn(recent, op.Kind, c.Wires[q].ID)
		}
		if !fitsWindow(s, op) || len(wires) > todd.MaxWires {
			return end
		}
		c.Tally(&counts, op)
		switch tCount := counts.TCount(); {
		case tCount > maxWindowT && cut > 0:
			return cut
		case tCount > maxWindowT:
			return end
		case tCount > minWindowT && cut == 0 && mix.Bits(recent)%cutSpacing == 0:
			cut = end
		}
	}
	return len(c.Ops)
}

// rollIn adds one operand to a rolling hash, which forgets it after eight more. It goes
// by the ID of the wire, which stays the same when the file is read again.
func rollIn(hash uint64, kind ir.Kind, wireID int32) uint64 {
	return hash<<8 ^ mix.Bits(uint64(wireID)<<8|uint64(kind))
}

// fitsWindow reports whether op is exact, and may be expanded.
func fitsWindow(s *rewrite.Session, op *ir.Op) bool {
	gates := rewrite.Palette{Kinds: ir.KindsOf(op.Kind)}
	if op.Kind == ir.Call {
		gates = rewrite.PaletteOf(s.Circuit.Gate(op).Body.Ops)
	}
	isKept := s.KeepCCX && gates.Kinds.Has(ir.CCX)
	return gates.Within(windowGates) && !isKept
}

// A window is a run of operations, as Clifford and T gates on wires numbered from 0.
type window struct {
	end     int     // the operation after its last
	wires   []int32 // those of the circuit, ascending
	gates   []ir.Op
	sources []int32 // the operation of the circuit that each gate comes from
}

func newWindow(c *ir.Circuit, first, end int) *window {
	w := &window{end: end}
	for i := first; i < end; i++ {
		w.wires = append(w.wires, c.Qubits(&c.Ops[i])...)
	}
	slices.Sort(w.wires)
	w.wires = slices.Compact(w.wires)
	for i := first; i < end; i++ {
		w.add(c, int32(i))
	}
	return w
}

func (w *window) add(c *ir.Circuit, i int32) {
	op := &c.Ops[i]
	var operands []int32
	for _, q := range c.Qubits(op) {
		place, _ := slices.BinarySearch(w.wires, q)
		operands = append(operands, int32(place))
	}
	var inlined ir.Circuit
	rewrite.Inline(&inlined, c, op, operands)
	for _, gate := range inlined.Ops {
		w.gates = appendInCliffordT(w.gates, gate)
	}
	for len(w.sources) < len(w.gates) {
		w.sources = append(w.sources, i)
	}
}

// wholeOperations widens the gates from first to last to those of whole operations of
// the circuit, since only those can be replaced. The result is from first up to end.
func (w *window) wholeOperations(first, last int) (_, end int) {
	first, _ = slices.BinarySearch(w.sources, w.sources[first])
	end, _ = slices.BinarySearch(w.sources, w.sources[last]+1)
	return first, end
}

// appendInCliffordT appends an exact gate without CS or CCX. Those are a T gate on each
// odd parity of their wires and its inverse on each even one, with the target of a
// CCX in the X basis.
func appendInCliffordT(gates []ir.Op, op ir.Op) []ir.Op {
	wires := op.Q[:op.Kind.Arity()]
	switch op.Kind {
	case ir.CS:
		sign := 1
		if op.Arg() != 1 { // its inverse
			sign = -1
		}
		return appendParityTurns(gates, wires, sign)
	case ir.CCX:
		hadamard := ir.Gate1(ir.H, op.Q[2])
		gates = append(gates, hadamard)
		gates = appendParityTurns(gates, wires, 1)
		return append(gates, hadamard)
	}
	return append(gates, op)
}

func appendParityTurns(gates []ir.Op, wires []int32, sign int) []ir.Op {
	for parity := uint8(1); parity < 1<<len(wires); parity++ {
		eighths := sign
		if bits.OnesCount8(parity)%2 == 0 {
			eighths = -sign
		}
		gates = pauliflow.AppendParityTurn(gates, wires, parity, eighths)
	}
	return gates
}
