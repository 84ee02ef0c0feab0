package main

// twoQubitBugs are planted in the two-qubit engines and exact arithmetic.
var twoQubitBugs = []mutation{
	{
		name: "so6-y-as-x", workload: "blocks", file: "resynth/so6/gates.go",
		pattern: `«quarter(Y).Then(quarter(Y))»`, expression: `quarter(X).Then(quarter(X))`,
	},
	{
		name: "so6-lost-quarter", workload: "blocks", file: "resynth/so6/builder.go",
		pattern: `«b.word.Clifford = p.Quarter().Then(b.word.Clifford)»`,
	},
	{
		name: "clifford-lost-quarter", workload: "blocks", file: "resynth/clifford/circuit.go",
		pattern: `«frame = frame.Then(plane.Quarter())»`, statement: `frame = frame.Then(plane.Reverse().Quarter())`,
	},
	{
		name: "cliffordt-clifford", workload: "words", file: "resynth/cliffordt/moves.go",
		pattern: `«rest.Perm().Inverse()»`, expression: `rest.Perm()`,
	},
	{
		name: "cliffordcs-order", workload: "cs", file: "resynth/cliffordcs/cliffordcs.go",
		pattern: `«steps[i].Map(inverse)»`, expression: `steps[i]`,
	},
	{
		name: "exact-phase-of-y", workload: "blocks", file: "resynth/exact/gate.go",
		pattern: `common := «globalPhase(op.Kind)»`, expression: `-globalPhase(op.Kind)`,
	},
	{
		name: "exact-phase-of-rz", workload: "angles", file: "resynth/exact/equal.go",
		pattern: `«c.Angle(op).Times(-1, 2)»`, expression: `c.Angle(op).Times(1, 2)`,
	},
}
