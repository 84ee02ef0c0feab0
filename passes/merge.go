package passes

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// merge joins rotations about the same Pauli axis, across any Cliffords and
// anything else that commutes with them (Zhang and Chen, arXiv:1903.12456).
//
// CCX and CS gates take part as phase polynomials of 7 and 3 rotations, and are
// expanded only if one of those merges. Under Clifford+CS they merge three
// rotations at a time instead. No two-qubit gate is added, except where a CS gate
// is expanded. Hashes propose pairs in constant time, and a walk between the two decides.
func merge(s *state) bool {
	m := &merger{view: s.open(func(int) bool { return s.Model.Set != ir.ToffoliH }), index: &s.index}
	c := m.C
	m.turns, m.frame = &s.editor.Polynomials, newFrame(c.Width)
	m.walker, m.reach = newWalker(m.Links, m.turns), max(minReach, reachBudget/(len(c.Ops)+1))
	m.reset(len(c.Ops) / 4)
	canExpand := s.writable(ir.KindsOf(ir.H, ir.CX), ^ir.Kinds(0)) && s.Model.Set != ir.ToffoliH
	for j := range int32(len(c.Ops)) {
		op := &c.Ops[j]
		m.frame.apply(op)
		switch {
		case op.Kind == ir.ZPow:
			m.turn(j)
		case op.Kind.HasAngle() && op.Kind != ir.CPhase:
			m.rotation(j)
		case !canExpand || op.Kind != ir.CS && (op.Kind != ir.CCX || s.KeepCCX):
		case s.Model.Set == ir.CliffordCS:
			if c.Names.Writable.Has(ir.CS) {
				m.lines(j)
			}
		case op.Kind == ir.CCX || s.Model.Set == ir.CliffordT && s.Price != 0:
			m.points(j)
		}
		if j&0xfffff == 0xfffff {
			s.progress(int(j), len(c.Ops))
		}
	}
	m.expand()
	return m.close("rotation merging")
}

const (
	// A walk visits at most reachBudget/len(Ops) gates, or minReach, which keeps the pass near linear.
	reachBudget = 1 << 29
	minReach    = 1 << 12
	// Merging a Clifford rotation saves only one gate, so it is not worth a long walk.
	cliffordReach = 128
)

// The stacks of a bucket.
const (
	oddStack = iota
	otherStack
)

type merger struct {
	*view
	*index
	turns  *check.PhasePolynomials
	walker *walker
	frame  frame
	reach  int
	opened []int32 // CCX and CS gates whose polynomial has changed
}

func (m *merger) at(s check.RotationRef) int     { return m.turns.Poly(s.Op).At(s.Parity) }
func (m *merger) isOdd(s check.RotationRef) bool { return m.at(s)%2 == 1 }

// isBare reports whether a slot is a gate of its own, so that removing it saves a gate.
func (m *merger) isBare(s check.RotationRef) bool {
	return m.C.Ops[s.Op].Kind == ir.ZPow && !m.inCall(s.Op)
}

// move is transfer for a caller that has not kept the sign from its walk.
func (m *merger) move(from, to, late check.RotationRef, k int) {
	early := from
	if from == late {
		early = to
	}
	opposed, _ := m.walker.meets(late, early, m.reach)
	m.transfer(from, to, late, k, opposed)
}

// transfer takes k eighth turns from one slot to the other, and keeps the frame in
// step. late is the slot in the gate being visited.
func (m *merger) transfer(from, to, late check.RotationRef, k int, opposed bool) {
	op := m.C.Ops[late.Op]
	isQuarter := func() bool { return (m.at(from)%4 == 2) != (m.at(to)%4 == 2) }
	m.touch(from.Op, to.Op)
	m.open(from.Op)
	m.open(to.Op)
	before := isQuarter()
	m.s.editor.MoveTurns(from, to, k, opposed)
	if isQuarter() != before {
		m.frame.quarter(&op, late.Parity)
	}
}

func (m *merger) open(i int32) {
	if m.C.Ops[i].Kind != ir.ZPow && !m.turns.Changed(i) {
		m.opened = append(m.opened, i)
	}
}

// join merges two T-type rotations into whichever is on fewer wires.
func (m *merger) join(early, late check.RotationRef, opposed bool) {
	from, to := early, late
	if bits.OnesCount8(early.Parity) < bits.OnesCount8(late.Parity) {
		from, to = late, early
	}
	m.transfer(from, to, late, m.at(from), opposed)
}

// turn merges a one-qubit phase gate.
func (m *merger) turn(j int32) {
	late := check.RotationRef{Op: j, Parity: 1}
	b := m.find(m.frame[m.C.Ops[j].Q[0]].z)
	if early, ok := m.peek(&b.top[oddStack], m.isOdd); ok && m.isOdd(late) {
		opposed, meets := m.walker.meets(late, early, m.reach)
		if meets {
			m.join(early, late, opposed)
		}
	}
	// Cliffords merge wherever that leaves one gate for two.
	absorb := func(stack int, alive func(check.RotationRef) bool) bool {
		early, ok := m.peek(&b.top[stack], alive)
		if !ok || !m.isBare(early) || !m.isBare(late) {
			return false
		}
		opposed, ok := m.walker.meets(late, early, cliffordReach)
		sum := m.at(late) + m.at(early)
		if opposed {
			sum = m.at(late) - m.at(early)
		}
		if !ok || sum&7 == 3 || sum&7 == 5 {
			return false
		}
		if stack == oddStack {
			m.transfer(late, early, late, m.at(late), opposed)
		} else {
			m.transfer(early, late, late, m.at(early), opposed)
		}
		return true
	}
	for absorb(otherStack, m.isBare) {
	}
	if !m.isOdd(late) {
		absorb(oddStack, m.isOdd)
	}
	if m.isOdd(late) {
		m.push(&b.top[oddStack], late)
	} else if m.isBare(late) {
		m.push(&b.top[otherStack], late)
	}
}

