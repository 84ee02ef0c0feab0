package mix

import (
	"math/bits"
	"testing"
)

func TestEachBitChangesAboutHalfOfTheResult(t *testing.T) {
	const samples = 200
	for bit := range 64 {
		changed := 0
		for n := 1; n <= samples; n++ {
			changed += bits.OnesCount64(Bits(Nth(n)) ^ Bits(Nth(n)^1<<bit))
		}
		if mean := float64(changed) / samples; mean < 30 || mean > 34 {
			t.Errorf("bit %d changes %.1f bits on average", bit, mean)
		}
	}
}
