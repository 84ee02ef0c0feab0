package approximate

import (
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// PrepareLoans readies an unfolded circuit for a plan in Clifford+CS, with T as in Goal. It is exact.
func PrepareLoans(s *rewrite.Session, withT bool) {
	if withT {
		unfold(s, withT)
	}
	s.Start(name, 0, 0)
	if !s.IsNative() {
		for hoist(s, withT) { // a stretch that collides with another waits for the next sweep
		}
	}
}

// hoist moves rotations ahead of the measurements of other wires, so that those can still
// lend. Exporters often measure each qubit as soon as its last gate is written.
//
// A stretch is the one-qubit gates on a wire since anything else. It moves up to its first
// gate, or to the two-qubit gate before it, if a measurement lies between that and a rotation.
func hoist(s *rewrite.Session, withT bool) (changed bool) {
	c := s.Circuit
	stretches := make([][]int32, c.Width)
	due := make([]int, c.Width) // how many gates of each are to move
	lastMeasurement := int32(-1)
	end := func(q int32) {
		members := stretches[q][:due[q]]
		stretches[q], due[q] = nil, 0
		if len(members) == 0 {
			return
		}
		gates := rewrite.OpsAt(c, members)
		if gates[0].Kind != ir.None && s.InScope(rewrite.PaletteOf(gates).Kinds) {
			s.Propose(&rewrite.Proposal{Members: members, Anchor: members[0], Gates: gates, From: c, Check: rewrite.ByGathering, Engine: "reordering"})
		}
	}
	for i := range int32(len(c.Ops)) {
		op := c.Ops[i]
		if roleOf(c, &op) == ir.Measure {
			lastMeasurement = i
		}
		wires := c.Qubits(&op)
		isPlain := !op.Kind.HasGate() && mayJoin(c, &op)
		for _, q := range wires {
			if len(wires) > 1 || !isPlain {
				end(q)
			}
			if isPlain {
				stretches[q] = append(stretches[q], i)
			}
			if isPlain && isReplaced(c, &op, withT) && stretches[q][0] < lastMeasurement {
				due[q] = len(stretches[q])
			}
		}
	}
	for q := range int32(c.Width) {
		end(q)
	}
	return s.Commit()
}
