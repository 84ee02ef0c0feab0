package wide_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

var corpusDegree = flag.Int("degree", 0, "also sample the corpus's multiplier of this degree, after all passes")

// multiplier returns gates that add a·b modulo xⁿ + x⁴ + x³ + x + 1 to c, on the given wires.
func multiplier(a, b, c []int) (gates []string) {
	n := len(a)
	for k := n - 1; k >= 0; k-- { // Horner's rule
		c = append([]int{c[n-1]}, c[:n-1]...)
		for _, power := range []int{1, 3, 4} {
			gates = append(gates, fmt.Sprintf("cx q[%d],q[%d];", c[0], c[power]))
		}
		for j := range n {
			gates = append(gates, fmt.Sprintf("ccx q[%d],q[%d],q[%d];", a[k], b[j], c[j]))
		}
	}
	return gates
}

// withoutToffolis writes each Toffoli gate in T gates.
func withoutToffolis(gates []string) (expanded []string) {
	const body = "h C; cx B,C; tdg C; cx A,C; t C; cx B,C; tdg C; cx A,C; t B; t C; h C; cx A,B; t A; tdg B; cx A,B;"
	for _, gate := range gates {
		operands, isToffoli := strings.CutPrefix(strings.TrimSuffix(gate, ";"), "ccx ")
		if isToffoli {
			q := strings.Split(operands, ",")
			gate = strings.NewReplacer("A", q[0], "B", q[1], "C", q[2]).Replace(body)
		}
		expanded = append(expanded, gate)
	}
	return expanded
}

// among puts gates before and after the others that do not commute with them, and a word
// on a spare wire in between.
func among(gates []string, a, b []int, spare int) (all []string) {
	change := fmt.Sprintf("ccx q[%d],q[%d],q[%d]; ccx q[%d],q[%d],q[%d];", a[0], b[1], a[2], a[2], a[3], b[0])
	for i, gate := range gates {
		all = append(all, gate)
		if i%40 == 0 {
			all = append(all, fmt.Sprintf("t q[%d]; h q[%d];", spare, spare))
		}
	}
	return slices.Concat([]string{change}, all, []string{change})
}

func TestWideMultipliers(t *testing.T) {
	const n = 22 // so that a parity takes two words
	wires := rand.New(rand.NewPCG(1, 2)).Perm(3*n + 1)
	a, b, c, spare := wires[:n], wires[n:2*n], wires[2*n:3*n], wires[3*n]
	plain := multiplier(a, b, c)
	for _, test := range []struct {
		name  string
		set   qresynth.GateSet
		gates []string
		most  int64
	}{
		{name: "T", set: qresynth.CliffordT, gates: plain, most: 400},
		{name: "CS", set: qresynth.CliffordCS, gates: plain, most: 260},
		{name: "Toffoli", set: qresynth.ToffoliH, gates: plain, most: 90},
		{name: "expanded", set: qresynth.CliffordT, gates: withoutToffolis(plain), most: 400},
		{name: "among other gates", set: qresynth.CliffordT, gates: among(plain, a, b, spare), most: 440},
	} {
		t.Run(test.name, func(t *testing.T) {
			source := header(len(wires)) + strings.Join(test.gates, "\n")
			result := sampled(t, source, configFor(test.set), c)
			if result.Report.After.Cost > test.most {
				t.Errorf("the cost is %d, want at most %d", result.Report.After.Cost, test.most)
			}
		})
	}
}

func TestCorpusMultiplier(t *testing.T) {
	n := *corpusDegree
	if n == 0 {
		t.Skip("needs -degree")
	}
	source, err := os.ReadFile(testkit.Corpus(t, fmt.Sprintf("arithmetic/gf2^%d_mult.qasm", n))[0])
	if err != nil {
		t.Fatal(err)
	}
	var product []int
	for q := range n {
		product = append(product, 2*n+q)
	}
	for _, set := range []qresynth.GateSet{qresynth.CliffordT, qresynth.ToffoliH} {
		config := configFor(set)
		config.Passes = nil
		t.Log(set, sampled(t, string(source), config, product).Report.After)
	}
}

// sampled optimises a multiplier, and compares the result with it on random basis states.
// Those are in the X basis on the wires of the product, where the state stays sparse.
func sampled(t *testing.T, source string, config qresynth.Config, product []int) *qresynth.Result {
	const samples = 16
	result, err := qresynth.Optimize(t.Context(), "test.qasm", []byte(source), config)
	if err != nil {
		t.Fatal(err)
	}
	width := result.Report.Qubits
	programs := [2][]call{callsOf(source), callsOf(string(result.Output))}
	rng := rand.New(rand.NewPCG(3, 4))
	for range samples {
		input := new(big.Int)
		for q := range width {
			input.SetBit(input, q, rng.UintN(2))
		}
		var states [2]*sparse
		for k, calls := range programs {
			states[k] = &sparse{terms: []amplitude{{basis: new(big.Int).Set(input), value: 1}}, isMarked: make([]bool, width)}
			for _, q := range product {
				states[k].isMarked[q] = true
			}
			states[k].run(t, calls)
		}
		overlap := states[1].overlap(states[0])
		if cmplx.Abs(overlap-cmplx.Rect(1, result.Report.Radians)) > 1e-6 {
			t.Fatalf("on input %x the overlap is %v", input, overlap)
		}
	}
	return result
}
