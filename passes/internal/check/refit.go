package check

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check/simulate"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

// A Refit is a rewrite of two gates in which each goes, or keeps its place, name and
// operands and takes other angles. They may be composite gates, which stay whole.
type Refit struct {
	Early, Late Change
	// Transfer says how the two meet. If it is nil, they are on the same wires, and the
	// one that is not Anchor commutes to the other and goes.
	Transfer *Transfer
	Anchor   int32
}

// A Change is what becomes of one operation. With neither Gate nor Angle, it goes.
type Change struct {
	Op int32
	// Gate is for a gate that is written as a composite one, and is of the same family. In
	// the place of a plain gate it is not in the links until Commit.
	Gate *ir.Gate
	// Angle is for a rotation.
	Angle *ir.Angle
}

// Stays reports whether a gate is left in the place.
func (c *Change) Stays() bool { return c.Gate != nil || c.Angle != nil }

// A Transfer is a rotation that leaves the end of the early gate and joins the start of
// the late one. Both are on one wire. Its axis is that of a plain rotation, and Z at a
// composite gate.
type Transfer struct {
	Angle ir.Angle
	// Opposed says that the caller found the two axes to have opposite signs.
	Opposed bool
}

// An equation is two small circuits without calls that must be equal up to a phase.
type equation struct {
	before, after side
}

// A side is a product of gates, with what their bodies held beside the gates.
type side struct {
	gates   ir.Circuit
	phases  []ir.Angle
	dispute ir.Angle
}

// Refit makes a refit, unless the prover cannot decide or admits refuses the global
// phase that it would split off. It reports whether it did.
func (e *Editor) Refit(r *Refit, prove Prover, admits func(phase ir.Angle) bool) bool {
	e.DAG()
	Require(e.starts == nil, "gates were refitted while calls are expanded")
	Require(r.Early.Op < r.Late.Op, "the operations of a rewrite are out of order")
	var equations []*equation
	if r.Transfer == nil {
		equations = e.fusionEquations(r)
	} else {
		equations = e.transferEquations(r)
	}
	account := newLedger()
	var dispute ir.Angle
	for _, q := range equations {
		if !q.prove(prove, &account) {
			return false
		}
		dispute = dispute.Add(q.before.dispute).Sub(q.after.dispute)
	}
	Require(dispute.Wrap().IsZero(), "a rewrite changes a global phase that readers dispute")
	if !admits(account.angle) {
		return false
	}
	e.ledger.addExact(account.angle)
	e.ledger.addMeasured(account.measured)
	e.change(&r.Early)
	e.change(&r.Late)
	return true
}

// fusionEquations checks that one gate commutes to the other, and equates their product
// with what the anchor becomes.
func (e *Editor) fusionEquations(r *Refit) []*equation {
	c := e.work
	mover, host := &r.Early, &r.Late
	toward := wiring.Forth
	if r.Anchor == r.Early.Op {
		mover, host = host, mover
		toward = wiring.Back
	}
	Require(host.Op == r.Anchor && !mover.Stays(), "a gate stays although it was moved into another")
	wires := c.Qubits(&c.Ops[host.Op])
	var moverWires []int32
	for _, q := range c.Qubits(&c.Ops[mover.Op]) {
		Require(slices.Contains(wires, q), "gates on different wires were fused")
		Require(e.lastSplice[q] < r.Early.Op, "a gate was moved past a rewritten block")
		e.requireCommuting([]int32{mover.Op}, host.Op, q, toward)
		moverWires = append(moverWires, int32(slices.Index(wires, q)))
	}
	hostWires := ir.Consecutive(0, len(wires))
	q := newEquation(len(wires))
	for _, member := range []*Change{&r.Early, &r.Late} {
		on := hostWires
		if member == mover {
			on = moverWires
		}
		q.before.addOld(c, &c.Ops[member.Op], on)
	}
	q.after.addNew(c, host, hostWires)
	return []*equation{q}
}

// transferEquations checks that the rotation can travel between the gates. It splits the
// rotation off the early one in a first equation, and joins it to the late one in a second.
func (e *Editor) transferEquations(r *Refit) []*equation {
	c := e.work
	early, late := &c.Ops[r.Early.Op], &c.Ops[r.Late.Op]
	Require(len(c.Qubits(early)) == 1 && len(c.Qubits(late)) == 1, "a rotation was taken from a gate on several wires")
	opposed := e.opposed(RotationRef{Op: r.Early.Op, Parity: 1}, RotationRef{Op: r.Late.Op, Parity: 1})
	Require(opposed == r.Transfer.Opposed, "a rotation was merged with the wrong sign")
	leaving, arriving := r.Transfer.Angle, r.Transfer.Angle
	if opposed {
		arriving = leaving.Neg()
	}
	wire := []int32{0}

	split := newEquation(1)
	split.before.addOld(c, early, wire)
	split.after.addNew(c, &r.Early, wire)
	split.after.addAbout(axisOf(early.Kind, 0), leaving)

	join := newEquation(1)
	join.before.addAbout(axisOf(late.Kind, 0), arriving)
	join.before.addOld(c, late, wire)
	join.after.addNew(c, &r.Late, wire)
	return []*equation{split, join}
}

