package cliffordt

import (
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/resynth/so6"
)

func TestKeysAreEqualJustForEqualCosets(t *testing.T) {
	r := testkit.Rand(7)
	cosets := map[key]coset{}
	keys := map[coset]key{}
	const words = 3000
	for range words {
		w := unmergeable(r, 3)
		f := startFingerprint
		for _, s := range w.Steps {
			f.turn(s.Planes[0])
		}
		k, c := f.key(), cosetOf(w.Matrix())
		if other, ok := cosets[k]; ok && other != c {
			t.Fatalf("%v shares its key with another coset", w)
		}
		if other, ok := keys[c]; ok && other != k {
			t.Fatalf("the coset of %v has two keys", w)
		}
		cosets[k] = c
		keys[c] = k
	}
	if len(keys) > words/2 {
		t.Errorf("%d cosets: too few were met twice", len(keys))
	}
}

func BenchmarkFingerprint(b *testing.B) {
	f := startFingerprint
	for i := 0; b.Loop(); i++ {
		f.turn(so6.Planes[i%len(so6.Planes)])
		f.key()
	}
}
