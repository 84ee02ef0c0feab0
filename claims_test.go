package qresynth

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// The bounds on T and CS are held to breadth-first search beside their engines.
// Those on two-qubit gates depend on their scope, so they are tested here, on
// what the scope of a report says and with nothing from the engines.

const phaseOrder = 8 // phases are counted in units of π/4

// A parityOperator is a circuit of CX and phase gates: wire i ends as the parity
// rows[i] of the input x, and x gets the phase phases[x].
type parityOperator struct {
	rows   []uint
	phases []int
}

func newParityOperator(width int) parityOperator {
	u := parityOperator{phases: make([]int, 1<<width)}
	for q := range width {
		u.rows = append(u.rows, 1<<q)
	}
	return u
}

// turned returns phases with k added where a parity is odd.
func turned(phases []int, parity uint, k int) []int {
	out := slices.Clone(phases)
	for x := range out {
		out[x] = (out[x] + k*(bits.OnesCount(uint(x)&parity)%2)) % phaseOrder
	}
	return out
}

// randomParityCircuit returns a program with n CX gates, and what it does.
func randomParityCircuit(r *rand.Rand, width, n int) (string, parityOperator) {
	text := fmt.Sprintf("OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[%d];\n", width)
	u := newParityOperator(width)
	for range n {
		wires := r.Perm(width)
		control, target := wires[0], wires[1]
		text += fmt.Sprintf("cx q[%d],q[%d];\n", control, target)
		u.rows[target] ^= u.rows[control]
		if r.IntN(3) == 0 {
			k := r.IntN(2)
			text += fmt.Sprintf("%s q[%d];\n", []string{"t", "s"}[k], target)
			u.phases = turned(u.phases, u.rows[target], k+1)
		}
	}
	return text, u
}

// cancellable reports whether phase gates on the inputs and on the given parities undo phases.
func cancellable(phases []int, parities []uint) bool {
	if len(parities) == 0 {
		for input := 1; input < len(phases); input *= 2 {
			phases = turned(phases, uint(input), phaseOrder-phases[input])
		}
		return slices.Max(phases) == 0
	}
	for k := range phaseOrder {
		if cancellable(turned(phases, parities[0], k), parities[1:]) {
			return true
		}
	}
	return false
}

// reachable reports whether a circuit within scope makes u with at most n two-qubit gates.
func (u parityOperator) reachable(scope string, n int) bool {
	var search func(rows, visited []uint, left int) bool
	search = func(rows, visited []uint, left int) bool {
		if slices.Equal(rows, u.rows) && cancellable(u.phases, visited) {
			return true
		}
		if left == 0 {
			return false
		}
		for control := range rows {
			for target := range rows {
				pair := fmt.Sprintf("(q[%d],q[%d])", min(control, target), max(control, target))
				if control == target || strings.Contains(scope, "pairs") && !strings.Contains(scope, pair) {
					continue
				}
				// Either gate lets a phase act on the sum of the two wires.
				sum := rows[control] ^ rows[target]
				now := visited
				if bits.OnesCount(sum) > 1 && !slices.Contains(visited, sum) {
					now = append(slices.Clip(visited), sum)
				}
				afterCX := slices.Clone(rows)
				afterCX[target] = sum
				if search(afterCX, now, left-1) || strings.Contains(scope, "controlled-phase") && search(rows, now, left-1) {
					return true
				}
			}
		}
		return false
	}
	return n >= 0 && search(newParityOperator(len(u.rows)).rows, nil, n)
}

