package main

// mutations lists the bugs. A test checks that each pattern still has one match.
var mutations = []mutation{
	// Engines.
	{
		name: "so6-y-as-x", workload: "blocks", file: "resynth/so6/word.go",
		pattern: `«quarter(Y).Then(quarter(Y))»`, expression: `quarter(X).Then(quarter(X))`,
	},
	{
		name: "so6-lost-quarter", workload: "blocks", file: "resynth/so6/word.go",
		pattern: `«b.word.Clifford = p.Quarter().Then(b.word.Clifford)»`,
	},
	{
		name: "clifford-lost-quarter", workload: "blocks", file: "resynth/clifford/place.go",
		pattern: `«frame = frame.Then(plane.Quarter())»`, statement: `frame = frame.Then(plane.Reverse().Quarter())`,
	},
	{
		name: "cliffordt-clifford", workload: "words", file: "resynth/cliffordt/search.go",
		pattern: `«rest.Perm().Inverse()»`, expression: `rest.Perm()`,
	},
	{
		name: "cliffordcs-order", workload: "cs", file: "resynth/cliffordcs/cliffordcs.go",
		pattern: `«steps[i].Map(back)»`, expression: `steps[i]`,
	},
	{
		name: "dihedral-y", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `«e.turn(4*eighth, a)»`,
	},
	{
		name: "dihedral-pair-sign", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `e.turn(«-k», a, b)`, expression: `k`,
	},
	{
		name: "dihedral-canonical", workload: "phases", file: "resynth/dihedral/two.go",
		pattern: `e.addTurn(c, 1, «e.Coef[2]-f.E»)`, expression: `e.Coef[2]+f.E`,
	},
	{
		name: "dihedral-atlas-cx", workload: "merge", file: "resynth/dihedral/three.go",
		pattern: `«ir.Gate2(ir.CX, int32(s.control), int32(s.target))»`, expression: `ir.Gate2(ir.CX, int32(s.target), int32(s.control))`,
	},
	{
		name: "layers-lost-flips", workload: "layers", file: "resynth/dihedral/element.go",
		pattern: `«e.Flips ^= e.Flips >> a & 1 << b»`,
	},
	{
		name: "toffoli-signs", workload: "toffoli", file: "resynth/toffoli/layers.go",
		pattern: `«ops = slices.Concat(ops, h, flips, h)»`, statement: `ops = slices.Concat(ops, h, flips)`,
	},
	{
		name: "todd-lost-cliffords", workload: "regions", file: "resynth/todd/word.go",
		pattern: `«region.Cliffords = part.quarters»`,
	},
	{
		name: "network-sign", workload: "regions", file: "resynth/network/network.go",
		pattern: `«k = -k»`,
	},
	{
		name: "approx-half-angle", workload: "epsilon", file: "resynth/approx/approx.go",
		pattern: `«angle.Times(-1, 2)»`, expression: `angle.Times(1, 2)`,
	},

	// Pauli code, and what finders and checkers share.
	{
		name: "tableau-sign-of-y", workload: "regions", file: "resynth/pauli/tableau.go",
		pattern: `«t.X[a].Turns ^= 2»`,
	},
	{
		name: "pauli-product-sign", workload: "regions", file: "resynth/pauli/pauli.go",
		pattern: `«2*uint8(p.Z().Common(q.X()))»`, expression: `0`,
	},
	{
		name: "pauli-quarter-turn", workload: "regions", file: "resynth/pauli/pauli.go",
		pattern: `«uint8(-r.K/2&3)»`, expression: `uint8(r.K/2&3)`,
	},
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
		name: "exact-phase-of-y", workload: "blocks", file: "resynth/exact/matrix.go",
		pattern: `«k += 2»`, statement: `k -= 2`,
	},
	{
		name: "exact-phase-of-rz", workload: "angles", file: "resynth/exact/equal.go",
		pattern: `«c.Angle(op).Times(-1, 2)»`, expression: `c.Angle(op).Times(1, 2)`,
	},
	{
		name: "precise-cis", workload: "epsilon", file: "resynth/precise/complex.go",
		pattern: `pi, radians := «a.Wrap()».Parts()`, expression: `a.Neg().Wrap()`,
	},
	{
		name: "ir-into-z", workload: "epsilon", file: "ir/op.go",
		pattern: `«Turn(q, -2)»`, expression: `Turn(q, 2)`,
	},
	{
		name: "ir-inverse", workload: "epsilon", file: "ir/op.go",
		pattern: `«op.Q[2] = 8 - op.Q[2]»`,
	},
	{
		name: "ir-basis-of-calls", workload: "fences", file: "ir/circuit.go",
		pattern: `return «b[i]»`, expression: `b[i]|BasisZ`,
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

	// Passes.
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

	// The expansion of calls.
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

	// Approximation.
	{
		name: "lost-condition", workload: "if", file: "passes/approximate.go",
		pattern: `Text: «condition.Text + name»`, expression: `name`,
	},
	{
		name: "conditional-wire", workload: "if", file: "passes/approximate.go",
		pattern: `s.rotationByRotation(one), «inner.Q[:]»)`, expression: `[]int32{0}`,
	},
	{
		name: "whole-epsilon-each", workload: "epsilon", file: "approximate.go",
		pattern: `«float64(max(rotations, 1))»`, expression: `1`,
	},

	// The checker itself, where its results go into the circuit.
	{
		name: "check-sign-of-axis", workload: "merge", file: "passes/internal/check/pauli.go",
		pattern: `«table[op.Kind][op.Arg()][p] |= minusSign»`,
	},
	{
		name: "check-turns-arriving", workload: "merge", file: "passes/internal/check/rotations.go",
		pattern: `«arriving = -k»`,
	},
	{
		name: "check-phase-of-block", workload: "random", file: "passes/internal/check/compare.go",
		pattern: `«e.ledger.eighths += result.eighths»`, statement: `e.ledger.eighths -= result.eighths`,
	},
	{
		name: "check-phase-of-angles", workload: "angles", file: "passes/internal/check/compare.go",
		pattern: `«e.ledger.addExact(phase)»`,
	},
	{
		name: "check-phase-of-call", workload: "calls", file: "passes/internal/check/reader.go",
		pattern: `«r.callPhase = r.callPhase.Add(g.Body.Phase)»`,
	},
	{
		name: "check-phase-of-view", workload: "calls", file: "passes/internal/check/calls.go",
		pattern: `«e.ledger.addExact(c.Gate(op).Body.Phase)»`,
	},
	{
		name: "check-phase-of-region", workload: "regions", file: "passes/internal/prover/prover.go",
		pattern: `return «result.Phase»,`, expression: `result.Phase.Neg()`,
	},
	{
		name: "check-phase-of-rotation", workload: "epsilon", file: "passes/internal/check/approximate.go",
		pattern: `«e.ledger.addExact(phase)»`,
	},
	{
		name: "check-phase-settled", workload: "blocks", file: "passes/internal/check/ledger.go",
		pattern: `«ir.Pi(int64(l.eighths), 4)»`, expression: `ir.Pi(int64(l.eighths), 8)`,
	},
	{
		name: "check-splice", workload: "blocks", file: "passes/internal/check/splice.go",
		pattern: `«s.at = int32(kept)»`, statement: `s.at = int32(max(kept-1, 0))`,
	},
}
