package main

// groupBugs are planted in the dihedral, Toffoli-Hadamard and approximation engines.
var groupBugs = []mutation{
	{
		name: "dihedral-y", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `«e.turn(4*eighth, a)»`,
	},
	{
		name: "dihedral-pair-sign", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `e.turn(«-k», a, b)`, expression: `k`,
	},
	{
		name: "dihedral-canonical", workload: "phases", file: "resynth/dihedral/two.go",
		pattern: `e.addTurn(c, 1, «e.Coef[2]-f.E»)`, expression: `e.Coef[2]+f.E`,
	},
	{
		name: "dihedral-atlas-cx", workload: "merge", file: "resynth/dihedral/three.go",
		pattern: `«ir.Gate2(ir.CX, int32(s.control), int32(s.target))»`, expression: `ir.Gate2(ir.CX, int32(s.target), int32(s.control))`,
	},
	{
		name: "layers-lost-flips", workload: "layers", file: "resynth/dihedral/element.go",
		pattern: `«e.Flips ^= e.Flips >> a & 1 << b»`,
	},
	{
		name: "toffoli-signs", workload: "toffoli", file: "resynth/toffoli/layers.go",
		pattern: `«ops = slices.Concat(ops, h, flips, h)»`, statement: `ops = slices.Concat(ops, h, flips)`,
	},
	{
		name: "approx-half-angle", workload: "epsilon", file: "resynth/approx/approx.go",
		pattern: `«angle.Times(-1, 2)»`, expression: `angle.Times(1, 2)`,
	},
	{
		name: "precise-cis", workload: "epsilon", file: "resynth/precise/complex.go",
		pattern: `pi, radians := «a.Wrap()».Parts()`, expression: `a.Neg().Wrap()`,
	},
}
