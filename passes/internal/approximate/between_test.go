package approximate_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

// controlledBy holds a gate that commutes with an axis of q[0], and with no other.
var controlledBy = map[string]string{"z": "cz q[0],q[%d];", "x": "cx q[%d],q[0];"}

func TestAChainOfRotationsTakesFourTGatesABitForEachPair(t *testing.T) {
	const epsilon, pairs, rounding = 2e-12, 12, 2e-13
	for _, axes := range [][2]string{{"z", "x"}, {"z", "y"}, {"x", "z"}, {"x", "y"}} {
		outer, inner := axes[0], axes[1]
		source := testkit.Header2 + fmt.Sprintf("r%s(0.4) q[0];\n", outer)
		for k := range pairs {
			source += fmt.Sprintf("r%s(0.%d3) q[0]; r%s(1.%[2]d1) q[0];", inner, k+1, outer) + fmt.Sprintf(controlledBy[outer]+"\n", 1+k%3)
		}
		config := qresynth.DefaultConfig()
		config.Epsilon = epsilon
		config.Verify = true
		r, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(source), config)
		if err != nil {
			t.Fatal(err)
		}
		distance := testkit.Interpret(source, 4).Distance(testkit.Interpret(string(r.Output), 4), r.Report.Radians)
		if distance > r.Report.Error+rounding || r.Report.Error > epsilon || r.Report.After.Rotations > 0 {
			t.Errorf("%v: the distance is %g and its bound %g, with %d rotations", axes, distance, r.Report.Error, r.Report.After.Rotations)
		}
		most := (4*pairs + 3) * (math.Log2(2*pairs/epsilon) + 2)
		isByMagnitude := func(b qresynth.Block) bool { return b.Engine == "magnitude" }
		if float64(r.Report.After.T) > most || !slices.ContainsFunc(r.Report.Blocks, isByMagnitude) {
			t.Errorf("%v takes %d T gates, and may take %.0f", axes, r.Report.After.T, most)
		}
	}
}
