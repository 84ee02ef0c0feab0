package main

// checkBugs are planted in the checker itself.
var checkBugs = []mutation{
	{
		name: "check-sign-of-axis", workload: "merge", file: "passes/internal/check/pauli.go",
		pattern: `«table[op.Kind][op.Arg()][p] |= minusSign»`,
	},
	{
		name: "check-turns-arriving", workload: "merge", file: "passes/internal/check/rotations.go",
		pattern: `«arriving = -k»`,
	},
	{
		name: "check-phase-of-block", workload: "random", file: "passes/internal/check/compare.go",
		pattern: `«e.ledger.eighths += result.eighths»`, statement: `e.ledger.eighths -= result.eighths`,
	},
	{
		name: "check-phase-of-angles", workload: "angles", file: "passes/internal/check/compare.go",
		pattern: `«e.ledger.addExact(phase)»`,
	},
	{
		name: "check-phase-of-call", workload: "calls", file: "passes/internal/check/reader.go",
		pattern: `«r.callPhase = r.callPhase.Add(g.Body.Phase)»`,
	},
	{
		name: "check-phase-of-view", workload: "calls", file: "passes/internal/check/calls.go",
		pattern: `«e.ledger.addExact(c.Gate(op).Body.Phase)»`,
	},
	{
		name: "check-phase-of-region", workload: "regions", file: "passes/internal/prover/prover.go",
		pattern: `return «result.Phase»,`, expression: `result.Phase.Neg()`,
	},
	{
		name: "check-phase-of-rotation", workload: "epsilon", file: "passes/internal/check/approximate.go",
		pattern: `«e.ledger.addExact(found.phase)»`,
	},
	{
		name: "check-phase-settled", workload: "blocks", file: "passes/internal/check/ledger.go",
		pattern: `«ir.Pi(int64(l.eighths), 4)»`, expression: `ir.Pi(int64(l.eighths), 8)`,
	},
	{
		name: "check-splice", workload: "blocks", file: "passes/internal/check/splice.go",
		pattern: `«s.at = int32(kept)»`, statement: `s.at = int32(max(kept-1, 0))`,
	},
}
