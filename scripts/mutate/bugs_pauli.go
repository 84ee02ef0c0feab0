package main

// pauliBugs are planted in the Pauli code and the engines for wide regions.
var pauliBugs = []mutation{
	{
		name: "todd-lost-cliffords", workload: "regions", file: "resynth/todd/word.go",
		pattern: `«region.Cliffords = part.quarters»`,
	},
	{
		name: "network-sign", workload: "regions", file: "resynth/network/network.go",
		pattern: `«k = -k»`,
	},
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
}
