package controls

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// write returns the statements for a gate, or nil if the file has no way to say it. Where it
// has none for a negative control, that becomes a positive one between X gates.
func write(s *rewrite.Session, g *gate) *ir.Circuit {
	out := new(ir.Circuit)
	if g.doesNothing() {
		return out
	}
	if g.angle.Magnitude() > ir.MaxAngle {
		return nil
	}
	controls := g.inOrderAsWritten()
	if writeOne(s, out, g, controls) {
		return out
	}
	var flips []ir.Op
	for k := range controls {
		if !controls[k].value {
			controls[k].value = true
			flips = append(flips, ir.Gate1(ir.X, controls[k].wire))
		}
	}
	if len(flips) == 0 || !s.InScope(ir.KindsOf(ir.X)) || !writeOne(s, out, g, controls) {
		return nil
	}
	out.Ops = slices.Concat(flips, out.Ops, flips)
	return out
}

// inOrderAsWritten returns the controls in the order of the statement that the gate came from.
func (g *gate) inOrderAsWritten() (controls []control) {
	for _, wire := range g.order {
		if k := g.indexOf(wire); k >= 0 {
			controls = append(controls, g.controls[k])
		}
	}
	return controls
}

// writeOne puts g under the given controls into out, as one operation.
func writeOne(s *rewrite.Session, out *ir.Circuit, g *gate, controls []control) bool {
	target, targets := g.circuit, g.targets
	switch g.axis {
	case ir.None:
	case ir.Phase: // one positive control becomes the target of a phase gate
		controls = withPositiveLast(controls, 1)
		if controls == nil {
			return false
		}
		last := len(controls) - 1
		controls, targets = controls[:last], []int32{controls[last].wire}
		target = &ir.Circuit{Width: 1}
		target.AddPhase(0, g.angle.Wrap())
	default:
		target = &ir.Circuit{Width: 1}
		target.Ops = []ir.Op{target.Rotation(g.axis, 0, 0, g.angle)}
	}
	wires, polarity := operands(controls, targets)
	if s.Circuit.Names.OnePolarity && slices.Contains(polarity, true) && slices.Contains(polarity, false) {
		return false
	}
	if len(target.Ops) == 1 && target.Width == 1 && isWholeTurn(target.Phase) {
		if !slices.Contains(polarity, false) && writeKind(s, out, target, wires) {
			return true
		}
		statement, ok := s.Circuit.Names.Controlled(target, &target.Ops[0], polarity)
		if ok && g.mayGetModifiers && s.InScope(ir.KindsOf(target.Ops[0].Kind)) {
			out.Ops = []ir.Op{out.Apply(ir.Fence, statement, wires)}
			return true
		}
	}
	return g.axis != ir.Phase && writeLikeSource(out, g, controls)
}

// writeKind writes the one gate of target under positive controls, if the IR has a kind for that.
func writeKind(s *rewrite.Session, out, target *ir.Circuit, wires []int32) bool {
	op := &target.Ops[0]
	plain := new(ir.Circuit)
	switch {
	case len(wires) == 1 && op.Kind != ir.ZPow:
		rewrite.Inline(plain, target, op, wires)
	case len(wires) == 1 && op.Arg() != 3 && op.Arg() != 5: // those two have no name
		plain.Ops = []ir.Op{op.On(wires)}
	case len(wires) == 1:
		plain.Ops = []ir.Op{plain.Rotation(ir.Phase, wires[0], 0, target.AnyAngle(op).Wrap())}
	case len(wires) == 2 && op.Kind == ir.X:
		plain.Ops = []ir.Op{ir.Gate2(ir.CX, wires[0], wires[1])}
	case len(wires) == 2 && (op.Kind == ir.ZPow || op.Kind == ir.Phase):
		plain.AddControlledPhase(wires[0], wires[1], target.AnyAngle(op).Wrap())
	case len(wires) == 3 && op.Kind == ir.X:
		plain.Ops = []ir.Op{ir.Toffoli(wires[0], wires[1], wires[2])}
	default:
		return false
	}
	if !s.InScope(ir.KindsOf(plain.Ops[0].Kind)) {
		return false
	}
	*out = *plain
	return true
}

// writeLikeSource puts other control modifiers before the statement that g came from.
func writeLikeSource(out *ir.Circuit, g *gate, controls []control) bool {
	if g.source == nil || g.source.Target == "" {
		return false
	}
	if named := g.source.TargetControls; named > 0 {
		controls = withPositiveLast(controls, named)
		if controls == nil {
			return false
		}
	}
	wires, polarity := operands(controls, g.targets)
	out.Ops = []ir.Op{out.Apply(ir.Fence, g.source.Under(polarity), wires)}
	return true
}

// withPositiveLast reorders controls so that the last n are positive, or returns nil.
func withPositiveLast(controls []control, n int) []control {
	var rest, last []control
	for _, c := range slices.Backward(controls) {
		if c.value && len(last) < n {
			last = append(last, c)
		} else {
			rest = append(rest, c)
		}
	}
	if len(last) < n {
		return nil
	}
	reordered := append(last, rest...)
	slices.Reverse(reordered)
	return reordered
}

func operands(controls []control, targets []int32) (wires []int32, polarity []bool) {
	polarity = make([]bool, len(controls))
	for k, c := range controls {
		wires = append(wires, c.wire)
		polarity[k] = c.value
	}
	return append(wires, targets...), polarity
}
