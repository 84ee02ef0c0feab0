package fewest

import (
	"math"
	"math/big"
	"strconv"

	"github.com/qresynth/qresynth/ir"
)

// chanceOfRoundness is how rarely an arbitrary angle may lie within the tolerance of a
// decimal, for that decimal to be taken as what was meant.
const chanceOfRoundness = 1e-3

// An angleBook gives one value to all angles that are within a tolerance of each other, up
// to their sign and to quarter turns. Each is then synthesised once, and opposite ones cancel.
type angleBook struct {
	tolerance float64
	// snapping is the tolerance with which the result will be read.
	snapping float64
	// classes is indexed by size over tolerance.
	classes map[int64]*angleClass
	// entries holds the angles that were entered, by their radians.
	entries map[float64]angleEntry
}

// An angleClass is the angles near one size between 0 and π/4.
type angleClass struct {
	size  float64
	angle ir.Angle
	// isMixed is set if the circuit has more than one angle of the class.
	isMixed bool
	first   float64
}

type angleEntry struct {
	class *angleClass
	size  float64
}

func newAngleBook(tolerance, snapping float64) *angleBook {
	return &angleBook{tolerance: tolerance, snapping: snapping, classes: map[int64]*angleClass{}, entries: map[float64]angleEntry{}}
}

// classOf returns the class of a size, which it starts if there is none.
func (b *angleBook) classOf(size float64) *angleClass {
	index := int64(size / b.tolerance)
	for _, near := range [...]int64{index, index - 1, index + 1} {
		class := b.classes[near]
		if class != nil && math.Abs(class.size-size) <= b.tolerance {
			return class
		}
	}
	class := &angleClass{size: size}
	b.classes[index] = class
	return class
}

// enter notes an angle of the circuit. A multiple of π stands for its class.
func (b *angleBook) enter(angle ir.Angle) angleEntry {
	radians := angle.Float()
	entry, known := b.entries[radians]
	if known {
		return entry
	}
	reduced := angle
	if quarters := int64(math.Round(radians / (math.Pi / 2))); quarters != 0 {
		reduced = angle.Sub(ir.Pi(quarters, 2))
	}
	entry.size = math.Abs(reduced.Float())
	entry.class = b.classOf(entry.size)
	b.entries[radians] = entry

	class := entry.class
	if class.first == 0 {
		class.first = entry.size
	}
	class.isMixed = class.isMixed || class.first != entry.size
	if _, _, ofPi := reduced.OverPi(); ofPi && !reduced.IsDecimal() && class.angle.IsZero() {
		class.angle = reduced
		if reduced.Float() < 0 {
			class.angle = reduced.Neg()
		}
	}
	return entry
}

// isStray reports whether an angle that was entered differs from others of its class, and
// from the one that stands for them.
func (b *angleBook) isStray(angle ir.Angle) bool {
	entry := b.enter(angle)
	return entry.class.isMixed && entry.size != b.angleOf(entry.size).Float()
}

// angleOf returns the angle that stands for some radians between −π/4 and π/4.
func (b *angleBook) angleOf(radians float64) ir.Angle {
	class := b.classOf(math.Abs(radians))
	if class.angle.IsZero() {
		class.angle = b.plainest(class.size)
	}
	if radians < 0 {
		return class.angle.Neg()
	}
	return class.angle
}

// plainest returns a simple fraction of π or a short decimal near size, or else size itself.
func (b *angleBook) plainest(size float64) ir.Angle {
	angle := b.exactly(size)
	if snapped, ok := decimal(size, -1).Snap(b.tolerance / 2); ok && !snapped.IsZero() {
		return snapped
	}
	places := 0
	for step := 0.1; float64(step*chanceOfRoundness) > b.tolerance; step /= 10 {
		places++
	}
	short := decimal(size, places)
	if !short.IsZero() && math.Abs(short.Float()-size) <= b.tolerance/2 {
		return b.unsnappable(short)
	}
	return angle
}

// exactly returns some radians as an angle, to the last place.
func (b *angleBook) exactly(radians float64) ir.Angle { return b.unsnappable(decimal(radians, -1)) }

// unsnappable returns a decimal as a fraction, if it would be read back as another angle.
func (b *angleBook) unsnappable(angle ir.Angle) ir.Angle {
	if _, snaps := angle.Snap(b.snapping); !snaps {
		return angle
	}
	value, _ := angle.Rational()
	return ir.Radians(big.NewRat(1, 1)).Scale(value)
}

// decimal rounds radians to some places, or for −1 to the fewest that tell it from other floats.
func decimal(radians float64, places int) ir.Angle {
	value, _ := new(big.Rat).SetString(strconv.FormatFloat(radians, 'f', places, 64))
	return ir.Radians(value)
}