func newEquation(width int) *equation {
	q := new(equation)
	q.before.gates.Width = width
	q.after.gates.Width = width
	return q
}

// prove checks the equation, and enters the phase of before over after. It reports false
// if the prover cannot decide.
func (q *equation) prove(prove Prover, account *ledger) bool {
	phase, proven := prove(&q.before.gates, &q.after.gates)
	if !proven {
		return false
	}
	account.addExact(phase)
	account.addMeasured(measure(&q.before.gates, &q.after.gates, 0))
	for _, phase := range q.before.phases {
		account.addExact(phase)
		account.addMeasured(simulate.Of(phase))
	}
	for _, phase := range q.after.phases {
		account.addExact(phase.Neg())
		account.addMeasured(simulate.Of(phase.Neg()))
	}
	return true
}

// addOld adds an operation of c, on the given wires.
func (s *side) addOld(c *ir.Circuit, op *ir.Op, wires []int32) {
	if op.Kind.HasGate() {
		s.addComposite(c.Gate(op), wires)
	} else {
		appendGate(&s.gates, c, op, wires)
	}
}

// addNew adds what an operation of c becomes.
func (s *side) addNew(c *ir.Circuit, change *Change, wires []int32) {
	op := &c.Ops[change.Op]
	switch {
	case change.Gate != nil:
		old, now := c.AsWritten(op), change.Gate.Composite
		Require(old != nil && now != nil && old.Family != nil && old.Family == now.Family, "a gate was refitted with another name")
		s.addComposite(change.Gate, wires)
	case change.Angle != nil:
		Require(op.Kind.HasAngle() && len(wires) == 1, "a gate was given an angle that it does not take")
		s.gates.Ops = append(s.gates.Ops, s.gates.Rotation(op.Kind, wires[0], 0, *change.Angle))
	}
}

func (s *side) addComposite(g *ir.Gate, wires []int32) {
	Require(g.Composite != nil && g.If == nil, "a gate was rewritten that must stay as written")
	s.dispute = s.dispute.Add(g.Composite.Dispute)
	s.addBody(g.Body, wires)
}

// addBody goes by the Body of a gate, where the passes go by its Flat form.
func (s *side) addBody(body *ir.Circuit, wires []int32) {
	Require(body != nil && body.Width == len(wires), "a gate was rewritten whose body is not known")
	s.phases = append(s.phases, body.Phase)
	for k := range body.Ops {
		op := &body.Ops[k]
		operands := operandsIn(body, op, wires)
		if op.Kind.HasGate() {
			s.addBody(body.Gate(op).Body, operands)
		} else {
			appendGate(&s.gates, body, op, operands)
		}
	}
}

var rotationAbout = map[uint8]ir.Kind{pauliX: ir.RX, pauliY: ir.RY, pauliZ: ir.RZ}

// addAbout adds exp(−iθP/2) on wire 0. Unlike a phase gate, it gains no phase when a
// Clifford takes P to another Pauli or to minus one.
func (s *side) addAbout(axis uint8, angle ir.Angle) {
	s.gates.Ops = append(s.gates.Ops, s.gates.Rotation(rotationAbout[axis], 0, 0, angle))
}

// change makes one part of a refit that has passed its checks.
func (e *Editor) change(change *Change) {
	c := e.work
	op := &c.Ops[change.Op]
	switch {
	case change.Gate != nil && !op.Kind.HasGate():
		now := c.Apply(ir.Fence, change.Gate, c.Qubits(op))
		now.New = true
		now.Stmt = op.Stmt
		e.remove(change.Op)
		e.gates = append(e.gates, now)
		e.insert(change.Op, e.gates[len(e.gates)-1:])
	case change.Gate != nil: // it keeps its operands, and so its links
		c.Gates = append(c.Gates, change.Gate)
		op.Kind = ir.Fence
		op.Q[2] = int32(len(c.Gates) - 1)
		op.New = true
		e.changed = true
	case change.Angle != nil:
		now := c.Rotation(op.Kind, op.Q[0], 0, *change.Angle)
		e.requireWritable(&now)
		e.overwrite(change.Op, now)
	default:
		e.remove(change.Op)
	}
}
