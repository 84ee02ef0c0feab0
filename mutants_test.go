package qresynth

import (
	"fmt"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

const (
	// choicesAgainstEquivalence is how many sets of inputs and extern values a claim of equivalence must survive.
	choicesAgainstEquivalence = 8
	// choicesForAWitness is how many are searched for a difference that verify claims.
	choicesForAWitness = 256
	// faintAngle is the size below which a difference that a rotation makes can hide in rounding.
	faintAngle = 1e-6
	// bluntRounding is the rounding, from huge angles, above which an ordinary difference can hide in it.
	bluntRounding = 1e-9

	rightlyEquivalent  = "mutants are rightly equivalent"
	rightlyDifferent   = "mutants are rightly different"
	invalidMutant      = "mutants are invalid"
	plainMutant        = "valid mutants are of plain programs"
	plainMutantRefuted = "valid mutants are of plain programs, and refuted"
)

func TestVerifyIsRightAboutMutants(t *testing.T) {
	t.Parallel()
	outcomes := newTally()
	mutants := *programs / 2
	forEachSeed(t, mutants, func(t *testing.T, seed int) {
		checkMutant(t, outcomes, seed)
	})
	outcomes.report(t)

	if t.Failed() || mutants < enoughForRates {
		return
	}
	// A verifier that never decided would never be wrong. It need not refute a change
	// to classical code, so the firm demand is on the programs that have none.
	plain := outcomes.count(plainMutant)
	refuted := outcomes.count(plainMutantRefuted)
	if refuted < plain*2/5 {
		t.Errorf("verify refutes only %d of %d mutants of plain programs", refuted, plain)
	}
	if min(outcomes.count(rightlyDifferent), outcomes.count(rightlyEquivalent)) < mutants/10 {
		t.Error("verify gives too few verdicts")
	}
}

// checkMutant has verify compare a program with a mutant of it, or of its optimised form.
func checkMutant(t *testing.T, outcomes *tally, seed int) {
	program := generator.Random(seed)
	cfg := configFor(seed)
	parent := program.Source
	if seed%5 < 3 { // 5 shares no factor with the periods of the gate set and the level
		result, err := Optimize(t.Context(), "test.qasm", []byte(parent), cfg)
		if err != nil {
			outcomes.fail(t, seed, "the optimiser fails", fmt.Sprintf("%v\n%s", err, parent))
			return
		}
		parent = string(result.Output)
	}
	mutant, change := generator.Mutate(parent, seed)
	describe := func(detail any) string {
		return fmt.Sprintf("%+v\n--- program\n%s--- mutant (%s)\n%s", detail, program.Source, change, mutant)
	}

	// A mutant that either reader refuses has no meaning for a verdict to be wrong about.
	judge, err := newOracle(program.Source, mutant, program.Width)
	if err == nil {
		_, err = Count("mutant.qasm", []byte(mutant), cfg)
	}
	if err != nil {
		outcomes.note(seed, invalidMutant)
		return
	}
	trials, err := judge.trials(choicesAgainstEquivalence)
	if err != nil {
		outcomes.note(seed, invalidMutant)
		return
	}

	v, err := Verify(t.Context(), "a.qasm", []byte(program.Source), "b.qasm", []byte(mutant), cfg)
	if program.Features == 0 {
		outcomes.note(seed, plainMutant)
		if v.Verdict == Different {
			outcomes.note(seed, plainMutantRefuted)
		}
	}
	switch {
	case err != nil:
		outcomes.fail(t, seed, "verify fails on a mutant", describe(err))
	case v.Verdict == Undecided:
		outcomes.note(seed, "mutants are undecided")
	case v.Verdict == Equivalent && surelyDiffer(trials):
		outcomes.fail(t, seed, "verify wrongly says equivalent", describe(v))
	case v.Verdict == Equivalent:
		outcomes.note(seed, rightlyEquivalent)
	case showDifference(trials) || findsWitness(judge):
		outcomes.note(seed, rightlyDifferent)
	case mayHideDifference(trials):
		outcomes.note(seed, "mutants may differ by less than rounding")
	default:
		outcomes.fail(t, seed, "verify wrongly says different", describe(v))
	}
}

// surelyDiffer is the test for a verdict of equivalent. It gives that verdict the
// benefit of the doubt: decimals may be snapped, and only bits and externs are seen.
func surelyDiffer(trials []trial) bool {
	for _, run := range trials {
		if run.mixedDistance(interpreter.BitsAndCalls) > run.tolerance {
			return true
		}
	}
	return false
}

// showDifference is the test for a verdict of different. It too gives the benefit
// of the doubt: any distance above rounding will do, and so will any global variable.
// Operations on different numbers of qubits are different operations.
func showDifference(trials []trial) bool {
	for _, run := range trials {
		if run.a.Declared != run.b.Declared || run.mixedDistance(interpreter.WithVariables) > run.rounding {
			return true
		}
	}
	return false
}

// findsWitness tries many more inputs. One on which only the mutant fails is a difference too.
func findsWitness(judge *oracle) bool {
	trials, err := judge.trials(choicesForAWitness)
	return err != nil || showDifference(trials)
}

func mayHideDifference(trials []trial) bool {
	for _, run := range trials {
		if min(run.a.SmallestAngle, run.b.SmallestAngle) < faintAngle || run.rounding > bluntRounding {
			return true
		}
	}
	return false
}
