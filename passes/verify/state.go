package verify

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// An amplitude is exact.Omega or approx.
type amplitude[A any] interface {
	Add(A) A
	Mul(A) A
	Conj() A
	Turn(eighths int) A
	Scale(root2 int) A
	IsZero() bool
	HasRoot2() bool
}

// approx is a floating-point amplitude.
type approx complex128

var roots = func() (r [8]approx) {
	for k := range r {
		r[k] = approx(cmplx.Rect(1, float64(k)*math.Pi/4))
	}
	return r
}()

func (a approx) Add(b approx) approx { return a + b }
func (a approx) Mul(b approx) approx { return a * b }
func (a approx) Conj() approx        { return approx(cmplx.Conj(complex128(a))) }
func (a approx) Turn(k int) approx   { return a * roots[k&7] }
func (a approx) Scale(n int) approx  { return a * approx(complex(math.Pow(math.Sqrt2, float64(n)), 0)) }
func (a approx) IsZero() bool        { return math.Abs(real(a))+math.Abs(imag(a)) < 1e-15 }
func (a approx) HasRoot2() bool      { return true }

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

const maxTerms = 1 << 20

// run applies a circuit to the terms that pass a test. It fails on what it
// cannot simulate, and when the budget is spent.
func (s *state[A]) run(c *ir.Circuit, wires []int32, active func([]byte) bool) bool {
	for i := range c.Ops {
		op := &c.Ops[i]
		if s.work -= len(s.labels); s.work < 0 || len(s.labels) > maxTerms {
			return false
		}
		var q []int32
		for _, w := range c.Qubits(op) {
			q = append(q, wires[w])
		}
		if op.Kind >= ir.Call && !s.fence(c.Gate(op), q, active) || op.Kind < ir.Call && !s.gate(c, op, q, active) {
			return false
		}
	}
	return true
}

func (s *state[A]) fence(g *ir.Gate, q []int32, active func([]byte) bool) bool {
	if cond := g.If; cond != nil {
		// Bits that no measurement writes are 0.
		want, ones := map[int]byte{}, 0
		for bit, at := range s.bits {
			if bit >= cond.First && bit < cond.First+cond.Size {
				want[at] = byte(cond.Value.Bit(bit - cond.First))
				ones += int(want[at])
			}
		}
		for i := range cond.Value.BitLen() {
			ones -= int(cond.Value.Bit(i))
		}
		active = func(label []byte) bool {
			for at, b := range want {
				if label[at] != b {
					return false
				}
			}
			return ones == 0
		}
	}
	switch g.Role {
	case ir.Unitary:
		return s.run(g.Body, q, active)
	case ir.Measure, ir.Reset:
		for i, label := range s.labels {
			seen := byte(2)
			if active(label) {
				if seen = label[q[0]]; g.Role == ir.Reset {
					label[q[0]] = 0
				} else {
					label[s.bits[g.Bit]] = seen
				}
			}
			s.labels[i] = append(label, seen)
		}
		return true
	}
	return g.Role == ir.Barrier
}

func (s *state[A]) gate(c *ir.Circuit, op *ir.Op, q []int32, active func([]byte) bool) bool {
	// each calls f where the first n wires are all 1.
	each := func(n int, f func(label []byte, value *A)) {
		for i, label := range s.labels {
			if !slices.ContainsFunc(q[:n], func(w int32) bool { return label[w] == 0 }) && active(label) {
				f(label, &s.values[i])
			}
		}
	}
	turn := func(n, k int) { each(n, func(_ []byte, a *A) { *a = (*a).Turn(k) }) }
	switch op.Kind {
	case ir.H:
		s.hadamard(q[0], active)
	case ir.Y:
		turn(0, 2)
		turn(1, 4)
		fallthrough
	case ir.X, ir.CX, ir.CCX:
		each(len(q)-1, func(label []byte, _ *A) { label[q[len(q)-1]] ^= 1 })
	case ir.ZPow:
		turn(1, op.Arg())
	case ir.CZ:
		turn(2, 4)
	case ir.CS:
		turn(2, 2*op.Arg())
	default: // up to a phase, which is not needed for a witness
		factor, ok := any(approx(cmplx.Rect(1, c.Angle(op).Float()))).(A)
		if !ok || c.Angle(op).IsSymbolic() || math.Abs(c.Angle(op).Float()) > 1e3 {
			return false
		}
		if op.Kind == ir.RY {
			turn(1, -2)
		}
		if op.Kind == ir.RX || op.Kind == ir.RY {
			s.hadamard(q[0], active)
		}
		each(len(q), func(_ []byte, a *A) { *a = (*a).Mul(factor) })
		if op.Kind == ir.RX || op.Kind == ir.RY {
			s.hadamard(q[0], active)
		}
		if op.Kind == ir.RY {
			turn(1, 2)
		}
	}
	return true
}

func (s *state[A]) hadamard(q int32, active func([]byte) bool) {
	s.work -= len(s.labels) * (16 + len(s.labels[0])/8)
	labels, values := make([][]byte, 0, 2*len(s.labels)), make([]A, 0, 2*len(s.labels))
	at := make(map[string]int, len(s.labels))
	for i, label := range s.labels {
		a := s.values[i]
		if !active(label) {
			labels, values = append(labels, label), append(values, a.Scale(1))
			continue
		}
		b := a.Turn(4 * int(label[q]))
		label[q] = 0
		if k, ok := at[string(label)]; ok {
			values[k], values[k+1] = values[k].Add(a), values[k+1].Add(b)
			continue
		}
		at[string(label)] = len(labels)
		one := slices.Clone(label)
		one[q] = 1
		labels, values = append(labels, label, one), append(values, a, b)
	}
	s.labels, s.values = labels[:0], values[:0]
	for i, a := range values {
		if !a.IsZero() {
			s.labels, s.values = append(s.labels, labels[i]), append(s.values, a)
		}
	}
	for s.scale++; s.scale > 0 && !slices.ContainsFunc(s.values, func(a A) bool { return !a.HasRoot2() }); s.scale-- {
		for i, a := range s.values {
			s.values[i] = a.Scale(-1)
		}
	}
}

// overlap returns tr(ρσ), times 2^(s.scale + t.scale), for the states that are
// left when all of a label from visible on is traced out.
func overlap[A amplitude[A]](s, t *state[A], visible int) (sum A, ok bool) {
	byVisible := map[string][]int{}
	for i, label := range t.labels {
		byVisible[string(label[:visible])] = append(byVisible[string(label[:visible])], i)
	}
	products := map[[2]string]A{}
	for i, label := range s.labels {
		for _, k := range byVisible[string(label[:visible])] {
			if s.work -= 32; s.work < 0 {
				return sum, false
			}
			key := [2]string{string(label[visible:]), string(t.labels[k][visible:])}
			products[key] = products[key].Add(s.values[i].Conj().Mul(t.values[k]))
		}
	}
	for _, p := range products {
		sum = sum.Add(p.Mul(p.Conj()))
	}
	return sum, true
}

// distance returns the squared Frobenius distance of those two states, times a power of 2.
func distance[A amplitude[A]](s, t *state[A], visible int) (d A, ok bool) {
	ss, ok1 := overlap(s, s, visible)
	tt, ok2 := overlap(t, t, visible)
	st, ok3 := overlap(s, t, visible)
	cross := st.Scale(2*(s.scale+t.scale) + 2).Turn(4)
	return ss.Scale(4 * t.scale).Add(tt.Scale(4 * s.scale)).Add(cross), ok1 && ok2 && ok3
}
