package direct

import "math"

// Floating point decides which points are looked at, so each bound is widened by far more
// than its error. That error is a few units of 2^-53, times at most √mostSlant.
const (
	// slack is added to the squared radius 1 of each side's ball.
	slack = 1e-10
	// rootSlack is √slack: the error of a square root near 0.
	rootSlack = 1e-5
	// widestTolerance is how far from an integer a solved coefficient may ever be, and still
	// be tried. Beyond it an enumeration goes on, but may no longer be complete.
	widestTolerance = 0.02
	// widestRange keeps the coefficients where a float64 holds their fractions.
	widestRange = 0x1p36
	// longestRun is how many trials are paid for at once, so that a limit is not overshot.
	longestRun = 1024
)

// The work of each step, in trials of the innermost loop.
const (
	workPerRow       = 2
	workPerBranch    = 6
	workPerCandidate = 15
	workPerHit       = 200
	workPerAnchor    = 200  // for each stage
	workPerReduction = 1000 // for each stage
)

// An enumeration visits the points of a lattice that have a given norm and lie in the
// ellipsoid around a cap. It chooses the coefficients from the last row down.
type enumeration struct {
	meter  *meter
	basis  *basis
	axes   int
	norm   norm
	anchor point
	visit  func(*point) (more bool)

	weight [sideCount]vector // the sizes, in units of the squared radius
	reach  [sideCount]vector // weight^(−1/2): how far a coefficient can be from its middle
	rise   vector            // the height along x of each orthogonal vector, in units of the radius
	tilt   vector            // the length of the part of x that the rows before each span
	chosen point             // the coefficients

	// The first row's coefficient is sought as a multiple of firstUnit, which narrows its
	// plain range so much that its conjugate determines it.
	firstUnit  Entry
	firstScale [sideCount]float64 // the sides of 1/firstUnit
	firstReach float64            // the conjugate reach, so scaled
	tolerance  float64
	safeRoot   float64 // a smaller square root may be off by more than the tolerance

	doubtful bool // whether rounding may have hidden a point
}

// enumerate calls visit for each point of the given norm in the cap, and for some just
// outside it. It reports whether it got through them all.
func (l *lattice) enumerate(m *meter, of norm, from *centre, visit func(*point) bool) (complete bool) {
	if len(l.stages) == 0 || !m.spend(workPerAnchor*int64(len(l.stages))) {
		return false
	}
	e := enumeration{meter: m, basis: &l.stages[len(l.stages)-1], axes: l.target.axes, norm: of, visit: visit}
	anchor, parts := l.anchor(from)
	e.anchor = anchor
	radii := [sideCount]float64{from.radius.float(), of.conjugateRadius()}
	for side, radius := range radii {
		for i := range e.axes {
			e.weight[side][i] = e.basis.size[side][i] / (radius * radius)
			e.reach[side][i] = 1 / math.Sqrt(e.weight[side][i])
		}
	}
	e.measureHeights(&l.target, radii[plain])
	e.scaleFirst()
	finished := e.choose(e.axes-1, &parts, [sideCount]float64{1 + slack, 1 + slack}, 0)
	return finished && !e.doubtful && !e.basis.slanted
}

func (e *enumeration) measureHeights(t *target, radius float64) {
	spanned := 0.0
	for i := range e.axes {
		height := e.basis.orthogonal[plain][i].dot(&t.rounded)
		e.rise[i] = height / radius
		e.tilt[i] = math.Sqrt(spanned)
		spanned += height * height / e.basis.size[plain][i]
	}
}

// scaleFirst prepares the solving of the first coefficient. Entries with nearly the same
// conjugate are about 2√2 apart, so a plain reach below √2 leaves at most one.
func (e *enumeration) scaleFirst() {
	const longestReach = 1.3
	e.firstUnit = Entry{1, 0}
	e.firstScale = [sideCount]float64{1, 1}
	for e.reach[plain][0]*e.firstScale[plain] > longestReach {
		e.firstUnit = e.firstUnit.mul(unit)
		e.firstScale[plain] *= math.Sqrt2 - 1
		e.firstScale[conjugate] *= -math.Sqrt2 - 1
	}
	e.firstReach = e.reach[conjugate][0] * math.Abs(e.firstScale[conjugate])
	e.tolerance = 2 * rootSlack * max(e.firstReach, 1)
	if e.tolerance > widestTolerance {
		e.tolerance = widestTolerance
		e.safeRoot = 4 * slack * e.firstReach * e.firstReach / widestTolerance
	}
}

