package cs

import (
	"math/big"
	"slices"

	"github.com/qresynth/qresynth/resynth/approx/internal/sphere"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
)

// An Image is the rotation of the six axes that a unitary stands for, by rows.
type Image = [axisCount][axisCount]*big.Float

// negligible is the part of the error below which an entry counts as zero, and two angles as equal.
const negligible = 1.0 / 256

// A part is a factor of an image that moves only some axes.
type part struct {
	// axes are those that it moves, in the order in which approximate takes them.
	axes []uint8
	// weight is its CS count for each bit of accuracy, which is the share of the error that suits it.
	weight      float64
	approximate func(epsilon float64) so6.Word
}

// The weights of the parts, and the CS count for each bit when the columns are searched directly.
const (
	rotationWeight = 6
	twinWeight     = 5
	oneQubitWeight = 11.3
	columnsWeight  = 14.8
)

// split returns m as parts on separate axes and then a Clifford, if none moves more than three.
func split(p precise.Bits, m *Image, tolerance float64, e effort) (parts []part, last so6.Perm, ok bool) {
	var planes [][]uint8
	var halves []precise.Complex
	for _, columns := range linkedColumns(m, tolerance) {
		if len(columns) > axesPerWire {
			return nil, last, false
		}
		w, ok := nearIdentity(p, m, columns, tolerance, &last)
		if !ok {
			return nil, last, false
		}
		switch len(columns) {
		case 2:
			planes = append(planes, columns)
			halves = append(halves, p.HalfPhase(precise.Complex{Re: w[0][0], Im: w[1][0]}))
		case axesPerWire:
			parts = append(parts, oneQubitPart(p, columns, w))
		}
	}
	return append(parts, planeParts(p, planes, halves, tolerance, e)...), last, true
}

// linkedColumns divides the columns into the least sets such that no row has entries in two.
func linkedColumns(m *Image, tolerance float64) (sets [][]uint8) {
	labels := [axisCount]int{0, 1, 2, 3, 4, 5}
	for _, row := range m {
		var joined []int
		for column, x := range row {
			if !isSmall(x, tolerance) {
				joined = append(joined, labels[column])
			}
		}
		for column, label := range labels {
			if slices.Contains(joined, label) {
				labels[column] = joined[0]
			}
		}
	}
	sets = make([][]uint8, axisCount)
	for column, label := range labels {
		sets[label] = append(sets[label], uint8(column))
	}
	return slices.DeleteFunc(sets, func(set []uint8) bool { return len(set) == 0 })
}

func isSmall(x *big.Float, tolerance float64) bool {
	size := precise.ToFloat(x)
	return -tolerance < size && size < tolerance
}

// nearIdentity returns the block of m in some columns, with the order and signs of its rows
// that give it determinant 1 and the greatest trace. It records those in the Clifford.
func nearIdentity(p precise.Bits, m *Image, columns []uint8, tolerance float64, clifford *so6.Perm) (best [][]*big.Float, ok bool) {
	var rows []uint8
	for row := range uint8(axisCount) {
		if slices.ContainsFunc(columns, func(column uint8) bool { return !isSmall(m[row][column], tolerance) }) {
			rows = append(rows, row)
		}
	}
	if len(rows) != len(columns) {
		return nil, false
	}
	greatest := 0.0
	for _, images := range signedOrders(rows) {
		candidate := *clifford
		block := make([][]*big.Float, len(columns))
		asComplex := make(precise.Matrix, len(columns))
		trace := 0.0
		for i, axis := range columns {
			candidate[axis] = images[i]
			row, negative := candidate.Image(int(axis))
			for _, column := range columns {
				x := m[row][column]
				if negative {
					x = new(big.Float).Neg(x)
				}
				block[i] = append(block[i], x)
				asComplex[i] = append(asComplex[i], precise.Complex{Re: x, Im: p.Float(0)})
			}
			trace += precise.ToFloat(block[i][i])
		}
		if trace > greatest && determinant(p, asComplex).Re.Sign() > 0 {
			greatest, best, *clifford = trace, block, candidate
		}
	}
	return best, best != nil
}

// signedOrders lists the orders of some axes with all choices of signs, as entries of a so6.Perm.
func signedOrders(axes []uint8) (orders [][]uint8) {
	if len(axes) == 0 {
		return [][]uint8{nil}
	}
	reversed := so6.Identity.Neg()
	for i, axis := range axes {
		for _, rest := range signedOrders(slices.Concat(axes[:i], axes[i+1:])) {
			orders = append(orders, append([]uint8{axis}, rest...), append([]uint8{reversed[axis]}, rest...))
		}
	}
	return orders
}

