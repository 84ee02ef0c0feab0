// Package peel finds a short word for a Clifford+T operator on a few qubits, if it
// is within a few T gates of a Clifford.
//
// A Clifford takes each Pauli to one Pauli, and each T gate may split a term in
// two. So the number of terms in the images of the generators says how far an
// operator is from a Clifford, and the T gates are peeled off greedily by it.
// Coefficients are kept modulo a prime, so a result is a proposal, not a proof.
package peel

import (
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// MaxQubits is the most qubits that an operator may have.
const MaxQubits = 4

const (
	prime = 1<<31 - 1
	// halfRoot2 is 1/√2: 2³¹ is 1, so 2¹⁵ squared is 1/2.
	halfRoot2 = 1 << 15
)

// MaxSpread is the most terms that are worth peeling: those of about two Toffoli gates.
func MaxSpread(qubits int) int { return 8 * 2 * qubits }

// Work is the number of terms that one rotation may touch.
func Work(qubits int) int { return 1 << (2 * qubits) }

// A code is a product of X, Y and Z, with the bits x and z of each wire side by side.
type code uint8

const xBits code = 0b01010101

func count(c code) int { return bits.OnesCount8(uint8(c)) }

func (p code) anticommutes(q code) bool { return count((p&(q>>1)^q&(p>>1))&xBits)%2 == 1 }

// productIsPositive reports whether −i·p·q, for p and q that anticommute, is the
// Pauli p^q rather than minus it.
func productIsPositive(p, q code) bool {
	ys := func(c code) int { return count(c & (c >> 1) & xBits) }
	power := ys(p) + ys(q) + 2*count(p>>1&q&xBits) - ys(p^q)
	return power&3 == 1
}

func (p code) pauli(qubits int) stabiliser.Pauli {
	letters := make([]stabiliser.Letter, qubits)
	for wire := range letters {
		letters[wire] = stabiliser.Letter(p >> (2 * wire) & 3)
	}
	return stabiliser.Product(letters...)
}

// A turn is a rotation by eighths·π/4 about a positive Pauli.
type turn struct {
	axis    code
	eighths int
}

func turnOf(qubits int, r stabiliser.Rotation) turn {
	t := turn{eighths: r.Eighths}
	for wire := range qubits {
		t.axis |= code(r.Axis.On(wire)) << (2 * wire)
	}
	if r.Axis.IsNegative() {
		t.eighths = -t.eighths
	}
	return t
}

// A sum is a real combination of Paulis, by code.
type sum []uint32

// cosines holds cos(k·π/4).
var cosines = [8]uint64{1, halfRoot2, 0, prime - halfRoot2, prime - 1, prime - halfRoot2, 0, halfRoot2}

// rotate replaces s by R·s·R†, which turns each plane of a Pauli that
// anticommutes with the axis and its product with it.
func (s sum) rotate(t turn) {
	cos, sin := cosines[t.eighths&7], cosines[(t.eighths-2)&7]
	for i := range s {
		q := code(i)
		partner := q ^ t.axis
		x, y := uint64(s[q]), uint64(s[partner])
		if x|y == 0 || !t.axis.anticommutes(q) || !productIsPositive(t.axis, q) {
			continue
		}
		s[q] = uint32((cos*x + (prime-sin)*y) % prime)
		s[partner] = uint32((sin*x + cos*y) % prime)
	}
}

func (s sum) terms() (n int) {
	for _, coefficient := range s {
		if coefficient != 0 {
			n++
		}
	}
	return n
}

// Spreads returns, for each prefix of a word from the empty one on, the number of
// terms that it makes of a combination of all the generators. A Clifford leaves 2·qubits.
func Spreads(qubits int, word []stabiliser.Rotation) []int {
	probe := make(sum, Work(qubits))
	weight := uint64(1)
	for g := range 2 * qubits {
		const arbitrary = 48271 // unrelated weights keep different generators from cancelling
		weight = weight * arbitrary % prime
		probe[1<<g] = uint32(weight)
	}
	spreads := []int{probe.terms()}
	for _, r := range word {
		probe.rotate(turnOf(qubits, r))
		spreads = append(spreads, probe.terms())
	}
	return spreads
}

// An operator is held as the images of X and Z on each wire.
type operator []sum

func (o operator) rotate(t turn) {
	for _, image := range o {
		image.rotate(t)
	}
}

func (o operator) terms() (n int) {
	for _, image := range o {
		n += image.terms()
	}
	return n
}

// Decompose writes a word, up to a phase, as at most limit T-type rotations and
// then Clifford rotations. It builds them up until they undo the word's inverse.
func Decompose(qubits int, word []stabiliser.Rotation, limit int) (rotations, quarters []stabiliser.Rotation, ok bool) {
	rest := make(operator, 2*qubits)
	for g := range rest {
		rest[g] = make(sum, Work(qubits))
		rest[g][1<<g] = 1
	}
	for _, r := range slices.Backward(word) {
		r.Eighths = -r.Eighths
		rest.rotate(turnOf(qubits, r))
	}
	take := func(list *[]stabiliser.Rotation, t turn) {
		rest.rotate(t)
		*list = append(*list, stabiliser.Rotation{Axis: t.axis.pauli(qubits), Eighths: t.eighths})
	}
	for rest.terms() > len(rest) {
		best := rest.bestMove(rest.singleMoves())
		if best == nil {
			best = rest.bestMove(rest.controlledMoves())
		}
		if best == nil || len(rotations)+len(best) > limit {
			return nil, nil, false
		}
		for _, axis := range best {
			take(&rotations, turn{axis: axis, eighths: 1})
		}
	}
	for g := range rest {
		rest.restore(g, func(t turn) { take(&quarters, t) })
	}
	return rotations, quarters, true
}

// restore applies Clifford rotations that take the image of generator g, in a
// Clifford operator, to g itself. They commute with the generators before it.
func (o operator) restore(g int, apply func(turn)) {
	want := code(1) << g
	image := code(slices.IndexFunc(o[g], func(coefficient uint32) bool { return coefficient != 0 }))
	// A quarter turn about p·q takes p to ±q, if the two anticommute.
	switch {
	case image == want:
	case image.anticommutes(want):
		apply(turn{axis: image ^ want, eighths: 2})
	default:
		via := stepBetween(image, want)
		apply(turn{axis: image ^ via, eighths: 2})
		apply(turn{axis: via ^ want, eighths: 2})
	}
	if o[g][want] != 1 {
		apply(turn{axis: code(1) << (g ^ 1), eighths: 4})
	}
}

// stepBetween returns a Pauli that anticommutes with an image and with its
// generator, and stands to the earlier generators as they do.
func stepBetween(image, generator code) code {
	for via := code(1); via != 0; via++ {
		fits := via.anticommutes(image) && via.anticommutes(generator)
		for earlier := code(1); earlier < generator; earlier <<= 1 {
			fits = fits && via.anticommutes(earlier) == generator.anticommutes(earlier)
		}
		if fits {
			return via
		}
	}
	return generator // not a Clifford after all; the proposal will fail its check
}
