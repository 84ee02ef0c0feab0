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

// disjoint reports whether two generators have no plane in common.
func disjoint(g, h uint8) bool {
	for _, p := range steps[g].Planes {
		for _, q := range steps[h].Planes {
			if p.Mask() == q.Mask() {
				return false
			}
		}
	}
	return true
}

// accepted runs the automaton S(1,3)∘S(4,9)∘S(10,15) of Theorem 5.17, which accepts just
// the normal forms.
func accepted(word []uint8) bool {
	bounds := []uint8{0, 3, 9, 15} // between the first letters of the three parts
	// current[part] tells whether the last letter can have been read in that part.
	var current [3]bool
	for i, letter := range word {
		var next [3]bool
		for part := range next {
			if letter >= bounds[part+1] {
				continue
			}
			mayStart := i == 0 || slices.Contains(current[:part], true)
			starts := mayStart && letter >= bounds[part]
			continues := current[part] && disjoint(word[i-1], letter)
			next[part] = starts || continues
		}
		current = next
	}
	return len(word) == 0 || slices.Contains(current[:], true)
}

func TestAutomatonRejectsOtherWords(t *testing.T) {
	for _, word := range [][]uint8{{0, 0}, {9, 0}} {
		if accepted(word) {
			t.Errorf("the automaton accepts %v, which is not a normal form", word)
		}
	}
}

// coset names a matrix up to a Clifford on its right, which permutes and negates columns.
func coset(m *so6.Matrix) string {
	var columns []string
	for _, column := range m.Transpose() {
		var plus, minus string
		for _, x := range column {
			plus += fmt.Sprint(x.A.Big(), x.K, ";")
			minus += fmt.Sprint(x.A.Neg().Big(), x.K, ";")
		}
		columns = append(columns, min(plus, minus))
	}
	slices.Sort(columns)
	return fmt.Sprint(columns)
}

// nextLayer returns a matrix for each new coset that one more generator reaches from a layer.
func nextLayer(layer []*so6.Matrix, seen map[string]bool) (next []*so6.Matrix) {
	for _, base := range layer {
		for _, s := range steps {
			m := *base
			for _, p := range s.Planes {
				m.Turn(p)
			}
			if key := coset(&m); !seen[key] {
				seen[key] = true
				next = append(next, &m)
			}
		}
	}
	return next
}

func TestCountsOfOperatorsMatchLemma61(t *testing.T) {
	const cliffords = 8 * clifford.Order // with their global phases
	layer := []*so6.Matrix{so6.Identity.Matrix()}
	seen := map[string]bool{coset(layer[0]): true}
	for n := 1; n <= 3; n++ {
		layer = nextLayer(layer, seen)
		want := 86400 * (3<<(3*n) - 2<<(2*n)) // 86400·(3·8ⁿ − 2·4ⁿ)
		if cliffords*len(layer) != want {
			t.Errorf("%d cosets of CS count %d", len(layer), n)
		}
		for _, m := range layer {
			f, err := Synthesise(m)
			if err != nil || len(f.Generators) != n || !accepted(f.Generators) {
				t.Fatalf("CS count %d: got %v, %v", n, f, err)
			}
		}
	}
}

func TestNormalFormKeepsTheOperator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 200 {
		ops := testkit.RandomOps(r, 2, 1+10*i, ir.H, ir.H, ir.CX, ir.CS, ir.X)
		f, err := Synthesise(so6.FromOps(ops).Matrix())
		if err != nil || !accepted(f.Generators) {
			t.Fatalf("%v became %v (error %v)", ops, f, err)
		}
		got := clifford.Circuit(f.Word())
		if !testkit.SameUpToPhase(2, ops, got) || ir.Count(got).CS != int64(len(f.Generators)) {
			t.Fatalf("%v became %v, which is written %v", ops, f, got)
		}
	}
}

func TestTIsNotInTheGroup(t *testing.T) {
	_, err := Synthesise(so6.FromOps([]ir.Op{ir.Turn(0, 1)}).Matrix())
	if !errors.Is(err, ErrGroup) {
		t.Errorf("a T gate gives %v", err)
	}
}

func TestStringUsesThePapersNotation(t *testing.T) {
	f := NormalForm{Generators: []uint8{2, 14}, Clifford: so6.Identity}
	if got, want := f.String(), "R(Z⊗I,I⊗Z) R(Y⊗X,Z⊗Y) C"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// randomMatrix returns an operator with the given CS count.
func randomMatrix(r *rand.Rand, count int) *so6.Matrix {
	word := []uint8{0}
	for len(word) < count {
		next := uint8(r.IntN(len(generators)))
		if disjoint(word[len(word)-1], next) {
			word = append(word, next)
		}
	}
	return NormalForm{Generators: word, Clifford: so6.Identity}.Word().Matrix()
}

func BenchmarkSynthesise10000(b *testing.B) {
	m := randomMatrix(testkit.Rand(1), 10000)
	for b.Loop() {
		f, err := Synthesise(m)
		if err != nil || len(f.Generators) != 10000 {
			b.Fatal(len(f.Generators), err)
		}
	}
}
