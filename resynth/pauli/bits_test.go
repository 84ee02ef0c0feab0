package pauli

import (
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func TestBitsAgreeWithAList(t *testing.T) {
	const size = 150
	rng := testkit.Rand(1)
	hashes := map[uint64]bool{}
	for count := range size {
		members := rng.Perm(size)[:count]
		slices.Sort(members)
		set := NewBits(size)
		for _, i := range members {
			set.Flip(i)
		}
		first := -1
		if count > 0 {
			first = members[0]
		}
		if !slices.Equal(slices.Collect(set.All), members) || set.Count() != count || set.First() != first {
			t.Fatalf("%v became %b", members, set)
		}
		for i := range size {
			if set.Has(i) != slices.Contains(members, i) {
				t.Fatalf("Has(%d) is wrong for %v", i, members)
			}
		}
		hashes[set.Hash()] = true
	}
	if len(hashes) != size {
		t.Errorf("%d sets have %d hashes", size, len(hashes))
	}
}
