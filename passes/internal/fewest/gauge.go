package fewest

import (
	"math"
	"slices"
)

// This file chooses a form for each block, so that the cores and the runs between them cost
// least in all. One sweep lets each block make its incoming runs as cheap as it can,
// whatever that does to the outgoing ones: those are left to the next blocks. Later sweeps
// let each block lower the sum over all four.

// A price is in T gates, at an error of 2⁻¹⁶ for each rotation.
type price int

const (
	// changePrice is for a block that is written anew, so that trifles leave the text alone.
	changePrice price = 2
	// bitsPrice is that of L = log₂(1/ε) T gates.
	bitsPrice     price = 16
	rotationPrice       = 3 * bitsPrice
)

// maxSweeps bounds the sweeps that improve a choice. More find little.
const maxSweeps = 6

// A chooser chooses the forms of blocks.
type chooser struct {
	tolerance float64
	// unitaryPrice is that of any one-qubit gate.
	unitaryPrice price
}

func (n tally) price() price { return price(n.rotations)*rotationPrice + price(n.t) }

// priceOfRun is for gates on one wire, which may be approximated whole. Of two that would
// be, the one with fewer rotations is a little cheaper.
func (c *chooser) priceOfRun(n tally) price {
	return min(n.price(), c.unitaryPrice+price(min(n.rotations, axes)))
}

func (c *chooser) priceOfLocal(m local) price {
	_, _, n := m.plainest(c.tolerance)
	return c.priceOfRun(n)
}

// A bill is the price of a form: what is settled, and what open blocks may yet change.
type bill struct{ settled, open price }

func (a bill) less(b bill) bool {
	return a.settled < b.settled || a.settled == b.settled && a.open < b.open
}

// A site is a block with what leads up to each of its ports.
type site struct {
	*block
	approaches sides
}

func newSite(b *block) (s site) {
	s.block = b
	for port := range ports {
		s.approaches[port] = b.approach(port)
	}
	return s
}

// isSettled reports whether no open block can change the run at a port.
func (b *block) isSettled(port int) bool {
	far := b.beyond(port).block
	return far == nil || !far.isOpen
}

// charge adds the price of the run at a port to a bill.
func (b *block) charge(total *bill, port int, p price) {
	if b.isSettled(port) {
		total.settled += p
	} else {
		total.open += p
	}
}

func (c *chooser) billOf(s *site, f *form) (total bill) {
	total.settled = s.priceWithin(f)
	for port := range ports {
		p := s.runs[port].asWritten
		if f.isCore || s.beyond(port).isCore() {
			p = c.priceOfLocal(f.sides[port].times(s.approaches[port]))
		}
		s.charge(&total, port, p)
	}
	return total
}

// priceWithin is that of a form without its sides.
func (b *block) priceWithin(f *form) price {
	if f.isCore {
		return b.kak.price() + changePrice
	}
	return b.asWritten
}

// improve gives a block the cheapest form that it finds, and reports whether that is another.
func (c *chooser) improve(b *block) bool {
	if b.isWhole || c.isPlain(b) {
		return false
	}
	s := newSite(b)
	best := b.form
	least := c.billOf(&s, &best)
	core := b.form
	if !core.isCore {
		core = form{isCore: true, sides: b.kak.sides}
	}
	for i := range b.kak.freedoms {
		c.fixGauge(&s, &core.sides, &b.kak.freedoms[i])
	}
	for _, f := range [...]*form{&asWritten, &core} {
		if *f == b.form {
			continue
		}
		if total := c.billOf(&s, f); total.less(least) {
			best, least = *f, total
		}
	}
	changed := best != b.form
	b.form = best
	return changed
}

// isPlain reports whether a block and its runs are as written, with no rotation to be saved.
func (c *chooser) isPlain(b *block) bool {
	if b.isCore || b.asWritten/rotationPrice > price(b.kak.rotations) {
		return false
	}
	for port, r := range b.runs {
		if r.asWritten >= rotationPrice || b.beyond(port).isCore() {
			return false
		}
	}
	return true
}

// fixGauge uses a freedom of a core to make the runs at its ports cheapest.
func (c *chooser) fixGauge(s *site, sides *sides, f *freedom) {
	// With the signs taken out, one gate G changes each of these runs to G times it.
	var runs [ports]local
	for k, port := range f.ports {
		runs[k] = sides[port].times(s.approaches[port]).mirrored(f.signs[k])
	}
	billWith := func(g local) (total bill) {
		for k, port := range f.ports {
			s.charge(&total, port, c.priceOfLocal(g.times(runs[k])))
		}
		return total
	}
	best, least := identity, billWith(identity)
	var buffer [axes]local
	for k := range f.ports {
		for _, g := range c.simplifiers(buffer[:0], runs[k], f.axis) {
			if total := billWith(g); total.less(least) {
				best, least = g, total
			}
		}
	}
	if best == identity {
		return
	}
	for k, port := range f.ports {
		sides[port] = best.mirrored(f.signs[k]).times(sides[port])
	}
}

