package cliffordcs

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestGeneratorsHaveThePatternsOfTable1(t *testing.T) {
	// Each pattern is three pairs of axes, numbered from 1.
	want := strings.Fields(`
		142356 132546 123645 132645 123546
		123456 162345 152346 132456 142536
		142635 162534 152436 152634 162435`)
	for i, s := range steps {
		var pairs []string
		for _, p := range s.Planes {
			pairs = append(pairs, fmt.Sprintf("%d%d", min(p.From, p.To)+1, max(p.From, p.To)+1))
		}
		slices.Sort(pairs)
		if strings.Join(pairs, "") != want[i] {
			t.Errorf("generator %d has the pattern %v", i+1, pairs)
		}
	}
}

func TestThirdGeneratorIsCS(t *testing.T) {
	if steps[2] != so6.Gate(ir.ControlledS(0, 1, 1)) {
		t.Errorf("R(Z⊗I,I⊗Z) is %v, not CS", steps[2])
	}
}

func TestPauliProductsAgreeWithMatrices(t *testing.T) {
	gates := map[so6.Pauli][]ir.Op{so6.I: nil, so6.X: {ir.Gate1(ir.X, 0)}, so6.Y: {ir.Gate1(ir.Y, 0)}, so6.Z: {ir.Turn(0, 4)}}
	for a := range gates {
		for b := range gates {
			product, power := multiply(a, b)
			k, ok := exact.Same(1, slices.Concat(gates[b], gates[a]), gates[product])
			if !ok || k != 2*power {
				t.Errorf("%d·%d is not i^%d·%d", a, b, power, product)
			}
		}
	}
}
