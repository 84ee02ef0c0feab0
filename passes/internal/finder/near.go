package finder

import "github.com/qresynth/qresynth/passes/internal/wiring"

// The distance from a change within which blocks are looked at again. A block that
// is missed is found by the full run that ends the pass, so this trades only time.
const (
	nearRadius = 48
	// A gate on several wires usually ends a block, so it counts for more.
	oneQubitDistance = 1
	wideDistance     = 8
)

// nearChanges marks the operations near one that has changed after the given stamp.
// It returns nil, for all of them, if since is 0.
func nearChanges(l *wiring.Links, since uint16) []bool {
	if since == 0 {
		return nil
	}
	ops := l.C.Ops
	near := make([]bool, len(ops))
	hasChanged := func(i int32) bool { return l.Stamps[ops[i].Stmt] > since }
	markAlong := func(p wiring.Port, d wiring.Direction) {
		for distance := 0; distance < nearRadius; {
			p = l.Step(p, d)
			if p == wiring.End {
				return
			}
			i, _ := l.Op(p)
			near[i] = true
			if hasChanged(i) { // it marks its own surroundings
				return
			}
			if ops[i].Kind.Arity() == 1 {
				distance += oneQubitDistance
			} else {
				distance += wideDistance
			}
		}
	}
	for i := range int32(len(ops)) {
		if !hasChanged(i) {
			continue
		}
		near[i] = true
		for k := range l.C.Qubits(&ops[i]) {
			markAlong(l.Port(i, k), wiring.Back)
			markAlong(l.Port(i, k), wiring.Forth)
		}
	}
	return near
}
