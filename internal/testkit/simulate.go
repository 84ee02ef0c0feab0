package testkit

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A State is a vector of amplitudes, with wire 0 as the most significant bit.
type State []complex128

// A Mat2 is a one-qubit matrix, by rows.
type Mat2 [4]complex128

// Cis returns e^(iθ).
func Cis(theta float64) complex128 { return cmplx.Rect(1, theta) }

// U returns Qiskit's U gate times e^(iγ).
func U(theta, phi, lambda, gamma float64) Mat2 {
	c, s := complex(math.Cos(theta/2), 0), complex(math.Sin(theta/2), 0)
	return Mat2{Cis(gamma) * c, -Cis(gamma+lambda) * s, Cis(gamma+phi) * s, Cis(gamma+phi+lambda) * c}
}

// Apply applies m to the last of the wires, where all the others are 1.
func (s State) Apply(m Mat2, wires ...int) {
	controls, target := 0, len(s)>>(wires[len(wires)-1]+1)
	for _, q := range wires[:len(wires)-1] {
		controls |= len(s) >> (q + 1)
	}
	for i := range s {
		if i&controls == controls && i&target == 0 {
			s[i], s[i|target] = m[0]*s[i]+m[1]*s[i|target], m[2]*s[i]+m[3]*s[i|target]
		}
	}
}

// Run applies a circuit without calls or fences.
func (s State) Run(c *ir.Circuit) {
	const pi = math.Pi
	for _, op := range c.Ops {
		theta := float64(op.Arg()) * pi / 4
		if op.Kind.HasAngle() {
			theta = c.Angle(&op).Float()
		}
		m := map[ir.Kind]Mat2{
			ir.H: U(pi/2, 0, pi, 0), ir.X: {0, 1, 1, 0}, ir.CX: {0, 1, 1, 0}, ir.CCX: {0, 1, 1, 0}, ir.Y: {0, -1i, 1i, 0},
			ir.CZ: {1, 0, 0, -1}, ir.ZPow: U(0, 0, theta, 0), ir.CS: U(0, 0, 2*theta, 0), ir.Phase: U(0, 0, theta, 0),
			ir.CPhase: U(0, 0, theta, 0), ir.RZ: U(0, 0, theta, -theta/2), ir.RX: U(theta, -pi/2, pi/2, 0), ir.RY: U(theta, 0, 0, 0),
		}[op.Kind]
		var wires []int
		for _, q := range c.Qubits(&op) {
			wires = append(wires, int(q))
		}
		s.Apply(m, wires...)
	}
	for i := range s {
		s[i] *= Cis(c.Phase.Float())
	}
}

// RandomState returns a seeded unit vector.
func RandomState(width, seed int) State {
	r, s := Rand(seed), make(State, 1<<width)
	for i := range s {
		s[i] = complex(r.NormFloat64(), r.NormFloat64())
	}
	norm := cmplx.Sqrt(s.Dot(s))
	for i := range s {
		s[i] /= norm
	}
	return s
}

// Dot returns ⟨s|t⟩.
func (s State) Dot(t State) (sum complex128) {
	for i := range s {
		sum += cmplx.Conj(s[i]) * t[i]
	}
	return sum
}

// Overlap returns ⟨bψ|aψ⟩ for a random ψ: e^(iφ) if a = e^(iφ)·b.
func Overlap(a, b *ir.Circuit) complex128 {
	x := RandomState(a.Width, 1)
	y := slices.Clone(x)
	x.Run(a)
	y.Run(b)
	return y.Dot(x)
}

// SameUpToPhase reports whether two lists of exact gates agree up to a global phase.
func SameUpToPhase(width int, a, b []ir.Op) bool {
	return cmplx.Abs(Overlap(&ir.Circuit{Width: width, Ops: a}, &ir.Circuit{Width: width, Ops: b})) > 1-1e-10
}
