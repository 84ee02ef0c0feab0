package check

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/wiring"
	"github.com/qresynth/qresynth/resynth/exact"
)

// A Poly is a phase polynomial on the wires of one operation. Four bits from
// 4s hold, modulo 8, the eighth turns on the parity of the wires in the set s.
// The target of a CCX counts in the X basis, which makes it a CCZ.
type Poly uint32

// At returns the coefficient of a parity.
func (p Poly) At(parity uint8) int { return int(p >> (4 * parity) & 7) }

// Plus returns p with k added to the coefficient of a parity.
func (p Poly) Plus(parity uint8, k int) Poly { return (p + Poly(k&7)<<(4*parity)) & 0x77777777 }

// Ops returns a plain circuit for p.
func (p Poly) Ops() (ops []ir.Op) {
	for parity := uint8(1); parity < 8; parity++ {
		if p.At(parity) == 0 {
			continue
		}
		top := int32(bits.Len8(parity) - 1)
		var into []ir.Op
		for q := range top {
			if parity>>q&1 == 1 {
				into = append(into, ir.Gate2(ir.CX, q, top))
			}
		}
		ops = ir.AppendInverse(append(append(ops, into...), ir.Turn(top, p.At(parity))), into)
	}
	return ops
}

const (
	ccz      Poly = 0x17717110
	cczAgain Poly = 0x71171770 // CCZ is its own inverse
	cs       Poly = 0x7110
	csdg     Poly = 0x1770
)

// Plain returns an exact gate on wires 0, 1 and 2 in that order, without CS or CCX.
func Plain(op ir.Op) []ir.Op {
	switch h := []ir.Op{ir.Gate1(ir.H, 2)}; {
	case op.Kind == ir.CCX:
		return slices.Concat(h, ccz.Ops(), h)
	case op.Kind == ir.CS && op.Arg() == 1:
		return cs.Ops()
	case op.Kind == ir.CS:
		return csdg.Ops()
	}
	return []ir.Op{op}
}

// images holds, for the Clifford gates G by kind (and by argument, for ZPow), G†PG
// for each Pauli P, with bit 4 set for a minus sign.
var images = sync.OnceValue(func() *[ir.CZ + 1][8][16]uint8 {
	t := new([ir.CZ + 1][8][16]uint8)
	for _, op := range []ir.Op{
		ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 0), ir.Gate1(ir.Y, 0), ir.Turn(0, 2), ir.Turn(0, 4), ir.Turn(0, 6),
		ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CZ, 0, 1),
	} {
		n := op.Kind.Arity()
		for p := range 1 << (2 * n) {
			conjugate := slices.Concat([]ir.Op{op}, pauliOps(p), []ir.Op{op.Inverse()})
			for image := range 1 << (2 * n) {
				if k, ok := exact.Same(n, conjugate, pauliOps(image)); ok {
					t[op.Kind][op.Arg()][p] = uint8(image | k<<2)
				}
			}
		}
	}
	for poly, op := range map[Poly]ir.Op{cs: ir.ControlledS(0, 1, 1), csdg: ir.ControlledS(0, 1, -1)} {
		Require(Same(2, poly.Ops(), []ir.Op{op}) == 0, "CS has the wrong polynomial")
	}
	for _, poly := range []Poly{ccz, cczAgain} {
		h := ir.Gate1(ir.H, 2)
		Require(Same(3, poly.Ops(), []ir.Op{h, ir.Toffoli(0, 1, 2), h}) == 0, "CCZ has the wrong polynomial")
	}
	return t
})

// A Slot is one rotation within an operation.
type Slot struct {
	Op     int32
	Parity uint8
}

// Turns holds the phase polynomials of a circuit's ZPow, CS and CCX gates while
// rotations move between them. They change only through checked moves.
type Turns struct {
	// Phase is the global phase, in units of π/4, that the moves have split off.
	Phase int
	// Floor, if set, holds for each wire the latest place where gates are yet to be inserted.
	Floor []int32

	links    *wiring.Links
	polys    []Poly // for CS and CCX, with bit 0 set once changed
	images   *[ir.CZ + 1][8][16]uint8
	bases    [ir.Call][3]ir.Basis
	pauli    []uint8
	touched  []int32
	negative bool
	frontier wiring.Frontier
}

