package main

// irBugs are planted in the IR, which finders and checkers share.
var irBugs = []mutation{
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
}
