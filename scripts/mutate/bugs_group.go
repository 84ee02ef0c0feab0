package main

// groupBugs are planted in the dihedral, Toffoli-Hadamard and approximation engines.
var groupBugs = []mutation{
	{
		name: "dihedral-y", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `«e.applyPhase(4*eighth, a)»`,
	},
	{
		name: "dihedral-pair-sign", workload: "phases", file: "resynth/dihedral/element.go",
		pattern: `e.applyPhase(«-k», a, b)`, expression: `k`,
	},
	{
		name: "dihedral-canonical", workload: "phases", file: "resynth/dihedral/canonical.go",
		pattern: `e.writePhase(c, 1, «e.Coef[wire1]-f.E»)`, expression: `e.Coef[wire1]+f.E`,
	},
	{
		name: "dihedral-atlas-cx", workload: "merge", file: "resynth/dihedral/atlas.go",
		pattern: `«state.last.op()»`, expression: `cxGate{state.last.target, state.last.control}.op()`,
	},
	{
		name: "layers-lost-flips", workload: "layers", file: "resynth/dihedral/element.go",
		pattern: `«e.Flips ^= bit(e.Flips, a) << b»`,
	},
	{
		name: "toffoli-signs", workload: "toffoli", file: "resynth/toffoli/circuit.go",
		pattern: `«ops = slices.Concat(ops, h, flips, h)»`, statement: `ops = slices.Concat(ops, h, flips)`,
	},
	{
		name: "approx-half-angle", workload: "epsilon", file: "resynth/approx/rotation.go",
		pattern: `«angle.Times(-1, 2)»`, expression: `angle.Times(1, 2)`,
	},
	{
		name: "bloch-turn", workload: "epsilon", file: "resynth/approx/internal/su2/exact.go",
		pattern: `w.Steps[i] = so6.T(«plane»)`, expression: `plane.Reverse()`,
	},
	{
		name: "chain-turn", workload: "epsilon", file: "resynth/clifford/chain.go",
		pattern: `append(ops, «tGates[gate]», hGate)`, expression: `tGates[1-gate]`,
	},
	{
		name: "precise-cis", workload: "epsilon", file: "resynth/precise/complex.go",
		pattern: `overPi, radians := «a.Wrap()».Parts()`, expression: `a.Neg().Wrap()`,
	},
}
