package main

// fewestBugs are planted where rotations are rewritten into fewer, before approximation.
var fewestBugs = []mutation{
	{
		name: "fewest-axis-of-target", workload: "fewest", file: "passes/internal/fewest/read.go",
		pattern: `r.addControlled(wires[1], «so6.X», turnByEighths(z, 2))`, expression: `so6.Y`,
	},
	{
		name: "gather-without-sign", workload: "gather", file: "passes/internal/fewest/gather.go",
		pattern: `if «moved.Negative» {`, expression: `false`,
	},
	{
		name: "check-root-of-determinant", workload: "fewest", file: "passes/internal/check/nearly.go",
		pattern: `p.rootOfDeterminant.Add(angle.Times(1, «2»))`, expression: `int64(3)`,
	},
}
