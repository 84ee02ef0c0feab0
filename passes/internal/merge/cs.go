package merge

import "github.com/qresynth/qresynth/passes/internal/mix"

// Under Clifford+CS, the unit is a CS-type rotation: three T-type rotations whose axes
// multiply to the identity. The 7 rotations of a CCZ are the points of the Fano
// plane, and such a triple is a line of it. Taking a line away flips each of its points
// between T-type and Clifford. For a CCZ on a, b and c, with ab for the parity a⊕b:
//
//	T-type points           CS gates   then take the line
//	a b c ab ac bc abc      3          a b ab
//	c ac bc abc             2          a c ac
//	a bc abc                1          a bc abc
//	none                    0

// A line is three parities of one gate, of which the third is the sum of the others.
type line struct{ first, second uint8 }

func (l line) points() [3]uint8 { return [3]uint8{l.first, l.second, l.first ^ l.second} }

// The index holds a line as a rotation whose parity has both points, in three bits each.
const pointBits = 3

func (l line) packed(op int32) rotation {
	return rotation{Op: op, Parity: l.first | l.second<<pointBits}
}

func unpacked(r rotation) line {
	return line{first: r.Parity & (1<<pointBits - 1), second: r.Parity >> pointBits}
}

// savesCS reports whether taking a line from a gate saves a CS gate. It does if most
// of its points are T-type rotations, since each of them changes to or from one.
func (m *merger) savesCS(op int32, l line) bool {
	poly := m.polynomials.Poly(op)
	odd := 0
	for _, parity := range l.points() {
		odd += poly.At(parity) % 2
	}
	return odd >= 2
}

// mergeAsCS merges the lines of a CCX or CS gate with equal lines of earlier ones.
func (m *merger) mergeAsCS(i int32) {
	op := m.view.Ops[i]
	var hashes [maxRotations + 1]uint64
	for parity := range parityEnd(&op) {
		hashes[parity] = m.hashes.Of(&op, parity)
	}
	for first := uint8(1); first < parityEnd(&op); first++ {
		for second := uint8(1); second < parityEnd(&op); second++ {
			// With its points in order of their hashes, a line is met once, and the points
			// of two equal lines correspond.
			l := line{first: first, second: second}
			inOrder := hashes[first] < hashes[second] && hashes[second] < hashes[first^second]
			if inOrder && m.savesCS(i, l) {
				m.mergeLine(i, l, mix.Bits(hashes[first])+hashes[second])
			}
		}
	}
}

func (m *merger) mergeLine(i int32, l line, hash uint64) {
	earlier := &m.index.find(hash).others
	match, ok := m.index.latest(earlier, func(r rotation) bool { return m.savesCS(r.Op, unpacked(r)) })
	var pairs [3]pair
	for k := 0; ok && k < len(pairs); k++ {
		early := rotation{Op: match.Op, Parity: unpacked(match).points()[k]}
		late := rotation{Op: i, Parity: l.points()[k]}
		pairs[k], ok = m.meet(early, late, m.reach)
	}
	if !ok {
		m.index.push(earlier, l.packed(i))
		return
	}
	for _, p := range pairs {
		// Each point must change between T-type and Clifford, so an odd angle moves. A T-type
		// point gives all that it has. A Clifford gives one eighth more, and is left a T†.
		m.moveForth(p, m.eighths(p.early)|1)
	}
}
