package blocks_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

const header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\n"

// chain returns so many T gates on a qubit, with a Hadamard between each two, and their inverse.
func chain(rng *rand.Rand, qubit, tGates int) (word, inverse string) {
	names := [2]string{"t", "tdg"}
	for k := range tGates {
		if k > 0 {
			hadamard := fmt.Sprintf("h q[%d];\n", qubit)
			word += hadamard
			inverse = hadamard + inverse
		}
		sign := rng.IntN(2)
		word += fmt.Sprintf("%s q[%d];\n", names[sign], qubit)
		inverse = fmt.Sprintf("%s q[%d];\n", names[1-sign], qubit) + inverse
	}
	return word, inverse
}

func blocksAlone() qresynth.Config {
	config := qresynth.DefaultConfig()
	config.Passes = []string{"blocks"}
	return config
}

func TestTheMiddleOfALongChainIsAnOptimalBlock(t *testing.T) {
	word, _ := chain(rand.New(rand.NewPCG(1, 1)), 1, 300)
	const entangler = "cx q[0],q[1];\n"
	report := passtest.Optimize(t, header+entangler+word+entangler, blocksAlone()).Report
	var sizes []int64
	for _, block := range report.Blocks {
		sizes = append(sizes, block.Before.T)
		if !block.Optimal || block.LowerBound != block.Before.T {
			t.Errorf("a block of %d T gates has the bound %d", block.Before.T, block.LowerBound)
		}
	}
	if got := fmt.Sprint(sizes); got != "[1 298 1]" {
		t.Errorf("the blocks have %s T gates", got)
	}
}

func TestChainsGainAtTheirEnds(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	first, undoFirst := chain(rng, 0, 200)
	second, _ := chain(rng, 1, 200)
	for name, c := range map[string]struct {
		statements string
		t, cx      int64
	}{
		"across a swap":   {first + "h q[0];\nt q[0];\nswap q[0],q[1];\nt q[1];\nh q[1];\n" + second, 400, 3},
		"a pair of cx":    {first + "h q[0];\ncx q[0],q[1];\ncx q[0],q[1];\n" + first, 400, 0},
		"its own inverse": {second + first + "x q[0];\nx q[0];\n" + undoFirst, 200, 0},
	} {
		after := passtest.Optimize(t, header+c.statements, blocksAlone()).Report.After
		if after.T != c.t || after.CX != c.cx {
			t.Errorf("%s: %d T and %d CX are left, not %d and %d", name, after.T, after.CX, c.t, c.cx)
		}
	}
}

// The middles are solved only for a report, which must not show in the result.
func TestChainsReachOneFixedPoint(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 3))
		source := header + chainsAmongGates(rng, 24)
		config := qresynth.DefaultConfig()
		once := passtest.Optimize(t, source, config)
		if passtest.Optimize(t, string(once.Output), config).Report.Changed {
			t.Errorf("seed %d: a second run changed the result", seed)
		}
		config.Detail = qresynth.TotalsOnly
		config.Jobs = 1
		if string(passtest.Optimize(t, source, config).Output) != string(once.Output) {
			t.Errorf("seed %d: the result depends on the report or the workers", seed)
		}
	}
}

func chainsAmongGates(rng *rand.Rand, chains int) string {
	var text strings.Builder
	for range chains {
		q := rng.IntN(3)
		word, _ := chain(rng, q, 12+rng.IntN(40))
		text.WriteString(word)
		for range rng.IntN(5) {
			if rng.IntN(2) == 0 {
				fmt.Fprintf(&text, "cx q[%d],q[%d];\n", q, (q+1+rng.IntN(2))%3)
			} else {
				fmt.Fprintf(&text, "%s q[%d];\n", []string{"h", "s", "x", "t"}[rng.IntN(4)], rng.IntN(3))
			}
		}
	}
	return text.String()
}

func BenchmarkChains(b *testing.B) {
	passtest.Benchmark(b, "blocks", chainsAmongGates(rand.New(rand.NewPCG(4, 4)), 1000))
}
