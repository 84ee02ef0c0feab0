package todd

import (
	"math"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// signatureOf returns the sum of a⊗a⊗a over the columns, with the last index as a bit.
func signatureOf(columns []uint64) (tensor [maxDimension][maxDimension]uint64) {
	for _, column := range columns {
		for p := range bitsOf(column).All {
			for q := range bitsOf(column).All {
				tensor[p][q] ^= column
			}
		}
	}
	return tensor
}

func randomColumns(seed, dimension, count int) (columns []uint64) {
	rng := testkit.Rand(seed)
	for range count {
		columns = append(columns, rng.Uint64N(1<<dimension))
	}
	return columns
}

// The squares lie in a space of d(d + 1)/2 dimensions, so any more columns than that have
// a subset that works for every shift.
func TestReduceKeepsTheSignatureAndLeavesFewColumns(t *testing.T) {
	for seed := range 60 {
		dimension := 5 + seed%5
		columns := randomColumns(seed, dimension, 12*dimension)
		reduced := reduce(columns, dimension, seed%3, testkit.Rand(seed), &budget{limit: math.MaxInt})
		if signatureOf(reduced) != signatureOf(columns) {
			t.Errorf("seed %d: the signature changed", seed)
		}
		if len(reduced) > dimension*(dimension+1)/2 {
			t.Errorf("seed %d: %d columns of %d bits are left", seed, len(reduced), dimension)
		}
	}
}

func TestAMoveGainsWhatItClaims(t *testing.T) {
	const dimension = 7
	for seed := range 40 {
		table := &table{
			columns:      withoutCliffords(randomColumns(seed, dimension, 50)),
			dimension:    dimension,
			rng:          testkit.Rand(seed),
			budget:       &budget{limit: math.MaxInt},
			tohpeSubsets: seed % 2,
			sampleSize:   4,
			indexOf:      map[uint64]int{},
		}
		for range 10 {
			before := len(table.columns)
			m, ok := table.findMove(1)
			if !ok {
				break
			}
			table.apply(m)
			if gain := before - len(table.columns); gain != m.gain {
				t.Fatalf("seed %d: a move claims %d and gains %d", seed, m.gain, gain)
			}
		}
	}
}

func TestAWrongMoveIsTurnedDown(t *testing.T) {
	table := &table{columns: []uint64{1, 2, 4}, padded: []uint64{1, 2, 4, 0}}
	table.apply(move{shift: 1 ^ 2, subset: bitsOf(0b0101)})
	if len(table.columns) != 3 {
		t.Errorf("three independent columns became %v", table.columns)
	}
}

func BenchmarkReduce(b *testing.B) {
	const dimension = 16
	columns := randomColumns(1, dimension, 150)
	for b.Loop() {
		reduce(columns, dimension, 2, testkit.Rand(1), &budget{limit: math.MaxInt})
	}
}
