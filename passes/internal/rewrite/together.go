package rewrite

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/prover"
)

// ReplaceTogether replaces some operations of the view, in ascending order, each by its
// own gates, which belong to from. They must come after all that the batch has replaced.
// It declines unless that lowers the cost, and a sum over paths proves it right.
func (b *Batch) ReplaceTogether(members []int32, gates [][]ir.Op, from *ir.Circuit) bool {
	s := b.session
	var rewrites []check.Rewrite
	var after ir.Counts
	for k, i := range members {
		rewrites = append(rewrites, check.Rewrite{Members: []int32{i}, Anchor: i, Gates: gates[k], From: from})
		after = after.Plus(from.Count(gates[k]), 1)
	}
	old := OpsAt(b.C, members)
	if !s.Improves(b.C.Count(old), after) || !s.editor.ReplaceTogether(rewrites, prover.ByPaths(s.ctx)) {
		return false
	}
	for k, i := range members {
		isFirstTouch := !b.isTouched[b.Source(i)]
		b.touch(i, members[0])
		if isFirstTouch && !b.HasExpandedCalls() { // the circuit no longer has it
			b.touched[len(b.touched)-1].op = old[k]
		}
	}
	b.inserted = b.inserted.Plus(after, 1)
	return true
}