// NewTurns starts work on the linked circuit.
func NewTurns(l *wiring.Links) *Turns {
	return &Turns{links: l, images: images(), bases: commuting(), pauli: make([]uint8, l.C.Width)}
}

// Poly returns the polynomial that operation i now stands for.
func (t *Turns) Poly(i int32) Poly {
	switch op := &t.links.C.Ops[i]; {
	case op.Kind == ir.ZPow:
		return Poly(op.Arg()) << 4
	case op.Kind != ir.CCX && op.Kind != ir.CS:
		return 0
	case t.polys != nil && t.polys[i] != 0:
		return t.polys[i] &^ 1
	case op.Kind == ir.CCX:
		return ccz
	case op.Arg() == 1:
		return cs
	}
	return csdg
}

// Changed reports whether a CS or CCX gate has been replaced by its polynomial.
func (t *Turns) Changed(i int32) bool { return t.polys != nil && t.polys[i] != 0 }

func (t *Turns) set(i int32, p Poly) {
	switch op := &t.links.C.Ops[i]; {
	case op.Kind != ir.ZPow:
		if t.polys == nil {
			t.polys = make([]Poly, len(t.links.C.Ops))
		}
		t.polys[i] = p | 1
	case p == 0:
		t.links.Remove(i)
	default:
		op.Q[2], op.New = int32(p.At(1)), true
	}
}

// Reverse turns all rotations of an unchanged CCX the other way.
func (t *Turns) Reverse(i int32) {
	Require(t.Poly(i) == ccz && t.links.C.Ops[i].Kind == ir.CCX, "only a whole CCZ is its own inverse")
	t.set(i, cczAgain)
}

// Move takes k eighth turns from one slot to another.
func (t *Turns) Move(from, to Slot, k int) {
	ops := t.links.C.Ops
	for _, s := range [2]Slot{from, to} {
		kind := ops[s.Op].Kind
		Require((kind == ir.ZPow || kind == ir.CS || kind == ir.CCX) && s.Parity > 0 && s.Parity < 1<<kind.Arity(), "a rotation has no such slot")
	}
	arriving := k
	if t.Opposed(from, to) {
		arriving, t.Phase = -k, t.Phase+k
	}
	t.set(from.Op, t.Poly(from.Op).Plus(from.Parity, -k))
	t.set(to.Op, t.Poly(to.Op).Plus(to.Parity, arriving))
}

// axis returns the Pauli that a slot has on the k-th wire of its operation.
func axis(op *ir.Op, parity uint8, k int) uint8 {
	switch {
	case parity>>k&1 == 0:
		return 0
	case op.Kind == ir.RX || k == 2:
		return 1
	case op.Kind == ir.RY:
		return 3
	}
	return 2
}

// Opposed checks that a rotation can be commuted from one slot to the other, and
// reports whether their axes have opposite signs.
func (t *Turns) Opposed(a, b Slot) bool {
	if a.Op > b.Op {
		a, b = b, a
	}
	Require(a.Op != b.Op, "a rotation was merged with itself")
	negative := t.pull(b, a.Op)
	op := &t.links.C.Ops[a.Op]
	for k, q := range t.links.C.Qubits(op) {
		t.pauli[q] ^= axis(op, a.Parity, k)
	}
	for _, q := range append(t.touched, t.links.C.Qubits(op)...) {
		Require(t.pauli[q] == 0, "rotations about different axes were merged")
	}
	return negative
}

// Arrives checks that the rotation in a slot can be commuted back to just after
// operation until, and that it is then, after the gates of frame, a rotation
// about ± a Pauli on the two wires. It returns that Pauli, with two bits for each.
func (t *Turns) Arrives(s Slot, until int32, frame []ir.Op, wires [2]int32) (code uint8, negative bool) {
	t.pull(s, until)
	for _, op := range frame {
		op = op.Inverse()
		Require(op.Kind <= ir.CZ && op.Arg()%2 == 0, "a change of frame is not a Clifford")
		t.conjugate(&op)
		t.touched = append(t.touched, op.Q[:op.Kind.Arity()]...)
	}
	code, t.pauli[wires[0]], t.pauli[wires[1]] = t.pauli[wires[0]]|t.pauli[wires[1]]<<2, 0, 0
	for _, q := range t.touched {
		Require(t.pauli[q] == 0, "a block does not fit on two wires")
	}
	return code, t.negative
}

