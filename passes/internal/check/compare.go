package check

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
	"github.com/qresynth/qresynth/resynth/exact"
)

const (
	// maxCompared is the most wires on which two circuits are compared as matrices.
	maxCompared = 4
	// Large circuits repeat a few short rewrites, so those are remembered. These
	// two limits keep that to some megabytes.
	maxRememberedGates = 128
	maxRemembered      = 1 << 15
)

// A comparison is the phase by which exact gates exceed their replacement.
type comparison struct {
	eighths  int
	measured simulate.Phase
}

// comparisons remembers the pairs of exact circuits that were found equal.
type comparisons struct {
	results map[string]comparison
	key     []byte
}

// requireEqual checks that before = e^(iφ)·after on a few wires, and enters φ in
// the ledger. The circuits have no calls and no Phase of their own.
func (e *Editor) requireEqual(before, after *ir.Circuit) {
	Require(before.Width <= maxCompared, "a block reaches outside its wires")
	if len(before.Angles)+len(after.Angles) == 0 {
		result := e.known.compare(before, after)
		e.ledger.eighths += result.eighths
		e.ledger.addMeasured(result.measured)
		return
	}
	phase, ok := exact.Equal(before, after)
	Require(ok, "rotations were replaced by a different operation")
	e.ledger.addExact(phase)
	e.ledger.addMeasured(measure(before, after, 0))
}

// compare checks that two circuits of exact gates are equal up to a phase.
func (k *comparisons) compare(before, after *ir.Circuit) comparison {
	if len(before.Ops)+len(after.Ops) > maxRememberedGates {
		return compareExact(before, after)
	}
	k.key = append(k.key[:0], byte(len(before.Ops)))
	for _, side := range [2]*ir.Circuit{before, after} {
		for i := range side.Ops {
			op := &side.Ops[i]
			k.key = append(k.key, byte(op.Kind), byte(op.Q[0]), byte(op.Q[1]), byte(op.Q[2]))
		}
	}
	result, ok := k.results[string(k.key)]
	if ok {
		return result
	}
	if len(k.results) == maxRemembered {
		clear(k.results)
	}
	result = compareExact(before, after)
	k.results[string(k.key)] = result
	return result
}

func compareExact(before, after *ir.Circuit) comparison {
	eighths, ok := exact.Same(before.Width, before.Ops, after.Ops)
	Require(ok, "a block was replaced by a different operation")
	return comparison{eighths: eighths, measured: measure(before, after, 0)}
}
