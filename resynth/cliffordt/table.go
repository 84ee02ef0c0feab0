package cliffordt

// A key is a hash of 120 bits. The lowest valueBits of its second word are zero.
type key [2]uint64

const (
	valueBits = 8
	valueMask = 1<<valueBits - 1
)

// A slot holds a key, with a value in the bits that the key leaves free.
type slot [2]uint64

func (s *slot) isEmpty() bool { return s[1] == 0 }

func (s *slot) key() key { return key{s[0], s[1] &^ valueMask} }

// A table maps keys to a byte that is not zero, by open addressing with linear probing.
// A search stores millions of states, and this takes 16 bytes for each slot and hashes
// nothing again. The zero value is an empty table.
type table struct {
	slots []slot // a power of 2 of them, or none
	used  int
}

// firstTableSize is small, since most searches end after a few nodes.
const firstTableSize = 64

// find returns the slot that holds k, or else the empty one where it belongs.
func (t *table) find(k key) *slot {
	mask := uint64(len(t.slots) - 1)
	for i := k[0]; ; i++ {
		s := &t.slots[i&mask]
		// This is isEmpty and key, written out so that get is small enough to be inlined.
		if s[1] == 0 || s[0] == k[0] && s[1]&^valueMask == k[1] {
			return s
		}
	}
}

// get returns the value of k, or 0 if it has none.
func (t *table) get(k key) uint8 {
	if t.used == 0 {
		return 0
	}
	return uint8(t.find(k)[1])
}

func (t *table) put(k key, value uint8) {
	// Past three quarters full, the runs to probe grow long.
	if 4*t.used >= 3*len(t.slots) {
		t.grow()
	}
	s := t.find(k)
	if s.isEmpty() {
		t.used++
	}
	*s = slot{k[0], k[1] | uint64(value)}
}

func (t *table) grow() {
	old := t.slots
	t.slots = make([]slot, max(firstTableSize, 2*len(old)))
	for _, s := range old {
		if !s.isEmpty() {
			*t.find(s.key()) = s
		}
	}
}
