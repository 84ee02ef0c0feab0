package qresynth

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

const (
	// choicesOfInputs is how many sets of inputs and extern values a result is run on.
	choicesOfInputs = 4
	// resultsPerUndecided is how many of our own results there must be for each that verify cannot decide.
	resultsPerUndecided = 1000

	changedResult   = "results are changed"
	undecidedResult = "verify is undecided"
)

// mayNotRun matches the programs in which some statement may never run.
var mayNotRun = regexp.MustCompile(`\b(if|switch|def|pow)\b|\bin \[(1:0|0:[^12])`)

func TestRandomProgramsAgainstAPlainSimulator(t *testing.T) {
	outcomes := newTally()
	forEachSeed(t, *programs, func(t *testing.T, seed int) {
		c := randomCase{t: t, outcomes: outcomes, seed: seed, program: generator.Random(seed), cfg: configFor(seed)}
		c.check()
	})
	outcomes.report(t)

	undecided := outcomes.count(undecidedResult)
	allowed := max(1, *programs/resultsPerUndecided)
	if undecided > allowed {
		t.Errorf("verify is undecided on %d of %d results, and may be on %d", undecided, *programs, allowed)
	}
	const enoughToJudge = 100
	if !t.Failed() && *programs >= enoughToJudge && outcomes.count(changedResult) < *programs/2 {
		t.Error("most programs offer nothing to optimise")
	}
}

// A randomCase is one random program on its way through the checks.
type randomCase struct {
	t        *testing.T
	outcomes *tally
	seed     int
	program  generator.Program
	cfg      Config
	result   *Result
	output   string
}

func (c *randomCase) describe(detail string) string {
	return fmt.Sprintf("%s\n--- input, for %s at -O%d\n%s--- output\n%s", detail, c.cfg.GateSet, c.cfg.Level, c.program.Source, c.output)
}

func (c *randomCase) fail(kind, detail string) {
	c.t.Helper()
	c.outcomes.fail(c.t, c.seed, kind, c.describe(detail))
}

func (c *randomCase) check() {
	source := c.program.Source
	result, err := Optimize(c.t.Context(), "test.qasm", []byte(source), c.cfg)
	if err != nil {
		c.fail("the optimiser fails", err.Error())
		return
	}
	c.result = result
	c.output = string(result.Output)
	if result.Report.Changed {
		c.outcomes.note(c.seed, changedResult)
	}

	// The other checks say little about a wrong circuit, and would count it twice.
	if !c.checkBehaviour() {
		return
	}
	kind, detail := brokenPromise(c.t, result, c.cfg)
	if kind != "" {
		c.fail(kind, detail)
		return
	}
	if strings.Count(source, generator.Comment) != strings.Count(c.output, generator.Comment) {
		c.fail("a comment is lost", "")
	}
	c.checkVerdict()
}

// checkBehaviour reports whether the output does what the input does.
func (c *randomCase) checkBehaviour() bool {
	const invalid = "the output is invalid"
	judge, err := newOracle(c.program.Source, c.output, c.program.Width)
	if err != nil {
		c.fail(invalid, err.Error())
		return false
	}
	trials, err := judge.trials(choicesOfInputs)
	if err != nil {
		c.fail(invalid, err.Error())
		return false
	}
	for i, run := range trials {
		distance := interpreter.Distance(run.a, run.b, c.result.Report.Radians)
		if c.mayChangeBranchPhases(judge.a.Version) {
			distance = run.mixedDistance(interpreter.WithVariables)
		}
		if distance > run.tolerance {
			const format = "by %g in trial %d, given the phase %s and a tolerance of %g"
			c.fail("the result differs", fmt.Sprintf(format, distance, i, c.result.Report.GlobalPhase, run.tolerance))
			return false
		}
	}
	c.checkPairs(trials[0])
	if trials[0].b.TimedGates > trials[0].a.TimedGates {
		c.fail("a timed box gains gates", fmt.Sprintf("%d became %d", trials[0].a.TimedGates, trials[0].b.TimedGates))
	}
	return true
}

// mayChangeBranchPhases reports whether a gate's body may run under a condition
// in OpenQASM 2, where a rewrite of the body may change its phase.
func (c *randomCase) mayChangeBranchPhases(version int) bool {
	source := c.program.Source
	return version == 2 && strings.Contains(source, "gate ") && strings.Contains(source, "if(")
}

// checkPairs checks that no new pair of qubits is coupled, where the settings
// promise that. A pair counts as coupled even by a gate that never runs, which
// the interpreter cannot see.
func (c *randomCase) checkPairs(run trial) {
	isPromised := c.cfg.Level < 3 || c.cfg.KeepConnectivity
	if !isPromised || mayNotRun.MatchString(c.program.Source) {
		return
	}
	for pair := range run.b.Pairs {
		if !run.a.Pairs[pair] {
			c.fail("the result couples a new pair", fmt.Sprint(pair))
			return
		}
	}
}

func (c *randomCase) checkVerdict() {
	v, err := Verify(c.t.Context(), "a.qasm", []byte(c.program.Source), "b.qasm", c.result.Output, c.cfg)
	reported := c.result.Report.GlobalPhase
	// Two decimals for one phase may differ in their last digits.
	phasesAreExact := v.Phase != "" && !strings.Contains(v.Phase+reported, ".")
	switch {
	case err != nil:
		c.fail("verify fails", err.Error())
	case v.Verdict == Different:
		c.fail("verify refutes a right result", v.Reason)
	case v.Verdict == Undecided:
		c.outcomes.record(c.t, c.seed, undecidedResult, c.describe(v.Reason))
	case phasesAreExact && v.Phase != reported:
		c.fail("verify finds another phase", v.Phase+", not "+reported)
	}
}
