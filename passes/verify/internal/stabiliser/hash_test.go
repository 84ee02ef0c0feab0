package stabiliser

import "testing"

// The miter tries only the latest rotation with a hash, so a collision costs a proof.
func TestOneWirePaulisHaveDistinctHashes(t *testing.T) {
	const wires = 200
	tableau := NewTableau(wires)
	seen := map[uint64]bool{}
	for q := range int32(wires) {
		for _, letter := range []Letter{X, Y, Z} {
			seen[tableau.Image(letter, q).Hash()] = true
		}
	}
	if len(seen) != 3*wires {
		t.Errorf("%d Paulis have %d hashes", 3*wires, len(seen))
	}
}
