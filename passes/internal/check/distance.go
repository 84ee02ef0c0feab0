package check

import (
	"math"
	"math/cmplx"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	// gateRounding bounds, in the operator norm, what float64 adds to a matrix on two wires
	// for one gate, and for one radian of an angle's magnitude. A gate's entries are within 4
	// units of 2⁻⁵³, and each new entry is a sum of two complex products, within 4 more. That
	// is 8√2 units of the matrix's Frobenius norm, which is 2.
	gateRounding = 32 * 0x1p-53
	// roundingPart is the most of a distance that may be such rounding. A smaller
	// distance is measured again in long arithmetic.
	roundingPart = 1.0 / 2048
	// afterFloats is the precision of what is done with matrices of float64.
	afterFloats precise.Bits = 128
)

// A gap says that before is within a distance of e^(i·phase)·after.
type gap struct {
	distance float64
	phase    ir.Angle
	measured simulate.Phase
}

// gaps remembers those of the pairs of circuits that it has seen, by all their gates and angles.
type gaps struct {
	known map[string]gap
	key   []byte
}

// between returns the gap from a circuit with rotations to exact gates. The budget only
// decides the precision: any result is an upper bound.
func (g *gaps) between(before, after *ir.Circuit, budget float64) gap {
	g.key = g.key[:0]
	for _, side := range [2]*ir.Circuit{before, after} {
		for i := range side.Ops {
			op := &side.Ops[i]
			g.key = append(g.key, byte(op.Kind), byte(op.Q[0]), byte(op.Q[1]))
			if op.Kind.HasAngle() {
				Require(isRotation(op.Kind) && !side.Angle(op).IsSymbolic(), "something other than a rotation by a number was approximated")
				pi, radians := side.Angle(op).Parts()
				g.key = append(g.key, pi.String()+" "+radians.String()+";"...)
			} else {
				g.key = append(g.key, byte(op.Q[2]))
			}
		}
		g.key = append(g.key, byte(ir.None))
	}
	found, isKnown := g.known[string(g.key)]
	if isKnown {
		return found
	}
	if g.known == nil || len(g.known) == maxRemembered {
		g.known = map[string]gap{}
	}
	found = measureGap(before, after, budget)
	g.known[string(g.key)] = found
	return found
}

func measureGap(before, after *ir.Circuit, budget float64) gap {
	found, isSharp := gapInFloats(before, after)
	if !isSharp {
		p := precise.For(budget)
		found = gapOf(p, before, unitary(p, before), p.FromExact(exact.Unitary(after.Width, after.Ops)))
	}
	found.measured = measure(before, after, found.distance)
	return found
}

// gapInFloats also reports whether rounding is only a small part of the distance.
func gapInFloats(before, after *ir.Circuit) (found gap, isSharp bool) {
	if before.Width > 2 {
		return found, false
	}
	steps := float64(len(before.Ops) + len(after.Ops))
	for _, angle := range before.Angles {
		steps += angle.Magnitude()
	}
	rounding := float64(steps * gateRounding)
	found = gapOf(afterFloats, before, floatUnitary(before), floatUnitary(after))
	isSharp = rounding <= found.distance*roundingPart
	found.distance += rounding
	return found, isSharp
}

// gapOf returns the distance and the phase between a, the matrix of before, and b, that of exact gates.
func gapOf(p precise.Bits, before *ir.Circuit, a, b precise.Matrix) gap {
	// The determinants fix the phase up to a multiple of π/8.
	var phase ir.Angle
	for i := range before.Ops {
		op := &before.Ops[i]
		if op.Kind == ir.Phase {
			phase = phase.Add(before.Angle(op).Times(1, 2))
		}
	}
	rest := elementary.Phase(elementary.Product(p.Overlap(a, b).Value(), elementary.Cis(-phase.Float())))
	phase = phase.Add(ir.Pi(int64(math.Round(rest*8/math.Pi)), 8))
	return gap{distance: p.Distance(a, b, p.Cis(phase)), phase: phase}
}

// floatUnitary returns the matrix of a circuit on one or two wires, multiplied out in float64.
func floatUnitary(c *ir.Circuit) precise.Matrix {
	size := 1 << c.Width
	var m [4][4]complex128
	for i := range size {
		m[i][i] = 1
	}
	for k := range c.Ops {
		op := &c.Ops[k]
		wires := c.Qubits(op)
		target := 1 << wires[len(wires)-1]
		control := 1 << wires[0] &^ target
		g := floatGate(c, op)
		for row := range size {
			if row&control != control || row&target != 0 {
				continue
			}
			zero, one := &m[row], &m[row|target]
			for j := range size {
				x, y := zero[j], one[j]
				zero[j] = elementary.Product(g[0], x) + elementary.Product(g[1], y)
				one[j] = elementary.Product(g[2], x) + elementary.Product(g[3], y)
			}
		}
	}
	out := make(precise.Matrix, size)
	for i := range out {
		for _, z := range m[i][:size] {
			out[i] = append(out[i], afterFloats.Complex(z))
		}
	}
	return out
}

const halfRoot2 = math.Sqrt2 / 2

// eighthRoots holds e^(ikπ/4).
var eighthRoots = [8]complex128{
	1, complex(halfRoot2, halfRoot2), 1i, complex(-halfRoot2, halfRoot2),
	-1, complex(-halfRoot2, -halfRoot2), -1i, complex(halfRoot2, -halfRoot2),
}

// floatGate returns, by rows, what a gate does to its last wire where any other is 1.
func floatGate(c *ir.Circuit, op *ir.Op) [4]complex128 {
	switch op.Kind {
	case ir.H:
		return [4]complex128{halfRoot2, halfRoot2, halfRoot2, -halfRoot2}
	case ir.X, ir.CX:
		return [4]complex128{0, 1, 1, 0}
	case ir.Y:
		return [4]complex128{0, -1i, 1i, 0}
	case ir.CZ:
		return [4]complex128{1, 0, 0, -1}
	case ir.ZPow:
		return [4]complex128{1, 0, 0, eighthRoots[op.Arg()&7]}
	case ir.CS:
		return [4]complex128{1, 0, 0, eighthRoots[2*op.Arg()&7]}
	case ir.Phase:
		return [4]complex128{1, 0, 0, elementary.Cis(c.Angle(op).Float())}
	}
	half := elementary.Cis(c.Angle(op).Float() / 2)
	cos, sin := real(half), imag(half)
	switch op.Kind {
	case ir.RX:
		return [4]complex128{complex(cos, 0), complex(0, -sin), complex(0, -sin), complex(cos, 0)}
	case ir.RY:
		return [4]complex128{complex(cos, 0), complex(-sin, 0), complex(sin, 0), complex(cos, 0)}
	}
	return [4]complex128{cmplx.Conj(half), 0, 0, half}
}
