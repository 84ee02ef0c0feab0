package cubic

import (
	"encoding/binary"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// Key returns a linear form as a key for a map.
func Key(a pauli.Bits) string {
	key := make([]byte, 0, 8*len(a))
	for _, word := range a {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// Reduced returns the list without zeros and pairs of equal parities, which are Cliffords.
func (p Parities) Reduced() (rest Parities) {
	isOdd := make(map[string]bool, len(p))
	keys := make([]string, len(p))
	for i, a := range p {
		keys[i] = Key(a)
		isOdd[keys[i]] = !isOdd[keys[i]]
	}
	for i, a := range p {
		if isOdd[keys[i]] && a.First() >= 0 {
			rest = append(rest, a)
			isOdd[keys[i]] = false
		}
	}
	return rest
}

// Parities returns the seven sums of the factors.
func (p Product) Parities() Parities {
	a, b, c := p[0], p[1], p[2]
	ab := Sum(a, b)
	return Parities{a, b, c, ab, Sum(a, c), Sum(b, c), Sum(ab, c)}
}

// Expanded returns the region as T gates: seven for each product, less those that cancel.
func (r Region) Expanded() Parities {
	all := append(Parities(nil), r.Parities...)
	for _, p := range r.Products {
		all = append(all, p.Parities()...)
	}
	return all.Reduced()
}
