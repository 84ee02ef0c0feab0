package approximate

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// Under Clifford+CS, the word for gates on one wire needs a second, its lender. Any qubit
// would be right, in any state, since the word is near the identity there. The choice is
// about what a machine can run: which qubits are coupled, and which are being measured.

// Joining says when a lender may be a qubit that the file does not couple to the borrower.
type Joining uint8

// The rules for joining.
const (
	JoinIsolated Joining = iota // only if the file couples the borrower to nothing
	JoinNone
	JoinAny
)

// An availability ranks the lenders for a gate, best first.
type availability uint8

const (
	free availability = iota
	// waiting is for a qubit whose last operation is a barrier that the borrower is not behind,
	// or a measurement in the middle of the file.
	waiting
	// finished is for a qubit whose last measurement is past. Gates after it would make a
	// static circuit dynamic.
	finished
)

// strangersTried is how many qubits on each side of the borrower are tried, in the order of
// declaration, when it may be joined to any.
const strangersTried = 8

// A port is one wire of one operation of a circuit.
type port struct{ op, wire int32 }

// The loans of a circuit give the lender for each port that has one.
type loans struct {
	lenders map[port]int32
	// added are the wires that the circuit must gain for them, numbered from its width on.
	added []ir.Wire
	// strangers marks the ports whose lenders the file does not couple to them.
	strangers map[port]bool
}

// A use is what has happened to a qubit so far.
type use struct {
	// partner is the ID of the qubit that it was last coupled to.
	partner    int32
	hasPartner bool
	isMeasured bool // and has had no gate or reset since
	// barrier counts the file's barriers up to its last, and isAtBarrier says that nothing has followed.
	barrier     int
	isAtBarrier bool
	// left counts its gates and resets that are still to come.
	left int
}

// A lending finds the loans of a program's circuits, in their order. It knows qubits by ID.
type lending struct {
	goal       *Goal
	neighbours map[int32][]int32
	uses       map[int32]*use
	barriers   int
	// isDynamic is set if the file has classical control, and so needs no measurement to be final.
	isDynamic bool
	pairs     map[*ir.Gate][][2]int32
}

// findLoans returns those of the parts in which CS gates can be written.
func findLoans(parts []Part, goal *Goal) map[*ir.Circuit]*loans {
	l := &lending{goal: goal, neighbours: map[int32][]int32{}, uses: map[int32]*use{}, pairs: map[*ir.Gate][][2]int32{}}
	found := map[*ir.Circuit]*loans{}
	var circuits []*ir.Circuit
	for _, part := range parts {
		c := part.Circuit
		circuits = append(circuits, c)
		if c.Native == nil && !c.Physical && ir.KindsOf(ir.CS, ir.CX)&^c.Names.Writable == 0 {
			found[c] = &loans{lenders: map[port]int32{}, strangers: map[port]bool{}}
		}
	}
	if goal.Program != nil {
		circuits = slices.DeleteFunc(slices.Clone(goal.Program.Circuits), func(c *ir.Circuit) bool { return c.Definition != "" })
	}
	for _, c := range circuits {
		l.survey(c)
	}
	for id, all := range l.neighbours {
		slices.Sort(all)
		l.neighbours[id] = all
	}
	for _, c := range circuits {
		l.walk(c, found[c])
	}
	return found
}

func (l *lending) useOf(id int32) *use {
	if l.uses[id] == nil {
		l.uses[id] = new(use)
	}
	return l.uses[id]
}

func roleOf(c *ir.Circuit, op *ir.Op) ir.Role {
	if op.Kind.HasGate() {
		return c.Gate(op).Role
	}
	return ir.Unitary
}

// survey notes which qubits c couples, and how often it uses each.
func (l *lending) survey(c *ir.Circuit) {
	seen := map[[2]int32]bool{}
	for i := range c.Ops {
		op := &c.Ops[i]
		role := roleOf(c, op)
		l.isDynamic = l.isDynamic || isConditional(c, op)
		for _, q := range c.Qubits(op) {
			u := l.useOf(c.Wires[q].ID)
			if role != ir.Measure && role != ir.Barrier && role != ir.Block {
				u.left++
			}
		}
		l.eachPair(c, op, func(a, b int32) {
			a, b = c.Wires[a].ID, c.Wires[b].ID
			if !seen[[2]int32{a, b}] && !slices.Contains(l.neighbours[a], b) {
				l.neighbours[a] = append(l.neighbours[a], b)
				l.neighbours[b] = append(l.neighbours[b], a)
			}
			seen[[2]int32{a, b}] = true
		})
	}
}

// eachPair visits the pairs of wires that an operation couples. A body says which they are.
func (l *lending) eachPair(c *ir.Circuit, op *ir.Op, visit func(a, b int32)) {
	wires := c.Qubits(op)
	switch {
	case len(wires) < 2 || roleOf(c, op) != ir.Unitary && roleOf(c, op) != ir.Opaque:
	case op.Kind.HasGate() && c.Gate(op).Body != nil:
		for _, pair := range l.pairsOf(c.Gate(op)) {
			visit(wires[pair[0]], wires[pair[1]])
		}
	case !op.Kind.HasGate() || len(wires) == 2 && c.Gate(op).Counts.Gates > 0:
		for k, a := range wires {
			for _, b := range wires[:k] {
				visit(a, b)
			}
		}
	}
}

