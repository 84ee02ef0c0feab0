package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// Limits that keep an answer of "undecided" from taking hours or all memory.
const (
	maxWires     = 20_000
	maxAxisWords = 1 << 28 // machine words of rotation axes
	wordsPerItem = 16      // beside its axes
	baseWork     = 1 << 29
	workPerStep  = 2_000
	// pollInterval is how many steps are added between looks at the context.
	pollInterval = 1 << 12
)

// A miter is the product B†·A, as a word of rotations and fences followed by a Clifford.
type miter struct {
	word
	tableau   *stabiliser.Tableau
	cliffords []ir.Op // the gates of the tableau, which also know its global phase
	// inverting is set while the steps of B are added, last first.
	inverting bool
}

// cancel tries to reduce B†·A to a phase.
func (v *verifier) cancel(c *comparison, r rules) Result {
	a, b := c.a, c.b
	axisWords := 2*a.width/gf2.WordBits + wordsPerItem
	if a.width > maxWires || (a.axes()+b.axes())*axisWords > maxAxisWords {
		return undecided("they are too large: the limits are %d qubits, and 2 GB for the rotations", maxWires)
	}
	m := &miter{tableau: stabiliser.NewTableau(a.width)}
	m.word = word{
		verifier: v, rules: r, ordered: c.ordered, latest: map[uint64]*item{},
		phase: a.phase.Sub(b.phase), work: baseWork + workPerStep*len(a.steps),
	}
	m.hasLongWords = a.hasLongWord() && b.hasLongWord()
	m.addAll(slices.All(a.steps))
	m.inverting = true
	m.addAll(slices.Backward(b.steps))
	quarters, ok := m.resolve(a.width)
	if !ok && m.hasWidened && v.ctx.Err() == nil { // the other rules do better in small windows
		r.narrow = true
		return v.cancel(c, r)
	}
	if !ok || v.ctx.Err() != nil {
		return undecided("their rotations do not cancel, and they are beyond exact simulation")
	}
	return m.judgeClifford(c, quarters)
}

// rotationsIn holds how many rotations that are not Cliffords each kind may become.
var rotationsIn = map[ir.Kind]int{ir.CS: 3, ir.CCX: 7, ir.Phase: 1, ir.RZ: 1, ir.RX: 1, ir.RY: 1, ir.CPhase: 3}

// axes bounds the number of Paulis that the word holds for s.
func (s *sequence) axes() (n int) {
	for i := range s.steps {
		switch st := &s.steps[i]; st.Kind {
		case ir.H, ir.X, ir.Y, ir.CX, ir.CZ:
		case ir.ZPow:
			n += st.Arg() % 2
		case ir.Fence:
			n += 2 * len(st.fence.operands)
		default:
			n += max(rotationsIn[st.Kind], len(st.wires()))
		}
	}
	return n
}

// judgeClifford gives the verdict once the word has turned into quarter turns,
// given in reverse time order.
func (m *miter) judgeClifford(c *comparison, quarters []stabiliser.Rotation) Result {
	for _, r := range quarters {
		m.tableau.Prepend(r)
	}
	letter, wire, image, moved := m.tableau.FirstMoved()
	if moved && len(c.a.fences())+len(c.b.fences()) > 0 {
		return undecided("they differ by a Clifford gate, which their measurements might hide")
	}
	if moved {
		reason := fmt.Sprintf("the first followed by the inverse of the second turns %s into %s",
			describePauli(image, c.names), describeLetter(letter, wire, c.names))
		return Result{Verdict: Different, Reason: reason}
	}
	var gates []ir.Op
	for _, r := range slices.Backward(quarters) {
		gates = append(gates, r.Gates()...)
	}
	eighths := m.eighths + stabiliser.GlobalPhase(c.a.width, append(gates, m.cliffords...))
	return Result{Verdict: Equivalent, HasPhase: true, Phase: m.phase.Add(ir.Pi(int64(eighths), 4))}
}

func describeLetter(letter stabiliser.Letter, wire int, names []string) string {
	name := fmt.Sprint("wire ", wire)
	if names != nil {
		name = names[wire]
	}
	return fmt.Sprintf("%c(%s)", "IXZY"[letter], name)
}

func describePauli(p stabiliser.Pauli, names []string) string {
	var factors []string
	for _, wire := range p.Support() {
		factors = append(factors, describeLetter(p.On(wire), wire, names))
	}
	if p.IsNegative() {
		return "-" + strings.Join(factors, " ")
	}
	return strings.Join(factors, " ")
}

func (m *miter) addAll(steps func(yield func(int, step) bool)) {
	var added *wholeGate
	for i, st := range steps {
		if i%pollInterval == 0 && m.ctx.Err() != nil {
			return
		}
		switch {
		case st.whole == nil || m.rules.cubes != wholeTargets:
			m.add(&st)
		case st.whole != added:
			added = st.whole
			m.addWhole(added)
		}
	}
}