// points merges the rotations of a CCX or CS gate one by one.
func (m *merger) points(j int32) {
	op := &m.C.Ops[j]
	var partners [8]check.RotationRef
	// The axes of one gate commute, so merging one changes the sign of no other.
	var isOpposed [8]bool
	vote := 0 // for reversing the gate, so that more pairs vanish than leave an S gate
	for parity := uint8(1); parity < 1<<op.Kind.Arity(); parity++ {
		late := check.RotationRef{Op: j, Parity: parity}
		b := m.find(m.frame.axis(op, parity))
		early, ok := m.peek(&b.top[oddStack], m.isOdd)
		opposed := false
		if ok {
			opposed, ok = m.walker.meets(late, early, m.reach)
		}
		if !ok {
			m.push(&b.top[oddStack], late)
			continue
		}
		partners[parity] = early
		isOpposed[parity] = opposed
		weight := 1
		if min(bits.OnesCount8(parity), bits.OnesCount8(early.Parity)) > 1 {
			weight = 3
		}
		if ((m.at(late)+m.at(early))%4 == 0) != opposed {
			weight = -weight
		}
		vote += weight
	}
	if vote > 0 && op.Kind == ir.CCX {
		m.open(j)
		m.s.editor.ReverseToffoli(j)
	}
	for parity, early := range partners {
		if early.Parity != 0 {
			m.join(early, check.RotationRef{Op: j, Parity: uint8(parity)}, isOpposed[parity])
		}
	}
}

// rotation merges a rotation by an angle that is not a multiple of π/4.
func (m *merger) rotation(j int32) {
	const salt = 0x2545f4914f6cdd1d // keeps these apart from Cliffords about the same axis
	late, b := check.RotationRef{Op: j, Parity: 1}, m.find(m.frame.axis(&m.C.Ops[j], 1)^salt)
	if m.inCall(j) || !m.C.Names.Writable.Has(m.C.Ops[j].Kind) {
		return
	}
	if early, ok := m.peek(&b.top[otherStack], func(s check.RotationRef) bool { return m.C.Ops[s.Op].Kind.HasAngle() }); ok {
		if opposed, ok := m.walker.meets(late, early, m.reach); ok {
			m.addAngles(early, late, opposed)
		}
	}
	if m.C.Ops[j].Kind.HasAngle() {
		m.push(&b.top[otherStack], late)
	}
}

// addAngles moves the early rotation into the late one, unless that makes a T gate.
func (m *merger) addAngles(early, late check.RotationRef, opposed bool) {
	c := m.C
	a, b := c.Ops[early.Op], c.Ops[late.Op]
	sum := c.Angle(&b).Add(c.Angle(&a))
	if opposed {
		sum = c.Angle(&b).Sub(c.Angle(&a))
	}
	sum = sum.Wrap()
	if sum.Magnitude() > ir.MaxAngle {
		return
	}
	read, snapped := sum.Snap(m.s.Tolerance)
	k, exact := read.Eighths()
	if exact && k%2 == 1 && !m.s.MakeT {
		return
	}
	diagonal := b.Kind == ir.Phase || b.Kind == ir.RZ
	named := exact && !snapped && (diagonal && k != 3 && k != 5 || k == 0)
	merged := new(ir.Circuit)
	if named {
		merged.AddPhase(b.Q[0], sum)
	} else {
		merged.Ops = []ir.Op{merged.Rotation(b.Kind, b.Q[0], 0, sum)}
		c.Stale = c.Stale || exact || snapped
	}
	m.touch(early.Op, late.Op)
	m.s.editor.MergeAngles(check.Rewrite{Members: []int32{early.Op, late.Op}, Anchor: late.Op, Gates: merged.Ops, From: merged})
	m.frame.apply(&c.Ops[late.Op])
}

// expand replaces each opened gate by the cheapest circuit for its polynomial.
func (m *merger) expand() {
	type shape struct {
		kind ir.Kind
		poly check.Poly
	}
	cache := map[shape][]ir.Op{}
	var gates []ir.Op
	slices.Sort(m.opened)
	for _, i := range m.opened {
		op := m.C.Ops[i]
		key := shape{op.Kind, m.turns.Poly(i)}
		local, ok := cache[key]
		if !ok {
			local = m.s.polynomial(op.Kind.Arity(), key.poly)
			if op.Kind == ir.CCX && slices.ContainsFunc(local, touchesTarget) {
				hadamard := []ir.Op{ir.Gate1(ir.H, 2)}
				local = slices.Concat(hadamard, local, hadamard)
			}
			cache[key] = local
		}
		gates = appendOn(gates[:0], local, op.Q[:])
		m.s.editor.ReplaceBlock(check.Rewrite{Members: []int32{i}, Anchor: i, Gates: gates})
		m.inserted = m.inserted.Plus(ir.Count(gates), 1)
	}
}

func touchesTarget(op ir.Op) bool { return slices.Contains(op.Q[:op.Kind.Arity()], 2) }
