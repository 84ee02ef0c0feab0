package dihedral

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/qresynth/qresynth/ir"
)

// On three wires with m = 8, the seven parities are the points of the Fano plane.
// A phase gate acts on a point, and a CZ or CS gate on the line through two. A
// circuit is a walk through linear maps that visits the points and lines it
// needs, and there are few enough of those to find shortest walks outright.

// Pairs is a set of pairs of wires that two-qubit gates may join.
type Pairs uint16

// AllPairs allows every pair.
const AllPairs = ^Pairs(0)

// Pair returns the set with just one pair.
func Pair(a, b int32) Pairs { return 1 << (MaxWires*min(a, b) + max(a, b)) }

// lines lists the lines by their points, the sum last.
var lines = [7][3]uint8{{1, 2, 3}, {1, 4, 5}, {2, 4, 6}, {1, 6, 7}, {2, 5, 7}, {3, 4, 7}, {3, 5, 6}}

// A need has bit s for the point s, and bit 8+i for lines[i].
type need uint16

var lineThrough = func() (t [8][8]need) {
	for i, l := range lines {
		for _, a := range l {
			for _, b := range l {
				t[a][b] = 0x100 << i
			}
		}
	}
	return t
}()

// A linear is a linear map, with three bits for each row.
type linear uint16

const unit linear = 1 | 2<<3 | 4<<6

func (l linear) row(q int32) uint8 { return uint8(l >> (3 * q) & 7) }

var wirePairs = [3][2]int32{{0, 1}, {0, 2}, {1, 2}}

func (l linear) offers(pairs Pairs) need {
	n := need(1)<<l.row(0) | 1<<l.row(1) | 1<<l.row(2)
	for _, p := range wirePairs {
		if pairs&Pair(p[0], p[1]) != 0 {
			n |= lineThrough[l.row(p[0])][l.row(p[1])]
		}
	}
	return n
}

// walks holds, for one need, a shortest walk to each linear map.
type walks struct {
	states []walkState
	end    [512]int16 // indexes states, from 1; 0 if there is no walk
}

type walkState struct {
	at              linear
	missing         need
	parent          int16
	length          uint8
	control, target uint8
}

func findWalks(n need, pairs Pairs) *walks {
	w := &walks{states: []walkState{{at: unit, missing: n &^ unit.offers(pairs)}}}
	// Sets of what is missing get small numbers, in order of appearance.
	var number [1 << 12]uint8
	var seen [][512]bool
	for i := 0; i < len(w.states); i++ {
		s := w.states[i]
		if s.missing == 0 && w.end[s.at] == 0 {
			w.end[s.at] = int16(i + 1)
		}
		for k := range int32(9) {
			control, target := k/3, k%3
			if control == target || pairs&Pair(control, target) == 0 {
				continue
			}
			at := s.at ^ linear(s.at.row(control))<<(3*target)
			missing := s.missing
			if missing != 0 {
				missing &^= at.offers(pairs)
			}
			if number[missing>>3] == 0 {
				seen = append(seen, [512]bool{})
				number[missing>>3] = uint8(len(seen))
			}
			if visited := &seen[number[missing>>3]-1][at]; !*visited {
				*visited = true
				w.states = append(w.states, walkState{at, missing, int16(i), s.length + 1, uint8(control), uint8(target)})
			}
		}
	}
	return w
}

// An Atlas finds three-wire circuits for one choice of pairs and cost model. It
// is safe for concurrent use.
type Atlas struct {
	pairs   Pairs
	model   ir.Model
	choices []choice
	walks   [1 << 12]atomic.Pointer[walks] // by need, found on first use
}

var atlases sync.Map // by the arguments of NewAtlas

func (a *Atlas) walk(n need, to linear) (*walks, *walkState) {
	n &^= 1<<1 | 1<<2 | 1<<4
	slot := &a.walks[n>>3]
	w := slot.Load()
	if w == nil {
		w = findWalks(n, a.pairs)
		slot.Store(w)
	}
	if w.end[to] == 0 {
		return nil, nil
	}
	return w, &w.states[w.end[to]-1]
}

// A choice gives each line a power of CS: 2 is CZ.
type choice struct {
	powers [7]uint8
	coef   uint32 // what they add to the phase polynomial, packed
	need   need
	counts ir.Counts
}

// Coefficients modulo 8 are packed four bits to a point.
const packedMask = 0x77777777

func choices(cz, cs int) (all []choice) {
	var grow func(c choice, from, cz, cs int)
	grow = func(c choice, from, cz, cs int) {
		all = append(all, c)
		for i := from; i < len(lines); i++ {
			for power := uint32(1); power < 4; power++ {
				odd := int(power % 2)
				if odd > cs || 1-odd > cz || c.counts.Gates == 3 {
					continue
				}
				next, l := c, lines[i]
				next.powers[i], next.need = uint8(power), c.need|0x100<<i
				next.coef = (c.coef + power<<(4*l[0]) + power<<(4*l[1]) + (8-power)<<(4*l[2])) & packedMask
				next.counts = c.counts.Plus(ir.Counts{CS: int64(odd), TwoQubit: 1, Gates: 1}, 1)
				grow(next, i+1, cz-1+odd, cs-odd)
			}
		}
	}
	grow(choice{}, 0, cz, cs)
	slices.SortStableFunc(all, func(a, b choice) int { return int(a.counts.Gates - b.counts.Gates) })
	return all
}

