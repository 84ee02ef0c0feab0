package check

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A splice is new gates for the place of one removed operation.
type splice struct {
	at       int32
	from, to int32 // in Editor.gates
}

func (e *Editor) sortSplices() {
	slices.SortFunc(e.splices, func(a, b splice) int { return cmp.Compare(a.at, b.at) })
}

// spliceInPlace drops the removed operations and makes the insertions. It works
// in place, since a second copy of a large circuit would set the peak of memory:
// first it closes the gaps, and then it opens the new ones from the end.
//
// The first sweep meets the gates in their final order, so its checksum shows
// whether the second put each one where it belongs.
func (e *Editor) spliceInPlace() {
	e.sortSplices()
	kept, expected := e.closeGaps()
	ops := e.insertSplices(kept)
	Require(checksum(0).plusAll(ops) == expected, "new gates were put in the wrong place")
	e.circuit.Ops = ops
}

// closeGaps moves the operations that stay to the front, and makes each splice point at
// the one that it goes before. It returns them, and the checksum of the final circuit.
func (e *Editor) closeGaps() (remaining []ir.Op, expected checksum) {
	ops := e.circuit.Ops
	kept, next := 0, 0
	for i := range ops {
		if ops[i].Kind != ir.None {
			expected = expected.plus(&ops[i])
			ops[kept] = ops[i]
			kept++
		} else if next < len(e.splices) && int(e.splices[next].at) == i {
			s := &e.splices[next]
			expected = expected.plusAll(e.gates[s.from:s.to])
			s.at = int32(kept)
			next++
		}
	}
	Require(next == len(e.splices), "new gates found no place in the circuit")
	return ops[:kept], expected
}

// insertSplices works from the end, so that nothing is overwritten before it has moved.
func (e *Editor) insertSplices(ops []ir.Op) []ir.Op {
	kept := len(ops) // those from here on have moved
	end := kept + len(e.gates)
	ops = slices.Grow(ops, len(e.gates))[:end]
	for _, s := range slices.Backward(e.splices) {
		for _, run := range [2][]ir.Op{ops[s.at:kept], e.gates[s.from:s.to]} {
			end -= len(run)
			copy(ops[end:], run)
		}
		kept = int(s.at)
	}
	return ops
}

// A checksum is a hash of a list of operations that depends on their order.
type checksum uint64

func (h checksum) plus(op *ir.Op) checksum {
	const multiplier = 0x9e3779b97f4a7c15 // odd, so that no earlier gate is forgotten
	return h*multiplier + checksum(op.Kind) + checksum(op.Q[0])<<4 + checksum(op.Q[1])<<24 + checksum(op.Q[2])<<44
}

func (h checksum) plusAll(ops []ir.Op) checksum {
	for i := range ops {
		h = h.plus(&ops[i])
	}
	return h
}

// Outcomes returns a function that appends what an operation of the circuit has
// become since the last commit. It is valid until the next rewrite.
func (e *Editor) Outcomes() func(out []ir.Op, source int32) []ir.Op {
	e.sortSplices()
	return func(out []ir.Op, source int32) []ir.Op {
		from, to := source, source+1
		if e.starts != nil {
			from, to = e.starts[source], e.starts[source+1]
		}
		for i := from; i < to; i++ {
			if e.work.Ops[i].Kind != ir.None {
				out = append(out, e.work.Ops[i])
				continue
			}
			k, found := slices.BinarySearchFunc(e.splices, i, func(s splice, at int32) int { return cmp.Compare(s.at, at) })
			if found {
				out = append(out, e.gates[e.splices[k].from:e.splices[k].to]...)
			}
		}
		return out
	}
}
