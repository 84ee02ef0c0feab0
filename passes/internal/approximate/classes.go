package approximate

import (
	"encoding/binary"
	"math"

	"github.com/qresynth/qresynth/ir"
)

const (
	// checkerMargin is the factor by which the checker may overstate a distance.
	checkerMargin = 1.002
	// gridsPerShare says how finely angles are told apart, against a rotation's share of the
	// error. Exporters leave noise in the last digits, and each distinct angle costs a synthesis.
	gridsPerShare = 1 << 13
	// floatError bounds that of an angle as a float64, for each radian of its magnitude.
	floatError = 0x1p-50
)

// A piece is a span that is replaced by one word.
type piece struct {
	span
	part  *Part
	class *class
	// form says how a lone rotation follows from the target of its class.
	form form
	// inner is the place of a rotation in the unfolding of a conditional gate.
	inner int
	// borrows is set if the piece is on one wire and its word may also use the lender.
	borrows bool
	lender  int32
	// choice indexes the options of the class.
	choice int
}

// A form makes a rotation from one about Z, with Clifford gates.
type form struct {
	axis     ir.Kind // RX or RY, or else none
	quarters int     // of a turn, added to the angle
	negated  bool
}

// A class is the pieces that one synthesis serves.
type class struct {
	target *ir.Circuit
	method *Method
	pieces []*piece
	// runs is the sum of those of the pieces: how often the cost and the error count.
	runs float64
	// slack bounds the distance of a piece from the target.
	slack float64
	// exactCost is that of the exact gates in the target, which go with it.
	exactCost float64
	// hasLadder is set if the work allows words at several errors.
	hasLadder bool
	// options are the words so far. Before synthesis they are the roundings of a rotation.
	options []option
}

// An option is a word for the pieces of a class.
type option struct {
	gates  []ir.Op
	engine string
	cost   float64
	// distance bounds what the checker will measure for any of the pieces.
	distance float64
}

func (c *class) add(p *piece) {
	p.class = c
	c.pieces = append(c.pieces, p)
	c.runs += float64(p.part.Runs)
}

func (c *class) addOption(model ir.Model, engine string, word Word) {
	c.options = append(c.options, option{
		gates: word.Gates, engine: engine,
		cost:     float64(model.Primary(ir.Count(word.Gates))),
		distance: float64(word.Error*checkerMargin) + c.slack,
	})
}

// A classifier finds the classes of pieces. Those with one key are within grid of each other.
type classifier struct {
	model ir.Model
	// aidedRotation is for the rotations that borrow a wire.
	rotation, aidedRotation *Method
	grid                    float64

	classes []*class // in the order in which they were met
	byKey   map[string]*class
	key     []byte
}

// The first byte of a rotation's key. That of a run or a block is its width.
const (
	rotationKey byte = 0
	aidedKey    byte = 3
	exactTKey   byte = 4
)

// appendAngle adds to the key. value is the angle as a float64, perhaps turned by a form.
func (k *classifier) appendAngle(angle ir.Angle, value, grid float64) {
	const floatErrorsPerGrid = 8
	if float64(floatErrorsPerGrid*floatError*(1+angle.Magnitude())) < grid {
		k.key = binary.AppendVarint(append(k.key, 'g'), int64(math.Round(value/grid)))
		return
	}
	pi, radians := angle.Parts()
	k.key = append(k.key, "e"+pi.String()+" "+radians.String()+";"...)
	k.key = binary.AppendUvarint(k.key, math.Float64bits(value))
}

// lookUp returns the class of the present key, and whether it is new.
func (k *classifier) lookUp() (found *class, isNew bool) {
	found = k.byKey[string(k.key)]
	if found != nil {
		return found, false
	}
	found = new(class)
	k.byKey[string(k.key)] = found
	k.classes = append(k.classes, found)
	return found, true
}

// ofRotation returns the class of a rotation of c. Its target turns by at most π/4 about Z.
func (k *classifier) ofRotation(c *ir.Circuit, op *ir.Op, borrows bool) (*class, form) {
	angle, sort := ir.Pi(int64(op.Arg()), 4), exactTKey
	switch {
	case op.IsT():
	case borrows:
		angle, sort = c.Angle(op), aidedKey
	default:
		angle, sort = c.Angle(op), rotationKey
	}
	quarters := math.Round(angle.Float() / (math.Pi / 2))
	rest := angle.Float() - float64(quarters*(math.Pi/2))
	f := form{quarters: int(quarters) & 3, negated: rest < 0}
	if op.Kind == ir.RX || op.Kind == ir.RY {
		f.axis = op.Kind
	}
	k.key = append(k.key[:0], sort)
	k.appendAngle(angle, math.Abs(rest), k.grid)
	found, isNew := k.lookUp()
	if !isNew {
		return found, f
	}

	reduced := angle.Sub(ir.Pi(int64(quarters), 2))
	if f.negated {
		reduced = reduced.Neg()
	}
	found.target = &ir.Circuit{Width: 1}
	found.target.Ops = []ir.Op{found.target.Rotation(ir.RZ, 0, 0, reduced)}
	found.method = k.rotation
	found.slack = k.grid
	roundings := 2 // to the identity, and to T
	if borrows {
		found.method = k.aidedRotation
		roundings = 1
	}
	if op.IsT() {
		found.exactCost = float64(k.model.WeightT)
	}
	for eighths := range roundings {
		gap := reduced.Sub(ir.Pi(int64(eighths), 4))
		atMost := math.Abs(gap.Float()) + float64(floatError*gap.Magnitude())
		found.addOption(k.model, "rounding", Word{Gates: ir.AppendTurn(nil, 0, eighths), Error: distanceFor(atMost)})
	}
	return found, f
}

// distanceFor bounds the distance between two rotations whose angles differ by at most 1.
// That is 2·sin(difference/4), which is below its series up to the fifth power.
func distanceFor(difference float64) float64 {
	x := float64(difference / 4)
	square := float64(x * x)
	return 2 * x * (1 - square/6 + square*square/120)
}

// ofWhole returns the class of a run or a block of c. It has no method at first.
func (k *classifier) ofWhole(c *ir.Circuit, s *span) *class {
	target := s.extract(c)
	grid := k.grid / float64(len(target.Angles))
	k.key = append(k.key[:0], byte(target.Width))
	for i := range target.Ops {
		op := &target.Ops[i]
		k.key = append(k.key, byte(op.Kind), byte(op.Q[0]), byte(op.Q[op.Kind.Arity()-1]))
		if op.Kind.HasAngle() {
			k.appendAngle(target.Angle(op), target.Angle(op).Float(), grid)
		} else {
			k.key = append(k.key, byte(op.Arg()))
		}
	}
	found, isNew := k.lookUp()
	if isNew {
		exactGates := target.Count(target.Ops)
		exactGates.Rotations = 0
		found.target = target
		found.slack = k.grid
		found.exactCost = float64(k.model.Primary(exactGates))
	}
	return found
}
