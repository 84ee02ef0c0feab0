package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// A sequence is a circuit without calls or barriers: e^(i·phase) times its steps.
type sequence struct {
	width int
	steps []step
	phase ir.Angle
	// sources is for a gauge. It may be shorter than steps.
	sources []source
}

// A source is the operation that a step comes from. It is empty for one between circuits.
type source struct {
	circuit *ir.Circuit
	op      *ir.Op
}

// A step is a gate or a fence.
type step struct {
	ir.Op           // of a fence, only the Kind
	angle *ir.Angle // for the kinds that have one
	fence *fence
	// cube is set for a CPhase on any number of wires, and holds them.
	cube *[]int32
	// whole is set on each of the steps that make up a wholeGate.
	whole *wholeGate
}

func (s *step) wires() []int32 {
	if s.fence != nil {
		return s.fence.operands
	}
	if s.cube != nil {
		return *s.cube
	}
	return s.Q[:s.Kind.Arity()]
}

func (s *sequence) hasAngles() bool {
	return slices.ContainsFunc(s.steps, func(st step) bool { return st.angle != nil && !st.isExactCube() })
}

func (s *step) isExactCube() bool {
	if s.cube == nil {
		return false
	}
	eighths, isExact := s.angle.Eighths()
	return isExact && eighths%4 == 0
}

func (s *sequence) fences() (fences []*fence) {
	for i := range s.steps {
		if f := s.steps[i].fence; f != nil {
			fences = append(fences, f)
		}
	}
	return fences
}

func (s *sequence) addFence(f *fence) {
	s.steps = append(s.steps, step{Op: ir.Op{Kind: ir.Fence}, fence: f})
}

// An expander adds operations to a sequence, with every unconditional gate
// replaced by its body.
type expander struct {
	*sequence
	// symbol, if set, gives the name under which a variable is compared.
	symbol func(name string) string
}

// expanded returns a circuit as a sequence on its own wires.
func expanded(c *ir.Circuit) *sequence {
	e := expander{sequence: &sequence{width: c.Width}}
	e.addCircuit(c, ir.Consecutive(0, c.Width))
	return e.sequence
}

func (e expander) rename(a ir.Angle) ir.Angle {
	if e.symbol == nil || !a.IsSymbolic() {
		return a
	}
	return a.Rename(e.symbol)
}

func (e expander) addPhase(c *ir.Circuit) {
	if phase := c.TotalPhase(); !phase.IsZero() {
		e.phase = e.phase.Add(e.rename(phase))
	}
}

// addCircuit adds c, whose wire q is wires[q].
func (e expander) addCircuit(c *ir.Circuit, wires []int32) {
	e.addPhase(c)
	var operands []int32
	for i := range c.Ops {
		op := &c.Ops[i]
		operands = operands[:0]
		for _, q := range c.Qubits(op) {
			operands = append(operands, wires[q])
		}
		e.addOp(c, op, operands)
	}
}

// addOp adds op, which belongs to c, on the given wires.
func (e expander) addOp(c *ir.Circuit, op *ir.Op, operands []int32) {
	switch op.Kind {
	case ir.None:
	case ir.Call, ir.Fence:
		e.addGate(c.Gate(op), operands)
	default:
		st := step{Op: ir.Op{Kind: op.Kind, Q: op.Q}}
		copy(st.Q[:], operands)
		if op.Kind.HasAngle() {
			angle := e.rename(c.Angle(op))
			st.angle = &angle
			st.Q[2] = 0
		}
		e.steps = append(e.steps, st)
	}
}

func (e expander) addGate(g *ir.Gate, operands []int32) {
	switch {
	case g.Role == ir.Barrier:
	case g.Body != nil && g.If == nil:
		e.addCircuit(g.Body, operands)
	case g.IsControlled() && g.If == nil:
		e.addFactors(g, operands)
	default:
		e.addFence(gateFence(g, slices.Clone(operands)))
	}
}

// addFactors adds a controlled gate that has no body, without any condition on it.
func (e expander) addFactors(g *ir.Gate, operands []int32) {
	whole := e.newWholeGate(g, operands)
	for _, f := range check.Factors(g, operands) {
		angle := e.rename(f.Angle)
		st := step{Op: f.Gate, whole: whole}
		switch {
		case f.IsPhase():
			st.Op = ir.Op{Kind: ir.CPhase}
			st.angle, st.cube = &angle, &f.Wires
		case f.Gate.Kind.HasAngle():
			st.angle = &angle
		}
		e.steps = append(e.steps, st)
	}
}
