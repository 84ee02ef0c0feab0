// Package hint finds the settings that would unlock a saving in a file.
//
// A hint must be true, so none is given on a resemblance. A cheap look at the gates
// says whether a setting could matter at all, and a trial run with that setting
// must then show the saving. On a large file the trial takes only excerpts
// (excerpt.go), so a hint may be missed but costs little.
//
// tolerance.go, convention.go, weight.go and gphase.go have one hint each.
package hint

import (
	"github.com/qresynth/qresynth/internal/driver"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// A Hint names a setting by its YAML key, and the value that would do.
type Hint struct {
	Setting, Value, Message string
}

// Settings are those that a trial may change.
type Settings struct {
	Tolerance      float64
	Convention     parser.Convention
	RotationWeight int
}

// An Adviser finds the hints for one file. ReadInput comes first, and then Hints.
type Adviser struct {
	// Settings and Model are those of the real run.
	Settings Settings
	Model    ir.Model
	// MaxTolerance is the largest tolerance that may be suggested.
	MaxTolerance float64
	// Approximates is set if the real run turns rotations into Clifford+T. They then
	// have their true price already, and a tolerance would add to the error.
	Approximates bool
	// Try optimises a text under other settings, with no more effort than the real run.
	// It returns nil if that fails.
	Try func(text []byte, settings Settings) *driver.Result

	toleranceHint *Hint
}

// ReadInput looks at the input, before the real run uses up its circuits.
func (a *Adviser) ReadInput(input *ir.Program) {
	if !a.Approximates {
		a.toleranceHint = a.tolerance(input)
	}
}

// Hints returns those for the result of the real run. Output is its text, parsed.
func (a *Adviser) Hints(result *driver.Result, output *ir.Program) []Hint {
	var hints []Hint
	candidates := []*Hint{a.toleranceHint, a.convention(output), a.weight(output, result.After), globalPhase(result, output)}
	for _, found := range candidates {
		if found != nil {
			hints = append(hints, *found)
		}
	}
	return hints
}

// saves reports whether other settings make a sample cheaper, under a model, than the
// present ones do.
func (a *Adviser) saves(s sample, other Settings, model ir.Model) bool {
	tried := a.Try(s.text, other)
	if tried == nil || !tried.Changed() {
		return false
	}
	// The whole of a result is at a fixed point, but cutting gates out may leave savings.
	present := tried.Before
	if !s.isWhole {
		control := a.Try(s.text, a.Settings)
		if control == nil {
			return false
		}
		present = control.After
	}
	order := model.Compare(tried.After, present)
	return order < 0 || order == 0 && tried.After.Rotations < present.Rotations
}
