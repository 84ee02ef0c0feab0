package passes

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
)

const (
	// minGroup is the fewest rotations that a relation can shorten: the shortest has 8.
	minGroup = 5
	maxGroup = 48
	// groupReach is how many gates, for each wire it has met, may lie between two members.
	groupReach = 16
)

// A gatherer walks back from a T gate with a basis of up to four axes, one in each
// bit of lanes, and takes in the T gates that keep them within two qubits.
type gatherer struct {
	links    *wiring.Links
	hashes   []uint64
	lanes    [][2]uint8 // the X and Z parts on each wire
	support  []int32    // the wires that the basis has met
	met      []bool
	frontier wiring.Frontier
	span     []uint64 // the hash of each combination of the basis
	form     [4]uint8 // which axes of the basis anticommute
	members  []int32
	chose    bool // it took a gate that it could have passed
	taken    map[int32]bool
}

// fits reports whether the basis, with one more axis that anticommutes with those
// in the set anti, generates a subgroup of the Pauli group on two qubits.
func (g *gatherer) fits(anti uint8) bool {
	switch rank := bits.TrailingZeros(uint(len(g.span))); rank {
	case 0, 1:
		return true
	case 2:
		return anti != 0 || g.form[0] != 0
	case 3: // the Pfaffian of the commutation form must be 1
		return (g.form[0]>>1&(anti>>2)^g.form[0]>>2&(anti>>1)^g.form[1]>>2&anti)&1 == 1
	}
	return false
}

// gather collects a group that ends at seed. If eager, it also takes gates that
// commute with the whole basis, though they use up its room.
func (g *gatherer) gather(seed int32, eager bool) bool {
	l, c := g.links, g.links.C
	for _, q := range g.support {
		g.lanes[q], g.met[q] = [2]uint8{}, false
	}
	g.support, g.members, g.span, g.form, g.chose = g.support[:0], g.members[:0], append(g.span[:0], 0), [4]uint8{}, false
	g.frontier.Reset()
	for i, idle := seed, 0; i >= 0 && idle <= groupReach*min(len(g.support), 1<<len(g.members)) && len(g.members) < maxGroup; i, idle = g.frontier.Next(), idle+1 {
		op := &c.Ops[i]
		if isT(op) {
			a := &g.lanes[op.Q[0]]
			joins := slices.Contains(g.span, g.hashes[i])
			if !joins && (a[0] != 0 || eager || i == seed) && g.fits(a[0]) {
				joins, g.chose = true, g.chose || a[0] == 0 && i != seed
				g.extend(a, g.hashes[i])
			}
			if joins {
				g.members, idle = append(g.members, i), 0
			} else if a[0] != 0 {
				break
			}
		} else if !g.cross(op) {
			break
		}
		for k, q := range c.Qubits(op) {
			if g.lanes[q] != [2]uint8{} {
				if !g.met[q] {
					g.support, g.met[q] = append(g.support, q), true
				}
				g.frontier.Follow(l, l.Port(i, k))
			}
		}
	}
	return len(g.members) >= minGroup && len(g.span) > 4 && g.form != [4]uint8{}
}

// extend adds Z on the wire with the given lanes to the basis.
func (g *gatherer) extend(lanes *[2]uint8, hash uint64) {
	rank := bits.TrailingZeros(uint(len(g.span)))
	for k := range rank {
		g.form[k] |= lanes[0] >> k & 1 << rank
	}
	g.form[rank] = lanes[0]
	lanes[1] |= 1 << rank
	for _, h := range g.span {
		g.span = append(g.span, h^hash)
	}
}

// cross takes the basis back through op, ignoring signs, if it can.
func (g *gatherer) cross(op *ir.Op) bool {
	switch op.Kind {
	case ir.X, ir.Y:
	case ir.H:
		a := &g.lanes[op.Q[0]]
		a[0], a[1] = a[1], a[0]
	case ir.ZPow:
		if a := &g.lanes[op.Q[0]]; op.Arg()%4 == 2 {
			a[1] ^= a[0]
		}
	case ir.CX:
		a, b := &g.lanes[op.Q[0]], &g.lanes[op.Q[1]]
		a[1], b[0] = a[1]^b[1], b[0]^a[0]
	case ir.CZ:
		a, b := &g.lanes[op.Q[0]], &g.lanes[op.Q[1]]
		a[1], b[1] = a[1]^b[0], b[1]^a[0]
	default:
		for k, q := range g.links.C.Qubits(op) {
			x, z, basis := g.lanes[q][0], g.lanes[q][1], g.links.C.Basis(op, k)
			if x&^z != 0 && basis&ir.BasisX == 0 || z&^x != 0 && basis&ir.BasisZ == 0 || x&z != 0 && basis&ir.BasisY == 0 {
				return false
			}
		}
	}
	return true
}

// take returns the members in time order. The later half will not seed groups of their own.
func (g *gatherer) take() []int32 {
	if g.taken == nil {
		g.taken = map[int32]bool{}
	}
	for _, i := range g.members[:len(g.members)/2] {
		g.taken[i] = true
	}
	slices.Reverse(g.members)
	return slices.Clone(g.members)
}

// triples proposes sets of three T gates whose axes multiply to the identity.
func triples(c *ir.Circuit, hashes []uint64) (groups [][]int32) {
	const memory = 24
	latest := map[uint64]int32{}
	var recent []int32
	for j := range int32(len(c.Ops)) {
		if !isT(&c.Ops[j]) {
			continue
		}
		for _, i := range slices.Backward(recent) {
			if k, ok := latest[hashes[i]^hashes[j]]; ok && k < i {
				groups = append(groups, []int32{k, i, j})
			}
		}
		latest[hashes[j]], recent = j, append(recent[max(0, len(recent)-memory):], j)
	}
	return groups
}
