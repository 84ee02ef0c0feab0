package main

// nativeBugs are planted in the spelling of gates for physical qubits, and in its check.
var nativeBugs = []mutation{
	{
		name: "native-opposite-t", workload: "native", file: "passes/internal/native/wire.go",
		pattern: `turn: «before.then(quarter).then(after)»`, expression: `before.then(after)`,
	},
	{
		name: "native-ends-not-reversed", workload: "native", file: "passes/internal/native/entangler.go",
		pattern: `return «p.ends[1-k]»`, expression: `p.ends[k]`,
	},
	{
		name: "native-any-direction", workload: "native", file: "passes/internal/native/entangler.go",
		pattern: `if «!s.isPlaced(e.name, candidate.operands(op))» {`, expression: `false`,
	},
	{
		name: "native-phase-of-spelling", workload: "native", file: "passes/internal/check/native.go",
		pattern: `«e.ledger.addExact(body.Phase.Neg())»`,
	},
}
