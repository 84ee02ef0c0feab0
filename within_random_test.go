package qresynth

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/driver"
	"github.com/qresynth/qresynth/internal/testkit/generator"
	"github.com/qresynth/qresynth/internal/testkit/interpreter"
)

const (
	// approximationsPerUndecided is how many of our own approximations there must be for each that is undecided.
	approximationsPerUndecided = 50
	// mostApproximated bounds the rotations of a random program, as it is executed, to keep the tests quick.
	mostApproximated = 200
)

var anyTGate = regexp.MustCompile(`\bt (\w+\[)`)

// approximationCase returns a random program and settings that approximate it, unless it is too dear.
func approximationCase(seed int) (p generator.Program, cfg Config, ok bool) {
	p = generator.Random(seed)
	if seed%4 == 3 { // these have loops whose rounds are known
		p = generator.Counted(seed)
		p.Source = anyTGate.ReplaceAllString(p.Source, "rx(0.7) $1")
	}
	cfg = configFor(seed)
	cfg.GateSet = []GateSet{CliffordT, CliffordT, CliffordCS}[seed/5%3]
	cfg.Epsilon = []float64{0.1, 1e-2, 1e-3, 1e-6, 1e-13}[seed%5]
	if cfg.Level == topLevel && (seed%7 != 0 || cfg.Epsilon < 1e-2) { // its searches are long
		cfg.Level--
	}
	stats, err := Count("test.qasm", []byte(p.Source), cfg)
	return p, cfg, err == nil && stats.Executed.Rotations <= mostApproximated && p.Features&generator.Long == 0
}

// seenDistance returns the greatest distance beyond rounding that the interpreter finds, if it can run both.
func seenDistance(a, b string, width int) (distance float64, ok bool) {
	judge, err := newOracle(a, b, width)
	if err != nil {
		return 0, false
	}
	trials, err := judge.trials(2)
	for _, run := range trials {
		distance = max(distance, run.mixedDistance(interpreter.BitsAndCalls)-run.tolerance)
	}
	return distance, err == nil
}

func tracedRun(t *testing.T, source string, cfg Config) *driver.Result {
	t.Helper()
	run, err := cfg.trace(t.Context(), "test.qasm", []byte(source))
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return run
}

func TestRandomApproximationsAreVerified(t *testing.T) {
	t.Parallel()
	const within = "results are within"
	outcomes, count := newTally(), *programs/16
	forEachSeed(t, count, func(t *testing.T, seed int) {
		p, cfg, ok := approximationCase(seed)
		if !ok {
			return
		}
		judge := func(source string) (*driver.Result, Verification, error) {
			run := tracedRun(t, source, cfg)
			v, err := verifyApproximation(t.Context(), "test.qasm", []byte(source), run, cfg)
			return run, v, err
		}
		run, v, err := judge(p.Source)
		if v.Verdict == Undecided && *shrink {
			p.Source = generator.Shrink(p.Source, func(source string) bool {
				_, invalid := Count("test.qasm", []byte(source), cfg)
				if invalid != nil {
					return false
				}
				_, smaller, _ := judge(source)
				return smaller.Verdict == Undecided
			})
			run, v, err = judge(p.Source)
		}
		const format = "%+v %v, at %g for %s at -O%d\n%s--- output\n%s"
		detail := fmt.Sprintf(format, v, err, cfg.Epsilon, cfg.GateSet, cfg.Level, p.Source, run.Text)
		if v.Verdict == Undecided {
			outcomes.record(t, seed, undecidedResult, detail)
			return
		}
		seen, _ := seenDistance(p.Source, string(run.Text), p.Width)
		if v.Verdict != Within || seen > v.Distance {
			outcomes.fail(t, seed, "verify is wrong about an approximation", fmt.Sprint(seen, " ", detail))
		}
		outcomes.note(seed, within)
	})
	outcomes.report(t)
	if undecided := outcomes.count(undecidedResult); undecided > max(1, count/approximationsPerUndecided) {
		t.Errorf("verify is undecided on %d approximations, and within on %d", undecided, outcomes.count(within))
	}
}

// TestNoMutantIsWronglyWithin changes the input, the output, or the text after a step and
// all that follows. The last keeps hints that fit everywhere else, and so gets furthest.
func TestNoMutantIsWronglyWithin(t *testing.T) {
	t.Parallel()
	outcomes, count := newTally(), *programs/16
	forEachSeed(t, count, func(t *testing.T, seed int) {
		p, cfg, ok := approximationCase(seed)
		if !ok || cfg.Epsilon < 1e-6 {
			return
		}
		cfg.Level = min(cfg.Level, 2)
		run := tracedRun(t, p.Source, cfg)
		first, second := p.Source, string(run.Text)
		var change string
		steps := slices.Clone(run.Steps)
		switch kind := seed / 4 % 3; {
		case kind == 0:
			first, change = generator.Mutate(first, seed)
		case kind == 1 || len(steps) == 0:
			second, change = generator.Mutate(second, seed)
		default:
			last := &steps[len(steps)-1]
			second, change = generator.Mutate(string(last.After), seed)
			last.After = []byte(second)
		}
		seen, isValid := seenDistance(first, second, p.Width)
		a, errA := cfg.read("test.qasm", []byte(first))
		b, errB := cfg.read("test.qasm", []byte(second))
		if !isValid || errA != nil || errB != nil {
			outcomes.note(seed, invalidMutant)
			return
		}

		s := &search{ruler: ruler{ctx: t.Context(), cfg: cfg}, source: []byte(first), first: a, second: b}
		s.best = s.direct(a, b)
		s.keep(s.witness())
		s.keep(s.throughRun(cfg))
		hinted, _ := s.along(a, steps, b)
		s.keep(hinted)
		v := s.verdict(s.best)
		detail := fmt.Sprintf("%+v, and %g is seen (%s)\n%s--- against\n%s", s.best, seen, change, first, second)
		// One random state shows only a part of a distance, but never as little as this.
		const leastSeen = 1e-3
		switch {
		case seen > s.best.Upper:
			outcomes.fail(t, seed, "the bound is too low", detail)
		case v.Verdict == Different && seen < leastSeen*cfg.Epsilon && !strings.Contains(v.Reason, "qubits and"):
			outcomes.fail(t, seed, "verify wrongly says different", detail)
		default:
			outcomes.note(seed, string(v.Verdict))
		}
	})
	outcomes.report(t)
	if !t.Failed() && count >= 100 && min(outcomes.count(string(Within)), outcomes.count(string(Different))) == 0 {
		t.Error("verify gives too few verdicts")
	}
}
