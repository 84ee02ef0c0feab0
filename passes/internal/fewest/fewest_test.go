package fewest_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/approximate"
	"github.com/qresynth/qresynth/passes/internal/fewest"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

var usual = fewest.Options{Budget: 1e-5, UnitaryCost: 7}

// flat returns c without calls.
func flat(c *ir.Circuit) *ir.Circuit {
	out := &ir.Circuit{Width: c.Width, Phase: c.Phase}
	for i := range c.Ops {
		rewrite.Inline(out, c, &c.Ops[i], c.Qubits(&c.Ops[i]))
	}
	return out
}

func joinedPairs(c *ir.Circuit) map[[2]int32]bool {
	pairs := map[[2]int32]bool{}
	for _, op := range c.Ops {
		if op.Kind.Arity() == 2 {
			pairs[[2]int32{min(op.Q[0], op.Q[1]), max(op.Q[0], op.Q[1])}] = true
		}
	}
	return pairs
}

func work(t testing.TB, c *ir.Circuit, step func(*rewrite.Session)) rewrite.Result {
	t.Helper()
	result, err := rewrite.Work(t.Context(), c, passtest.Options(), step)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// reduce returns the circuit before and after, once the test kit's simulator has confirmed
// the error, global phase included.
func reduce(t *testing.T, statements string, opts fewest.Options) (before, after *ir.Circuit) {
	t.Helper()
	c := passtest.Circuit(t, statements)
	work(t, c, approximate.Unfold)
	before = flat(c)
	result := work(t, c, func(s *rewrite.Session) { fewest.Run(s, opts) })
	after = flat(c)
	if result.Error > opts.Budget {
		t.Fatalf("%g was spent of %g on %s", result.Error, opts.Budget, statements)
	}
	old := joinedPairs(before)
	for pair := range joinedPairs(after) {
		if !old[pair] {
			t.Fatalf("the wires %v were joined in %s", pair, statements)
		}
	}
	const maxSimulated, rounding = 10, 1e-12
	if c.Width > maxSimulated {
		return before, after
	}
	x := testkit.RandomState(c.Width, 1)
	y := slices.Clone(x)
	x.Run(before)
	y.Run(after)
	var squares complex128
	for i := range x {
		squares += (x[i] - y[i]) * cmplx.Conj(x[i]-y[i])
	}
	if distance := real(cmplx.Sqrt(squares)); !(distance <= result.Error+rounding) {
		t.Fatalf("the distance is %g, and %g was charged, for %s", distance, result.Error, statements)
	}
	return before, after
}

func rotations(c *ir.Circuit) int { return int(c.Count(c.Ops).Rotations) }

func TestRotationsThatAreLeft(t *testing.T) {
	const xxPlusYY = "rxx(0.3) q[0],q[1]; h q[0]; h q[1]; s q[0]; s q[1]; h q[0]; h q[1]; rxx(0.3) q[0],q[1];"
	for _, c := range []struct {
		name, statements string
		want             int
	}{
		{"a long run", "rx(0.1) q[0]; rz(0.2) q[0]; ry(0.3) q[0]; rx(0.4) q[0]; rz(0.5) q[0];", 3},
		{"a Clifford+T gate in decimals", "u3(pi/3,2.5261129449194053,-0.6154797086703869) q[0];", 0},
		{"one rotation between Cliffords", "u3(2.5802058126763807,-pi/2,-pi/2) q[0]; u3(pi/2,0.3,0) q[0]; rz(-0.3) q[0];", 1},
		{"two rotations in three angles", "u3(2.038292696965674,2.2097419123517907,-2.818529257659735) q[0];", 2},
		{"a turn through a control", "rz(0.3) q[0]; cx q[0],q[1]; cx q[0],q[2]; rz(-0.3) q[0];", 0},
		{"a turn through a target", "rx(0.3) q[0]; cx q[1],q[0]; rx(0.5) q[0];", 1},
		{"a turn that does not pass", "rx(0.3) q[0]; cx q[0],q[1]; rx(0.5) q[0];", 2},
		{"a gate through a swap", "u3(1,2,3) q[0]; swap q[0],q[1]; u3(-1,-3,-2) q[1];", 0},
		{"a turn on both wires", "rz(0.7) q[0]; rz(0.7) q[1];" + xxPlusYY + "rz(0.1) q[0]; h q[0];", 5},
		{"a block that its KAK form would make dearer", "rzz(0.3) q[0],q[1]; rx(0.2) q[0]; rzz(0.4) q[0],q[1];", 3},
		{"a Toffoli gate between", "rx(0.3) q[0]; ccx q[0],q[1],q[2]; rx(0.3) q[0];", 2},
	} {
		if _, after := reduce(t, c.statements, usual); rotations(after) > c.want {
			t.Errorf("%s: %d rotations are left, want %d", c.name, rotations(after), c.want)
		}
	}
}

// disguised writes a model as an exporter might: each interaction has gates before it that
// pass through it, and their inverses after it. It returns the model's number of rotations.
func disguised(random *rand.Rand, couplings [3]float64, field bool) (statements string, want int) {
	const width, steps = 5, 3
	var b strings.Builder
	both := func(gate string, q int) { fmt.Fprintf(&b, "%s q[%d]; %[1]s q[%[3]d];\n", gate, q, q+1) }
	for range steps {
		for _, q := range []int{0, 2, 1, 3} {
			theta, phi, lambda := 0.0, 0.0, random.Float64()
			if couplings[1] == couplings[2] {
				theta, phi = random.Float64(), random.Float64()
			}
			both(fmt.Sprintf("u3(%v,%v,%v)", theta, phi, lambda), q)
			for axis, angle := range couplings {
				both([]string{"h", "rx(pi/2)", "id"}[axis], q)
				fmt.Fprintf(&b, "rzz(%v) q[%d],q[%d];\n", angle, q, q+1)
				both([]string{"h", "rx(-pi/2)", "id"}[axis], q)
				if angle != 0 {
					want++
				}
			}
			both(fmt.Sprintf("u3(%v,%v,%v)", -theta, -lambda, -phi), q)
		}
		for q := 0; field && q < width; q++ {
			fmt.Fprintf(&b, "rz(%v) q[%d];\n", random.Float64(), q)
			want++
		}
	}
	return b.String(), want
}

func TestModelsComeOutOfTheirDisguise(t *testing.T) {
	for seed, couplings := range [][3]float64{{0.4, 0.4, 0.4}, {-0.4, -0.4, -0.4}, {0.3, 0.3, 2.2}, {0.3, 0.3, 0}, {0, 0, 0.3}} {
		for _, field := range []bool{false, true} {
			statements, want := disguised(testkit.Rand(seed), couplings, field)
			before, after := reduce(t, statements, usual)
			if rotations(before) <= want || rotations(after) > want {
				t.Errorf("%v, field %v: %d rotations became %d, want %d", couplings, field, rotations(before), rotations(after), want)
			}
		}
	}
}

func TestAPreparedStateIsNotTakenForAGauge(t *testing.T) {
	const prepare = "u3(1,2,3) q[0]; u3(2,1,0.5) q[1]; u3(0.3,0.6,1) q[2]; u3(2.5,1.1,0.2) q[3]; u3(0.7,0.1,2) q[4];"
	statements, want := disguised(testkit.Rand(1), [3]float64{0.4, 0.4, 0.4}, false)
	if _, after := reduce(t, prepare+statements, usual); rotations(after) > want+15 {
		t.Errorf("%d rotations are left, want %d", rotations(after), want+15)
	}
}

// Blocks get dearer before their runs are rewritten, so the budget must not run out between.
func TestATightBudgetNeverLeavesTheWorkHalfDone(t *testing.T) {
	statements, _ := disguised(testkit.Rand(2), [3]float64{0.4, 0.4, 0.4}, true)
	for budget := 1e-12; budget < 1e-9; budget *= 1.3 {
		before, after := reduce(t, statements, fewest.Options{Budget: budget, UnitaryCost: 7})
		if rotations(after) > rotations(before) {
			t.Errorf("with %g, %d rotations became %d", budget, rotations(before), rotations(after))
		}
	}
}

func TestExportedModels(t *testing.T) {
	for name, want := range map[string]int{"heisenberg_1d_9q": 120, "heisenberg_2d_9q": 270, "fermi_hubbard_1d_18q": 180} {
		source := string(testkit.Read(t, testkit.Corpus(t, "algorithms/"+name+".qasm")[0]))
		_, statements, _ := strings.Cut(source, "];") // after the register
		if _, after := reduce(t, statements, usual); rotations(after) != want {
			t.Errorf("%s has %d rotations, want %d", name, rotations(after), want)
		}
	}
}

// cost is in units of log₂(1/ε): 3 for a rotation, and at most unitary for a run.
func cost(c *ir.Circuit, unitary int) (sum int) {
	open := make([]int, c.Width)
	for i := range c.Ops {
		op := &c.Ops[i]
		wires := c.Qubits(op)
		if len(wires) > 1 {
			for _, q := range wires {
				open[q] = 0
			}
		} else if op.Kind.HasAngle() {
			more := min(3, unitary-open[wires[0]])
			open[wires[0]] += more
			sum += more
		}
	}
	return sum
}

func TestRandomCircuitsStayNearAndGetNoDearer(t *testing.T) {
	const palette = "rz(?) _; rx(?) _; ry(?) _; u1(?) _; u3(?,?,?) _; h _; s _; t _; y _; cx _,_; cx _,_; cz _,_; swap _,_; rzz(?) _,_; cu1(pi/2) _,_; cu1(-pi/2) _,_"
	saved := 0
	for seed := range 400 {
		width, gates := 2+seed%3, palette
		if width > 2 {
			gates += "; ccx _,_,_"
		}
		opts := fewest.Options{Budget: []float64{1e-2, 1e-6, 1e-11, 3e-12}[seed%4], UnitaryCost: 3 + 4*(seed/4%2)}
		statements := testkit.RandomStatements(seed, width, 10+seed%40, gates)
		before, after := reduce(t, statements, opts)
		saving := cost(before, opts.UnitaryCost) - cost(after, opts.UnitaryCost)
		if saving < 0 {
			t.Errorf("seed %d: the cost rose by %d with %v for %s", seed, -saving, opts, statements)
		}
		saved += saving
	}
	if saved < 1000 {
		t.Errorf("only %d was saved", saved)
	}
}

func TestNoisyAnglesBecomeOne(t *testing.T) {
	_, after := reduce(t, "rz(0.3999999999999996) q[0]; rx(0.3999999999999991) q[1]; ry(-0.4) q[2]; rz(2.741592653589793) q[3];", usual)
	for i := range after.Ops {
		if op := &after.Ops[i]; op.Kind.HasAngle() && strings.TrimPrefix(after.Angle(op).String(), "-") != "0.4" {
			t.Errorf("an angle is %v", after.Angle(op))
		}
	}
}

func TestWhatIsLeftAlone(t *testing.T) {
	const ising = "rx(0.2) q[0]; rx(0.2) q[1]; cx q[0],q[1]; rz(0.4) q[1]; cx q[0],q[1]; rz(0.1) q[1]; cx q[1],q[2]; rz(0.4) q[2]; cx q[1],q[2];"
	for statements, opts := range map[string]fewest.Options{
		ising:                          usual,
		"rx(0.3) q[0]; rx(0.3) q[0];":  {Budget: 1e-15, UnitaryCost: 7},
		"rz(5000.1) q[0]; rz(1) q[0];": usual,
	} {
		if before, after := reduce(t, statements, opts); !slices.Equal(before.Ops, after.Ops) {
			t.Errorf("%s was rewritten", statements)
		}
	}
}

// gather is like reduce, and allows no error.
func gather(t *testing.T, statements string, maxGates int) (before, after *ir.Circuit) {
	t.Helper()
	c := passtest.Circuit(t, statements)
	work(t, c, approximate.Unfold)
	before = flat(c)
	work(t, c, func(s *rewrite.Session) { fewest.Gather(s, maxGates) })
	after = flat(c)
	if overlap := testkit.Overlap(before, after); cmplx.Abs(overlap-1) > 1e-10 {
		t.Fatalf("the overlap is %v for %s", overlap, statements)
	}
	return before, after
}

func TestAnticommutingRotationsAreGathered(t *testing.T) {
	for statements, runs := range map[string]int{
		"rzz(0.3) q[0],q[1]; rx(0.2) q[0];":                             1,
		"rx(0.1) q[0]; rzz(0.3) q[0],q[1]; h q[2]; rx(0.2) q[0];":       1,
		"rzz(0.3) q[0],q[1]; rzz(0.2) q[1],q[2];":                       2,
		"rxx(0.3) q[0],q[1]; rx(0.1) q[0]; t q[1]; rzz(0.2) q[1],q[2];": 3,
	} {
		if _, after := gather(t, statements, 1); cost(after, 3) != 3*runs {
			t.Errorf("%s has %d runs, want %d", statements, cost(after, 3)/3, runs)
		}
	}
}

func TestOnlySoManyDistinctGatesAreGathered(t *testing.T) {
	const statements = `rzz(0.3) q[0],q[1]; rx(0.2) q[0]; rzz(-0.3) q[2],q[3]; ry(-0.2) q[2]; rzz(0.5) q[4],q[5]; rx(0.2) q[4];`
	for maxGates, runs := range []int{6, 4, 3} {
		if _, after := gather(t, statements, maxGates); cost(after, 3) != 3*runs {
			t.Errorf("%d gates leave %d runs, want %d", maxGates, cost(after, 3)/3, runs)
		}
	}
}

func TestGatheringIsExactAndNoDearer(t *testing.T) {
	const palette = "rz(?) _; rx(?) _; ry(?) _; u1(?) _; u2(0,pi/2) _; h _; s _; t _; y _; cx _,_; cx _,_; cz _,_; rzz(?) _,_; rxx(?) _,_; ccx _,_,_"
	saved := 0
	for seed := range 300 {
		statements := testkit.RandomStatements(seed, 3+seed%3, 40, palette)
		before, after := gather(t, statements, 100)
		saving := cost(before, 3) - cost(after, 3)
		if saving < 0 {
			t.Errorf("the cost rose by %d for %s", -saving, statements)
		}
		saved += saving
	}
	if saved < 600 {
		t.Errorf("only %d was saved", saved)
	}
}

func BenchmarkRun(b *testing.B) {
	statements, _ := disguised(testkit.Rand(1), [3]float64{0.4, 0.4, 0.4}, true)
	for b.Loop() {
		b.StopTimer()
		c := passtest.Circuit(b, strings.Repeat(statements, 10))
		work(b, c, approximate.Unfold)
		b.StartTimer()
		work(b, c, func(s *rewrite.Session) { fewest.Run(s, usual) })
	}
}
