package boolean_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/boolean"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

// endsAs returns what the first wire that some statements use holds before and after them.
func endsAs(t *testing.T, statements string) (before, after boolean.Function) {
	c := passtest.Circuit(t, "gate toffoli a,b,c { ccx b,a,c; } t q[0];"+statements)
	wire := c.Ops[0].Q[0]
	a := boolean.New(c.Width)
	before = a.Parity(wire)
	for i := range c.Ops {
		a.Apply(c, &c.Ops[i])
	}
	return before, a.Parity(wire)
}

func TestSpellingsOfAToffoliGateUndoEachOther(t *testing.T) {
	spellings := []string{
		"ccx q[1],q[2],q[0];",
		"toffoli q[1],q[2],q[0];",
		"rccx q[1],q[2],q[0];",
		"h q[0]; h q[1]; ccx q[0],q[2],q[1]; h q[1]; h q[0];",
		"h q[0]; cx q[2],q[0]; tdg q[0]; cx q[1],q[0]; t q[0]; cx q[2],q[0]; tdg q[0]; cx q[1],q[0]; t q[0]; h q[0];",
		"c3x q[1],q[2],q[3],q[0]; x q[3]; c3x q[1],q[2],q[3],q[0]; x q[3];",
	}
	for _, first := range spellings {
		if before, after := endsAs(t, first); before.Positive() == after.Positive() {
			t.Errorf("%s leaves its target as it was", first)
		}
		for _, second := range spellings {
			if before, after := endsAs(t, first+"t q[0]; x q[0];"+second); after != before.Not() {
				t.Errorf("%s does not undo %s", second, first)
			}
		}
	}
}

func TestWhatIsNotFollowedIsFresh(t *testing.T) {
	for _, between := range []string{"h q[0]; t q[0]; h q[0];", "h q[0]; rz(0.3) q[0]; h q[0];", "reset q[0];", "barrier q[0];", "if(c==1) x q[0];"} {
		if before, after := endsAs(t, between); before.Positive() == after.Positive() {
			t.Errorf("a wire keeps its value across %s", between)
		}
	}
}

// Without Hadamards, the functions are equal just if their truth tables are.
func TestAgainstTruthTables(t *testing.T) {
	const width = 4
	for seed := range 200 {
		c := &ir.Circuit{Width: width, Ops: testkit.RandomOps(testkit.Rand(seed), width, 5, ir.X, ir.CX, ir.CCX, ir.CCX)}
		c.Ops = ir.AppendInverse(c.Ops, slices.Clone(c.Ops[1:]))
		tables := []uint16{0xff00, 0xf0f0, 0xcccc, 0xaaaa}
		a := boolean.New(width)
		byTable, byFunction := map[uint16]boolean.Function{}, map[boolean.Function]uint16{}
		for i := range c.Ops {
			wires := c.Qubits(&c.Ops[i])
			target, flip := wires[len(wires)-1], ^uint16(0)
			for _, q := range wires[:len(wires)-1] {
				flip &= tables[q]
			}
			tables[target] ^= flip
			a.Apply(c, &c.Ops[i])
			table, function := tables[target], a.Parity(target)
			if _, isKnown := byTable[table]; !isKnown && byFunction[function] == 0 {
				byTable[table], byFunction[function] = function, table
			}
			if byTable[table] != function || byFunction[function] != table {
				t.Fatalf("seed %d, gate %d: function %d has the table %04x", seed, i, function, table)
			}
		}
	}
}

func TestAPhaseMovesBetweenEqualFunctions(t *testing.T) {
	const width = 4
	moves := 0
	for seed := range 300 {
		r := testkit.Rand(seed)
		outer := testkit.RandomOps(r, width, 6, ir.H, ir.CX, ir.CCX, ir.CCX, ir.ZPow, ir.Y, ir.CS)
		middle := testkit.RandomOps(r, width, 2, ir.H, ir.CX, ir.CZ, ir.ZPow)
		c := &ir.Circuit{Width: width, Ops: ir.AppendInverse(slices.Concat(outer, middle), outer)}
		a := boolean.New(width)
		first := map[boolean.Function][]ir.Op{}
		for i := range c.Ops {
			a.Apply(c, &c.Ops[i])
			wires := c.Qubits(&c.Ops[i])
			q := wires[len(wires)-1]
			function := a.Parity(q)
			withPhase := slices.Insert(slices.Clone(c.Ops), i+1, ir.Turn(q, 1))
			if first[function] == nil {
				first[function] = withPhase
				continue
			}
			moves++
			if !testkit.SameUpToPhase(width, first[function], withPhase) {
				t.Fatalf("seed %d: a T gate cannot move to gate %d", seed, i)
			}
		}
	}
	if moves < 1000 {
		t.Errorf("only %d moves were tried", moves)
	}
}

func BenchmarkApply(b *testing.B) {
	c := passtest.Circuit(b, strings.Repeat(testkit.RandomStatements(1, 20, 1000, "ccx _,_,_; cx _,_; t _"), 10))
	for b.Loop() {
		a := boolean.New(c.Width)
		for i := range c.Ops {
			a.Apply(c, &c.Ops[i])
		}
	}
}
