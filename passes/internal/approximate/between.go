package approximate

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
)

// A middle is a rotation between two about an axis that anticommutes with its own. Those can
// absorb any angle, so its word need only have the right magnitudes, at a third of the cost:
//
//	rz(a) rx(θ) rz(b)   →   rz(a+α) word rz(β+b)
//
// Along a chain, each pair of rotations then takes 4·log₂(1/ε) T gates. A search for the pair
// takes 3, so middles are for errors at which that search is too slow. They go before all
// other pieces, which are planned again with the new angles.
type middle struct {
	op int32
	// outer is the axis of its neighbours, where it stands.
	outer ir.Basis
	// saving is what it is expected to save on the plan without it.
	saving float64
	fit    *middleFit
}

// A middleFit is the result for all middles with one angle.
type middleFit struct {
	angle         ir.Angle
	word          []ir.Op
	before, after ir.Angle
}

const (
	// maxMiddleReach is how many gates may lie between a middle and a neighbour. It keeps the search linear.
	maxMiddleReach = 32
	// leastMiddleSaving keeps a doubtful middle from taking a rotation out of a good run.
	leastMiddleSaving = 4
	// roundingPart is the part of a middle's share that is for writing its two angles as decimals.
	roundingPart = 0.01
)

var byMagnitude = Method{Name: "magnitude", Slope: 1, Offset: 3}

// middles are those of a plan.
type middles struct {
	byCircuit map[*ir.Circuit][]middle
	fits      []*middleFit
	share     float64
	isFitted  bool
}

// findMiddles returns those that beat the pieces that the layout has for them.
func (p *Plan) findMiddles(parts []Part) middles {
	found := middles{byCircuit: map[*ir.Circuit][]middle{}}
	if p.goal.Model.Set != ir.CliffordT || len(p.classes) == 0 {
		return found
	}
	level := levelFor(p.classes, p.goal.Epsilon)
	found.share = shareOf(&byMagnitude, level)
	rotation := p.engine.Rotation()
	ofPair := priceOf(&byMagnitude, level) + priceOf(&rotation, level)
	prices := p.rotationPrices(level)
	fits := map[string]*middleFit{}
	for _, part := range parts {
		c := part.Circuit
		needed := ir.KindsOf(ir.H, ir.X, ir.Y, ir.ZPow, ir.RZ)
		if len(p.pieces[c]) == 0 || c.Native != nil || needed&^c.Names.Writable != 0 {
			continue
		}
		price := func(i int32) float64 { return prices[partPlace{part: p.pieces[c][0].part, op: i}] }
		saving := func(before, i, after int32) float64 { return price(i) + min(price(before), price(after)) - ofPair }
		for _, m := range middlesOf(c, saving) {
			angle := c.Angle(&c.Ops[m.op])
			pi, radians := angle.Parts()
			key := pi.String() + " " + radians.String()
			if fits[key] == nil {
				fits[key] = &middleFit{angle: angle}
				found.fits = append(found.fits, fits[key])
			}
			m.fit = fits[key]
			found.byCircuit[c] = append(found.byCircuit[c], m)
		}
	}
	return found
}

// middlesOf returns, in order, middles of c that save enough. None is the neighbour of another.
func middlesOf(c *ir.Circuit, saving func(before, i, after int32) float64) (found []middle) {
	onWire := make([][]int32, c.Width)
	for i := range int32(len(c.Ops)) {
		for _, q := range c.Qubits(&c.Ops[i]) {
			onWire[q] = append(onWire[q], i)
		}
	}
	isMiddle, isOuter := make([]bool, len(c.Ops)), make([]bool, len(c.Ops))
	for q, ops := range onWire {
		for at, i := range ops {
			if !isLoneRotation(c, &c.Ops[i]) || isOuter[i] {
				continue
			}
			for _, outer := range []ir.Basis{ir.BasisZ, ir.BasisX, ir.BasisY} {
				if outer == c.Basis(&c.Ops[i], 0) || isMiddle[i] {
					continue
				}
				before, hasBefore := neighbour(c, int32(q), ops, at, -1, outer)
				after, hasAfter := neighbour(c, int32(q), ops, at, 1, outer)
				if !hasBefore || !hasAfter || isMiddle[before] || saving(before, i, after) < leastMiddleSaving {
					continue
				}
				isMiddle[i], isOuter[before], isOuter[after] = true, true, true
				found = append(found, middle{op: i, outer: outer, saving: saving(before, i, after)})
			}
		}
	}
	slices.SortFunc(found, func(a, b middle) int { return int(a.op - b.op) })
	return found
}

