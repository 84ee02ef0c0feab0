package frames

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/internal/conjugate"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/pauliflow"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const (
	// minGroup is the fewest rotations that a relation can shorten: the shortest has 8.
	minGroup = 5
	// maxGroup keeps a group's search within its share of the budget.
	maxGroup = 48
	// reachPerWire is how many gates may lie between two members, for each wire met.
	// More finds sparser groups, and slows the many walks that find none.
	reachPerWire = 16
	// maxRank is the number of generators of the Pauli group on two qubits.
	maxRank = 4
	// tripleMemory is how many T gates back the second of a triple may be.
	tripleMemory = 24
)

// gatherGroups returns sets of T gates, each in time order, that may lie on two qubits.
// They are candidates, which are found by hashes and without signs.
func gatherGroups(s *rewrite.Session) [][]int32 {
	c, links := s.Circuit, s.Links()
	hashes := hashesOfTGates(c)
	byChunk := make([][][]int32, rewrite.Chunks(c))
	s.Parallel(len(byChunk), func(worker, task int) {
		if worker == 0 {
			s.ReportProgress(task+1, len(byChunk)+1)
		}
		byChunk[task] = newGatherer(links, hashes).gatherChunk(rewrite.Chunk(c, task))
	})
	groups := slices.Concat(byChunk...)
	if s.Model.Set == ir.CliffordCS {
		groups = append(groups, triples(c, hashes)...)
	}
	return groups
}

// hashesOfTGates returns the hash of the axis of each T gate, by its index.
func hashesOfTGates(c *ir.Circuit) []uint64 {
	byIndex := make([]uint64, len(c.Ops))
	hashes := pauliflow.NewHashes(c.Width)
	for i := range c.Ops {
		op := &c.Ops[i]
		hashes.Cross(op)
		if op.IsT() {
			byIndex[i] = hashes.OfZ(op.Q[0])
		}
	}
	return byIndex
}

// triples returns sets of three T gates whose axes multiply to the identity, so that
// they may be one CS gate.
func triples(c *ir.Circuit, hashes []uint64) (groups [][]int32) {
	latest := map[uint64]int32{}
	var recent []int32
	for third := range int32(len(c.Ops)) {
		if !c.Ops[third].IsT() {
			continue
		}
		for _, second := range slices.Backward(recent) {
			if first, ok := latest[hashes[second]^hashes[third]]; ok && first < second {
				groups = append(groups, []int32{first, second, third})
			}
		}
		latest[hashes[third]] = third
		recent = append(recent[max(0, len(recent)-tripleMemory):], third)
	}
	return groups
}

// A laneSet has a bit for each generator of a group.
type laneSet = uint8

// A gatherer walks back from a T gate with the generators of a group of axes, and
// takes in the T gates that keep that group within two qubits.
type gatherer struct {
	links  *wiring.Links
	hashes []uint64
	// taken holds the T gates that need not seed a group of their own.
	taken map[int32]bool

	// generators holds the axes where the walk has got to, by wire, one in each lane.
	generators []conjugate.Wire[laneSet]
	support    []int32 // the wires that they have met
	inSupport  []bool
	frontier   wiring.Frontier

	span          []uint64         // the hash of each product of the generators
	anticommuting [maxRank]laneSet // for each generator, those that it anticommutes with
	members       []int32          // latest first
	// tookOptional is set if a generator was added that the walk could have passed.
	tookOptional bool
}

func newGatherer(links *wiring.Links, hashes []uint64) *gatherer {
	width := links.C.Width
	return &gatherer{
		links: links, hashes: hashes, taken: map[int32]bool{},
		generators: make([]conjugate.Wire[laneSet], width), inSupport: make([]bool, width),
	}
}

// gatherChunk returns the groups that end among the operations from first up to end.
func (g *gatherer) gatherChunk(first, end int32) (groups [][]int32) {
	for seed := end - 1; seed >= first; seed-- {
		if !g.links.C.Ops[seed].IsT() || g.taken[seed] {
			continue
		}
		if g.gather(seed, true) || g.tookOptional && g.gather(seed, false) {
			groups = append(groups, g.take())
		}
	}
	slices.Reverse(groups)
	return groups
}