// choose tries each coefficient of a row that fits in the room that is left on both sides,
// which is a grid problem in one dimension. It reports whether the enumeration may go on.
func (e *enumeration) choose(row int, parts *[sideCount]vector, room [sideCount]float64, height float64) bool {
	var low, high [sideCount]float64
	for side := range room {
		reach := float64(math.Sqrt(larger(room[side], 0)) * e.reach[side][row])
		if !(reach < widestRange && math.Abs(parts[side][row]) < widestRange) {
			e.doubtful = true
			return true
		}
		low[side], high[side] = -parts[side][row]-reach, -parts[side][row]+reach
	}
	firstB := math.Ceil((low[plain] - high[conjugate]) * (math.Sqrt2 / 4))
	lastB := (high[plain] - low[conjugate]) * (math.Sqrt2 / 4)
	for b := firstB; b <= lastB; b++ {
		surd := float64(b * math.Sqrt2)
		firstA := math.Ceil(larger(low[plain]-surd, low[conjugate]+surd))
		lastA := smaller(high[plain]-surd, high[conjugate]+surd)
		if !e.meter.spend(workPerRow) {
			return false
		}
		if row == 1 {
			for a := firstA; a <= lastA; a += longestRun {
				end := smaller(lastA, a+longestRun-1)
				if !e.meter.spend(int64(end-a)+1) || !e.solve(parts, room[conjugate], b, a, end) {
					return false
				}
			}
			continue
		}
		for a := firstA; a <= lastA; a++ {
			e.chosen[row] = Entry{int64(a), int64(b)}
			if !e.descend(row, parts, room, [sideCount]float64{a + surd, a - surd}, height) {
				return false
			}
		}
	}
	return true
}

// descend goes on to the next row, with this row's coefficient chosen.
func (e *enumeration) descend(row int, parts *[sideCount]vector, room, coefficient [sideCount]float64, height float64) bool {
	moved := *parts
	for side, c := range coefficient {
		e.basis.addRow(side, &moved[side], row, c)
		part := moved[side][row]
		room[side] = mulAdd(-part*part, e.weight[side][row], room[side])
	}
	if !e.meter.spend(workPerBranch) {
		return false
	}
	// For a special target, a branch that misses the cap can hold countless points.
	height = mulAdd(moved[plain][row], e.rise[row], height)
	if e.basis.frame.misses(1-room[plain], height, e.tilt[row]) {
		return true
	}
	return e.choose(row-1, &moved, room, height)
}

// solve is the innermost loop. For each coefficient a + b√2 of row 1, the conjugate of row
// 0's coefficient must use up the room exactly, which leaves two values. Each is tried if an
// entry in the plain range has that conjugate.
func (e *enumeration) solve(parts *[sideCount]vector, room, b, firstA, lastA float64) bool {
	surd := float64(b * math.Sqrt2)
	// All that is needed is linear in a. The middles are those of row 0's scaled coefficient.
	plainSlope := -e.basis.mu[plain][1][0] * e.firstScale[plain]
	plainBase := mulAdd(surd, plainSlope, float64(-parts[plain][0]*e.firstScale[plain]))
	conjugateSlope := -e.basis.mu[conjugate][1][0] * e.firstScale[conjugate]
	conjugateBase := mulAdd(-surd, conjugateSlope, float64(-parts[conjugate][0]*e.firstScale[conjugate]))
	partBase, weight := parts[conjugate][1]-surd, e.weight[conjugate][1]
	room -= slack
	reach, safeRoot, squaredTolerance := e.firstReach, e.safeRoot, e.tolerance*e.tolerance
	for a := firstA; a <= lastA; a++ {
		part := partBase + a
		root := float64(math.Sqrt(larger(mulAdd(-part*part, weight, room), 0)) * reach)
		if root < safeRoot {
			e.doubtful = true
		}
		plainMiddle := mulAdd(a, plainSlope, plainBase)
		conjugateMiddle := mulAdd(a, conjugateSlope, conjugateBase)
		upperA, upperB := withConjugate(conjugateMiddle+root, plainMiddle)
		lowerA, lowerB := withConjugate(conjugateMiddle-root, plainMiddle)
		upperMiss, lowerMiss := upperA-roundSmall(upperA), lowerA-roundSmall(lowerA)
		upperFits, lowerFits := upperMiss*upperMiss < squaredTolerance, lowerMiss*lowerMiss < squaredTolerance
		if !upperFits && !lowerFits {
			continue
		}
		e.chosen[1] = Entry{int64(a), int64(b)}
		upper, lower := Entry{round(upperA), round(upperB)}, Entry{round(lowerA), round(lowerB)}
		if upperFits && !e.try(upper) {
			return false
		}
		isDoubleRoot := upperFits && lower == upper
		if lowerFits && !isDoubleRoot && !e.try(lower) {
			return false
		}
	}
	return true
}

// withConjugate returns the integer b and the real a with a − b√2 = conjugateValue that put
// a + b√2 nearest to middle.
func withConjugate(conjugateValue, middle float64) (a, b float64) {
	b = roundSmall(float64((middle - conjugateValue) * (math.Sqrt2 / 4)))
	return mulAdd(b, math.Sqrt2, conjugateValue), b
}

// larger is max without its care for NaN, which is slow.
func larger(x, y float64) float64 {
	if x > y {
		return x
	}
	return y
}

func smaller(x, y float64) float64 { return -larger(-x, -y) }

// roundSmall rounds a number below 2^51 to an integer, by adding one that has no fraction.
func roundSmall(x float64) float64 {
	const shift = 0x1.8p52
	return float64(x+shift) - shift
}

// try completes the point with row 0's scaled coefficient, and visits it if it has the norm.
func (e *enumeration) try(first Entry) bool {
	e.chosen[0] = first.mul(e.firstUnit)
	p := e.anchor
	for i := range e.axes {
		p.addMultiple(&e.basis.rows[i], e.chosen[i])
	}
	if !e.norm.isOf(&p) {
		return e.meter.spend(workPerCandidate)
	}
	hit := p // only a hit is moved to the heap
	return e.visit(&hit) && e.meter.spend(workPerHit)
}