// NewAtlas returns the atlas for a model. With cz set, circuits may use CZ gates.
// Under ir.CliffordCS they may use CS gates.
func NewAtlas(pairs Pairs, model ir.Model, cz bool) *Atlas {
	type key struct {
		pairs Pairs
		model ir.Model
		cz    bool
	}
	k := key{pairs & (Pair(0, 1) | Pair(0, 2) | Pair(1, 2)), model, cz}
	cached, ok := atlases.Load(k)
	if !ok {
		czs, css := 0, 0
		if cz {
			czs = 2
		}
		if model.Set == ir.CliffordCS {
			czs, css = min(czs, 1), 3
		}
		cached, _ = atlases.LoadOrStore(k, &Atlas{pairs: k.pairs, model: model, choices: choices(czs, css)})
	}
	return cached.(*Atlas)
}

// kernel lists the 32 phase polynomials that are 0 on every input.
var kernel = func() []uint32 {
	all := []uint32{0, 0x26626220} // CCZ twice
	for _, l := range lines {
		if line := uint32(4)<<(4*l[0]) | 4<<(4*l[1]) | 4<<(4*l[2]); !slices.Contains(all, line) {
			for _, k := range all {
				all = append(all, (k+line)&packedMask)
			}
		}
	}
	return all
}()

// support returns the points with a bit of mask set in their coefficient.
func support(coef, mask uint32) need {
	coef &= mask * 0x11111111
	coef = (coef | coef>>1 | coef>>2) & 0x11111111
	coef = (coef | coef>>3) & 0x03030303
	coef = (coef | coef>>6) & 0x000f000f
	return need(uint8(coef | coef>>12))
}

// Circuit returns the cheapest circuit that it can find for an element on three
// wires with M = 8, or false if the pairs do not allow one. Among circuits of X,
// CX and phase gates, none has fewer two-qubit gates.
func (a *Atlas) Circuit(e Element) ([]ir.Op, bool) {
	var coef uint32
	for s := 1; s < 8; s++ {
		coef |= uint32(e.Coef[s]) << (4 * s)
	}
	to := linear(e.Rows[0]) | linear(e.Rows[1])<<3 | linear(e.Rows[2])<<6
	var best struct {
		counts ir.Counts
		choice *choice
		coef   uint32
	}
	beaten := func(n ir.Counts) bool { return best.choice != nil && a.model.Compare(n, best.counts) >= 0 }
	for i := range a.choices {
		c := &a.choices[i]
		rest, n := (coef+0x88888888-c.coef)&packedMask, c.counts
		odd := support(rest, 1)
		n.T = int64(bits.OnesCount16(uint16(odd)))
		if n.Gates += n.T; beaten(n) {
			continue
		}
		withWalk := func(points need) (ir.Counts, bool) {
			_, end := a.walk(points|c.need, to)
			if end == nil {
				return n, false
			}
			total := n
			total.TwoQubit, total.Gates = n.TwoQubit+int64(end.length), n.Gates+int64(end.length)
			return total, !beaten(total)
		}
		if _, ok := withWalk(odd); !ok {
			continue
		}
		for _, k := range kernel {
			variant := (rest + k) & packedMask
			total, ok := withWalk(support(variant, 7))
			// An even coefficient costs a gate, and 3 or 5 one beside its T gate.
			total.Gates += int64(bits.OnesCount16(uint16(support(variant, 7)&^odd | odd&support(variant>>1^variant>>2, 1))))
			if ok && !beaten(total) {
				best.counts, best.choice, best.coef = total, c, variant
			}
		}
	}
	if best.choice == nil {
		return nil, false
	}
	return e.appendFlips(a.write(best.coef, *best.choice, to)), true
}

// write follows a shortest walk, doing each point and line at the first chance.
func (a *Atlas) write(coef uint32, c choice, to linear) (ops []ir.Op) {
	w, end := a.walk(support(coef, 7)|c.need, to)
	path := []*walkState{end}
	for end.length > 0 {
		end = &w.states[end.parent]
		path = append(path, end)
	}
	// A gate on a line may meet its points in another order than the choice has.
	// The difference is a phase on those points, so work it out before writing any.
	type paired struct {
		step int
		op   ir.Op
	}
	var gates []paired
	for step, s := range slices.Backward(path) {
		for _, p := range wirePairs {
			line := lineThrough[s.at.row(p[0])][s.at.row(p[1])]
			if a.pairs&Pair(p[0], p[1]) != 0 && c.need&line != 0 {
				c.need &^= line
				i := bits.TrailingZeros16(uint16(line)) - 8
				power, op := uint32(c.powers[i]), ir.Gate2(ir.CZ, p[0], p[1])
				// If another point is the sum, the inverse gate is right on both; the third needs mending.
				if sum := s.at.row(p[0]) ^ s.at.row(p[1]); sum != lines[i][2] {
					power = 8 - power
					coef = (coef + (16-2*power)%8<<(4*(sum^lines[i][2]))) & packedMask
				}
				if power%2 == 1 {
					op = ir.ControlledS(p[0], p[1], int(power))
				}
				gates = append(gates, paired{step, op})
			}
		}
	}
	for step, s := range slices.Backward(path) {
		if s.length > 0 {
			ops = append(ops, ir.Gate2(ir.CX, int32(s.control), int32(s.target)))
		}
		for q := range int32(3) {
			shift := 4 * s.at.row(q)
			ops, coef = ir.AppendTurn(ops, q, int(coef>>shift&7)), coef&^(7<<shift)
		}
		for ; len(gates) > 0 && gates[0].step == step; gates = gates[1:] {
			ops = append(ops, gates[0].op)
		}
	}
	return ops
}
