package verify

// When all the gates of a commuting region were written anew, no part of it cancels by
// itself: the two polynomials agree only as wholes. The rule of commuting.go compares them,
// by their terms of degree up to 3. This file keeps the junction from trying its rules, some
// of which are slow, before the window holds the whole region.

// isInWideRegion reports whether the window is full on one side, mostly of rotations
// that commute to the junction.
func (j *junction) isInWideRegion(window int) bool {
	if j.rules.narrow {
		return false
	}
	isCut := len(j.left) == 2*window && isMostlyFront(j.left) || len(j.queue) > 0 && isMostlyFront(j.right)
	j.hasWidened = j.hasWidened || isCut
	return isCut
}

// isMostlyFront reports whether more than three quarters of a side commute to the junction.
func isMostlyFront(side []*item) bool {
	items, _ := front(side)
	return 4*len(items) > 3*len(side)
}
