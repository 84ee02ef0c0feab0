package passes

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/todd"
)

// A window is a run of exact gates on few enough wires.
type window struct {
	from, to int
	wires    []int32 // ascending
	// gates are its operations on wires numbered from 0, without CS and CCX.
	gates   []ir.Op
	sources []int32 // which operation each comes from
}

// A circuit with more than wholeWindow T gates is cut after at least leastWindow.
const (
	wholeWindow = 1280
	leastWindow = 512
)

// window returns the longest window that starts at an operation. Long runs are cut
// where the gates themselves say, so that a change in one place moves few cuts.
func (s *state) window(from int) *window {
	c, w := s.c, &window{from: from}
	used := map[int32]bool{}
	var n ir.Counts
	var recent uint64
	cut := 0
	for w.to = from; w.to < len(c.Ops); w.to++ {
		op := &c.Ops[w.to]
		kinds, wires := ir.KindsOf(op.Kind), c.Qubits(op)
		if op.Kind == ir.Call {
			kinds = kindsIn(c.Gate(op).Body.Ops) &^ complexTurn
		}
		fresh := 0
		for _, q := range wires {
			if recent = recent<<8 ^ scramble(uint64(c.Wires[q].ID)<<8|uint64(op.Kind)); !used[q] {
				fresh++
			}
		}
		if kinds&^(exactKinds|ir.KindsOf(ir.CCX)) != 0 || kinds.Has(ir.CCX) && s.KeepCCX || len(used)+fresh > todd.MaxWires {
			break
		}
		if c.Tally(&n, op); n.TCount() > wholeWindow {
			if cut > 0 {
				w.to = cut
			}
			break
		}
		if cut == 0 && n.TCount() > leastWindow && scramble(recent)%512 == 0 {
			cut = w.to
		}
		for _, q := range wires {
			used[q] = true
		}
	}
	clear(used)
	for i := w.from; i < w.to; i++ {
		for _, q := range c.Qubits(&c.Ops[i]) {
			used[q] = true
		}
	}
	w.wires = slices.Sorted(maps.Keys(used))
	for i := w.from; i < w.to; i++ {
		w.add(c, &c.Ops[i], nil)
		for len(w.sources) < len(w.gates) {
			w.sources = append(w.sources, int32(i))
		}
	}
	return w
}

// add appends op of circuit c, whose wire q is through[q] if that is given.
func (w *window) add(c *ir.Circuit, op *ir.Op, through []int32) {
	var local []int32
	for _, q := range c.Qubits(op) {
		if through != nil {
			local = append(local, through[q])
		} else {
			at, _ := slices.BinarySearch(w.wires, q)
			local = append(local, int32(at))
		}
	}
	if op.Kind == ir.Call {
		for i, body := 0, c.Gate(op).Body; i < len(body.Ops); i++ {
			w.add(body, &body.Ops[i], local)
		}
		return
	}
	for _, g := range decomposed(localise(*op, c.Qubits(op))) {
		w.gates = append(w.gates, g.On(local))
	}
}

// decomposed returns an exact gate on wires 0, 1 and 2 in that order, without CS
// or CCX. Those are a T gate on each odd parity of their wires, and its inverse on
// each even one, with the target of a CCX in the X basis.
func decomposed(op ir.Op) []ir.Op {
	if op.Kind != ir.CS && op.Kind != ir.CCX {
		return []ir.Op{op}
	}
	var ops []ir.Op
	for parity := uint(1); parity < 1<<op.Kind.Arity(); parity++ {
		eighths := 1
		if bits.OnesCount(parity)%2 == 0 {
			eighths = -1
		}
		if op.Kind == ir.CS && op.Arg() == 3 {
			eighths = -eighths
		}
		target := int32(bits.Len(parity) - 1)
		var ladder []ir.Op
		for control := range target {
			if parity>>control&1 == 1 {
				ladder = append(ladder, ir.Gate2(ir.CX, control, target))
			}
		}
		ops = append(ops, ladder...)
		ops = append(ops, ir.Turn(target, eighths))
		ops = ir.AppendInverse(ops, ladder)
	}
	if op.Kind == ir.CS {
		return ops
	}
	hadamard := []ir.Op{ir.Gate1(ir.H, 2)}
	return slices.Concat(hadamard, ops, hadamard)
}
