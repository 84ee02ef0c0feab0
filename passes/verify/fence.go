package verify

import (
	"fmt"
	"hash/fnv"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A fence is an operation that is not unitary, or not known. It cancels only
// against the same one in the other circuit.
type fence struct {
	gate  *ir.Gate
	wires []int32
	basis []ir.Basis
	key   string
	hash  uint64
}

// fencesOf describes the fences of c, by index of operation.
func fencesOf(c *ir.Circuit) (all map[int]*fence, blocks []*fence) {
	all = map[int]*fence{}
	for i := range c.Ops {
		op := &c.Ops[i]
		if op.Kind != ir.Fence {
			continue
		}
		g := c.Gate(op)
		f := &fence{gate: g, wires: c.Qubits(op), key: fmt.Sprint(g.Role, g.Bit)}
		for k := range f.wires {
			f.basis = append(f.basis, c.Basis(op, k))
		}
		if g.Body == nil {
			f.key += g.Text
		}
		if g.If != nil {
			f.key += fmt.Sprint(" if ", g.If.First, g.If.Size, g.If.Value)
		}
		if all[i] = f; g.Role == ir.Block {
			// Its bodies are compared with those at the same place in the other program.
			f.key, blocks = fmt.Sprint(f.key, len(blocks)), append(blocks, f)
		} else {
			f.key += fmt.Sprint(f.wires)
		}
		h := fnv.New64()
		h.Write([]byte(f.key))
		f.hash = h.Sum64()
	}
	return all, blocks
}

// share gives two fences that stand for the same operation all that is known of either.
func (f *fence) share(g *fence) {
	var wires []int32
	var basis []ir.Basis
	for k, q := range f.wires {
		if at := slices.Index(g.wires, q); at >= 0 {
			b := f.basis[k] | g.basis[at]
			if b&(b-1) != 0 { // what commutes with two Paulis commutes with the third
				b = ir.BasisAll
			}
			wires, basis = append(wires, q), append(basis, b)
		}
	}
	f.wires, f.basis, g.wires, g.basis = wires, basis, wires, basis
}

// pairFences describes the fences of both circuits.
func (v *verifier) pairFences(a, b *ir.Circuit) (x, y map[int]*fence) {
	x, blocksA := fencesOf(a)
	y, blocksB := fencesOf(b)
	for i := range min(len(blocksA), len(blocksB)) {
		blocksA[i].share(blocksB[i])
	}
	// A conditional gate may have another body, and so commute with more, on one side.
	queues := map[string][]*fence{}
	for i := range a.Ops {
		if f := x[i]; f != nil && f.gate.Body != nil {
			queues[f.key] = append(queues[f.key], f)
		}
	}
	for i := range b.Ops {
		if g := y[i]; g != nil && len(queues[g.key]) > 0 {
			if f := queues[g.key][0]; v.sameFence(f, g) {
				f.share(g)
			}
			queues[g.key] = queues[g.key][1:]
		}
	}
	return x, y
}

// sameFence reports whether two fences are the same operation. A phase under a
// classical condition cannot be observed.
func (v *verifier) sameFence(f, g *fence) bool {
	a, b := f.gate.Body, g.gate.Body
	if f.key != g.key || (a == nil) != (b == nil) {
		return false
	}
	if a == nil || len(a.Angles)+len(a.Gates)+len(b.Angles)+len(b.Gates) == 0 && slices.Equal(a.Ops, b.Ops) {
		return true
	}
	return v.decide(flatten(a), flatten(b), nil, true).Verdict == Equivalent
}

// conflicts reports whether the order of two fences matters through classical data.
func (f *fence) conflicts(g *fence) bool {
	textual := func(g *ir.Gate) bool { return g.Role == ir.Opaque || g.Role == ir.Block }
	uses := func(g *ir.Gate, bit int) bool {
		return g.Role == ir.Measure && g.Bit == bit || g.If != nil && bit >= g.If.First && bit < g.If.First+g.If.Size
	}
	a, b := f.gate, g.gate
	return textual(a) || textual(b) || a.Role == ir.Measure && uses(b, a.Bit) || b.Role == ir.Measure && uses(a, b.Bit)
}
