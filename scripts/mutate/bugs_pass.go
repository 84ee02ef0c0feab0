package main

// passBugs are planted in the passes.
var passBugs = []mutation{
	{
		name: "walk-sign-of-x", workload: "merge", file: "passes/walk.go",
		pattern: `«p.turns += p.on[a] & partZ»`,
	},
	{
		name: "walk-sign-of-ry", workload: "angles", file: "passes/walk.go",
		pattern: `«w.operator.turns--»`, statement: `w.operator.turns++`,
	},
	{
		name: "walk-through-anything", workload: "merge", file: "passes/walk.go",
		pattern: `«passes = w.throughPoly(op, w.turns.Poly(i))»`,
	},
	{
		name: "hash-of-cx", workload: "merge", file: "passes/axes.go",
		pattern: `«a.x, b.z = a.x^b.x, b.z^a.z»`, statement: `a.x ^= b.x`,
	},
	{
		name: "frontier-skips", workload: "random", file: "passes/internal/wiring/wiring.go",
		pattern: `top := «f.heap[0]»`, expression: `f.heap[0]-int32(len(f.heap)/3)`,
	},
	{
		name: "links-cut-on-removal", workload: "cancel", file: "passes/internal/wiring/wiring.go",
		pattern: `l.next[p][1-d] = «link[1-d]»`, expression: `End`,
	},
	{
		name: "links-skip-fences", workload: "fences", file: "passes/internal/wiring/wiring.go",
		pattern: `range «c.Qubits(op)» {`, expression: `map[bool][]int32{true: c.Qubits(op)}[op.Kind != ir.Fence]`,
	},
	{
		name: "cancel-any-turns", workload: "cancel", file: "passes/cancel.go",
		pattern: `«a.Arg()+b.Arg() == 8»`, expression: `(a.Arg()+b.Arg())%4 == 0`,
	},
	{
		name: "cancel-past-anything", workload: "cancel", file: "passes/cancel.go",
		pattern: `«x.C.Basis(&ops[i], slot)&basis == 0»`, expression: `x.C.Basis(&ops[i], slot) == 0`,
	},
	{
		name: "cancel-angle-of-cs", workload: "cancel", file: "passes/cancel.go",
		pattern: `«ir.Pi(int64(op.Arg()), 2)»`, expression: `ir.Pi(int64(-op.Arg()), 2)`,
	},
	{
		name: "cancel-lost-product", workload: "cancel", file: "passes/cancel.go",
		pattern: `«proposal.Gates = product.Ops»`,
	},
	{
		name: "merge-angle-sign", workload: "angles", file: "passes/merge.go",
		pattern: `«sum = c.Angle(&b).Sub(c.Angle(&a))»`, statement: `sum = c.Angle(&a).Sub(c.Angle(&b))`,
	},
	{
		name: "merge-angle-axis", workload: "angles", file: "passes/merge.go",
		pattern: `merged.Rotation(«b.Kind»,`, expression: `a.Kind`,
	},
	{
		name: "merge-lost-hadamard", workload: "merge", file: "passes/merge.go",
		pattern: `«local = slices.Concat(hadamard, local, hadamard)»`, statement: `local = slices.Concat(hadamard, local)`,
	},
	{
		name: "merge-never-expands", workload: "merge", file: "passes/merge.go",
		pattern: `«m.expand()»`,
	},
	{
		name: "merge-unreversed", workload: "merge", file: "passes/merge.go",
		pattern: `«m.s.editor.ReverseToffoli(j)»`,
	},
	{
		name: "lines-sign", workload: "lines", file: "passes/merge.go",
		pattern: `«m.transfer(from, to, late, k, opposed)»`, statement: `m.transfer(from, to, late, k, false)`,
	},
	{
		name: "block-past-anything", workload: "blocks", file: "passes/partition.go",
		pattern: `«allow[k] &= bases[k]»`,
	},
	{
		name: "block-cache-key", workload: "random", file: "passes/sweep.go",
		pattern: `«byte(op.Kind)<<4|byte(op.Q[2])»`, expression: `0`,
	},
	{
		name: "block-wires", workload: "blocks", file: "passes/apply.go",
		pattern: `r.circuit.Ops, «wires»)`, expression: `slices.Sorted(slices.Values(wires))`,
	},
	{
		name: "block-collision", workload: "phases", file: "passes/apply.go",
		pattern: `«slices.ContainsFunc(r.members, a.collides)»`, expression: `false`,
	},
	{
		name: "block-anchor", workload: "blocks", file: "passes/apply.go",
		pattern: `Anchor: «r.anchor»,`, expression: `r.members[0]`,
	},
	{
		name: "block-stale-gates", workload: "blocks", file: "passes/apply.go",
		pattern: `«a.gates[:0]»`, expression: `a.gates`,
	},
	{
		name: "frames-not-left", workload: "frames", file: "passes/frames.go",
		pattern: `«gates = ir.AppendInverse(gates, f.gates)»`, statement: `gates = append(gates, f.gates...)`,
	},
	{
		name: "frames-rotation-sign", workload: "frames", file: "passes/localise.go",
		pattern: `«quarters--»`, statement: `quarters++`,
	},
	{
		name: "frames-floor", workload: "frames", file: "passes/frames.go",
		pattern: `«r.walker.floor[q] = max(r.walker.floor[q], anchor)»`,
	},
	{
		name: "regions-short-run", workload: "regions", file: "passes/regions.go",
		pattern: `«w.sources[r.last]+1»`, expression: `w.sources[r.last]`,
	},
	{
		name: "regions-decomposition", workload: "regions", file: "passes/window.go",
		pattern: `«eighths = -1»`, statement: `eighths = 3`,
	},
	{
		name: "view-operands", workload: "calls", file: "passes/view.go",
		pattern: `&body.Ops[k], «c.Qubits(op)»)`, expression: `slices.Sorted(slices.Values(c.Qubits(op)))`,
	},
	{
		name: "view-order", workload: "calls", file: "passes/view.go",
		pattern: `flat.Import(body, «&body.Ops[k]»`, expression: `&body.Ops[len(body.Ops)-1-k]`,
	},
	{
		name: "block-call-operands", workload: "calls", file: "passes/partition.go",
		pattern: `«places[k] = int32(slices.Index(wires, q))»`, statement: `places[k] = int32(k)`,
	},
	{
		name: "unfold-sign-in-call", workload: "epsilon", file: "passes/approximate.go",
		pattern: `«half.Neg()»`, expression: `half`,
	},
	{
		name: "unfold-conditional", workload: "if", file: "passes/approximate.go",
		pattern: `«out.AddPhase(wires[0], half)»`,
	},
	{
		name: "unfold-operands", workload: "epsilon", file: "passes/approximate.go",
		pattern: `«inner = append(inner, wires[q])»`, statement: `inner = append(inner, q)`,
	},
	{
		name: "lost-condition", workload: "if", file: "passes/approximate.go",
		pattern: `Text: «condition.Text + name»`, expression: `name`,
	},
	{
		name: "conditional-wire", workload: "if", file: "passes/approximate.go",
		pattern: `s.rotationByRotation(one), «inner.Q[:]»)`, expression: `[]int32{0}`,
	},
}
