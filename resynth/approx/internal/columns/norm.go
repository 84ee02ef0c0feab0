package columns

import "math"

// A generator is an antisymmetric matrix A. It turns three orthogonal planes, by the
// angles a, b and c.
type generator [axisCount][axisCount]float64

func (g *generator) set(i, j uint8, x float64) {
	g[i][j] = x
	g[j][i] = -x
}

// squaredSize returns a² + b² + c², the sum of the squares above the diagonal.
func (g *generator) squaredSize() (sum float64) {
	for i := range g {
		for j := range i {
			sum += square(g[i][j])
		}
	}
	return sum
}

// distance returns (|a| + |b| + |c|)/2. The eigenvalues of the unitary for exp(A) have the
// arguments (±a ± b ± c)/2, so that is its distance from the identity, to first order.
//
// Pfaffians give the symmetric functions of the angles: the squares of those of four axes
// add up to a²b² + b²c² + c²a², and that of all six is abc. The sum s of the angles and the
// sum q of their products in pairs then satisfy s² = a² + b² + c² + 2q and
// q² = a²b² + b²c² + c²a² + 2·abc·s, which converges quickly when iterated.
func (g *generator) distance() float64 {
	const iterations = 12
	size := math.Sqrt(g.squaredSize())
	if size == 0 {
		return 0
	}
	unit := *g // so that sixth powers of a tiny error do not underflow
	for i := range unit {
		for j := range unit {
			unit[i][j] /= size
		}
	}
	pairs, product := 0.0, 0.0
	for i := range axisCount {
		for j := i + 1; j < axisCount; j++ {
			rest := unit.pfaffianWithout(i, j)
			pairs += square(rest)
			if i == 0 {
				sign := float64(2*(j%2) - 1)
				product += float64(sign * unit[0][j] * rest)
			}
		}
	}
	sum := 1.0
	for range iterations {
		q := math.Sqrt(pairs + float64(2*math.Abs(product)*sum))
		sum = math.Sqrt(1 + float64(2*q))
	}
	return float64(size * sum / 2)
}

// pfaffianWithout returns the Pfaffian of the four axes other than i and j.
func (g *generator) pfaffianWithout(i, j int) float64 {
	others := make([]int, 0, axisCount)
	for axis := range axisCount {
		if axis != i && axis != j {
			others = append(others, axis)
		}
	}
	w, x, y, z := others[0], others[1], others[2], others[3]
	return float64(g[w][x]*g[y][z]) - float64(g[w][y]*g[x][z]) + float64(g[w][z]*g[x][y])
}

// room returns the angle by which three axes may turn among themselves, in any of 26
// directions, before the distance passes epsilon. It is 0 if that is passed already.
func (g *generator) room(x, y, z uint8, epsilon float64) float64 {
	const (
		directions = 3 * 3 * 3
		halvings   = 10
	)
	room := 2 * epsilon // which is right if there is no other error
	for n := range directions {
		dx, dy, dz := float64(n%3-1), float64(n/3%3-1), float64(n/9-1)
		length := math.Sqrt(square(dx) + square(dy) + square(dz))
		fits := func(angle float64) bool {
			turned := *g
			turned.set(y, z, g[y][z]+float64(dx*angle)/length)
			turned.set(z, x, g[z][x]+float64(dy*angle)/length)
			turned.set(x, y, g[x][y]+float64(dz*angle)/length)
			return turned.distance() <= epsilon
		}
		if length == 0 || fits(room) {
			continue
		}
		step := room
		room = 0
		for range halvings {
			step = float64(step / 2)
			if fits(room + step) {
				room += step
			}
		}
	}
	return room
}
