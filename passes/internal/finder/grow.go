package finder

import (
	"math"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const (
	// maxCallGates keeps a short file of nested definitions from making huge blocks.
	maxCallGates = 256
	// maxPassed is how many outside gates a block may commute past on one wire, each
	// way. It keeps a sweep linear where long runs of gates commute.
	maxPassed = 12
	// longBlock is the size from which a block is left to the chunk where it starts.
	// Otherwise every chunk that it crosses would grow and solve all of it.
	longBlock = rewrite.ChunkSize / 4
)

// A grower finds the members of a block, given its anchor and wires.
type grower struct {
	block
	config *Config
	links  *wiring.Links
	// callAdmitted remembers which defined gates may join.
	callAdmitted map[*ir.Gate]bool
	// settled marks the gates that join a block only with each other. It may be nil.
	settled []bool
	// around holds, for each wire, the nearest ports before and after the anchor.
	around [MaxWires][2]wiring.Port
}

func (g *grower) isSettled(i int32) bool { return g.settled != nil && g.settled[i] }

// admits reports whether op is of a kind that the blocks are made of.
func (g *grower) admits(op *ir.Op) bool {
	c, gates := g.links.C, &g.config.Gates
	switch {
	case op.Kind == ir.Call:
		return len(c.Qubits(op)) <= MaxWires && g.admitsBody(c.Gate(op))
	case !gates.Kinds.Has(op.Kind):
		return false
	case op.Kind.HasAngle():
		_, _, isFractionOfPi := c.Angle(op).OverPi()
		return isFractionOfPi || g.config.Approximates && rewrite.IsNumericRotation(c, op)
	}
	return gates.ComplexPhases || !rewrite.IsComplexPhase(op)
}

func (g *grower) admitsBody(gate *ir.Gate) bool {
	admitted, known := g.callAdmitted[gate]
	if !known {
		body := gate.Body.Ops
		admitted = gate.Counts.Rotations == 0 && len(body) <= maxCallGates && rewrite.PaletteOf(body).Within(g.config.Gates)
		g.callAdmitted[gate] = admitted
	}
	return admitted
}

// grow collects the members of the block. It gives up on a long block that reaches
// back past operation chunkStart.
func (g *grower) grow(chunkStart int32) bool {
	g.members = g.members[:0]
	if !g.extend(wiring.Back, chunkStart) {
		return false
	}
	slices.Reverse(g.members)
	g.members = append(g.members, g.anchor)
	return g.extend(wiring.Forth, chunkStart)
}

// extend walks away from the anchor along all the block's wires at once, nearest
// gate first. A gate joins if it lies within those wires and commutes with every
// gate that was passed over on them. Any other gate is passed over, which narrows
// what can still join on its wires.
func (g *grower) extend(d wiring.Direction, chunkStart int32) bool {
	var f front
	f.start(g, d)
	c := g.links.C
	isOfSettled := g.isSettled(g.anchor)
	for {
		i, met := f.nearest()
		if met == 0 {
			return true
		}
		op := &c.Ops[i]
		isInside := met.size() == len(c.Qubits(op)) && g.isSettled(i) == isOfSettled
		if !isInside || !f.canReachAnchor(op, met) || !g.admits(op) {
			f.passOver(op, met)
			continue
		}
		g.members = append(g.members, i)
		if i < chunkStart && len(g.members) > longBlock {
			return false
		}
		f.advance(met)
	}
}

// A front is where a walk from the anchor has got to on each wire of the block.
type front struct {
	links     *wiring.Links
	direction wiring.Direction
	sign      int32 // −1 when walking back
	// distances holds the index of each wire's next gate times sign, so that the least
	// is the nearest. They are apart from the cursors so that it is found without a loop,
	// whose branches would be mispredicted in the hottest code of the default level.
	distances [MaxWires]int32
	cursors   [MaxWires]cursor
}

// closed is the distance of a wire on which nothing more can join.
const closed = math.MaxInt32

// A cursor is the next gate on one wire.
type cursor struct {
	port    wiring.Port
	operand int // which of the gate's wires this is
	// passed counts the gates passed over, and allowed is what they all commute with.
	passed  int
	allowed ir.Basis
}

// A wireSet has a bit for each wire of a block.
type wireSet uint

func (s wireSet) first() int    { return bits.TrailingZeros(uint(s)) % MaxWires }
func (s wireSet) size() int     { return bits.OnesCount(uint(s)) }
func (s wireSet) rest() wireSet { return s & (s - 1) }

func (f *front) start(g *grower, d wiring.Direction) {
	f.links = g.links
	f.direction = d
	f.sign = 1
	if d == wiring.Back {
		f.sign = -1
	}
	f.distances = [MaxWires]int32{closed, closed, closed, closed}
	for k := range g.width {
		f.cursors[k].allowed = ir.BasisAll
		f.moveTo(k, g.around[k][d])
	}
}

func (f *front) moveTo(k int, p wiring.Port) {
	if p == wiring.End {
		f.distances[k] = closed
		return
	}
	i, operand := f.links.Op(p)
	f.distances[k] = f.sign * i
	f.cursors[k].port = p
	f.cursors[k].operand = operand
}

// nearest returns the next gate, and the open wires that it is on. There are none at the end.
func (f *front) nearest() (i int32, met wireSet) {
	least := min(f.distances[0], f.distances[1], f.distances[2], f.distances[3])
	if least == closed {
		return 0, 0
	}
	met = f.ifAt(0, least) | f.ifAt(1, least) | f.ifAt(2, least) | f.ifAt(3, least)
	return f.sign * least, met
}

// ifAt returns the set of wire k if its next gate is at a distance, and else the empty set.
func (f *front) ifAt(k int, distance int32) (s wireSet) {
	if f.distances[k] == distance {
		s = 1 << k
	}
	return s
}

// canReachAnchor reports whether op, which is next on the given wires, commutes with
// all that was passed over on them.
func (f *front) canReachAnchor(op *ir.Op, wires wireSet) bool {
	for ; wires != 0; wires = wires.rest() {
		at := &f.cursors[wires.first()]
		if at.passed > 0 && at.allowed&f.links.C.Basis(op, at.operand) == 0 {
			return false
		}
	}
	return true
}

// advance steps past a gate that has joined, on its wires.
func (f *front) advance(wires wireSet) {
	for ; wires != 0; wires = wires.rest() {
		k := wires.first()
		f.moveTo(k, f.links.Step(f.cursors[k].port, f.direction))
	}
}

// passOver steps past a gate that stays outside, and closes each wire on which
// nothing could commute past it and the earlier ones.
func (f *front) passOver(op *ir.Op, wires wireSet) {
	for ; wires != 0; wires = wires.rest() {
		k := wires.first()
		at := &f.cursors[k]
		at.allowed &= f.links.C.Basis(op, at.operand)
		at.passed++
		if at.allowed == 0 || at.passed > maxPassed {
			f.distances[k] = closed
		} else {
			f.moveTo(k, f.links.Step(at.port, f.direction))
		}
	}
}
