package main

// compositeBugs are planted where gates such as u3 and crz are rewritten whole.
var compositeBugs = []mutation{
	{
		name: "composite-any-clifford", workload: "pairs", file: "passes/internal/composite/word.go",
		pattern: `«!p.Negative()»`, expression: `true`,
	},
	{
		name: "composite-past-anything", workload: "pairs", file: "passes/internal/composite/pairs.go",
		pattern: `if «r.basis(&c.Ops[mover], k)&r.basis(&c.Ops[i], operand)» == 0 {`, expression: `ir.Basis(1+operand)`,
	},
	{
		name: "fold-without-sign", workload: "folds", file: "passes/internal/composite/transfer.go",
		pattern: `«given = taken.Neg()»`,
	},
	{
		name: "walk-through-any-body", workload: "folds", file: "passes/internal/pauliflow/bodies.go",
		pattern: `if «!Commutes(body.Basis(&gate, k), a.On[q])» {`, expression: `k > int(q)`,
	},
	{
		name: "check-phase-of-refit", workload: "folds", file: "passes/internal/check/refit.go",
		pattern: `«e.ledger.addExact(account.angle)»`,
	},
	{
		name: "check-sign-through-body", workload: "folds", file: "passes/internal/check/through.go",
		pattern: `return «t.images.conjugate(op, paulis)»`, expression: `t.images.conjugate(op, paulis) && false`,
	},
}
