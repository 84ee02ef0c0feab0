package merge

import (
	"testing"

	"github.com/qresynth/qresynth/passes/internal/mix"
)

func TestIndexKeepsItsStacksAsItGrows(t *testing.T) {
	const hashes = 20 * minBuckets
	var x index
	x.reset(0)
	for op := range int32(3 * hashes) {
		x.push(&x.find(mix.Nth(int(op%hashes))).tGates, rotation{Op: op})
	}
	isLive := func(r rotation) bool { return r.Op < 2*hashes }
	for n := range hashes {
		b := x.find(mix.Nth(n))
		if got, ok := x.latest(&b.tGates, isLive); !ok || int(got.Op) != hashes+n || b.others != 0 {
			t.Fatalf("hash %d has %v, ok %v", n, got, ok)
		}
	}
}