// take returns the members in time order. The later half will not seed groups of
// their own, so that groups overlap by about half.
func (g *gatherer) take() []int32 {
	for _, i := range g.members[:len(g.members)/2] {
		g.taken[i] = true
	}
	slices.Reverse(g.members)
	return slices.Clone(g.members)
}

func (g *gatherer) reset() {
	for _, q := range g.support {
		g.generators[q] = conjugate.Wire[laneSet]{}
		g.inSupport[q] = false
	}
	g.support = g.support[:0]
	g.frontier.Reset()
	g.span = append(g.span[:0], 0)
	g.anticommuting = [maxRank]laneSet{}
	g.members = g.members[:0]
	g.tookOptional = false
}

func (g *gatherer) rank() int { return bits.TrailingZeros(uint(len(g.span))) }

// gather collects a group that ends at seed, and reports whether it is worth solving.
// If eager, it also takes gates that commute with the whole group, though they use up
// its room.
func (g *gatherer) gather(seed int32, eager bool) bool {
	g.reset()
	sinceMember := 0
	for i := seed; i >= 0 && sinceMember <= g.patience() && len(g.members) < maxGroup; i = g.frontier.Next() {
		op := &g.links.C.Ops[i]
		if op.IsT() && g.joins(i, eager) {
			g.members = append(g.members, i)
			sinceMember = 0
		} else if !g.cross(op) {
			break
		}
		sinceMember++
		g.follow(i)
	}
	// Commuting rotations, and those on one qubit, have no relation that merging has left.
	allCommute := g.anticommuting == [maxRank]laneSet{}
	return len(g.members) >= minGroup && g.rank() > 2 && !allCommute
}

// patience returns how many gates to pass before giving up on another member. A walk
// that has few members has little, however many wires it has met.
func (g *gatherer) patience() int { return reachPerWire * min(len(g.support), 1<<len(g.members)) }

// joins reports whether T gate i is in the group, once that is extended if it can be.
func (g *gatherer) joins(i int32, eager bool) bool {
	if slices.Contains(g.span, g.hashes[i]) {
		return true
	}
	on := &g.generators[g.links.C.Ops[i].Q[0]]
	clashes := on.X // its axis is Z on that wire
	isOptional := clashes == 0 && len(g.members) > 0
	if isOptional && !eager || !g.fits(clashes) {
		return false
	}
	g.tookOptional = g.tookOptional || isOptional
	lane := g.rank()
	for k := range lane {
		g.anticommuting[k] |= clashes >> k & 1 << lane
	}
	g.anticommuting[lane] = clashes
	on.Z |= 1 << lane
	for _, hash := range g.span {
		g.span = append(g.span, hash^g.hashes[i])
	}
	return true
}

// fits reports whether the group stays within two qubits with one more generator,
// which anticommutes with the given ones.
func (g *gatherer) fits(clashes laneSet) bool {
	switch g.rank() {
	case 0, 1:
		return true
	case 2: // two qubits have no three independent axes that commute
		return clashes != 0 || g.anticommuting[0] != 0
	case 3: // the commutation form must be non-degenerate, so its Pfaffian must be 1
		form := func(a, b int) laneSet { return g.anticommuting[a] >> b & 1 }
		withNew := func(a int) laneSet { return clashes >> a & 1 }
		return form(0, 1)&withNew(2)^form(0, 2)&withNew(1)^form(1, 2)&withNew(0) == 1
	}
	return false
}

// cross takes the generators back through op, ignoring signs, if it can.
func (g *gatherer) cross(op *ir.Op) bool {
	if op.IsClifford() {
		conjugate.Back(op, &g.generators[op.Q[0]], &g.generators[op.Q[1]])
		return true
	}
	c := g.links.C
	for k, q := range c.Qubits(op) {
		if !pauliflow.Commutes(c.Basis(op, k), g.generators[q]) {
			return false
		}
	}
	return true
}

// follow goes on along the wires of operation i on which a generator acts.
func (g *gatherer) follow(i int32) {
	l := g.links
	for k, q := range l.C.Qubits(&l.C.Ops[i]) {
		if g.generators[q] == pauliflow.I {
			continue
		}
		if !g.inSupport[q] {
			g.inSupport[q] = true
			g.support = append(g.support, q)
		}
		g.frontier.Follow(l, l.Port(i, k))
	}
}
