package cliffordt

import "github.com/qresynth/qresynth/resynth/so6"

// A fingerprint follows a product of turns modulo the prime 2⁶¹ − 1, where √2 is
// 2³¹, so dividing by it is a rotation of bits. It holds the images of two fixed
// vectors, one for each sign of √2.
type fingerprint [6][2]uint64

const prime = 1<<61 - 1

// A key identifies a product up to a Clifford on its left, in 120 bits. The
// lowest byte of its second word is zero.
type key [2]uint64

func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xd1342543de82ef95
	return x ^ x>>32
}

var origin = func() (f fingerprint) {
	for i := range f {
		f[i] = [2]uint64{mix(uint64(2*i+1)) % prime, mix(uint64(2*i+2)) % prime}
	}
	return f
}()

func overRoot2(x uint64) uint64 {
	if x >= prime {
		x -= prime
	}
	return x<<30&prime | x>>31
}

func (f *fingerprint) turn(p so6.Plane) {
	x, y := f[p.From], f[p.To]
	f[p.From] = [2]uint64{overRoot2(x[0] + prime - y[0]), overRoot2(y[1] + prime - x[1])}
	f[p.To] = [2]uint64{overRoot2(x[0] + y[0]), prime - overRoot2(x[1]+y[1])}
}

// key sums over the rows something that ignores their signs.
func (f *fingerprint) key() (k key) {
	for i := range f {
		k[0] += mix(min(f[i][0], prime-f[i][0]))
		k[1] += mix(min(f[i][1], prime-f[i][1]))
	}
	k[1] <<= 8
	return k
}

// A table maps keys to a byte that is not zero, by open addressing.
type table struct {
	slots []key
	used  int
}

func (t *table) slot(k key) *key {
	for i := k[0]; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; s[1] == 0 || s[0] == k[0] && s[1]&^0xff == k[1] {
			return s
		}
	}
}

func (t *table) get(k key) uint8 {
	if t.used == 0 {
		return 0
	}
	return uint8(t.slot(k)[1])
}

func (t *table) put(k key, value uint8) {
	if 4*t.used >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]key, max(64, 2*len(old)))
		for _, s := range old {
			if s[1] != 0 {
				*t.slot(key{s[0], s[1] &^ 0xff}) = s
			}
		}
	}
	s := t.slot(k)
	if s[1] == 0 {
		t.used++
	}
	*s = key{k[0], k[1] | uint64(value)}
}
