package pauliflow

import "github.com/qresynth/qresynth/passes/internal/check"

// Blocker returns the latest operation that the axis of a rotation cannot be commuted back
// through. It fails if there is none within so many steps.
func (w *Walker) Blocker(r check.RotationRef, steps int) (op int32, found bool) {
	const beforeAll = -1
	w.blocker = beforeAll
	w.Pull(r, beforeAll, steps)
	return w.blocker, w.blocker != beforeAll
}
