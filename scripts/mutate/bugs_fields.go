package main

// fieldBugs are planted where products of polynomials are written with fewer gates.
var fieldBugs = []mutation{
	{
		name: "fields-drops-parities", workload: "products", file: "passes/internal/cubic/fields/join.go",
		pattern: `for _, p := range «t.entry.parities» {`, expression: `t.entry.parities[:len(t.entry.parities)/2]`,
	},
	{
		name: "fields-one-factor-twice", workload: "products", file: "passes/internal/cubic/fields/bilinear.go",
		pattern: `applyAll(«m.b», l.operands[1])`, expression: `m.a`,
	},
}
