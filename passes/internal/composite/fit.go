package composite

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// This file finds arguments with which a family equals a word. The factors of the family's
// template are appended to the inverse of the word, which must leave the identity. The
// first rotation that holds an argument has to cancel the word's rotation about its axis,
// up to a Clifford, and that leaves four values to try.

// A template is the body of a family, with its arguments left open.
type template struct {
	body    *ir.Circuit
	factors []factor
	// rotationsFrom counts the rotations among the factors from each place on.
	rotationsFrom []int
	// ends holds, for a gate on one wire, the end that faces in each wiring.Direction.
	ends [2]end
}

// newTemplate returns nil for a family that has none.
func newTemplate(family ir.Family, arguments int) *template {
	body := family.Template()
	if body == nil || len(body.Ops) == 0 {
		return nil
	}
	t := &template{body: body, factors: factorsOf(body, body.Ops, ir.Consecutive(0, body.Width), body.Width)}
	t.rotationsFrom = make([]int, len(t.factors)+1)
	for k, f := range slices.Backward(t.factors) {
		t.rotationsFrom[k] = t.rotationsFrom[k+1]
		if f.isRotation() {
			t.rotationsFrom[k]++
		}
	}
	if body.Width == 1 {
		t.ends[wiring.Back] = findEnd(body, 0, arguments)
		t.ends[wiring.Forth] = findEnd(body, len(body.Ops)-1, arguments)
	}
	return t
}

// A fitting is one search for arguments.
type fitting struct {
	*template
	// own holds the arguments that the gate has now, which are tried first.
	own []ir.Angle
	// wholeTurns also tries each value a whole turn further. That is the same gate up to
	// a sign, on which readers may disagree.
	wholeTurns bool
	// accept is offered each solution, and ends the search by returning true.
	accept func(args []ir.Angle) bool

	chosen []*ir.Angle // by argument; nil while it is open
}

// fit searches for arguments that undo a word, and reports whether any were accepted.
// Those that differ from the gate's own in one place come first, for a small diff.
func (f *fitting) fit(inverse *word) bool {
	f.chosen = make([]*ir.Angle, len(f.own))
	if f.from(0, inverse.clone(), 1) {
		return true
	}
	return len(f.own) > 1 && f.from(0, inverse.clone(), len(f.own))
}

// from goes on at a factor of the template, and may change so many more arguments. It uses up w.
func (f *fitting) from(place int, w *word, changes int) bool {
	for ; place < len(f.factors); place++ {
		if len(w.rotations) > f.rotationsFrom[place] {
			return false
		}
		next := &f.factors[place]
		if !next.isRotation() {
			w.clifford.Append(next.clifford)
			continue
		}
		angle := f.substitute(next.angle)
		if k := f.firstOpen(angle); k >= 0 {
			return f.choose(k, angle, place, w, changes)
		}
		w.rotate(next.axis, angle)
	}
	return w.isIdentity() && f.accept(f.solution())
}

// choose tries the values of argument k, which is still open in the angle of a factor.
func (f *fitting) choose(k int, angle ir.Angle, place int, w *word, changes int) bool {
	defer func() { f.chosen[k] = nil }()
	f.chosen[k] = &f.own[k]
	if f.from(place, w.clone(), changes) {
		return true
	}
	scale, rest := angle.SplitParameter(k)
	if changes == 0 || f.firstOpen(rest) >= 0 {
		return false
	}
	undoing := w.undoingAngle(f.factors[place].axis).Sub(rest)
	for _, part := range f.candidates(undoing) {
		value := part.Scale(new(big.Rat).Inv(scale))
		f.chosen[k] = &value
		if !value.Sub(f.own[k]).IsZero() && f.from(place, w.clone(), changes-1) {
			return true
		}
	}
	return false
}

// candidates returns the angles that differ from one by a Clifford.
func (f *fitting) candidates(angle ir.Angle) (angles []ir.Angle) {
	for _, quarters := range []int64{0, 1, -1, 2} {
		angles = append(angles, angle.Add(ir.Pi(quarters, 2)).Wrap())
	}
	if !f.wholeTurns {
		return angles
	}
	for _, wrapped := range angles {
		turn := ir.Pi(2, 1)
		if wrapped.Float() > 0 {
			turn = turn.Neg()
		}
		angles = append(angles, wrapped.Add(turn))
	}
	return angles
}

// substitute puts the chosen arguments into an angle of the template.
func (f *fitting) substitute(angle ir.Angle) ir.Angle {
	for k, value := range f.chosen {
		scale, rest := angle.SplitParameter(k)
		if scale != nil && value != nil {
			angle = rest.Add(value.Scale(scale))
		}
	}
	return angle
}

// firstOpen returns the first argument that an angle still holds, or −1.
func (f *fitting) firstOpen(angle ir.Angle) int {
	for k := range f.own {
		if holds(angle, k) {
			return k
		}
	}
	return -1
}

// solution returns the chosen arguments. One that the template ignores stays as it was.
func (f *fitting) solution() []ir.Angle {
	args := slices.Clone(f.own)
	for k, value := range f.chosen {
		if value != nil {
			args[k] = *value
		}
	}
	return args
}
