package passes

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// A frame is an inverse tableau, hashed: for each wire, 64 random linear checks
// of what its X and Z are at the start of the circuit, seen through the Cliffords
// so far. Equal axes have equal hashes, at a constant cost for each gate.
type frame []struct{ x, z uint64 }

func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func newFrame(width int) frame {
	f := make(frame, width)
	for q := range f {
		f[q].x, f[q].z = scramble(uint64(2*q+1)*0x9e3779b97f4a7c15), scramble(uint64(2*q+2)*0x9e3779b97f4a7c15)
	}
	return f
}

// apply takes in a gate if it is a Clifford.
func (f frame) apply(op *ir.Op) {
	switch op.Kind {
	case ir.H:
		a := &f[op.Q[0]]
		a.x, a.z = a.z, a.x
	case ir.CX:
		a, b := &f[op.Q[0]], &f[op.Q[1]]
		a.x, b.z = a.x^b.x, b.z^a.z
	case ir.CZ:
		a, b := &f[op.Q[0]], &f[op.Q[1]]
		a.x, b.x = a.x^b.z, b.x^a.z
	case ir.ZPow:
		if a := &f[op.Q[0]]; op.Arg()%4 == 2 {
			a.x ^= a.z
		}
	}
}

// axis returns the hash of the axis of a slot of op.
func (f frame) axis(op *ir.Op, parity uint8) (h uint64) {
	for k := range op.Kind.Arity() {
		p, w := axisOn(op.Kind, parity, k), &f[op.Q[k]]
		h ^= w.x&-uint64(p&partX) ^ w.z&-uint64(p>>1)
	}
	return h
}

// quarter takes in a quarter turn, either way, about the axis of a slot of op.
func (f frame) quarter(op *ir.Op, parity uint8) {
	h := f.axis(op, parity)
	for k := range op.Kind.Arity() {
		p, w := axisOn(op.Kind, parity, k), &f[op.Q[k]]
		w.x, w.z = w.x^h&-uint64(p>>1), w.z^h&-uint64(p&partX)
	}
}

// An index holds, for each hash, a stack of slots. It only proposes candidates.
type index struct {
	buckets []bucket
	used    int
	nodes   []node
}

// A bucket has the tops of two stacks, from 1: for T-type rotations, and for others.
type bucket struct {
	hash uint64
	top  [2]int32
}

type node struct {
	check.RotationRef
	below int32
}

// reset empties the index, and makes room for about n slots.
func (x *index) reset(n int) {
	size := 64
	for size < n+n/3 {
		size *= 2
	}
	if cap(x.buckets) < size {
		x.buckets = make([]bucket, size)
	} else {
		x.buckets = x.buckets[:size]
		clear(x.buckets)
	}
	x.used, x.nodes = 0, x.nodes[:0]
}

// find returns the bucket of a hash. It is valid until the next call.
func (x *index) find(hash uint64) *bucket {
	if hash |= 1; 8*x.used >= 7*len(x.buckets) {
		old := x.buckets
		x.buckets, x.used = make([]bucket, 2*len(old)), 0
		for _, b := range old {
			if b.top != [2]int32{} {
				*x.find(b.hash) = b
			}
		}
	}
	for i := hash >> 8; ; i++ {
		b := &x.buckets[i&uint64(len(x.buckets)-1)]
		if b.hash == 0 {
			b.hash = hash
			x.used++
		}
		if b.hash == hash {
			return b
		}
	}
}

func (x *index) push(top *int32, s check.RotationRef) {
	x.nodes = append(x.nodes, node{s, *top})
	*top = int32(len(x.nodes))
}

// peek returns the latest slot of a stack that is alive, dropping those above it.
func (x *index) peek(top *int32, alive func(check.RotationRef) bool) (check.RotationRef, bool) {
	for ; *top != 0; *top = x.nodes[*top-1].below {
		if s := x.nodes[*top-1].RotationRef; alive(s) {
			return s, true
		}
	}
	return check.RotationRef{}, false
}
