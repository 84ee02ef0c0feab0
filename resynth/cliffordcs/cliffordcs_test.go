package cliffordcs

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/so6"
)

func disjoint(s, t int) bool {
	return !slices.ContainsFunc(steps[s].Planes[:], func(p so6.Plane) bool {
		return slices.ContainsFunc(steps[t].Planes[:], func(q so6.Plane) bool { return p.Mask() == q.Mask() })
	})
}

// accepted runs the automaton S(1,3)∘S(4,9)∘S(10,15) of Theorem 5.17.
func accepted(word []uint8) bool {
	ends := []int{0, 3, 9, 15}
	// current[part] tells whether the last letter can have been read in that part.
	var current [3]bool
	for i, letter := range word {
		var next [3]bool
		for part := range next {
			if int(letter) >= ends[part+1] {
				continue
			}
			starts := int(letter) >= ends[part] && (i == 0 || slices.Contains(current[:part], true))
			next[part] = starts || current[part] && disjoint(int(word[i-1]), int(letter))
		}
		current = next
	}
	return len(word) == 0 || slices.Contains(current[:], true)
}

// coset names a matrix up to a Clifford on its right.
func coset(m *so6.Matrix) string {
	var columns []string
	for _, column := range m.Transpose() {
		var plus, minus string
		for _, x := range column {
			plus, minus = plus+fmt.Sprint(x.A.Big(), x.K, ";"), minus+fmt.Sprint(x.A.Neg().Big(), x.K, ";")
		}
		columns = append(columns, min(plus, minus))
	}
	slices.Sort(columns)
	return fmt.Sprint(columns)
}

func TestCountsOfOperatorsMatchLemma61(t *testing.T) {
	layer, seen := []*so6.Matrix{so6.Identity.Matrix()}, map[string]bool{coset(so6.Identity.Matrix()): true}
	for n := 1; n <= 3; n++ {
		var next []*so6.Matrix
		for _, base := range layer {
			for _, s := range steps {
				m := *base
				for _, p := range s.Planes {
					m.Turn(p)
				}
				if key := coset(&m); !seen[key] {
					seen[key], next = true, append(next, &m)
					if f, err := Synthesise(&m); err != nil || len(f.Generators) != n || !accepted(f.Generators) {
						t.Fatalf("CS count %d: got %v, %v", n, f, err)
					}
				}
			}
		}
		const cliffords = 8 * clifford.Order // with their global phases
		if layer = next; cliffords*len(layer) != 86400*(3<<(3*n)-2<<(2*n)) {
			t.Errorf("%d cosets of CS count %d", len(layer), n)
		}
	}
}

func TestGeneratorsHaveThePatternsOfTable1(t *testing.T) {
	want := "142356 132546 123645 132645 123546 123456 162345 152346 132456 142536 142635 162534 152436 152634 162435"
	for i, s := range steps {
		var pairs []string
		for _, p := range s.Planes {
			pairs = append(pairs, fmt.Sprintf("%d%d", min(p.From, p.To)+1, max(p.From, p.To)+1))
		}
		if slices.Sort(pairs); pairs[0]+pairs[1]+pairs[2] != want[7*i:7*i+6] {
			t.Errorf("generator %d has the pattern %v", i+1, pairs)
		}
	}
	if steps[2] != so6.Gate(ir.ControlledS(0, 1, 1)) {
		t.Errorf("R(Z⊗I,I⊗Z) is %v, not CS", steps[2])
	}
	if accepted([]uint8{0, 0}) || accepted([]uint8{9, 0}) {
		t.Error("the automaton accepts words that are not normal forms")
	}
}

func TestNormalFormKeepsTheOperator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 200 {
		ops := testkit.RandomOps(r, 2, 1+10*i, ir.H, ir.H, ir.CX, ir.CS, ir.X)
		f, err := Synthesise(so6.FromOps(ops).Matrix())
		got := clifford.Circuit(f.Word())
		if err != nil || !accepted(f.Generators) || !testkit.SameUpToPhase(2, ops, got) || ir.Count(got).CS != int64(len(f.Generators)) {
			t.Fatalf("%v became %v (error %v)", ops, f, err)
		}
	}
	if _, err := Synthesise(so6.FromOps([]ir.Op{ir.Turn(0, 1)}).Matrix()); !errors.Is(err, ErrGroup) {
		t.Errorf("a T gate gives %v", err)
	}
}

func randomMatrix(r *rand.Rand, count int) *so6.Matrix {
	f := NormalForm{Clifford: so6.Identity, Generators: []uint8{0}}
	for len(f.Generators) < count {
		if next := r.IntN(15); disjoint(int(f.Generators[len(f.Generators)-1]), next) {
			f.Generators = append(f.Generators, uint8(next))
		}
	}
	return f.Word().Matrix()
}

func BenchmarkSynthesise10000(b *testing.B) {
	m := randomMatrix(testkit.Rand(1), 10000)
	for b.Loop() {
		if f, _ := Synthesise(m); len(f.Generators) != 10000 {
			b.Fatal(len(f.Generators))
		}
	}
}
