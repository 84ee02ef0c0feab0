package so6

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Step is a T-type rotation (N is 1) or a CS-type rotation (N is 3).
type Step struct {
	N      uint8
	Planes [3]Plane
}

// T returns the T-type rotation of a plane.
func T(p Plane) Step { return Step{1, [3]Plane{p}} }

// Map returns p·s·p⁻¹.
func (s Step) Map(p Perm) Step {
	for i := range s.N {
		s.Planes[i] = p.Map(s.Planes[i])
	}
	return s
}

// A Word is the operator that does Steps in order, and then Clifford.
type Word struct {
	Steps    []Step
	Clifford Perm
}

func onWire(p Pauli, q int32) Plane {
	if q == 0 {
		return PlaneOf(p, I)
	}
	return PlaneOf(I, p)
}

// Gate returns a T, T†, CS or CS† gate on wires 0 and 1 as a step.
func Gate(op ir.Op) Step {
	s := T(onWire(Z, op.Q[0]))
	if op.Kind == ir.CS {
		s = Step{3, [3]Plane{PlaneOf(Z, I), PlaneOf(I, Z), PlaneOf(Z, Z).Reverse()}}
	}
	if op.Arg() != 1 {
		for i := range s.N {
			s.Planes[i] = s.Planes[i].Reverse()
		}
	}
	return s
}

// Clifford returns a Clifford gate on wires 0 and 1 as a signed permutation.
func Clifford(op ir.Op) Perm {
	quarter := func(p Pauli) Perm { return onWire(p, op.Q[0]).Quarter() }
	switch op.Kind {
	case ir.H:
		return quarter(Z).Then(quarter(X)).Then(quarter(Z))
	case ir.X:
		return quarter(X).Then(quarter(X))
	case ir.Y:
		return quarter(Y).Then(quarter(Y))
	case ir.ZPow:
		p := Identity
		for range op.Arg() / 2 {
			p = p.Then(quarter(Z))
		}
		return p
	}
	var paulis [2]Pauli
	if paulis[0], paulis[1] = Z, Z; op.Kind == ir.CX {
		paulis[op.Q[1]] = X
	}
	a, b := paulis[0], paulis[1]
	return PlaneOf(a, I).Quarter().Then(PlaneOf(I, b).Quarter()).Then(PlaneOf(a, b).Reverse().Quarter())
}

// FromOps returns exact gates on wires 0 and 1 as T-type rotations, of which no
// two can be commuted together and merged.
func FromOps(ops []ir.Op) Word {
	b := NewBuilder()
	for _, op := range ops {
		switch {
		case op.Kind == ir.CS:
			s := Gate(op)
			for _, p := range s.Planes {
				b.Turn(p)
			}
		case op.Kind == ir.ZPow && op.Arg() == 7:
			b.Turn(onWire(Z, op.Q[0]).Reverse())
		case op.Kind == ir.ZPow && op.Arg()%2 == 1:
			b.Turn(onWire(Z, op.Q[0]))
			fallthrough
		default:
			b.Permute(Clifford(op))
		}
	}
	return b.Word()
}

// A Builder multiplies up a word of T-type rotations, merging as it goes.
type Builder struct {
	word Word
	last [6]int32   // for each axis, the last step that turns it, from 1
	link [][2]int32 // for each step, what last held for its axes before it
}

// NewBuilder returns a Builder that holds the identity.
func NewBuilder() *Builder { return &Builder{word: Word{Clifford: Identity}} }

// Permute appends a Clifford.
func (b *Builder) Permute(p Perm) { b.word.Clifford = b.word.Clifford.Then(p) }

// Turn appends a T-type rotation.
func (b *Builder) Turn(p Plane) {
	p = b.word.Clifford.Inverse().Map(p)
	i := b.last[p.From]
	if i == 0 || i != b.last[p.To] {
		b.word.Steps, b.link = append(b.word.Steps, T(p)), append(b.link, [2]int32{i, b.last[p.To]})
		b.last[p.From], b.last[p.To] = int32(len(b.link)), int32(len(b.link))
		return
	}
	earlier := b.word.Steps[i-1].Planes[0]
	b.last[earlier.From], b.last[earlier.To], b.word.Steps[i-1].N = b.link[i-1][0], b.link[i-1][1], 0
	if earlier == p {
		b.word.Clifford = p.Quarter().Then(b.word.Clifford)
	}
}

// Append appends a word.
func (b *Builder) Append(w Word) {
	for _, s := range w.Steps {
		for _, p := range s.Planes[:s.N] {
			b.Turn(p)
		}
	}
	b.Permute(w.Clifford)
}

// Word returns the product, and ends the use of b.
func (b *Builder) Word() Word {
	b.word.Steps = slices.DeleteFunc(b.word.Steps, func(s Step) bool { return s.N == 0 })
	return b.word
}

// Inverse returns the inverse of w.
func (w Word) Inverse() Word {
	out := Word{make([]Step, 0, len(w.Steps)), w.Clifford.Inverse()}
	for _, s := range slices.Backward(w.Steps) {
		for i := range s.N {
			s.Planes[i] = s.Planes[i].Reverse()
		}
		out.Steps = append(out.Steps, s.Map(w.Clifford))
	}
	return out
}

// GroupCS returns w, a word of T-type rotations, with every three that commute
// together into a CS-type rotation joined.
func (w Word) GroupCS() Word {
	out := Word{Clifford: w.Clifford}
	last := [6]int{-1, -1, -1, -1, -1, -1}
	for _, s := range w.Steps {
		p := s.Planes[0]
		last[p.From], last[p.To] = len(out.Steps), len(out.Steps)
		out.Steps = append(out.Steps, s)
		tops := slices.Compact(slices.Sorted(slices.Values(last[:])))
		if len(tops) != 3 || tops[0] < 0 || out.Steps[tops[0]].N != 1 || out.Steps[tops[1]].N != 1 {
			continue
		}
		a, b := out.Steps[tops[0]].Planes[0], out.Steps[tops[1]].Planes[0]
		if a.Mask()|b.Mask()|p.Mask() == 63 {
			out.Steps[tops[0]].N, out.Steps[tops[1]].N, out.Steps[tops[2]] = 0, 0, Step{3, [3]Plane{a, b, p}}
			last = [6]int{-1, -1, -1, -1, -1, -1}
		}
	}
	out.Steps = slices.DeleteFunc(out.Steps, func(s Step) bool { return s.N == 0 })
	return out
}