// simplifiers appends the turns about an axis that take a last Euler angle off m.
func (c *chooser) simplifiers(turns []local, m local, axis int) []local {
	if axis == anyAxis {
		return append(turns, frame(m[0], m[1]).transposed())
	}
	from, to := across(axis)
	for column := range axes {
		u, v := m[from][column], m[to][column]
		if turnToAlign(u, v, c.tolerance) == (tally{}) {
			continue
		}
		radius := math.Sqrt(float64(u*u) + float64(v*v))
		g := identity
		g.turn(from, to, u/radius, -v/radius)
		turns = append(turns, g)
	}
	return turns
}

// choose gives each block a form. Together they cost no more than the blocks as written.
func (c *chooser) choose(blocks []*block) {
	c.sweep(blocks)
	if slices.ContainsFunc(blocks, func(b *block) bool { return b.isCore && b.kak.tiesWires() }) {
		c.tryFromTheEnd(blocks)
	}
	for _, b := range blocks {
		b.isWhole = b.isWhole || c.isBetterWhole(b)
	}
	for _, b := range blocks {
		if b.isWhole {
			b.form = asWritten
		}
	}
	c.dropLosses(blocks)
	c.descend(blocks)
}

// sweep chooses afresh, for one block after another, and then improves on that.
func (c *chooser) sweep(blocks []*block) {
	for _, b := range blocks {
		b.form = asWritten
		b.isOpen = true
	}
	for _, b := range blocks {
		c.improve(b)
		b.isOpen = false
	}
	c.descend(blocks)
}

// tryFromTheEnd sweeps backward, and keeps the result if it saves more. A forward sweep takes
// generic gates at the start, such as those that prepare a state, for a gauge. Where a gauge
// ties two wires, the blocks then disagree on it far into the circuit.
func (c *chooser) tryFromTheEnd(blocks []*block) {
	forms := make([]form, len(blocks))
	for i, b := range blocks {
		forms[i] = b.form
	}
	forward := c.savingOf(blocks)
	backward := slices.Clone(blocks)
	slices.Reverse(backward)
	c.sweep(backward)
	if c.savingOf(blocks) > forward {
		return
	}
	for i, b := range blocks {
		b.form = forms[i]
	}
}

// savingOf returns what the forms of some blocks save. Any neighbour of theirs that is not
// as written must be among them.
func (c *chooser) savingOf(blocks []*block) (saving price) {
	for _, b := range blocks {
		if !b.isCore {
			continue
		}
		saving += b.asWritten - b.priceWithin(&b.form)
		for port, r := range b.runs {
			if port < outA || !b.beyond(port).isCore() { // each run counts once
				saving += r.asWritten - c.priceOfLocal(b.sides[port].times(b.approach(port)))
			}
		}
	}
	return saving
}

// descend improves blocks, backward and forward in turn, for as long as a neighbour has changed.
func (c *chooser) descend(blocks []*block) {
	waiting := make(map[*block]bool, len(blocks))
	for _, b := range blocks {
		waiting[b] = true
	}
	order := slices.Clone(blocks)
	for range maxSweeps {
		slices.Reverse(order)
		for _, b := range order {
			if !waiting[b] {
				continue
			}
			waiting[b] = false
			if !c.improve(b) {
				continue
			}
			for port := range ports {
				waiting[b.beyond(port).block] = true
			}
		}
	}
}

// isBetterWhole reports whether a block is generic, and so are most of the runs around its
// core. The column method then takes them all for less than the core and two runs would cost.
func (c *chooser) isBetterWhole(b *block) bool {
	if !b.kak.isGeneric() {
		return false
	}
	generic := 0
	for port := range ports {
		m := b.kak.sides[port].times(b.approach(port))
		if _, _, n := m.plainest(c.tolerance); n.rotations == axes {
			generic++
		}
	}
	return generic > ports/2
}

// dropLosses takes back each connected set of new forms that saves nothing.
func (c *chooser) dropLosses(blocks []*block) {
	seen := map[*block]bool{}
	for _, first := range blocks {
		if !first.isCore || seen[first] {
			continue
		}
		seen[first] = true
		set := []*block{first}
		for next := 0; next < len(set); next++ {
			for port := range ports {
				if far := set[next].beyond(port); far.isCore() && !seen[far.block] {
					seen[far.block] = true
					set = append(set, far.block)
				}
			}
		}
		if c.savingOf(set) > 0 {
			continue
		}
		for _, b := range set {
			b.form = asWritten
		}
	}
}
