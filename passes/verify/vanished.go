package verify

import "slices"

// A change of naming is a fence, and both sides must have the same ones. So where the only
// gates under one were too small to keep, they and it are taken out before the walk.

func isNamingStep(st step) bool { return st.fence != nil && st.fence.isNaming() }

// dropVanished measures the gates of a against nothing where b has none of their time, and
// removes those that are near a phase.
func (w *walker) dropVanished(a, b timeline) (kept timeline, ok bool) {
	for len(a.steps) > 0 {
		time := a.now()
		steps := a.takeWhile(time, isGate)
		_, isInB := slices.BinarySearch(b.times, time)
		if len(steps) == 0 {
			steps = a.take(1)
		} else if !isInB && isNearPhase(steps, w.near) {
			if !w.apply(steps, nil) {
				return kept, false
			}
			w.tracker.Release(steps[0].wires())
			continue
		}
		kept.steps = append(kept.steps, steps...)
		kept.times = append(kept.times, slices.Repeat([]int{time}, len(steps))...)
	}
	return kept, true
}

// isNearPhase reports whether some gates are small rotations of one wire. It only chooses:
// the tracker measures them.
func isNearPhase(steps []step, near float64) bool {
	wires := steps[0].wires()
	return len(wires) == 1 && !slices.ContainsFunc(steps, func(st step) bool {
		if st.angle == nil || isSymbolic(st) || !slices.Equal(st.wires(), wires) {
			return true
		}
		return st.angle.Wrap().Magnitude() > near
	})
}

// withoutIdleNamings removes each change of naming that is undone before any step on its wires.
func withoutIdleNamings(t timeline) (kept timeline) {
	for i, st := range t.steps {
		if isNamingStep(st) {
			k := lastOn(kept.steps, st.wires())
			if k >= 0 && undoesNaming(kept.steps[k], st.fence) {
				kept.steps, kept.times = slices.Delete(kept.steps, k, k+1), slices.Delete(kept.times, k, k+1)
				continue
			}
		}
		kept.steps, kept.times = append(kept.steps, st), append(kept.times, t.times[i])
	}
	return kept
}

// lastOn returns the index of the last step on any of some wires, or −1.
func lastOn(steps []step, wires []int32) int {
	for k := len(steps) - 1; k >= 0; k-- {
		if slices.ContainsFunc(steps[k].wires(), func(q int32) bool { return slices.Contains(wires, q) }) {
			return k
		}
	}
	return -1
}

func undoesNaming(earlier step, f *fence) bool {
	g := earlier.fence
	return isNamingStep(earlier) && g.key == f.key && g.leaves != f.leaves && slices.Equal(g.operands, f.operands)
}
