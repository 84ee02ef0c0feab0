package main

// cubicBugs are planted in the search for fewer CCZ and T gates in a commuting region.
var cubicBugs = []mutation{
	{
		name: "cubic-half-a-flip", workload: "cubic", file: "passes/internal/cubic/search/flips.go",
		pattern: `w.add(«term{z, x2, y1 ^ y2}»)`, expression: `term{z, x2, y2}`,
	},
	{
		name: "cubic-keeps-old-basis", workload: "cubic", file: "passes/internal/cubic/search/basis.go",
		pattern: `«t.basis[i] ^= t.basis[j]»`,
	},
	{
		name: "cubic-translates-odd-list", workload: "cubic", file: "passes/internal/cubic/join.go",
		pattern: `«list = append(slices.Clip(list), zero)»`,
	},
	{
		name: "cubic-support-not-reduced", workload: "cubic", file: "passes/internal/cubic/bound.go",
		pattern: `«other.Xor(form)»`,
	},
}
