// Package wiring threads the operations of a circuit along their wires.
package wiring

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Port is one wire of one operation.
type Port int32

// End is the Port beyond either end of a wire.
const End Port = -1

// A Direction is Back or Forth along a wire.
type Direction int

// The directions.
const (
	Back Direction = iota
	Forth
)

// Links holds a doubly linked list of ports for each wire. An operation with a
// fixed arity owns 1<<shift consecutive ports; those of calls and fences follow.
type Links struct {
	C *ir.Circuit
	// Stamps holds, for each statement, the Clock when an operation of it, or one
	// next to it on a wire, last changed.
	Stamps []uint16
	Clock  uint16

	next   [][2]Port
	owners []int32 // of the ports of calls and fences
	shift  uint
	pooled Port // the first of those
	last   []Port
}

// BuildDAG links the operations of c, reusing the memory of l.
func (l *Links) BuildDAG(c *ir.Circuit) {
	l.C, l.shift = c, 1
	if slices.ContainsFunc(c.Ops, func(op ir.Op) bool { return op.Kind == ir.CCX }) {
		l.shift = 2
	}
	l.pooled = Port(len(c.Ops) << l.shift)
	l.next, l.owners = resize(l.next, int(l.pooled)+c.Operands()), resize(l.owners, c.Operands())
	l.last = resize(l.last, c.Width)
	for q := range l.last {
		l.last[q] = End
	}
	for i := range c.Ops {
		op := &c.Ops[i]
		p := l.Port(int32(i), 0)
		for _, q := range c.Qubits(op) {
			before := l.last[q]
			if l.next[p], l.last[q] = [2]Port{before, End}, p; before != End {
				l.next[before][Forth] = p
			}
			if op.Kind >= ir.Call {
				l.owners[p-l.pooled] = int32(i)
			}
			p++
		}
	}
}

func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/16)
	}
	return s[:n]
}

// Port returns the k-th port of operation i.
func (l *Links) Port(i int32, k int) Port {
	if op := &l.C.Ops[i]; op.Kind >= ir.Call {
		return l.pooled + Port(op.Q[0]) + Port(k)
	}
	return Port(i<<l.shift) + Port(k)
}

// Op returns the operation that a port belongs to, and which of its ports it is.
func (l *Links) Op(p Port) (i int32, k int) {
	if p < l.pooled {
		return int32(p >> l.shift), int(p & (1<<l.shift - 1))
	}
	i = l.owners[p-l.pooled]
	return i, int(p-l.pooled) - int(l.C.Ops[i].Q[0])
}

// Step returns the next port along the wire, or End.
func (l *Links) Step(p Port, d Direction) Port { return l.next[p][d&1] }

// Stamp notes a change at operation i.
func (l *Links) Stamp(i int32) { l.Stamps[l.C.Ops[i].Stmt] = l.Clock }

// Remove deletes operation i: it leaves the wires, and its kind becomes None.
func (l *Links) Remove(i int32) {
	op := &l.C.Ops[i]
	first := l.Port(i, 0)
	for _, link := range l.next[first:][:len(l.C.Qubits(op))] {
		for d, p := range link {
			if p != End {
				l.next[p][1-d] = link[1-d]
				neighbour, _ := l.Op(p)
				l.Stamp(neighbour)
			}
		}
	}
	l.Stamp(i)
	op.Kind = ir.None
}

// A Frontier yields operations latest first, each once: a walk back in time along
// a changing set of wires.
type Frontier struct{ heap []int32 }

// Reset empties f.
func (f *Frontier) Reset() { f.heap = f.heap[:0] }

// Follow adds the operation before port p on its wire.
func (f *Frontier) Follow(l *Links, p Port) {
	if p = l.next[p][Back]; p == End {
		return
	}
	op, _ := l.Op(p)
	i := len(f.heap)
	for f.heap = append(f.heap, op); i > 0 && f.heap[(i-1)/2] < op; i = (i - 1) / 2 {
		f.heap[i] = f.heap[(i-1)/2]
	}
	f.heap[i] = op
}

// Next removes and returns the latest operation, or −1.
func (f *Frontier) Next() int32 {
	if len(f.heap) == 0 {
		return -1
	}
	top := f.heap[0]
	for len(f.heap) > 0 && f.heap[0] == top {
		n := len(f.heap) - 1
		moved, i := f.heap[n], 0
		for child := 1; child < n; child = 2*i + 1 {
			if child+1 < n && f.heap[child+1] > f.heap[child] {
				child++
			}
			if f.heap[child] <= moved {
				break
			}
			f.heap[i], i = f.heap[child], child
		}
		f.heap[i] = moved
		f.heap = f.heap[:n]
	}
	return top
}
