// Package simulate is the checker's second opinion, in floating point and on one
// input state. It proves nothing and none of its numbers reach the output. It has
// its own matrices for the gates, so it notices a fault in the exact arithmetic,
// which the engines use too.
//
// An angle beyond floating point gives NaN, which is taken as no evidence of a fault.
package simulate

import (
	"math"
	"math/cmplx"

	"github.com/qresynth/qresynth/ir"
)

// rounding bounds the error of one gate, and of one radian of an angle. It is far
// above that of float64, and far below any phase that a fault would lose.
const rounding = 1e-12

// A Phase is a measured global phase φ.
type Phase struct {
	phasor complex128 // e^(iφ)
	slack  float64    // how far phasor may be off
}

// Zero returns the phase 0.
func Zero() Phase { return Phase{phasor: 1} }

// Of returns an angle as a phase. Its parameters are taken as 0, as in Compare.
func Of(a ir.Angle) Phase {
	if a.IsZero() {
		return Zero()
	}
	return Phase{phasor: cmplx.Rect(1, a.Float()), slack: angleRounding(a)}
}

// Plus returns the sum of two phases. It is never inlined, so that its product,
// which the compiler may fuse, stays out of the packages that must not have one.
//
//go:noinline
func (p Phase) Plus(q Phase) Phase {
	return Phase{phasor: p.phasor * q.phasor, slack: p.slack + q.slack}
}

// Differs reports whether two phases are further apart than their errors allow.
func (p Phase) Differs(q Phase) bool { return cmplx.Abs(p.phasor-q.phasor) > p.slack+q.slack }

// angleRounding grows with both parts of an angle, though they may cancel.
func angleRounding(a ir.Angle) float64 {
	_, exactRadians := a.Parts()
	radians, _ := exactRadians.Float64()
	return rounding * (1 + math.Abs(radians) + math.Abs(a.Float()))
}

// Compare runs two circuits without calls on one state. It returns the phase of
// before over after, and whether the results, given that, are more than distance apart.
func Compare(before, after *ir.Circuit, distance float64) (phase Phase, differ bool) {
	x, y := run(before), run(after)
	var overlap complex128
	for i := range x {
		overlap += cmplx.Conj(y[i]) * x[i]
	}
	phasor := cmplx.Rect(1, cmplx.Phase(overlap))
	residue := 0.0
	for i := range x {
		residue = math.Hypot(residue, cmplx.Abs(x[i]-phasor*y[i]))
	}
	allowed := distance + rounding*float64(1+len(before.Ops)+len(after.Ops))
	for _, side := range [2]*ir.Circuit{before, after} {
		for _, angle := range side.Angles {
			allowed += angleRounding(angle)
		}
	}
	// Two phases that each bring y within a distance of x are within twice that.
	return Phase{phasor: phasor, slack: 2 * allowed}, residue > allowed
}

// run runs a circuit on a unit vector whose amplitudes follow no pattern that
// a gate would keep. Wire q is bit q of an index.
func run(c *ir.Circuit) []complex128 {
	state := make([]complex128, 1<<c.Width)
	size := 1 / math.Sqrt(float64(len(state)))
	for i := range state {
		n := float64(i + 1)
		state[i] = cmplx.Rect(size, n*n*math.Sqrt(n+1))
	}
	for k := range c.Ops {
		op := &c.Ops[k]
		wires := c.Qubits(op)
		target := 1 << wires[len(wires)-1]
		controls := 0
		for _, q := range wires[:len(wires)-1] {
			controls |= 1 << q
		}
		m := targetMatrix(c, op)
		for i := range state {
			if i&controls == controls && i&target == 0 {
				zero, one := state[i], state[i|target]
				state[i] = m[0]*zero + m[1]*one
				state[i|target] = m[2]*zero + m[3]*one
			}
		}
	}
	return state
}

// targetMatrix returns, by rows, what a gate does to its last wire where all the
// others are 1.
func targetMatrix(c *ir.Circuit, op *ir.Op) [4]complex128 {
	switch op.Kind {
	case ir.H:
		const h = 1 / math.Sqrt2
		return [4]complex128{h, h, h, -h}
	case ir.X, ir.CX, ir.CCX:
		return [4]complex128{0, 1, 1, 0}
	case ir.Y:
		return [4]complex128{0, -1i, 1i, 0}
	case ir.CZ:
		return [4]complex128{1, 0, 0, -1}
	case ir.ZPow:
		return [4]complex128{1, 0, 0, cmplx.Rect(1, float64(op.Arg())*math.Pi/4)}
	case ir.CS:
		return [4]complex128{1, 0, 0, cmplx.Rect(1, float64(op.Arg())*math.Pi/2)}
	case ir.Phase, ir.CPhase:
		return [4]complex128{1, 0, 0, cmplx.Rect(1, c.Angle(op).Float())}
	}
	sin, cos := math.Sincos(c.Angle(op).Float() / 2)
	switch op.Kind {
	case ir.RX:
		return [4]complex128{complex(cos, 0), complex(0, -sin), complex(0, -sin), complex(cos, 0)}
	case ir.RY:
		return [4]complex128{complex(cos, 0), complex(-sin, 0), complex(sin, 0), complex(cos, 0)}
	}
	return [4]complex128{complex(cos, -sin), 0, 0, complex(cos, sin)}
}
