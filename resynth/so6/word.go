package so6

import "slices"

// A Step is a T-type rotation (N is 1) or a CS-type rotation (N is 3). It turns the
// first N of Planes, which share no axis.
type Step struct {
	N      uint8
	Planes [3]Plane
}

// T returns the T-type rotation of a plane.
func T(p Plane) Step { return Step{N: 1, Planes: [3]Plane{p}} }

// csStep returns the CS-type rotation of three disjoint planes.
func csStep(a, b, c Plane) Step { return Step{N: 3, Planes: [3]Plane{a, b, c}} }

// Map returns p·s·p⁻¹.
func (s Step) Map(p Perm) Step {
	for i := range s.N {
		s.Planes[i] = p.Map(s.Planes[i])
	}
	return s
}

func (s Step) inverse() Step {
	for i := range s.N {
		s.Planes[i] = s.Planes[i].Reverse()
	}
	return s
}

// erase marks a step for dropErased. Until then the others keep their indices.
func (s *Step) erase() { s.N = 0 }

func dropErased(steps []Step) []Step {
	return slices.DeleteFunc(steps, func(s Step) bool { return s.N == 0 })
}

// A Word is the operator that does Steps in order, and then Clifford. Every circuit
// has this form, since moving a Clifford past a rotation only changes the planes.
type Word struct {
	Steps    []Step
	Clifford Perm
}

// Inverse returns the inverse of w.
func (w Word) Inverse() Word {
	steps := make([]Step, 0, len(w.Steps))
	for _, s := range slices.Backward(w.Steps) {
		// The inverse of the Clifford comes first, and is moved past each step to the end.
		steps = append(steps, s.inverse().Map(w.Clifford))
	}
	return Word{Steps: steps, Clifford: w.Clifford.Inverse()}
}

// GroupCS returns w, a word of T-type rotations, with every three that commute
// together into a CS-type rotation joined.
func (w Word) GroupCS() Word {
	steps := append([]Step(nil), w.Steps...)
	// last holds, for each axis, the last step since the last join that turns it.
	last := noSteps
	for i, s := range w.Steps {
		plane := s.Planes[0]
		last[plane.From] = i
		last[plane.To] = i
		first, second, ok := csPartners(steps, last)
		if !ok {
			continue
		}
		steps[i] = csStep(steps[first].Planes[0], steps[second].Planes[0], plane)
		steps[first].erase()
		steps[second].erase()
		last = noSteps // nothing commutes past a step that turns every axis
	}
	return Word{Steps: dropErased(steps), Clifford: w.Clifford}
}

// noSteps says of each axis that no step turns it.
var noSteps = [axisCount]int{-1, -1, -1, -1, -1, -1}

// csPartners reports whether the last steps on the six axes are three T-type rotations
// of disjoint planes, and returns the earlier two. Each is then the last on both its
// axes, so it commutes forward to the third.
func csPartners(steps []Step, last [axisCount]int) (first, second int, ok bool) {
	slices.Sort(last[:])
	distinct := slices.Compact(last[:])
	if len(distinct) != 3 || distinct[0] < 0 {
		return 0, 0, false
	}
	first, second = distinct[0], distinct[1]
	if steps[first].N != 1 || steps[second].N != 1 {
		return 0, 0, false
	}
	var turned uint8
	for _, i := range distinct {
		turned |= steps[i].Planes[0].Mask()
	}
	return first, second, turned == allAxes
}
