package check

import (
	"math"
	"math/cmplx"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
)

const (
	// GateRounding bounds what one gate adds to the error of a 4×4 matrix in float64, in
	// the Frobenius norm: nine roundings of an entry, in a matrix whose norm is 2.
	GateRounding = 2e-15
	// RadianRounding bounds what each radian of an angle's Magnitude adds to that.
	RadianRounding = 8e-16

	// maxNearlyEqual is the most wires that ReplaceNearly takes.
	maxNearlyEqual = 2
)

// ReplaceNearly is ReplaceBlock for new gates, rotations among them, that equal the members
// only to within limit. It charges the distance that it measures, with a bound on the
// rounding of that measurement.
func (e *Editor) ReplaceNearly(r Rewrite, limit float64) []ir.Op {
	staged := e.readBlock(&r)
	before, after := &e.reader.before, &e.reader.after
	Require(before.Width <= maxNearlyEqual, "a block reaches outside its wires")
	old := multiplyOut(before)
	now := multiplyOut(after)

	// The determinants fix the phase up to a multiple of π/8.
	phase := old.rootOfDeterminant.Sub(now.rootOfDeterminant)
	var overlap complex128
	for k, entry := range old.entries {
		overlap += elementary.Product(cmplx.Conj(now.entries[k]), entry)
	}
	sixteenths := math.Round(elementary.QuickPhase(overlap) * 8 / math.Pi)
	phase = phase.Add(ir.Pi(int64(sixteenths), 8))

	// The Frobenius norm is at least the operator norm.
	phasor := elementary.QuickCis(float64(sixteenths * math.Pi / 8))
	squares := 0.0
	for k, entry := range old.entries {
		gap := entry - elementary.Product(phasor, now.entries[k])
		squares += float64(real(gap)*real(gap)) + float64(imag(gap)*imag(gap))
	}
	distance := math.Sqrt(squares) + old.rounding + now.rounding
	Require(distance <= limit, "rotations were replaced by others that are not as near as promised")

	e.ledger.addExact(phase)
	e.ledger.addMeasured(measure(before, after, distance))
	e.distance += distance
	e.replaceMembers(&r, staged)
	return staged
}

// A floatProduct is the matrix of a circuit on one or two wires, over e^(i·rootOfDeterminant).
// That phase is the part of the determinant's root that inexact angles give.
type floatProduct struct {
	// entries holds the columns one after another. Wire q is bit q of an index.
	entries           []complex128
	rootOfDeterminant ir.Angle
	// rounding bounds the error of entries in the Frobenius norm.
	rounding float64
}

func multiplyOut(c *ir.Circuit) floatProduct {
	size := 1 << c.Width
	p := floatProduct{entries: make([]complex128, size*size), rounding: GateRounding}
	for k := range size {
		p.entries[k*size+k] = 1
	}
	for i := range c.Ops {
		op := &c.Ops[i]
		p.rounding += GateRounding
		if op.Kind.HasAngle() {
			p.rotate(op, c.Angle(op))
		} else {
			p.apply(c.Qubits(op), exactTarget(op))
		}
	}
	return p
}

// rotate applies a gate with an angle, scaled to the determinant 1.
func (p *floatProduct) rotate(op *ir.Op, angle ir.Angle) {
	Require(!angle.IsSymbolic(), "an angle with a parameter was taken for a number")
	p.rounding += float64(RadianRounding * angle.Magnitude())
	radians := angle.Float()
	if op.Kind == ir.CPhase {
		p.rootOfDeterminant = p.rootOfDeterminant.Add(angle.Times(1, 4))
		rest := elementary.QuickCis(-radians / 4)
		for k := range p.entries {
			p.entries[k] = elementary.Product(rest, p.entries[k])
		}
		p.apply(op.Q[:2], [4]complex128{1, 0, 0, elementary.QuickCis(radians)})
		return
	}
	if op.Kind == ir.Phase {
		p.rootOfDeterminant = p.rootOfDeterminant.Add(angle.Times(1, 2))
	}
	half := elementary.QuickCis(radians / 2)
	cos, sin := complex(real(half), 0), imag(half)
	switch op.Kind {
	case ir.RX:
		p.apply(op.Q[:1], [4]complex128{cos, complex(0, -sin), complex(0, -sin), cos})
	case ir.RY:
		p.apply(op.Q[:1], [4]complex128{cos, complex(-sin, 0), complex(sin, 0), cos})
	default:
		p.apply(op.Q[:1], [4]complex128{cmplx.Conj(half), 0, 0, half})
	}
}

// apply applies a matrix, given by rows, to the last of the wires where the other is 1.
func (p *floatProduct) apply(wires []int32, m [4]complex128) {
	target := 1 << wires[len(wires)-1]
	control := 1 << wires[0] &^ target
	for k := range p.entries {
		if k&control != control || k&target != 0 {
			continue
		}
		zero, one := p.entries[k], p.entries[k|target]
		p.entries[k] = elementary.Product(m[0], zero) + elementary.Product(m[1], one)
		p.entries[k|target] = elementary.Product(m[2], zero) + elementary.Product(m[3], one)
	}
}

const rootHalf = 1 / math.Sqrt2

// eighthRoots holds the powers of e^(iπ/4).
var eighthRoots = [8]complex128{
	1, complex(rootHalf, rootHalf), 1i, complex(-rootHalf, rootHalf),
	-1, complex(-rootHalf, -rootHalf), -1i, complex(rootHalf, -rootHalf),
}

// exactTarget returns what an exact gate does to its last wire where any other is 1.
func exactTarget(op *ir.Op) [4]complex128 {
	eighths := op.Arg()
	switch op.Kind {
	case ir.H:
		return [4]complex128{rootHalf, rootHalf, rootHalf, -rootHalf}
	case ir.X, ir.CX:
		return [4]complex128{0, 1, 1, 0}
	case ir.Y:
		return [4]complex128{0, -1i, 1i, 0}
	case ir.CZ:
		eighths = ir.EighthsZ
	case ir.CS:
		eighths *= 2
	}
	return [4]complex128{1, 0, 0, eighthRoots[eighths]}
}
