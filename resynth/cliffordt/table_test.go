package cliffordt

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestTableAgreesWithAMap(t *testing.T) {
	r := testkit.Rand(8)
	var got table
	want := map[key]uint8{}
	for range 5000 {
		// So few keys make for many repeats, and for many that start at the same slot.
		k := key{mix(r.Uint64N(40)), r.Uint64N(40) << valueBits}
		if got.get(k) != want[k] {
			t.Fatalf("%v has the value %d, want %d", k, got.get(k), want[k])
		}
		want[k] = uint8(1 + r.IntN(valueMask))
		got.put(k, want[k])
	}
	if got.used != len(want) {
		t.Errorf("%d slots are used for %d keys", got.used, len(want))
	}
}
