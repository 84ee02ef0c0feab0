package wiring_test

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const width = 6

func randomLinks(t testing.TB, seed, n int, palette string) *wiring.Links {
	c := passtest.Circuit(t, testkit.RandomStatements(seed, width, n, palette))
	l := &wiring.Links{Stamps: make([]uint16, len(c.Stmts)), Clock: 1}
	l.BuildDAG(c)
	return l
}

// neighbour finds the next operation on a wire by scanning the list.
func neighbour(c *ir.Circuit, i, wire int32, d wiring.Direction) int32 {
	step := int32(1)
	if d == wiring.Back {
		step = -1
	}
	for i += step; i >= 0 && int(i) < len(c.Ops); i += step {
		if slices.Contains(c.Qubits(&c.Ops[i]), wire) {
			return i
		}
	}
	return -1
}

func checkAgainstScanning(t *testing.T, l *wiring.Links) {
	t.Helper()
	for i := range int32(len(l.C.Ops)) {
		for k, q := range l.C.Qubits(&l.C.Ops[i]) {
			for _, d := range []wiring.Direction{wiring.Back, wiring.Back.Reverse()} {
				got, onWire := int32(-1), q
				if p := l.Step(l.Port(i, k), d); p != wiring.End {
					next, operand := l.Op(p)
					got, onWire = next, l.C.Qubits(&l.C.Ops[next])[operand]
				}
				if want := neighbour(l.C, i, q, d); got != want || onWire != q {
					t.Fatalf("from operation %d on wire %d: got %d on wire %d, want %d", i, q, got, onWire, want)
				}
			}
		}
	}
}

func TestLinksFollowEachWireThroughRemovals(t *testing.T) {
	for seed, palette := range []string{"h _; cx _,_", "h _; ccx _,_,_; swap _,_; barrier _,_,_,_"} {
		l := randomLinks(t, seed, 60, palette)
		for _, i := range testkit.Rand(seed).Perm(len(l.C.Ops)) {
			checkAgainstScanning(t, l)
			l.Remove(int32(i))
		}
	}
}

func TestRemovalStampsItsNeighbours(t *testing.T) {
	c := passtest.Circuit(t, "h q[0]; h q[0]; h q[2]; cx q[0],q[1]; h q[1];")
	l := &wiring.Links{Stamps: make([]uint16, len(c.Stmts)), Clock: 7}
	l.BuildDAG(c)
	l.Remove(3)
	if want := []uint16{0, 7, 0, 7, 7}; !slices.Equal(l.Stamps, want) {
		t.Errorf("the stamps are %v, want %v", l.Stamps, want)
	}
}

// pastCone returns the operations that the last one depends on, latest first.
func pastCone(l *wiring.Links) (cone []int32) {
	var f wiring.Frontier
	f.Reset()
	for i := int32(len(l.C.Ops) - 1); i >= 0; i = f.Next() {
		cone = append(cone, i)
		for k := range l.C.Qubits(&l.C.Ops[i]) {
			f.Follow(l, l.Port(i, k))
		}
	}
	return cone
}

func TestFrontierYieldsThePastConeInOrder(t *testing.T) {
	for seed := range 50 {
		l := randomLinks(t, seed, 30, "h _; h _; cx _,_; ccx _,_,_")
		var want []int32
		inCone := map[int32]bool{}
		for i, op := range slices.Backward(l.C.Ops) {
			wires := l.C.Qubits(&op)
			if want == nil || slices.ContainsFunc(wires, func(q int32) bool { return inCone[q] }) {
				want = append(want, int32(i))
				for _, q := range wires {
					inCone[q] = true
				}
			}
		}
		if got := pastCone(l); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func BenchmarkBuildDAG(b *testing.B) {
	l := randomLinks(b, 1, 100_000, "h _; cx _,_")
	for b.Loop() {
		l.BuildDAG(l.C)
	}
}

func BenchmarkFrontier(b *testing.B) {
	l := randomLinks(b, 1, 100_000, "h _; cx _,_")
	for b.Loop() {
		pastCone(l)
	}
}