// pull commutes the axis of s back to just after operation until, into t.pauli.
func (t *Turns) pull(s Slot, until int32) bool {
	l := t.links
	t.touched, t.negative = t.touched[:0], false
	t.frontier.Reset()
	for i := s.Op; i > until; i = t.frontier.Next() {
		op := &l.C.Ops[i]
		wires := l.C.Qubits(op)
		switch {
		case i == s.Op:
			for k, q := range wires {
				t.pauli[q] = axis(op, s.Parity, k)
			}
		case op.Kind == ir.CCX || op.Kind == ir.CS:
			t.conjugateDiagonal(op, t.Poly(i))
		case op.Kind <= ir.CZ && op.Arg()%2 == 0:
			t.conjugate(op)
		default:
			for k, q := range wires {
				Require(t.pauli[q] == 0 || basis(l.C, &t.bases, op, k)>>t.pauli[q]&1 == 1, "a rotation was moved past something that it does not commute with")
			}
		}
		for k, q := range wires {
			if t.pauli[q] != 0 {
				Require(t.Floor == nil || t.Floor[q] < until, "a rotation was moved past a rewritten block")
				t.touched = append(t.touched, q)
				t.frontier.Follow(l, l.Port(i, k))
			}
		}
	}
	return t.negative
}

func (t *Turns) conjugate(op *ir.Op) {
	code, two := t.pauli[op.Q[0]], op.Kind.Arity() == 2
	if two {
		code |= t.pauli[op.Q[1]] << 2
	}
	image := t.images[op.Kind][op.Arg()][code]
	if t.pauli[op.Q[0]] = image & 3; two {
		t.pauli[op.Q[1]] = image >> 2 & 3
	}
	t.negative = t.negative != (image&16 != 0)
}

// conjugateDiagonal pulls the Pauli through D = diag(ω^f). If the Pauli flips the
// bits v, D†PD is P·diag(ω^(f(y) − f(y⊕v))), and that factor must be a Pauli too.
func (t *Turns) conjugateDiagonal(op *ir.Op, p Poly) {
	var v, w uint8 // the X and Z parts
	n := op.Kind.Arity()
	for k, q := range op.Q[:n] {
		x, z := t.pauli[q]&1, t.pauli[q]>>1
		if k == 2 {
			x, z = z, x
		}
		v, w = v|x<<k, w|z<<k
	}
	if v == 0 {
		return
	}
	var f [8]int
	for y := range uint8(8) {
		for s := range uint8(8) {
			f[y] += p.At(s) * (bits.OnesCount8(s&y) & 1)
		}
	}
	constant, zs := (f[0]-f[v])&7, uint8(0)
	for k := range n {
		zs |= uint8(f[1<<k]-f[1<<k^v]-constant) & 4 >> 2 << k
	}
	for y := range uint8(1 << n) {
		Require((f[y]-f[y^v])&7 == (constant+4*bits.OnesCount8(y&zs))&7 && constant%2 == 0, "a rotation was moved past a gate that it does not commute with")
	}
	// Each Y is i·XZ, and the Hadamard on a CCX's target negates it.
	before, after := v&w, v&(w^zs)
	quarters := constant/2 + bits.OnesCount8(before) - bits.OnesCount8(after) + 2*int((before^after)>>2)
	t.negative = t.negative != (quarters&3 == 2)
	for k, q := range op.Q[:n] {
		if zs>>k&1 == 1 {
			t.pauli[q] ^= axis(op, 1<<k, k)
		}
	}
}

// Rotation returns the T gate about a Pauli on two wires, as from Arrives.
func Rotation(code uint8, negative bool, k int) []ir.Op {
	var into []ir.Op
	for q := range int32(2) {
		switch code >> (2 * q) & 3 {
		case 3:
			into = append(into, ir.Turn(q, -2))
			fallthrough
		case 1:
			into = append(into, ir.Gate1(ir.H, q))
		}
	}
	wire := int32(min(1, code>>2))
	if wire == 1 && code&3 != 0 {
		into = append(into, ir.Gate2(ir.CX, 0, 1))
	}
	if negative {
		into = append(into, ir.Gate1(ir.X, wire))
	}
	return ir.AppendInverse(append(slices.Clone(into), ir.Turn(wire, k)), into)
}