// add appends one step of A, or the inverse of one of B. Apart from the Cliffords,
// each gate is written as commuting rotations, so their order needs no reversing.
func (m *miter) add(st *step) {
	a, b, target := st.Q[0], st.Q[1], st.Q[2]
	switch st.Kind {
	case ir.ZPow:
		m.turn(st.Arg(), a)
	case ir.CS: // 2ab = a + b − (a⊕b)
		sign := 2 - st.Arg()
		m.turn(sign, a)
		m.turn(sign, b)
		m.turn(-sign, a, b)
	case ir.CCX: // 4abc is the sum of the odd parities less that of the even ones
		m.clifford(ir.Gate1(ir.H, target))
		m.turn(1, a)
		m.turn(1, b)
		m.turn(1, target)
		m.turn(-1, a, b)
		m.turn(-1, a, target)
		m.turn(-1, b, target)
		m.turn(1, a, b, target)
		m.clifford(ir.Gate1(ir.H, target))
	case ir.Phase:
		m.rotate(*st.angle, a)
	case ir.CPhase:
		if st.cube != nil {
			m.addCube(*st.cube, *st.angle)
			return
		}
		half := st.angle.Times(1, 2)
		m.rotate(half, a)
		m.rotate(half, b)
		m.rotate(half.Neg(), a, b)
	case ir.RZ, ir.RX, ir.RY:
		into := stabiliser.IntoZ(axisOf[st.Kind], a)
		m.clifford(into...)
		m.rotate(*st.angle, a)
		m.clifford(stabiliser.Undo(into)...)
		m.phase = m.phase.Sub(m.signed(st.angle.Times(1, 2)))
	case ir.Fence:
		m.push(&item{axes: m.fenceAxes(st.fence), fence: st.fence, fromB: m.inverting})
	default:
		m.clifford(st.Op)
	}
}

var axisOf = map[ir.Kind]stabiliser.Letter{ir.RX: stabiliser.X, ir.RY: stabiliser.Y, ir.RZ: stabiliser.Z}

func (m *miter) signed(angle ir.Angle) ir.Angle {
	if m.inverting {
		return angle.Neg()
	}
	return angle
}

func (m *miter) clifford(ops ...ir.Op) {
	for _, op := range ops {
		m.tableau.Append(op)
		last := len(m.cliffords) - 1
		if last >= 0 && m.cliffords[last] == stabiliser.Inverse(op) {
			m.cliffords = m.cliffords[:last]
		} else {
			m.cliffords = append(m.cliffords, op)
		}
	}
}

// turn appends a phase gate by a multiple of π/4 on the parity of some wires.
func (m *miter) turn(eighths int, wires ...int32) {
	if m.inverting {
		eighths = -eighths
	}
	if eighths%2 != 0 {
		eighths = m.push(&item{axes: m.parityAxis(wires), eighths: eighths, fromB: m.inverting})
	}
	m.cliffordTurn(eighths, wires)
}

// rotate is like turn, for any angle.
func (m *miter) rotate(angle ir.Angle, wires ...int32) {
	angle = m.signed(angle)
	m.cliffordTurn(m.push(&item{axes: m.parityAxis(wires), angle: &angle, fromB: m.inverting}), wires)
}

func (m *miter) parityAxis(wires []int32) []stabiliser.Pauli {
	axis := m.tableau.Image(stabiliser.Z, wires[0])
	for _, q := range wires[1:] {
		axis.Multiply(m.tableau.Z[q], 0)
	}
	return []stabiliser.Pauli{axis}
}

// cliffordTurn appends a phase gate by a multiple of π/2 on a parity, with its sign as given.
func (m *miter) cliffordTurn(eighths int, wires []int32) {
	if eighths&7 == 0 {
		return
	}
	others, last := wires[:len(wires)-1], wires[len(wires)-1]
	for _, q := range others {
		m.clifford(ir.Gate2(ir.CX, q, last))
	}
	m.clifford(ir.Turn(last, eighths))
	for _, q := range others {
		m.clifford(ir.Gate2(ir.CX, q, last))
	}
}

// fenceAxes returns Paulis of which the fence is a function. Whatever commutes
// with all of them commutes with it.
func (m *miter) fenceAxes(f *fence) (axes []stabiliser.Pauli) {
	for k, q := range f.operands {
		switch f.bases[k] {
		case ir.BasisAll:
		case ir.BasisX:
			axes = append(axes, m.tableau.Image(stabiliser.X, q))
		case ir.BasisY:
			axes = append(axes, m.tableau.Image(stabiliser.Y, q))
		case ir.BasisZ:
			axes = append(axes, m.tableau.Image(stabiliser.Z, q))
		default:
			axes = append(axes, m.tableau.Image(stabiliser.X, q), m.tableau.Image(stabiliser.Z, q))
		}
	}
	return axes
}
