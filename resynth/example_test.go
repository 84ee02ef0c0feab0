package resynth_test

import (
	"fmt"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Three CS gates of 3 T each, with Hadamards between them, need only 3 T in all.
func Example() {
	const nodes = 10_000
	cs, h := ir.ControlledS(0, 1, 1), ir.Gate1(ir.H, 1)
	ops := []ir.Op{cs, h, cs, h, cs}

	word := so6.FromOps(ops)
	word = cliffordt.Minimise(word, nodes).Word
	better := clifford.Circuit(word)

	fmt.Println(ir.Count(ops).TCount(), "T became", ir.Count(better).TCount())
	// Output: 9 T became 3
}
