package qresynth

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes"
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

// withPhase returns phases with k added where a parity is odd.
func withPhase(phases []int, parity uint, k int) []int {
	out := slices.Clone(phases)
	for x := range out {
		out[x] = (out[x] + k*(bits.OnesCount(uint(x)&parity)%2)) % phaseOrder
	}
	return out
}

// randomParityCircuit returns a program with n CX gates, and what it does.
func randomParityCircuit(r *rand.Rand, width, n int) (string, parityOperator) {
	text := headerOfWidth(width)
	u := newParityOperator(width)
	for range n {
		wires := r.Perm(width)
		control, target := wires[0], wires[1]
		text += fmt.Sprintf("cx q[%d],q[%d];\n", control, target)
		u.rows[target] ^= u.rows[control]
		if r.IntN(3) == 0 {
			k := r.IntN(2)
			text += fmt.Sprintf("%s q[%d];\n", []string{"t", "s"}[k], target)
			u.phases = withPhase(u.phases, u.rows[target], k+1)
		}
	}
	return text, u
}

// cancellable reports whether phase gates on the inputs and on the given parities undo phases.
func cancellable(phases []int, parities []uint) bool {
	if len(parities) == 0 {
		for input := 1; input < len(phases); input *= 2 {
			phases = withPhase(phases, uint(input), phaseOrder-phases[input])
		}
		return slices.Max(phases) == 0
	}
	for k := range phaseOrder {
		if cancellable(withPhase(phases, parities[0], k), parities[1:]) {
			return true
		}
	}
	return false
}

// reachable reports whether a circuit within scope makes u with at most n two-qubit gates.
func (u parityOperator) reachable(scope string, n int) bool {
	identity := newParityOperator(len(u.rows))
	return n >= 0 && u.reachableFrom(scope, identity.rows, nil, n)
}

// reachableFrom searches depth first. rows are the parities on the wires so far, and
// visited those of two inputs or more on which a phase gate could have acted.
func (u parityOperator) reachableFrom(scope string, rows, visited []uint, gatesLeft int) bool {
	if slices.Equal(rows, u.rows) && cancellable(u.phases, visited) {
		return true
	}
	if gatesLeft == 0 {
		return false
	}
	hasControlledPhase := strings.Contains(scope, "controlled-phase")
	for control := range rows {
		for target := range rows {
			if !allowsPair(scope, control, target) {
				continue
			}
			// Either gate lets a phase act on the sum of the two wires.
			sum := rows[control] ^ rows[target]
			nowVisited := visited
			if bits.OnesCount(sum) > 1 && !slices.Contains(visited, sum) {
				nowVisited = append(slices.Clip(visited), sum)
			}
			afterCX := slices.Clone(rows)
			afterCX[target] = sum
			if u.reachableFrom(scope, afterCX, nowVisited, gatesLeft-1) {
				return true
			}
			if hasControlledPhase && u.reachableFrom(scope, rows, nowVisited, gatesLeft-1) {
				return true
			}
		}
	}
	return false
}

func allowsPair(scope string, a, b int) bool {
	if a == b {
		return false
	}
	pair := fmt.Sprintf("(q[%d],q[%d])", min(a, b), max(a, b))
	return !strings.Contains(scope, "pairs") || strings.Contains(scope, pair)
}

func TestTwoQubitBoundsAreTrueAndTightInTheirScope(t *testing.T) {
	t.Parallel()
	const mostGates = 5
	for width, pass := range map[int]string{2: "blocks", 3: "dihedral", 4: "layers"} {
		r := testkit.Rand(width)
		cfg := DefaultConfig()
		cfg.GateSet = CNOTDihedral
		cfg.Passes = []string{pass}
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
	source := header2 + strings.Repeat("cx q[3],q[1];\ncx q[1],q[0];\n", 6)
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
	t.Parallel()
	inFrames := 0
	for seed := range 40 {
		cfg := DefaultConfig()
		cfg.GateSet = gateSets[seed%len(gateSets)]
		cfg.Passes = append(passes.Names(cfg.Level, cfg.GateSet), "frames")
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
