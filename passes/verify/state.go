package verify

import (
	"math"
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// A state is a sparse vector, divided by √2^scale. Each label has a byte for
// each wire, then for each classical bit, and then one for each measurement or
// reset so far, which holds what the environment has learnt.
type state[A amplitude[A]] struct {
	labels [][]byte
	values []A
	scale  int
	bits   map[int]int // where each classical bit is in a label
	work   int         // what is left of the budget
}

const (
	maxTerms = 1 << 20
	// maxSimulatedAngle keeps the rounding of an angle far below the margin.
	maxSimulatedAngle = 1e3
	// notLearnt is what the environment holds where a condition skipped a measurement.
	notLearnt = 2

	// The costs of hashing a term, in units of one gate on it.
	workPerHadamardTerm = 16
	workPerOverlapTerm  = 32
)

// A condition picks the terms that an operation applies to.
type condition func(label []byte) bool

func always([]byte) bool { return true }

// entangle takes |0…0⟩ to a Bell pair of each of the first wires with a spare one.
func (s *state[A]) entangle(wires int) {
	for q := range wires {
		for _, label := range s.labels {
			label = slices.Clone(label)
			label[q], label[wires+q] = 1, 1
			s.labels = append(s.labels, label)
			s.values = append(s.values, s.values[0])
		}
	}
}

// run applies a sequence, whose wire q is wires[q], to the active terms. It fails
// on what it cannot simulate, and when the budget is spent.
func (s *state[A]) run(seq *sequence, wires []int32, active condition) bool {
	for i := range seq.steps {
		st := &seq.steps[i]
		s.work -= len(s.labels)
		if s.work < 0 || len(s.labels) > maxTerms {
			return false
		}
		var operands []int32
		for _, q := range st.wires() {
			operands = append(operands, wires[q])
		}
		var ok bool
		if st.fence != nil {
			ok = s.fence(st.fence, operands, active)
		} else {
			ok = s.gate(st, operands, active)
		}
		if !ok {
			return false
		}
	}
	return true
}

func (s *state[A]) fence(f *fence, operands []int32, active condition) bool {
	if f.isNaming() || isTextual(f.gate) {
		return false
	}
	if f.gate.If != nil {
		active = s.conditionFor(f.gate.If)
	}
	if f.body != nil {
		return s.run(f.body, operands, active)
	}
	q := operands[0]
	for i, label := range s.labels {
		learnt := label[q]
		switch {
		case !active(label):
			learnt = notLearnt
		case f.gate.Role == ir.Reset:
			label[q] = 0
		default:
			label[s.bits[f.gate.Bit]] = learnt
		}
		s.labels[i] = append(label, learnt)
	}
	return true
}

// conditionFor returns the test of an OpenQASM 2 condition. Bits that no measurement writes are 0.
func (s *state[A]) conditionFor(c *ir.Condition) condition {
	places := map[int]int{} // in a label, by significance
	for bit, place := range s.bits {
		if bit >= c.First && bit < c.First+c.Size {
			places[bit-c.First] = place
		}
	}
	number := new(big.Int)
	return func(label []byte) bool {
		for significance, place := range places {
			number.SetBit(number, significance, uint(label[place]))
		}
		return c.Holds(number)
	}
}

// whereSet calls f for each active term in which all the controls are 1.
func (s *state[A]) whereSet(controls []int32, active condition, f func(term int)) {
	for i, label := range s.labels {
		isOff := slices.ContainsFunc(controls, func(q int32) bool { return label[q] == 0 })
		if !isOff && active(label) {
			f(i)
		}
	}
}

func (s *state[A]) turn(controls []int32, eighths int, active condition) {
	s.whereSet(controls, active, func(i int) { s.values[i] = s.values[i].Turn(eighths) })
}

// flip applies X to the last of the operands, under the control of the others.
func (s *state[A]) flip(operands []int32, active condition) {
	last := len(operands) - 1
	s.whereSet(operands[:last], active, func(i int) { s.labels[i][operands[last]] ^= 1 })
}

func (s *state[A]) gate(st *step, operands []int32, active condition) bool {
	switch st.Kind {
	case ir.H:
		s.hadamard(operands[0], active)
	case ir.X, ir.CX, ir.CCX:
		s.flip(operands, active)
	case ir.Y: // i·X·Z
		s.turn(nil, 2, active)
		s.turn(operands, 4, active)
		s.flip(operands, active)
	case ir.ZPow:
		s.turn(operands, st.Arg(), active)
	case ir.CZ:
		s.turn(operands, 4, active)
	case ir.CS:
		s.turn(operands, 2*st.Arg(), active)
	default:
		return s.rotate(st, operands, active)
	}
	return true
}

// rotate applies a gate with an angle, which only floating point can. It leaves
// out the global phase, which a witness does not need.
func (s *state[A]) rotate(st *step, operands []int32, active condition) bool {
	if eighths, isExact := st.angle.Eighths(); isExact && st.cube != nil {
		s.turn(operands, eighths, active)
		return true
	}
	angle := st.angle.Float()
	factor, isFloat := any(cis(angle)).(A)
	if !isFloat || st.angle.IsSymbolic() || math.Abs(angle) > maxSimulatedAngle {
		return false
	}
	into := stabiliser.IntoZ(axisOf[st.Kind], 0)
	for _, op := range into {
		s.gate(&step{Op: op}, operands, active)
	}
	s.whereSet(operands, active, func(i int) { s.values[i] = s.values[i].Mul(factor) })
	for _, op := range stabiliser.Undo(into) {
		s.gate(&step{Op: op}, operands, active)
	}
	return true
}

func (s *state[A]) hadamard(q int32, active condition) {
	s.work -= len(s.labels) * (workPerHadamardTerm + len(s.labels[0])/8)
	labels := make([][]byte, 0, 2*len(s.labels))
	values := make([]A, 0, 2*len(s.labels))
	// places holds where each pair of terms starts, by its label with the wire at 0.
	places := make(map[string]int, len(s.labels))
	for i, label := range s.labels {
		toZero := s.values[i]
		if !active(label) { // it must make up for the new factor in the scale
			labels = append(labels, label)
			values = append(values, toZero.Scale(1))
			continue
		}
		toOne := toZero.Turn(4 * int(label[q]))
		label[q] = 0
		if k, ok := places[string(label)]; ok {
			values[k] = values[k].Add(toZero)
			values[k+1] = values[k+1].Add(toOne)
			continue
		}
		places[string(label)] = len(labels)
		one := slices.Clone(label)
		one[q] = 1
		labels = append(labels, label, one)
		values = append(values, toZero, toOne)
	}
	s.labels, s.values = labels, values
	s.scale++
	s.normalise()
}

// normalise drops the terms that are 0, and makes the scale as small as it can be.
func (s *state[A]) normalise() {
	kept := 0
	for i, value := range s.values {
		if !value.IsZero() {
			s.labels[kept], s.values[kept] = s.labels[i], value
			kept++
		}
	}
	s.labels, s.values = s.labels[:kept], s.values[:kept]
	for s.scale > 0 && !slices.ContainsFunc(s.values, func(a A) bool { return !a.HasRoot2() }) {
		for i, value := range s.values {
			s.values[i] = value.Scale(-1)
		}
		s.scale--
	}
}

// overlap returns tr(ρσ), times 2^(s.scale + t.scale), for the states that are
// left when all of a label from visible on is traced out.
func overlap[A amplitude[A]](s, t *state[A], visible int) (sum A, ok bool) {
	byVisible := map[string][]int{}
	for i, label := range t.labels {
		key := string(label[:visible])
		byVisible[key] = append(byVisible[key], i)
	}
	// products holds the inner product of each branch of s with each of t.
	products := map[[2]string]A{}
	for i, label := range s.labels {
		for _, k := range byVisible[string(label[:visible])] {
			s.work -= workPerOverlapTerm
			if s.work < 0 {
				return sum, false
			}
			branches := [2]string{string(label[visible:]), string(t.labels[k][visible:])}
			products[branches] = products[branches].Add(s.values[i].Conj().Mul(t.values[k]))
		}
	}
	for _, p := range products {
		sum = sum.Add(p.Mul(p.Conj()))
	}
	return sum, true
}

// distance returns the squared Frobenius distance of those two states, times a
// power of 2: tr(ρρ) + tr(σσ) − 2·tr(ρσ).
func distance[A amplitude[A]](s, t *state[A], visible int) (d A, ok bool) {
	ss, okS := overlap(s, s, visible)
	tt, okT := overlap(t, t, visible)
	st, okBoth := overlap(s, t, visible)
	const minusOne = 4 // eighths
	cross := st.Scale(2*(s.scale+t.scale) + 2).Turn(minusOne)
	return ss.Scale(4 * t.scale).Add(tt.Scale(4 * s.scale)).Add(cross), okS && okT && okBoth
}
