package dihedral

import (
	"math/bits"
	"slices"
)

// The seven parities of three wires are the points of the Fano plane, whose lines are
// the triples a, b, a ⊕ b. A phase gate acts on the point that its wire holds. A CZ or
// CS gate acts on the line through the points of its two wires.
//
// This file packs sets and phase polynomials (with m = 8) on that plane into single
// words, because an Atlas tries thousands of them for one element.

// fanoWires is the number of wires whose parities make the plane.
const fanoWires = 3

// A line lists its points: two parities, and then their sum.
type line [3]uint8

var lines = [7]line{{1, 2, 3}, {1, 4, 5}, {2, 4, 6}, {1, 6, 7}, {2, 5, 7}, {3, 4, 7}, {3, 5, 6}}

// A fanoSet is a set of points and lines. It has bit s for the point s, and bit
// firstLineBit+i for lines[i].
type fanoSet uint16

const firstLineBit = 8

// inputPoints holds the parities that the wires start with.
const inputPoints fanoSet = 1<<0b001 | 1<<0b010 | 1<<0b100

func pointSet(point uint8) fanoSet { return 1 << point }

func lineSet(index int) fanoSet { return 1 << (firstLineBit + index) }

// lineIndex is the inverse of lineSet.
func (s fanoSet) lineIndex() int { return bits.TrailingZeros16(uint16(s)) - firstLineBit }

func (s fanoSet) size() int64 { return int64(bits.OnesCount16(uint16(s))) }

// lineThrough gives, for two different points, the set that holds just their line.
var lineThrough = func() (table [8][8]fanoSet) {
	for i, l := range lines {
		for _, a := range l {
			for _, b := range l {
				table[a][b] = lineSet(i)
			}
		}
	}
	return table
}()

// A fanoPoly is a phase polynomial. Hexadecimal digit s is the coefficient of the point
// s, modulo 8. The top bit of each digit is 0, which leaves room for a carry or a
// borrow, so one machine operation works on all the coefficients.
type fanoPoly uint32

const (
	bitsPerCoefficient          = 4
	eachDigit          fanoPoly = 0x11111111
	coefficientBits             = 7 * eachDigit
	carryBits                   = 8 * eachDigit
)

func fanoPolyOf(e *Element) fanoPoly {
	var p fanoPoly
	for point := uint8(1); point < 1<<fanoWires; point++ {
		p |= phaseOn(point, int(e.Coef[point]))
	}
	return p
}

// phaseOn returns the polynomial of T^k on a point.
func phaseOn(point uint8, k int) fanoPoly { return fanoPoly(k&7) << (bitsPerCoefficient * point) }

// controlledPhase returns the polynomial of CS^k on the first two points of the line.
func (l line) controlledPhase(k int) fanoPoly {
	return phaseOn(l[0], k) | phaseOn(l[1], k) | phaseOn(l[2], -k)
}

func (p fanoPoly) at(point uint8) int { return int(p>>(bitsPerCoefficient*point)) & 7 }

func (p fanoPoly) plus(q fanoPoly) fanoPoly { return (p + q) & coefficientBits }

func (p fanoPoly) minus(q fanoPoly) fanoPoly { return (p + carryBits - q) & coefficientBits }

// oddPoints returns the points whose coefficient is odd. Each takes a T gate.
func (p fanoPoly) oddPoints() fanoSet {
	// Gather the low bit of each digit: into twos, then fours, then all eight.
	p &= eachDigit
	p = (p | p>>3) & 0x03030303
	p = (p | p>>6) & 0x000f000f
	return fanoSet(uint8(p | p>>12))
}

// support returns the points whose coefficient is not 0.
func (p fanoPoly) support() fanoSet { return (p | p>>1 | p>>2).oddPoints() }

// cliffordPoints returns the points at which ir.AppendTurn writes an S, S† or Z gate:
// those with a coefficient from 2 to 6.
func (p fanoPoly) cliffordPoints() fanoSet {
	ones, twos, fours := p, p>>1, p>>2
	twoToFive := twos ^ fours
	twoOrSix := twos &^ ones
	return (twoToFive | twoOrSix).oddPoints()
}

// zeroPolys lists the 32 polynomials that are 0 modulo 8 on every input. Adding one
// changes which points need a gate, but not the operator. All their coefficients are
// even, so it never changes which points need a T gate.
var zeroPolys = func() []fanoPoly {
	// They are the sums of CCZ² and of a Z gate on each point of some lines.
	const cczSquared = 0x26626220
	all := []fanoPoly{0, cczSquared}
	for _, l := range lines {
		zOnLine := l.controlledPhase(4)
		if slices.Contains(all, zOnLine) {
			continue
		}
		for _, p := range slices.Clone(all) {
			all = append(all, p.plus(zOnLine))
		}
	}
	return all
}()
