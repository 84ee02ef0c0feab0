package main

// pauliBugs are planted in the Pauli code and the engines for wide regions.
var pauliBugs = []mutation{
	{
		name: "todd-lost-cliffords", workload: "regions", file: "resynth/todd/regions.go",
		pattern: `«region.Cliffords = part.cliffords»`,
	},
	{
		name: "network-sign", workload: "regions", file: "resynth/network/rotations.go",
		pattern: `«k = -k»`,
	},
	{
		name: "tableau-sign-of-y", workload: "regions", file: "resynth/pauli/tableau.go",
		pattern:   `«turns = minusOne * negated»`,
		statement: `if gate.Kind != ir.Y || g.letter() == 1 { turns = minusOne * negated }`,
	},
	{
		name: "pauli-product-sign", workload: "regions", file: "resynth/pauli/pauli.go",
		pattern: `«minusOne*uint8(swaps)»`, expression: `0`,
	},
	{
		name: "pauli-quarter-turn", workload: "regions", file: "resynth/pauli/rotation.go",
		pattern: `«uint8(-quarters)»`, expression: `uint8(quarters)`,
	},
}
