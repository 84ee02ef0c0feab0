package peel

import (
	"math/rand/v2"
	"slices"

	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
)

// CliffordCut returns the most rotations from the end of before, and from the start of after,
// whose product seems to be a Clifford. It takes linear time.
//
// If R·L is a Clifford, then R and L† take a sum of Paulis to two sums whose coefficients
// differ only in order and sign. So the two have the same sum of fourth powers.
func CliffordCut(qubits int, before, after []stabiliser.Rotation) (left, right int) {
	random := rand.New(rand.NewPCG(1, 2))
	start := make(sum, Work(qubits))
	for i := range start {
		start[i] = random.Uint32N(prime)
	}
	image := slices.Clone(start)
	lengths := map[uint64]int{image.fourthPowers(): 0}
	for i, r := range slices.Backward(before) {
		t := turnOf(qubits, r)
		t.eighths = -t.eighths
		image.rotate(t)
		lengths[image.fourthPowers()] = len(before) - i
	}
	image = start
	for i, r := range after {
		image.rotate(turnOf(qubits, r))
		if length, isMet := lengths[image.fourthPowers()]; isMet {
			left, right = length, i+1
		}
	}
	return left, right
}

func (s sum) fourthPowers() (total uint64) {
	for _, x := range s {
		square := uint64(x) * uint64(x) % prime
		total += square * square % prime
	}
	return total % prime
}
