package clifford

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Up to one-qubit Cliffords, a Clifford frame is a split: the three axes that it
// gives to wire 0. A two-qubit gate exchanges one axis between the wires, and a
// step is a bare gate when its planes lie within wires as far as they can.

var splits = func() (all []uint8) {
	for s := range uint8(64) {
		if bits.OnesCount8(s) == 3 {
			all = append(all, s)
		}
	}
	return all
}()

func distance(s, t uint8) int32 { return int32(3 - bits.OnesCount8(s&t)) }

func crosses(p so6.Plane, split uint8) bool { return bits.OnesCount8(p.Mask()&split) == 1 }

// bare reports whether a step is one gate in a split. A CS gate can be written
// either way round, and one of the two exchanges the axes in swap.
func bare(s so6.Step, split uint8) (swap uint8, ok bool) {
	for _, p := range s.Planes[:s.N] {
		if crosses(p, split) {
			if s.N == 1 || swap != 0 {
				return 0, false
			}
			swap = p.Mask()
		}
	}
	return swap, true
}

// remaining returns, for each step and split, the fewest two-qubit Cliffords
// needed from there on.
func remaining(w so6.Word) [][64]int32 {
	rest := make([][64]int32, len(w.Steps)+1)
	for _, s := range splits {
		rest[len(w.Steps)][s] = distance(s, w.Clifford.Split())
	}
	for i, step := range slices.Backward(w.Steps) {
		for _, s := range splits {
			rest[i][s] = 1 << 30
		}
		for _, t := range splits {
			if swap, ok := bare(step, t); ok {
				after := min(rest[i+1][t], rest[i+1][t^swap])
				for _, s := range splits {
					rest[i][s&63] = min(rest[i][s&63], after+distance(s, t))
				}
			}
		}
	}
	return rest
}

// An approach is a Clifford after which a step is one of some gates.
type approach struct {
	clifford int16
	split    [3]uint8 // the axes that it sends to wire 0
	gates    []ir.Op
}

// shape identifies a step without the directions of its planes.
func shape(s so6.Step) (masks uint64) {
	for _, p := range s.Planes[:s.N] {
		masks |= 1 << p.Mask()
	}
	return masks
}

// approaches lists, for each shape, the cheapest Cliffords that lead to each split.
var approaches = sync.OnceValue(func() map[uint64][]approach {
	const ties = 3
	targets := [][]ir.Op{
		{ir.Turn(0, 1), ir.Turn(0, -1)}, {ir.Turn(1, 1), ir.Turn(1, -1)}, {ir.ControlledS(0, 1, 1), ir.ControlledS(0, 1, -1)},
	}
	type goal struct {
		shape uint64
		split uint8
	}
	type best struct{ cost, count int16 }
	found, out := map[goal]best{}, map[uint64][]approach{}
	for i, e := range table().elements {
		if e.cost >= 2*twoQubitCost {
			break // a second two-qubit gate can always wait
		}
		back := e.perm.Inverse()
		for _, ops := range targets {
			g := goal{shape(so6.Gate(ops[0]).Map(back)), e.perm.Split()}
			if b := found[g]; b.count == 0 || b.cost == e.cost && b.count < ties {
				found[g] = best{e.cost, b.count + 1}
				out[g.shape] = append(out[g.shape], approach{int16(i), [3]uint8{back[0] & 7, back[1] & 7, back[2] & 7}, ops})
			}
		}
	}
	return out
})

// A partial is a circuit for the first steps of a word, followed by frame.
type partial struct {
	frame    so6.Perm
	gates    int32
	parent   int32
	clifford int16
	gate     ir.Op
}

const beamWidth = 6

// Circuit returns gates for a word, with one T or CS gate for each step. The
// number of two-qubit gates is the least for the order of steps that it picks.
func Circuit(w so6.Word) []ir.Op {
	rest := remaining(w)
	if other, ok := reorder(w, rest[0][7]); ok {
		w, rest = other, remaining(other)
	}
	g := table()
	all, first := append(make([]partial, 0, 64), partial{frame: so6.Identity}), 0
	next := make([]partial, 0, 48)
	for i, step := range w.Steps {
		next = next[:0]
		for k := first; k < len(all); k++ {
			next = extend(next, &all[k], int32(k), step, &rest[i], &rest[i+1])
		}
		slices.SortStableFunc(next, func(a, b partial) int { return int(a.gates - b.gates) })
		first = len(all)
		for _, p := range next {
			// The last step keeps all, since the final Clifford is what tells them apart.
			if (len(all)-first < beamWidth || i == len(w.Steps)-1) &&
				!slices.ContainsFunc(all[first:], func(q partial) bool { return q.frame == p.frame }) {
				all = append(all, p)
			}
		}
	}
	best, last, least := 0, int16(0), int32(1<<30)
	for k := first; k < len(all); k++ {
		e := g.find(all[k].frame.Inverse().Then(w.Clifford))
		if total := all[k].gates + int32(g.elements[e].cost%twoQubitCost); total < least {
			best, last, least = k, e, total
		}
	}
	var path []int
	for k := best; k != 0; k = int(all[k].parent) {
		path = append(path, k)
	}
	var ops []ir.Op
	for _, k := range slices.Backward(path) {
		ops = append(g.appendCircuit(ops, all[k].clifford), all[k].gate)
	}
	return g.appendCircuit(ops, last)
}

// extend appends the ways to do one more step that stay on a shortest path.
func extend(out []partial, p *partial, index int32, step so6.Step, before, after *[64]int32) []partial {
	g, need := table(), before[p.frame.Split()]
	physical := step.Map(p.frame)
	// The split after an approach is the axes that the frame sends into its own split.
	var sources [6]uint8
	for i := range p.frame {
		axis, _ := p.frame.Image(i)
		sources[axis] = 1 << i
	}
	for _, a := range approaches()[shape(physical)] {
		e := &g.elements[a.clifford]
		if split := sources[a.split[0]] | sources[a.split[1]] | sources[a.split[2]]; step.N == 1 && int32(e.cost/twoQubitCost)+after[split&63] != need {
			continue
		}
		moved, wanted := p.frame.Then(e.perm), physical.Map(e.perm)
		for _, op := range a.gates {
			// Where the gate turns a plane the other way, the frame makes up for it.
			frame, given := moved, so6.Gate(op)
			for _, plane := range given.Planes[:given.N] {
				if !slices.Contains(wanted.Planes[:wanted.N], plane) {
					frame = frame.Then(plane.Quarter())
				}
			}
			if int32(e.cost/twoQubitCost)+after[frame.Split()] == need {
				out = append(out, partial{frame, p.gates + int32(e.cost%twoQubitCost), index, a.clifford, op})
			}
		}
	}
	return out
}
