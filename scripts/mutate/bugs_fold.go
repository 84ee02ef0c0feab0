package main

// foldBugs are planted in non-linear phase folding, and in the analysis that it rests on.
var foldBugs = []mutation{
	{
		name: "complement-with-same-sign", workload: "folding", file: "passes/internal/fold/write.go",
		pattern: `if «p.early.function != p.late.function» {`, expression: `false`,
	},
	{
		name: "product-forgets-a-control", workload: "folding", file: "passes/internal/boolean/paths.go",
		pattern: `a.times(«a.atoms[p[0]].value», a.atoms`, expression: `constantOne`,
	},
	{
		name: "toffoli-keeps-its-cs", workload: "folding", file: "passes/internal/fold/write.go",
		pattern: `add(p.early, «-moved»)`, expression: `0`,
	},
}
