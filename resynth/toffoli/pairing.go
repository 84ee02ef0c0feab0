package toffoli

import (
	"slices"
	"sync"

	"github.com/qresynth/qresynth/ir"
)

// pairingCount is the number of ways to split 8 levels into pairs: 7·5·3.
const pairingCount = 105

// A pairing splits the levels into pairs. To mix by it is to apply H to each pair, which
// a circuit does by a permutation and then H on one wire.
type pairing struct {
	pairs [levelCount / 2][2]uint8
	// permutation is the cheapest that makes each pair differ in just one wire.
	permutation permutation
	wire        int32
}

// pairings lists every pairing, cheapest first.
var pairings = sync.OnceValue(func() []*pairing {
	var all []*pairing
	seen := map[permutation]bool{}
	for _, before := range permutations().byCost {
		for wire := range int32(wireCount) {
			p := newPairing(before, wire)
			partners := p.partners()
			if !seen[partners] {
				seen[partners] = true
				all = append(all, p)
			}
		}
		if len(all) == pairingCount {
			break
		}
	}
	return all
})

// newPairing returns the pairing by which a permutation and then H on a wire mix.
func newPairing(before permutation, wire int32) *pairing {
	p := &pairing{permutation: before, wire: wire}
	source := before.inverse()
	bit := wireBit(wire)
	n := 0
	for level := range uint8(levelCount) {
		if level&bit == 0 {
			p.pairs[n] = [2]uint8{source[level], source[level|bit]}
			n++
		}
	}
	return p
}

// partners returns the permutation that swaps each pair. It identifies the pairing,
// whatever the order of the pairs.
func (p *pairing) partners() permutation {
	var partners permutation
	for _, pair := range p.pairs {
		partners[pair[0]] = pair[1]
		partners[pair[1]] = pair[0]
	}
	return partners
}

// circuit returns the gates that mix by p.
func (p *pairing) circuit() []ir.Op {
	return append(p.permutation.circuit(), ir.Gate1(ir.H, p.wire))
}

// mixRows multiplies m from the left by the circuit of a pairing.
func (m *Matrix) mixRows(p *pairing) {
	for level, row := range slices.Clone(m.Rows) {
		m.Rows[p.permutation[level]] = row
	}
	m.applyH(int(wireBit(p.wire)))
}

// mixColumns multiplies m from the right by the inverse of the circuit of a pairing.
func (m *Matrix) mixColumns(p *pairing) {
	t := m.transpose()
	t.mixRows(p)
	*m = *t.transpose()
}
