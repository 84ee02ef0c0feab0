package verify

import (
	"fmt"
	"hash/fnv"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// A fence is an operation that is not unitary, or not known. It cancels only
// against the same one in the other sequence, or against its own inverse if it is
// a change of naming.
type fence struct {
	// key is equal for two fences that are the same operation, given equal bodies.
	key  string
	hash uint64

	operands []int32
	bases    []ir.Basis // what it commutes with on each operand

	gate *ir.Gate  // nil for a change of naming
	body *sequence // of a conditional gate
	// leaves is set on the inverse of a change of naming.
	leaves bool
}

func newFence(key string, operands []int32, bases []ir.Basis) *fence {
	hash := fnv.New64()
	hash.Write([]byte(key))
	return &fence{key: key, hash: hash.Sum64(), operands: operands, bases: bases}
}

// gateFence describes a measurement, a reset, or a gate that is conditional or has no body.
func gateFence(g *ir.Gate, operands []int32) *fence {
	key := fmt.Sprint(g.Role, g.Bit, operands)
	if g.Body == nil && !g.IsControlled() {
		key += fmt.Sprintf(" %q %q", g.Text, g.Definition)
	}
	if g.If != nil {
		key += fmt.Sprint(" if ", g.If.First, g.If.Size, g.If.Relation, g.If.Value)
	}
	f := newFence(key, operands, slices.Clone(check.Commutant(g, make([]ir.Wire, len(operands)))))
	f.gate = g
	if g.Body != nil {
		f.body = expanded(g.Body)
	} else if g.IsControlled() {
		f.body = &sequence{width: len(operands)}
		expander{sequence: f.body}.addFactors(g, ir.Consecutive(0, len(operands)))
	}
	return f
}

func (f *fence) isNaming() bool { return f.gate == nil }

// either returns what an operation commutes with, given two things known of it.
func either(a, b ir.Basis) ir.Basis {
	if bits.OnesCount8(uint8(a|b)) > 1 { // what commutes with two Paulis commutes with the third
		return ir.BasisAll
	}
	return a | b
}

// shareFences gives each pair of fences that are the same gate all that is known
// of either. Their definitions may differ, and one show more of what it commutes with.
func (v *verifier) shareFences(a, b *sequence) {
	waiting := map[string][]*fence{}
	for _, f := range a.fences() {
		if !f.isNaming() {
			waiting[f.key] = append(waiting[f.key], f)
		}
	}
	for _, g := range b.fences() {
		queue := waiting[g.key]
		if len(queue) == 0 {
			continue
		}
		f := queue[0]
		waiting[g.key] = queue[1:]
		if slices.Equal(f.bases, g.bases) || !v.sameFence(f, g) {
			continue
		}
		for k := range f.bases {
			f.bases[k] = either(f.bases[k], g.bases[k])
		}
		copy(g.bases, f.bases)
	}
}

// sameFence reports whether two fences are the same operation. A phase under a
// classical condition cannot be observed.
func (v *verifier) sameFence(f, g *fence) bool {
	if f.key != g.key || (f.body == nil) != (g.body == nil) {
		return false
	}
	if f.body == nil || slices.Equal(f.body.steps, g.body.steps) {
		return true
	}
	return v.decide(&comparison{a: f.body, b: g.body, whole: true}).Verdict == Equivalent
}

// conflicts reports whether the order of two fences matters through classical data.
// If ordered, it always does.
func (f *fence) conflicts(g *fence, ordered bool) bool {
	if f.isNaming() || g.isNaming() { // it depends on one version of a value, wherever it stands
		return false
	}
	a, b := f.gate, g.gate
	return ordered || isTextual(a) || isTextual(b) || writesBitOf(a, b) || writesBitOf(b, a)
}

func isTextual(g *ir.Gate) bool {
	return g.Role == ir.Opaque && !g.IsControlled() || g.Role == ir.Block
}

// writesBitOf reports whether a measures into a bit that b tests or writes.
func writesBitOf(a, b *ir.Gate) bool {
	if a.Role != ir.Measure {
		return false
	}
	tests := b.If != nil && a.Bit >= b.If.First && a.Bit < b.If.First+b.If.Size
	return tests || b.Role == ir.Measure && b.Bit == a.Bit
}