// oneQubitPart returns the part for a rotation of three axes, which is not near a half turn.
func oneQubitPart(p precise.Bits, axes []uint8, w [][]*big.Float) part {
	q := []*big.Float{p.Float(1)}
	for i := range axesPerWire {
		j, k := (i+1)%axesPerWire, (i+2)%axesPerWire
		q[0] = p.Add(q[0], w[i][i])
		q = append(q, p.Sub(w[k][j], w[j][k]))
	}
	q = sphere.Normalise(p, q)
	return part{axes, oneQubitWeight, func(epsilon float64) so6.Word { return oneQubit(p, q[0], q[1:], epsilon) }}
}

// planeParts returns the parts for rotations of planes, given e^(iθ/2) for each angle θ.
func planeParts(p precise.Bits, planes [][]uint8, halves []precise.Complex, tolerance float64, e effort) (parts []part) {
	for len(planes) > 0 {
		axes, half := planes[0], halves[0]
		planes, halves = planes[1:], halves[1:]
		twin := slices.IndexFunc(halves, func(other precise.Complex) bool {
			return isSmall(p.Sub(half.Im, other.Im), tolerance) || isSmall(p.Add(half.Im, other.Im), tolerance)
		})
		if twin < 0 {
			parts = append(parts, part{axes, rotationWeight, func(epsilon float64) so6.Word {
				w, _ := rotation(p, half, epsilon)
				return w
			}})
			continue
		}
		from, to := planes[twin][0], planes[twin][1]
		if halves[twin].Im.Sign() != half.Im.Sign() {
			from, to = to, from
		}
		planes, halves = slices.Delete(planes, twin, twin+1), slices.Delete(halves, twin, twin+1)
		parts = append(parts, part{slices.Concat(axes, []uint8{from, to}), twinWeight, func(epsilon float64) so6.Word {
			return twinRotation(p, half, epsilon, e.tries)
		}})
	}
	return parts
}

// twinRotation returns a word that turns axis 0 toward 1 and 2 toward 3 by the same angle.
//
// That is a controlled rotation up to Cliffords. It acts on two basis states, and the first
// of its two reflections is a Clifford or one CS gate away from it.
func twinRotation(p precise.Bits, half precise.Complex, epsilon float64, tries int) so6.Word {
	z := p.Times(half, half)
	inverse := precise.Matrix{{z, p.Complex(0)}, {p.Complex(0), z.Conj()}}
	w := wordOf(undoTwoLevel(p, inverse, pair{2, 3}, epsilon/2, tries))
	first, second := so6.PlaneOf(so6.I, so6.Z), so6.PlaneOf(so6.Z, so6.Z).Reverse()
	return conjugate(w, onto([]uint8{first.From, first.To, second.From, second.To}).Inverse())
}

// onto returns a permutation that takes the first axes to the given ones.
func onto(axes []uint8) (move so6.Perm) {
	others := slices.DeleteFunc([]uint8{0, 1, 2, 3, 4, 5}, func(axis uint8) bool { return slices.Contains(axes, axis) })
	copy(move[:], slices.Concat(axes, others))
	return move
}

// conjugate returns move·w·move⁻¹, which is a word whatever the determinant of move.
func conjugate(w so6.Word, move so6.Perm) so6.Word {
	moved := so6.Word{Clifford: move.Inverse().Then(w.Clifford).Then(move)}
	for _, step := range w.Steps {
		moved.Steps = append(moved.Steps, step.Map(move))
	}
	return moved
}

func totalWeight(parts []part) (sum float64) {
	for _, part := range parts {
		sum += part.weight
	}
	return sum
}

// byParts returns a word for some parts and then a Clifford. Their errors add up to at most epsilon.
func byParts(parts []part, last so6.Perm, epsilon float64) so6.Word {
	product := so6.Word{Clifford: so6.Identity}
	for _, part := range parts {
		w := conjugate(part.approximate(epsilon*part.weight/totalWeight(parts)), onto(part.axes))
		for _, step := range w.Steps {
			product.Steps = append(product.Steps, step.Map(product.Clifford.Inverse()))
		}
		product.Clifford = product.Clifford.Then(w.Clifford)
	}
	product.Clifford = product.Clifford.Then(last)
	return normalForm(product.Matrix())
}
