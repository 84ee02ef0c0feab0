package fewest

import (
	"math"
	"slices"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/so6"
)

// maxRadians is the largest angle that is read. Beyond it, float64 loses too many places.
const maxRadians = 1000

const rootHalf = 1 / math.Sqrt2

// eighthCosines holds the cosines of the multiples of π/4.
var eighthCosines = [8]float64{1, rootHalf, 0, -rootHalf, -1, -rootHalf, 0, rootHalf}

func turnByEighths(plane so6.Plane, eighths int) turn {
	return turn{plane: plane, cos: eighthCosines[eighths&7], sin: eighthCosines[(eighths-2)&7]}
}

func turnBy(plane so6.Plane, radians float64) turn {
	z := elementary.QuickCis(radians)
	return turn{plane: plane, cos: real(z), sin: imag(z)}
}

// planeOn returns the plane of a Pauli on wire 0 or 1.
func planeOn(wire int32, p so6.Pauli) so6.Plane {
	if wire == 0 {
		return so6.PlaneOf(p, so6.I)
	}
	return so6.PlaneOf(so6.I, p)
}

// A reading is some gates on wires 0 and 1, as turns.
type reading struct {
	turns []turn
	tally
	gates int
	// rounding is what the checker will add for these gates to the distance that it measures.
	rounding float64
}

// A tally counts the gates that are not Cliffords.
type tally struct{ rotations, t int }

func (n tally) plus(m tally) tally { return tally{rotations: n.rotations + m.rotations, t: n.t + m.t} }

// add reads an operation of c that is no call, with the given wires for its operands.
func (r *reading) add(c *ir.Circuit, op *ir.Op, wires []int32) {
	r.gates++
	r.rounding += check.GateRounding
	radians := 0.0
	if op.Kind.HasAngle() {
		angle := c.Angle(op)
		radians = angle.Float()
		r.rotations++
		r.rounding += float64(check.RadianRounding * angle.Magnitude())
	}
	x, y, z := planeOn(wires[0], so6.X), planeOn(wires[0], so6.Y), planeOn(wires[0], so6.Z)
	switch op.Kind {
	case ir.H:
		r.turns = append(r.turns, turnByEighths(z, 4), turnByEighths(y, 2))
	case ir.X:
		r.turns = append(r.turns, turnByEighths(x, 4))
	case ir.Y:
		r.turns = append(r.turns, turnByEighths(y, 4))
	case ir.ZPow:
		r.turns = append(r.turns, turnByEighths(z, op.Arg()))
		r.t += op.Arg() % 2
	case ir.RX:
		r.turns = append(r.turns, turnBy(x, radians))
	case ir.RY:
		r.turns = append(r.turns, turnBy(y, radians))
	case ir.RZ, ir.Phase:
		r.turns = append(r.turns, turnBy(z, radians))
	case ir.CX:
		r.addControlled(wires[1], so6.X, turnByEighths(z, 2))
	case ir.CZ:
		r.addControlled(wires[1], so6.Z, turnByEighths(z, 2))
	case ir.CS:
		r.addControlled(wires[1], so6.Z, turnByEighths(z, op.Arg()+(op.Arg()-1)*2))
		r.t += 3
	case ir.CPhase:
		r.addControlled(wires[1], so6.Z, turnBy(z, radians/2))
		r.rotations += 2
	}
}

// addControlled adds a phase for the states in which Z on the control and p on the target
// are both −1. onControl turns about that Z by half the phase.
func (r *reading) addControlled(target int32, p so6.Pauli, onControl turn) {
	paulis := [2]so6.Pauli{so6.Z, so6.Z}
	paulis[target] = p
	onTarget, onBoth := onControl, onControl
	onTarget.plane = planeOn(target, p)
	onBoth.plane = so6.PlaneOf(paulis[0], paulis[1]).Reverse()
	r.turns = append(r.turns, onControl, onTarget, onBoth)
}

// addAll reads a circuit without calls, with the given wires for its own.
func (r *reading) addAll(c *ir.Circuit, wires []int32) {
	for i := range c.Ops {
		op := c.Ops[i].On(wires)
		r.add(c, &op, op.Q[:2])
	}
}

// A reader reads the operations of one circuit.
type reader struct {
	c *ir.Circuit
	// bodies holds those of calls with their own calls expanded, or nil if they cannot be read.
	bodies map[*ir.Gate]*ir.Circuit
	buffer []turn
}

func newReader(c *ir.Circuit) *reader { return &reader{c: c, bodies: map[*ir.Gate]*ir.Circuit{}} }

// canRead reports whether op is a gate on one or two wires, whose angles are numbers.
func (r *reader) canRead(op *ir.Op) bool {
	if op.Kind == ir.Call {
		return r.body(op) != nil
	}
	if op.Kind.HasAngle() {
		return isReadable(r.c.Angle(op))
	}
	return op.Kind.Arity() == 1 || op.Kind.Arity() == 2
}

func isReadable(a ir.Angle) bool { return !a.IsSymbolic() && a.Magnitude() <= maxRadians }

func (r *reader) body(call *ir.Op) *ir.Circuit {
	g := r.c.Gate(call)
	body, known := r.bodies[g]
	if known {
		return body
	}
	width := len(r.c.Qubits(call))
	body = &ir.Circuit{Width: width}
	ok := (width == 1 || width == 2) && rewrite.Inline(body, r.c, call, ir.Consecutive(0, width))
	ok = ok && isReadable(body.Phase) && !slices.ContainsFunc(body.Angles, func(a ir.Angle) bool { return !isReadable(a) })
	if !ok {
		body = nil
	}
	r.bodies[g] = body
	return body
}

// read reads some operations, with first as wire 0 and any other as wire 1. The turns are
// valid until the next call.
func (r *reader) read(members []int32, first int32) reading {
	result := reading{turns: r.buffer[:0]}
	for _, i := range members {
		op := &r.c.Ops[i]
		wires := [2]int32{0, 1}
		if r.c.Qubits(op)[0] != first {
			wires = [2]int32{1, 0}
		}
		if op.Kind == ir.Call {
			result.addAll(r.body(op), wires[:])
		} else {
			result.add(r.c, op, wires[:])
		}
	}
	r.buffer = result.turns
	return result
}

// readAll reads new gates.
func readAll(c *ir.Circuit) (r reading) {
	r.addAll(c, []int32{0, 1})
	return r
}
