package main

// controlBugs are planted where gates with many controls are joined or lowered.
var controlBugs = []mutation{
	{
		name: "control-past-x-unflipped", workload: "controls", file: "passes/internal/controls/way.go",
		pattern: `«l.flipped = !l.flipped»`,
	},
	{
		name: "controlled-past-anything", workload: "controls", file: "passes/internal/controls/way.go",
		pattern: `case «c.Basis(op, operand)&basis != 0»:`, expression: `!isFlip(op.Kind) && basis != 0 && operand >= 0`,
	},
	{
		name: "other-half-unflipped", workload: "controls", file: "passes/internal/controls/gate.go",
		pattern: `«joined.controls[differing[0]].value = !wide.controls[differing[0]].value»`,
	},
	{
		name: "lower-keeps-garbage", workload: "lower", file: "passes/internal/lower/toffoli.go",
		pattern: `apply, «inverse(compute)»)`, expression: `compute[:1]`,
	},
	{
		name: "lower-with-relative-top", workload: "lower", file: "passes/internal/lower/cubes.go",
		pattern: `toffoli(«sign», controls`, expression: `relativeFlip`,
	},
}