func TestTwoQubitBoundsAreTrueAndTightInTheirScope(t *testing.T) {
	const mostGates = 5
	for width, pass := range map[int]string{2: "blocks", 3: "dihedral", 4: "layers"} {
		r := testkit.Rand(width)
		cfg := DefaultConfig()
		cfg.GateSet, cfg.Passes = CNOTDihedral, []string{pass}
		claims, onSomePairs := 0, 0
		for range 150 {
			source, u := randomParityCircuit(r, width, mostGates)
			report := optimize(t, source, cfg).Report
			for _, b := range report.Blocks {
				if b.BoundOn != "cx" || b.Before != report.Before {
					continue // no claim, or not one about the whole circuit
				}
				claims++
				if strings.Contains(b.Scope, "pairs") {
					onSomePairs++
				}
				bound := int(b.LowerBound)
				if u.reachable(b.Scope, bound-1) || !u.reachable(b.Scope, bound) {
					t.Fatalf("%d is not the least among %s:\n%s", bound, b.Scope, source)
				}
			}
		}
		if claims < 10 || width > 2 && onSomePairs == 0 {
			t.Errorf("%s made only %d claims, %d of them on some pairs", pass, claims, onSomePairs)
		}
	}
}

func TestScopeNamesThePairsOfABlock(t *testing.T) {
	// This is one CX from q[3] to q[0], a pair that the input does not join.
	source := headers["2:\n"] + strings.Repeat("cx q[3],q[1];\ncx q[1],q[0];\n", 6)
	blocks := optimize(t, source, DefaultConfig()).Report.Blocks
	if len(blocks) != 1 || !blocks[0].Optimal || blocks[0].LowerBound != 4 {
		t.Fatalf("got %+v", blocks)
	}
	for _, want := range []string{"only the qubit pairs", "(q[0],q[1])", "(q[1],q[3])"} {
		if !strings.Contains(blocks[0].Scope, want) {
			t.Errorf("the scope %q lacks %q", blocks[0].Scope, want)
		}
	}
}

func TestEveryBoundHasAScope(t *testing.T) {
	inFrames := 0
	for seed := range 40 {
		cfg := DefaultConfig()
		cfg.GateSet = []GateSet{CliffordT, CliffordCS, CNOTDihedral, ToffoliH}[seed%4]
		for _, b := range optimize(t, randomExactProgram(seed, 3, 300), cfg).Report.Blocks {
			if (b.BoundOn == "") != (b.Scope == "") || b.Optimal && b.Scope == "" {
				t.Fatalf("seed %d: %+v", seed, b)
			}
			if b.BoundOn != "" && (b.Pass == "frames") != strings.Contains(b.Scope, "Clifford frame") {
				t.Fatalf("seed %d: %+v", seed, b)
			}
			if b.Pass == "frames" {
				inFrames++
			}
		}
	}
	if inFrames == 0 {
		t.Error("no block was solved in a frame")
	}
}

// diagonal returns the text of a diagonal matrix.
func diagonal(entries ...string) (text string) {
	for i, entry := range entries {
		text += strings.Repeat("0 ", i) + entry + strings.Repeat(" 0", len(entries)-1-i) + "\n"
	}
	return text
}

func TestSynthStatesItsScope(t *testing.T) {
	cz := diagonal("1", "1", "1", "-1")
	czBesideAWire := diagonal("1", "1", "1", "-1", "1", "1", "1", "-1")
	for _, c := range []struct {
		matrix string
		set    GateSet
		bound  int64
		scope  string
	}{
		{cz, CNOTDihedral, 1, "circuits of X, CX, phase and controlled-phase gates"},
		{czBesideAWire, CNOTDihedral, 2, "circuits of X, CX and one-qubit phase gates"},
		{diagonal("1", "1", "1", "i"), CliffordT, 3, "Clifford+T circuits"},
		{diagonal("1", "1", "1", "i"), CliffordCS, 1, "Clifford+CS circuits"},
		{czBesideAWire, CliffordT, 0, ""},
		{cz, ToffoliH, 0, ""},
	} {
		s, err := synthesize(t, c.matrix, c.set, SynthOptions{})
		if err != nil {
			t.Fatal(err)
		}
		alphabet, _, _ := strings.Cut(s.Scope, " on these qubits, without ancillas")
		if alphabet != c.scope || s.LowerBound != c.bound || s.Optimal != (c.scope != "") {
			t.Errorf("%s on\n%sgave %+v", c.set, c.matrix, s)
		}
	}
}
