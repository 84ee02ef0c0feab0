package dihedral

import (
	"math/cmplx"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// values names an element by what it does rather than by its coefficients.
func values(e Element) Element {
	out := e
	for x := range 1 << e.Wires {
		out.Coef[x] = 0
		for s, k := range e.Coef {
			if s &= x; (s^s>>1^s>>2^s>>3)&1 == 1 {
				out.Coef[x] = (out.Coef[x] + k) % e.M
			}
		}
	}
	return out
}

// explore finds the least cost of every element, where only the costly moves cost 1.
func explore(start []Element, free, costly []func(*Element), depth int, visit func(e Element, cost int)) {
	seen := map[Element]bool{}
	for cost := 0; len(start) > 0 && cost <= depth; cost++ {
		var next []Element
		for ; len(start) > 0; start = start[1:] {
			if e := start[0]; !seen[values(e)] {
				seen[values(e)] = true
				visit(e, cost)
				for i, move := range append(free[:len(free):len(free)], costly...) {
					moved := e
					if move(&moved); i < len(free) {
						start = append(start, moved)
					} else {
						next = append(next, moved)
					}
				}
			}
		}
		start = next
	}
}

func gate(op ir.Op) func(*Element) { return func(e *Element) { e.Apply(op) } }

func TestTwoQubitClassesAndMinimality(t *testing.T) {
	local := []func(*Element){
		gate(ir.Gate1(ir.X, 0)), gate(ir.Gate1(ir.X, 1)), func(e *Element) { e.turn(1, 0) }, func(e *Element) { e.turn(1, 1) },
	}
	cs := []func(*Element){func(e *Element) { e.turnPair(1, 0, 1) }, func(e *Element) { e.turnPair(-1, 0, 1) }}
	cx := []func(*Element){gate(ir.Gate2(ir.CX, 0, 1)), gate(ir.Gate2(ir.CX, 1, 0))}
	for _, m := range []int64{3, 4, 8, 16} {
		var sizes [4]int64
		explore([]Element{Identity(2, m)}, append(local, cs...), cx, 9, func(e Element, cost int) {
			f := Canonical(e)
			if sizes[f.CX]++; f.CX != cost {
				t.Fatalf("m = %d: %+v needs %d CX, not %d", m, e, cost, f.CX)
			}
		})
		if unit := m * m * m / gcd(m, 2); sizes != [4]int64{4 * unit, 8 * unit, 8 * unit, 4 * unit} {
			t.Errorf("m = %d: the classes have sizes %v", m, sizes)
		}
		explore([]Element{Identity(2, m)}, local, cs, 99, func(e Element, cost int) {
			if f := Canonical(e); max(f.E, -f.E) != int64(cost) {
				t.Fatalf("m = %d: %+v needs %d CS, not %d", m, e, cost, f.E)
			}
		})
	}
}

func TestCandidatesKeepTheOperator(t *testing.T) {
	r := testkit.Rand(1)
	for i := range 2000 {
		c := &ir.Circuit{Width: 1 + i%2}
		for range 4 {
			c.Ops = append(c.Ops, testkit.RandomOps(r, c.Width, r.IntN(4), ir.X, ir.Y, ir.ZPow, ir.CX, ir.CZ, ir.CS)...)
			angle := ir.Pi(r.Int64N(20)-10, []int64{3, 8, 5}[i%3])
			if c.AddRotation(ir.RZ, r.Int32N(int32(c.Width)), angle); c.Width == 2 && i%5 == 0 {
				c.AddControlledPhase(0, 1, angle)
			}
		}
		e, _ := FromCircuit(c)
		for _, got := range Candidates(e) {
			if cmplx.Abs(testkit.Overlap(c, got)) < 1-1e-10 {
				t.Fatalf("%v became %v", c, got)
			}
		}
	}
}

func TestAtlasKeepsTheOperatorAndThePairs(t *testing.T) {
	r := testkit.Rand(2)
	for i := range 3000 {
		ops := testkit.RandomOps(r, 3, i%25, ir.X, ir.ZPow, ir.ZPow, ir.CX, ir.CX, ir.CZ, ir.CS)
		e, _ := FromCircuit(&ir.Circuit{Width: 3, Ops: ops})
		pairs := []Pairs{AllPairs, Pair(0, 1) | Pair(1, 2)}[i%2]
		model := ir.Model{Set: []ir.GateSet{ir.CliffordT, ir.CliffordCS, ir.CNOTDihedral}[i%3], WeightCS: 1, WeightT: 1}
		got, ok := NewAtlas(pairs, model, i%5 != 0).Circuit(e)
		if !ok || !testkit.SameUpToPhase(3, ops, got) {
			t.Fatalf("%v became %v", ops, got)
		}
		for _, op := range got {
			if op.Kind.Arity() == 2 && pairs&Pair(op.Q[0], op.Q[1]) == 0 {
				t.Fatalf("%v joins a forbidden pair", got)
			}
		}
	}
}

func TestThreeWiresAgreeWithBreadthFirstSearch(t *testing.T) {
	// Phases on the inputs and X gates are free, so leave them out to keep the search small.
	var costly []func(*Element)
	for n := range int32(9 * 8) {
		if control, target := n/24, n/8%3; control != target {
			costly = append(costly, func(e *Element) {
				e.Apply(ir.Gate2(ir.CX, control, target))
				e.turn(int64(n%8), target)
			})
		}
	}
	atlas, least := NewAtlas(AllPairs, ir.Model{Set: ir.CNOTDihedral}, false), map[coset]int{}
	explore([]Element{Identity(3, 8)}, nil, costly, 3, func(e Element, cost int) {
		if _, seen := least[cosetOf(&e)]; seen {
			return
		}
		least[cosetOf(&e)] = cost
		ops, _ := atlas.Circuit(e)
		if c, bound := Search(e, AllPairs, 99, 1<<20); c == nil || bound != cost || int(ir.Count(ops).TwoQubit) != cost {
			t.Fatalf("%+v needs %d CX; the search says %d and the atlas %d", e, cost, bound, ir.Count(ops).TwoQubit)
		}
	})
	if len(least) < 1000 {
		t.Errorf("only %d cosets were tried", len(least))
	}
}

func TestSearchAndPlainKeepTheOperator(t *testing.T) {
	r, atlas := testkit.Rand(3), NewAtlas(AllPairs, ir.Model{Set: ir.CNOTDihedral}, false)
	for i := range 200 {
		width := 3 + i%2
		ops := testkit.RandomOps(r, width, []int{60, 12}[i%2], ir.X, ir.ZPow, ir.ZPow, ir.CX, ir.CX)
		e, _ := FromCircuit(&ir.Circuit{Width: width, Ops: ops})
		if !testkit.SameUpToPhase(width, ops, Plain(e).Ops) {
			t.Fatalf("%v became %v", ops, Plain(e).Ops)
		}
		c, bound := Search(e, AllPairs, 99, 600_000)
		if int64(bound) > ir.Count(ops).TwoQubit || c == nil && width == 3 || c != nil && !testkit.SameUpToPhase(width, ops, c.Ops) {
			t.Fatalf("%v became %v with bound %d", ops, c, bound)
		}
		if width == 3 {
			if other, _ := atlas.Circuit(e); ir.Count(other).TwoQubit != int64(bound) {
				t.Fatalf("%v: the search needs %d CX and the atlas %d", ops, bound, ir.Count(other).TwoQubit)
			}
		}
	}
}
