package testkit

import (
	"fmt"

	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

// initialStateSeed fixes the state that programs start in, as RandomState(width, 7).
const initialStateSeed = 7

// An Outcome is what a program has done to a random state.
type Outcome struct {
	*interpreter.Result
}

// Interpret runs a program with its first width qubits in a seeded random state, and
// any others in |0⟩. It panics if the program is invalid.
func Interpret(source string, width int) Outcome {
	program, err := interpreter.Parse(source)
	if err != nil {
		panic(fmt.Sprintf("%v\n%s", err, source))
	}
	result, err := program.Run(interpreter.Options{Initial: RandomState(width, initialStateSeed)})
	if err != nil {
		panic(fmt.Sprintf("%v\n%s", err, source))
	}
	return Outcome{result}
}

// State returns the final state of a program that does not measure.
func (o Outcome) State() State {
	return o.Branches[0].State
}

// Distance returns how far o is from e^(iφ) times other, branch by branch.
func (o Outcome) Distance(other Outcome, phase float64) float64 {
	return interpreter.Distance(o.Result, other.Result, phase)
}

// MixedDistance returns how far o is from other, whatever the phase of each branch.
func (o Outcome) MixedDistance(other Outcome) float64 {
	return interpreter.MixedDistance(o.Result, other.Result, interpreter.WithVariables)
}