// pairsOf returns the distinct pairs of operands that the body of a gate couples.
func (l *lending) pairsOf(g *ir.Gate) [][2]int32 {
	pairs, isKnown := l.pairs[g]
	if isKnown {
		return pairs
	}
	seen := map[[2]int32]bool{}
	for i := range g.Body.Ops {
		l.eachPair(g.Body, &g.Body.Ops[i], func(a, b int32) {
			pair := [2]int32{min(a, b), max(a, b)}
			if !seen[pair] {
				seen[pair] = true
				pairs = append(pairs, pair)
			}
		})
	}
	l.pairs[g] = pairs
	return pairs
}

// walk follows the operations of c, and if it may have loans, makes one for each gate on one
// wire and for each wire of a conditional gate.
func (l *lending) walk(c *ir.Circuit, made *loans) {
	b := &borrower{lending: l, c: c, made: made, wires: map[int32]int32{}}
	for q, wire := range c.Wires {
		b.wires[wire.ID] = int32(q)
	}
	for i := range int32(len(c.Ops)) {
		op := &c.Ops[i]
		l.note(c, op)
		wires := c.Qubits(op)
		if made == nil || !isConditional(c, op) && (len(wires) != 1 || op.Kind == ir.Fence) {
			continue
		}
		for _, q := range wires {
			b.lend(port{op: i, wire: q})
		}
	}
}

// note updates the uses for one more operation.
func (l *lending) note(c *ir.Circuit, op *ir.Op) {
	role := roleOf(c, op)
	if role == ir.Block { // its bodies have been walked
		return
	}
	if role == ir.Barrier {
		l.barriers++
	}
	for _, q := range c.Qubits(op) {
		u := l.useOf(c.Wires[q].ID)
		u.isAtBarrier = role == ir.Barrier
		switch role {
		case ir.Barrier:
			u.barrier = l.barriers
		case ir.Measure:
			u.isMeasured = true
		default:
			u.isMeasured = false
			u.left--
		}
	}
	l.eachPair(c, op, func(a, b int32) {
		a, b = c.Wires[a].ID, c.Wires[b].ID
		l.uses[a].partner, l.uses[a].hasPartner = b, true
		l.uses[b].partner, l.uses[b].hasPartner = a, true
	})
}

// A borrower makes the loans of one circuit.
type borrower struct {
	*lending
	c     *ir.Circuit
	made  *loans
	wires map[int32]int32 // by ID, the added ones too
}

// lend takes the qubit that the borrower was last coupled to, or another neighbour, or where
// the goal allows it a stranger. A free qubit goes before any that is waiting.
func (b *borrower) lend(at port) {
	id := b.c.Wires[at.wire].ID
	neighbours := b.neighbours[id]
	var partner, strangers []int32
	if b.uses[id].hasPartner {
		partner = []int32{b.uses[id].partner}
	}
	if b.goal.Joining == JoinAny || b.goal.Joining == JoinIsolated && len(neighbours) == 0 {
		strangers = b.strangersTo(at.wire)
	}
	for _, wanted := range []availability{free, waiting} {
		for _, candidates := range [][]int32{partner, neighbours, strangers} {
			for _, lender := range candidates {
				if lender == id || b.availability(lender, id) != wanted || !b.reach(lender) {
					continue
				}
				b.made.lenders[at] = b.wires[lender]
				if !slices.Contains(neighbours, lender) {
					b.made.strangers[at] = true
				}
				return
			}
		}
	}
}

// strangersTo returns the qubits that are declared nearest to a wire, and then the wires beside it.
func (b *borrower) strangersTo(wire int32) (ids []int32) {
	id := b.c.Wires[wire].ID
	if id >= ir.LocalWires {
		id = -1
	}
	for step := int32(1); step <= strangersTried; step++ {
		ids = append(ids, id+step, id-step)
	}
	for _, other := range b.c.Wires[max(0, wire-strangersTried):min(int(wire)+strangersTried+1, b.c.Width)] {
		ids = append(ids, other.ID)
	}
	return ids
}

func (b *borrower) availability(lender, borrower int32) availability {
	u := b.uses[lender]
	switch {
	case u == nil:
		return free
	case u.isMeasured && u.left == 0 && !b.isDynamic && !b.c.Nested:
		return finished
	case u.isMeasured || u.isAtBarrier && u.barrier > b.uses[borrower].barrier:
		return waiting
	}
	return free
}

// reach reports whether a qubit is a wire of the circuit, or can be made one.
func (b *borrower) reach(id int32) bool {
	if _, isWire := b.wires[id]; isWire {
		return true
	}
	prog := b.goal.Program
	// The reader of such a program would give results of another shape for one more qubit.
	if prog == nil || prog.Identity != "" && b.uses[id] == nil {
		return false
	}
	wire, ok := prog.Borrowable(b.c, id)
	if ok {
		b.wires[id] = int32(b.c.Width + len(b.made.added))
		b.made.added = append(b.made.added, wire)
	}
	return ok
}
