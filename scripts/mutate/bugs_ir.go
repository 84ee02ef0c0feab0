package main

// irBugs are planted in the IR, which finders and checkers both import. A checker
// catches them only if it has its own copy of what they break.
var irBugs = []mutation{
	{ // turns Y into −Z, which reverses each rotation about Y
		name: "ir-into-z", workload: "epsilon", file: "ir/op.go",
		pattern: `«Turn(q, -2)»`, expression: `Turn(q, 2)`,
	},
	{ // takes a phase gate for its own inverse
		name: "ir-inverse", workload: "epsilon", file: "ir/op.go",
		pattern: `«op.Q[2] = 8 - op.Q[2]»`,
	},
	{ // lets phase gates pass every call and fence that has a basis
		name: "ir-basis-of-calls", workload: "fences", file: "ir/basis.go",
		pattern: `return «perWire[i]»`, expression: `perWire[i]|BasisZ`,
	},
}
