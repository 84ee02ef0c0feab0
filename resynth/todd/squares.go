package todd

import (
	"math/bits"
	"math/rand/v2"

	"github.com/qresynth/qresynth/resynth/pauli"
)

// The square a⊗a of a column is a symmetric matrix over F₂, held as the vector of its
// entries on and below the diagonal. A subset of the columns works for the shift z if
// its squares add up to z⊗v + v⊗z for some v, since that is 0 modulo z.
//
// So FastTODD asks, for each of the many shifts, which v put z⊗v + v⊗z in the span of
// the squares. That span is eliminated once. A random linear hash to 64 bits, which is 0
// on the span, then leaves for each shift only a system of one machine word for each bit
// of v. A collision can suggest a wrong move, which table.apply turns down.

// entry returns the index of the entries (p, q) and (q, p) of a symmetric matrix.
func entry(p, q int) int {
	row, column := max(p, q), min(p, q)
	return row*(row+1)/2 + column
}

// squares is what is known of the span of the squares of a table's columns. Its subsets
// have room for the column of zeros.
type squares struct {
	dimension  int
	subsetSize int
	budget     *budget

	// tohpeKernel is a basis of the subsets whose squares add up to 0, so that they work
	// for every shift.
	tohpeKernel []pauli.Bits
	// preimages holds a subset for each entry, or nil for the empty one. For a matrix in
	// the span, the sum of these over its entries is a subset whose squares add up to it.
	preimages []pauli.Bits
	// productHashes holds the hash of a⊗e + e⊗a, by column a and then by unit vector e.
	// The column of zeros comes last.
	productHashes [][]uint64
}

// An echelonRow is a sum of squares. It is the only row with a 1 at its pivot.
type echelonRow struct {
	// joined is the entries of the sum and then the subset that it is over, so that one
	// exclusive or updates both.
	joined pauli.Bits
	split  int // where the subset starts
	pivot  int
}

func (r *echelonRow) entries() pauli.Bits { return r.joined[:r.split] }
func (r *echelonRow) subset() pauli.Bits  { return r.joined[r.split:] }

func analyseSquares(columns []uint64, dimension int, rng *rand.Rand, b *budget) squares {
	s := squares{dimension: dimension, subsetSize: len(columns) + 1, budget: b}
	b.spend(ticksToEliminate(len(columns), s.entryCount()))
	rows := s.eliminate(columns)
	s.preimages = make([]pauli.Bits, s.entryCount())
	for _, row := range rows {
		s.preimages[row.pivot] = row.subset()
	}
	hashes := s.hashEntries(rows, rng)
	s.productHashes = make([][]uint64, 0, s.subsetSize)
	for _, column := range columns {
		s.productHashes = append(s.productHashes, s.hashProducts(column, hashes))
	}
	s.productHashes = append(s.productHashes, s.hashProducts(0, hashes))
	return s
}

func (s *squares) entryCount() int { return s.dimension * (s.dimension + 1) / 2 }