// neighbour carries an axis along the operations of a wire, from one place in a direction.
// It returns the rotation about that axis which it meets, if nothing stops it first.
func neighbour(c *ir.Circuit, wire int32, ops []int32, from, direction int, axis ir.Basis) (i int32, found bool) {
	for steps := 1; steps <= maxMiddleReach; steps++ {
		at := from + steps*direction
		if at < 0 || at >= len(ops) {
			break
		}
		op := &c.Ops[ops[at]]
		commutes := c.Basis(op, slices.Index(c.Qubits(op), wire))&axis != 0
		switch {
		case isLoneRotation(c, op):
			return ops[at], commutes
		case op.Kind == ir.H:
			axis = exchanged(axis, ir.BasisX, ir.BasisZ)
		case op.Kind == ir.ZPow && op.Arg()%ir.EighthsZ == ir.EighthsS:
			axis = exchanged(axis, ir.BasisX, ir.BasisY)
		case op.Kind.Arity() == 1 && op.IsClifford(): // a Pauli gate changes only the sign
		case !commutes || op.Kind == ir.Fence:
			return 0, false
		}
	}
	return 0, false
}

func exchanged(axis, a, b ir.Basis) ir.Basis {
	if axis == a || axis == b {
		return a ^ b ^ axis
	}
	return axis
}

// HasMiddles reports whether Absorb would change any circuit.
func (p *Plan) HasMiddles() bool { return len(p.middles.fits) > 0 }

// Absorb replaces the middles of the session's circuit by words between two rotations, which
// the passes will merge into their neighbours. The plan is then out of date.
func (p *Plan) Absorb(s *rewrite.Session) {
	s.Start(name, 0, 0)
	p.middles.fit(s)
	c := s.Circuit
	for _, m := range p.middles.byCircuit[c] {
		_, snapsBefore := m.fit.before.Snap(s.Tolerance)
		_, snapsAfter := m.fit.after.Snap(s.Tolerance)
		if snapsBefore || snapsAfter { // it would be read back as another angle
			continue
		}
		op := &c.Ops[m.op]
		now := m.gates(c.Basis(op, 0), op.Q[0])
		s.Propose(&rewrite.Proposal{
			Members: []int32{m.op}, Anchor: m.op, Gates: now.Ops, From: now,
			Check: rewrite.ByDistance(p.middles.share), Engine: byMagnitude.Name,
		})
	}
	s.Commit()
}

// fit synthesises the middles of all circuits, once.
func (m *middles) fit(s *rewrite.Session) {
	if m.isFitted {
		return
	}
	m.isFitted = true
	s.Parallel(len(m.fits), func(worker, k int) {
		if worker == 0 {
			s.ReportProgress(k, len(m.fits))
		}
		f := m.fits[k]
		fit, before, after, err := approx.FitBetween(s.Context(), f.angle, m.share*(1-roundingPart)/checkerMargin)
		rewrite.AbortOn(err)
		f.word, f.before, f.after = clifford.Circuit(fit.Word), asDecimal(before, m.share), asDecimal(after, m.share)
	})
}

// asDecimal rounds the radians of an angle to a decimal, by less than roundingPart of a share.
func asDecimal(angle ir.Angle, share float64) ir.Angle {
	const bitsPerDigit = 3 // at least
	pi, radians := angle.Parts()
	rounded, _ := new(big.Rat).SetString(radians.FloatString(1 + int(bitsOf(share*roundingPart))/bitsPerDigit))
	return ir.Pi(1, 1).Scale(pi).Add(ir.Radians(rounded))
}

// intoXZ holds, by the axis of a middle and that of its neighbours, Clifford gates that turn the
// first into X and the second into Z or −Z.
var intoXZ = map[[2]ir.Basis][]ir.Op{
	{ir.BasisX, ir.BasisZ}: nil,
	{ir.BasisY, ir.BasisZ}: {ir.Turn(0, ir.EighthsSdg)},
	{ir.BasisZ, ir.BasisX}: {ir.Gate1(ir.H, 0)},
	{ir.BasisY, ir.BasisX}: {ir.Gate1(ir.H, 0), ir.Turn(0, ir.EighthsS)},
	{ir.BasisZ, ir.BasisY}: {ir.Turn(0, ir.EighthsS), ir.Gate1(ir.H, 0)},
	{ir.BasisX, ir.BasisY}: {ir.Gate1(ir.H, 0), ir.Turn(0, ir.EighthsS), ir.Gate1(ir.H, 0)},
}

// gates returns those that replace a middle with the given axis.
func (m *middle) gates(axis ir.Basis, wire int32) *ir.Circuit {
	out := new(ir.Circuit)
	into := intoXZ[[2]ir.Basis{axis, m.outer}]
	gates := slices.Concat(into, []ir.Op{out.Rotation(ir.RZ, 0, 0, m.fit.before)}, m.fit.word, []ir.Op{out.Rotation(ir.RZ, 0, 0, m.fit.after)})
	out.Ops = rewrite.AppendOn(nil, ir.AppendInverse(gates, into), []int32{wire})
	return out
}
