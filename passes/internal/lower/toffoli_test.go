package lower

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

const (
	// maxSimulated is the most wires on which a construction is simulated.
	maxSimulated = 12
	rounding     = 1e-9
)

var (
	pauliX = testkit.Mat2{0, 1, 1, 0}
	pauliZ = testkit.Mat2{1, 0, 0, -1}
)

// A layout has the controls first, then the target, and then the spare wires.
type layout struct{ k, idle int }

func (l layout) width() int        { return l.k + 1 + l.idle }
func (l layout) controls() []int32 { return ir.Consecutive(0, l.k) }
func (l layout) target() int32     { return int32(l.k) }
func (l layout) spare() []int32    { return ir.Consecutive(0, l.width())[l.k+1:] }
func (l layout) String() string    { return fmt.Sprintf("%d controls and %d idle wires", l.k, l.idle) }

// layouts returns all that can be simulated, with at most so many controls.
func layouts(maxControls int) (all []layout) {
	for k := 1; k <= maxControls; k++ {
		for idle := 0; idle <= max(k-1, 3) && k+1+idle <= maxSimulated; idle++ {
			all = append(all, layout{k: k, idle: idle})
		}
	}
	return all
}

func (l layout) circuit(pieces []piece) *ir.Circuit {
	return &ir.Circuit{Width: l.width(), Ops: slices.Concat(pieces...)}
}

// simulate returns what c, and m under the controls, do to one random state. That
// entangles the spare wires with all others.
func (l layout) simulate(c *ir.Circuit, m testkit.Mat2) (got, want testkit.State) {
	got = testkit.RandomState(l.width(), l.k)
	want = slices.Clone(got)
	got.Run(c)
	var wires []int
	for q := range l.k + 1 {
		wires = append(wires, q)
	}
	want.Apply(m, wires...)
	return got, want
}

// implements reports whether c is m under the controls, with its global phase.
func (l layout) implements(c *ir.Circuit, m testkit.Mat2) bool {
	got, want := l.simulate(c, m)
	return cmplx.Abs(got.Dot(want)-1) < rounding
}

func TestToffoliIsExactWhateverItBorrows(t *testing.T) {
	for _, l := range layouts(9) {
		if l.k > 2 && l.idle == 0 {
			continue
		}
		for e, m := range map[effect]testkit.Mat2{flip: pauliX, sign: pauliZ} {
			if !l.implements(l.circuit(toffoli(e, l.controls(), l.target(), l.spare())), m) {
				t.Errorf("effect %d is wrong with %v", e, l)
			}
		}
	}
}

func TestRelativeFlipIsWrongOnlyInPhases(t *testing.T) {
	for _, l := range layouts(7) {
		if l.k > 2 && l.idle == 0 {
			continue
		}
		got, want := l.simulate(l.circuit(toffoli(relativeFlip, l.controls(), l.target(), l.spare())), pauliX)
		sameSize := func(a, b complex128) bool { return math.Abs(cmplx.Abs(a)-cmplx.Abs(b)) < rounding }
		if !slices.EqualFunc(got, want, sameSize) {
			t.Errorf("wrong with %v", l)
		}
	}
}

// The figures are those of docs/controls.md.
func TestTCountOfToffoli(t *testing.T) {
	for k := 3; k <= 100; k++ {
		want := map[int]int{k - 2: 16*k - 26}
		if k >= 5 {
			want[1] = 32*k - 84
		}
		for idle, count := range want {
			l := layout{k: k, idle: idle}
			c := l.circuit(toffoli(flip, l.controls(), l.target(), l.spare()))
			if got := c.Count(c.Ops).TCount(); got != int64(count) {
				t.Errorf("%v take %d T gates, not %d", l, got, count)
			}
		}
	}
}

// The checker's tables of pieces rely on this.
func TestPiecesHaveAtMostThreeWires(t *testing.T) {
	for _, l := range []layout{{k: 20, idle: 1}, {k: 20, idle: 5}, {k: 20, idle: 18}} {
		for _, p := range toffoli(flip, l.controls(), l.target(), l.spare()) {
			wires := map[int32]bool{}
			for _, op := range p {
				for _, q := range op.Q[:op.Kind.Arity()] {
					wires[q] = true
				}
			}
			if len(wires) > 3 {
				t.Fatalf("with %v, a piece has the wires %v", l, wires)
			}
		}
	}
}