// eliminate returns the squares in reduced echelon form, by Gauss–Jordan elimination.
// The rows that vanish give tohpeKernel.
func (s *squares) eliminate(columns []uint64) []echelonRow {
	rows := make([]echelonRow, 0, len(columns))
	for index, column := range columns {
		row := s.squareOf(index, column)
		for i := range rows {
			if row.joined.Has(rows[i].pivot) {
				row.joined.Xor(rows[i].joined)
			}
		}
		row.pivot = row.entries().First()
		if row.pivot < 0 {
			s.tohpeKernel = append(s.tohpeKernel, row.subset())
			continue
		}
		for i := range rows {
			if rows[i].joined.Has(row.pivot) {
				rows[i].joined.Xor(row.joined)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// squareOf returns the row for one column, without a pivot.
func (s *squares) squareOf(index int, column uint64) echelonRow {
	split := (s.entryCount() + 63) / 64
	row := echelonRow{joined: pauli.NewBits(64*split + s.subsetSize), split: split}
	for p := range bitsOf(column).All {
		upToP := column & (2<<p - 1)
		for q := range bitsOf(upToP).All {
			row.joined.Flip(entry(p, q))
		}
	}
	row.subset().Flip(index)
	return row
}

// hashEntries returns a hash for each entry. That of a matrix is the sum over its
// entries. They are random, but for the pivots, which make the hash of each row 0.
func (s *squares) hashEntries(rows []echelonRow, rng *rand.Rand) []uint64 {
	hashes := make([]uint64, s.entryCount())
	for i := range hashes {
		hashes[i] = rng.Uint64()
	}
	for _, row := range rows {
		var ofRow uint64
		for i := range row.entries().All {
			ofRow ^= hashes[i]
		}
		hashes[row.pivot] ^= ofRow
	}
	return hashes
}

// hashProducts returns the hash of a⊗e + e⊗a, for a column a and each unit vector e.
func (s *squares) hashProducts(column uint64, hashes []uint64) []uint64 {
	products := make([]uint64, s.dimension)
	for e := range products {
		offDiagonal := column &^ (1 << e) // on the diagonal, the two terms cancel
		for p := range bitsOf(offDiagonal).All {
			products[e] ^= hashes[entry(p, e)]
		}
	}
	return products
}

// appendSubsetsFor appends the subsets that work for a shift, the sum of the columns i
// and j, beyond those that work for every shift.
func (s *squares) appendSubsetsFor(subsets []pauli.Bits, i, j int, shift uint64) []pauli.Bits {
	s.budget.spend(ticksToTestShift(s.dimension))
	var buffer [maxDimension]uint64
	// Nearly always there are none, which an elimination without records shows sooner.
	if areIndependent(s.systemFor(&buffer, i, j, shift)) {
		return subsets
	}
	return s.appendSolutions(subsets, s.systemFor(&buffer, i, j, shift), shift)
}

// systemFor returns, in the buffer, the hash of z⊗e + e⊗z for the shift z and each unit
// vector e but one. That is linear in z, so it is a sum over the columns i and j.
func (s *squares) systemFor(buffer *[maxDimension]uint64, i, j int, shift uint64) []uint64 {
	first, second := s.productHashes[i], s.productHashes[j]
	system := buffer[:len(first)]
	for e, hash := range first {
		system[e] = hash ^ second[e]
	}
	return dropSpare(system, shift)
}

// dropSpare takes a list by unit vector, and overwrites the one for the lowest bit of the
// shift with the last. That rules out v = z, for which z⊗v + v⊗z is 0 anyway.
func dropSpare(byUnitVector []uint64, shift uint64) []uint64 {
	last := len(byUnitVector) - 1
	byUnitVector[bits.TrailingZeros64(shift)] = byUnitVector[last]
	return byUnitVector[:last]
}

// areIndependent reports whether vectors are linearly independent, and overwrites them.
// This is the innermost loop of the search.
func areIndependent(vectors []uint64) bool {
	for k, v := range vectors {
		if v == 0 {
			return false
		}
		pivot := uint(bits.TrailingZeros64(v)) & 63
		rest := vectors[k+1:]
		for l, u := range rest {
			mask := -(u >> pivot & 1) // all ones if u has the pivot: a branch would be mispredicted
			rest[l] = u ^ (v & mask)
		}
	}
	return true
}

// appendSolutions eliminates a system, and appends a subset for each dependency in it.
func (s *squares) appendSolutions(subsets []pauli.Bits, system []uint64, shift uint64) []pauli.Bits {
	var buffer [maxDimension]uint64
	for e := range s.dimension {
		buffer[e] = 1 << e
	}
	vectors := dropSpare(buffer[:s.dimension], shift) // the v that each hash of system stands for
	for k := range system {
		if system[k] == 0 {
			subsets = append(subsets, s.preimageOf(shift, vectors[k]))
			continue
		}
		pivot := system[k] & -system[k]
		for l := k + 1; l < len(system); l++ {
			if system[l]&pivot != 0 {
				system[l] ^= system[k]
				vectors[l] ^= vectors[k]
			}
		}
	}
	return subsets
}

// preimageOf returns a subset whose squares add up to z⊗v + v⊗z, which must be in their span.
func (s *squares) preimageOf(z, v uint64) pauli.Bits {
	s.budget.spend(ticksToBuildSubset(s.dimension))
	subset := pauli.NewBits(s.subsetSize)
	for e := range bitsOf(v).All {
		for p := range bitsOf(z &^ (1 << e)).All {
			subset.Xor(s.preimages[entry(p, e)])
		}
	}
	return subset
}
