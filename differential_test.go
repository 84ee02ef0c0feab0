package qresynth

import (
	"flag"
	"fmt"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

var (
	programs  = flag.Int("programs", 2400, "how many random programs the differential tests run")
	firstSeed = flag.Int("seed", 0, "the seed of the first random program")
)

func optimize(t testing.TB, source string, cfg Config) *Result {
	t.Helper()
	r, err := Optimize(t.Context(), "test.qasm", []byte(source), cfg)
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, source)
	}
	return r
}

func compare(t testing.TB, a, b string, cfg Config) Verification {
	t.Helper()
	v, err := Verify(t.Context(), "a.qasm", []byte(a), "b.qasm", []byte(b), cfg)
	if err != nil {
		t.Fatalf("%v\n%.3000s\n%.3000s", err, a, b)
	}
	return v
}

// broken returns the first promise, of those that need no simulator, that a result breaks.
func broken(t testing.TB, r *Result, cfg Config) string {
	t.Helper()
	report, saved := &r.Report, r.Report.Before.Sub(r.Report.After)
	var byPass, byBlock Counts
	for _, p := range report.Passes {
		byPass = byPass.Add(p.Saved)
	}
	for _, b := range report.Blocks {
		byBlock = byBlock.Add(b.Before.Sub(b.After))
	}
	stats, err := Count("test.qasm", r.Output, cfg)
	cfg.Jobs, cfg.Detail = 1, TotalsOnly
	switch again := optimize(t, string(r.Output), cfg); {
	case err != nil || stats.Counts != report.After:
		return fmt.Sprintf("the report says %+v, but the output has %+v (error %v)", report.After, stats.Counts, err)
	case saved.Cost < 0 || saved.Rotations < 0 || saved.Cost == 0 && saved.CX < 0:
		return fmt.Sprintf("the result is worse: %+v saved", saved)
	case cfg.Max2QGrowth != nil && float64(-saved.CX) > float64(report.Before.CX)**cfg.Max2QGrowth/100+1e-9:
		return fmt.Sprintf("%d two-qubit gates became %d", report.Before.CX, report.After.CX)
	case byPass != saved || byBlock != saved:
		return fmt.Sprintf("%+v saved, but the passes add up to %+v and the blocks to %+v", saved, byPass, byBlock)
	case again.Report.Changed:
		return fmt.Sprintf("a second run gives\n%.3000s", again.Output)
	}
	return ""
}

func configFor(seed int) Config {
	cfg := DefaultConfig()
	cfg.GateSet = []GateSet{CliffordT, CliffordCS, CNOTDihedral, ToffoliH}[seed%4]
	cfg.Level, cfg.SearchNodes, cfg.PhaseConvention = 1+seed/4%3, 5000, "qiskit"
	if cfg.Effort, cfg.KeepConnectivity = 2000, seed/12%3 == 1; seed/12%5 == 2 {
		growth := float64(seed % 7 * 10)
		cfg.Max2QGrowth = &growth
	}
	if seed/12%8 == 0 {
		cfg.Keep = []string{"ccx", "two"}
	}
	return cfg
}

// forEachSeed shares the random programs between two parallel subtests.
func forEachSeed(t *testing.T, count int, test func(t *testing.T, seed int)) {
	t.Run("seeds", func(t *testing.T) {
		for half := range 2 {
			t.Run(fmt.Sprint(half), func(t *testing.T) {
				t.Parallel()
				for seed := half * count / 2; seed < (half+1)*count/2; seed++ {
					test(t, *firstSeed+seed)
				}
			})
		}
	})
}

func TestRandomProgramsAgainstAPlainSimulator(t *testing.T) {
	forEachSeed(t, *programs, func(t *testing.T, seed int) {
		source, width := testkit.RandomProgram(seed)
		cfg := configFor(seed)
		r := optimize(t, source, cfg)
		before, after := testkit.Interpret(source, width), testkit.Interpret(string(r.Output), width)
		fault := broken(t, r, cfg)
		// In OpenQASM 2, the body of a gate under a condition may change by a phase.
		if strings.Contains(source, "2.0") && strings.Contains(source, "gate") && strings.Contains(source, "if(") {
			if differ(before, after) {
				fault = "the result differs"
			}
		} else if before.Distance(after, r.Report.Radians) > 1e-9 {
			fault = "the result differs, given the phase " + r.Report.GlobalPhase
		}
		for pair := range after.Pairs {
			if (cfg.Level < 3 || cfg.KeepConnectivity) && pair[0] != pair[1] && !before.Pairs[pair] && len(before.Branches) == len(after.Branches) && !strings.Contains(source, "if") {
				fault = fmt.Sprint("the result couples ", pair)
			}
		}
		if strings.Count(source, "// all") != strings.Count(string(r.Output), "// all") {
			fault = "a comment is lost"
		}
		switch v := compare(t, source, string(r.Output), cfg); {
		case v.Verdict == Different:
			fault = "verify says: " + v.Reason
		case v.Verdict == Undecided:
			t.Log("seed", seed, "is undecided:", v.Reason)
		case v.Phase != "" && v.Phase != r.Report.GlobalPhase && !strings.ContainsAny(v.Phase+r.Report.GlobalPhase, "."):
			fault = "verify finds the phase " + v.Phase + ", not " + r.Report.GlobalPhase
		}
		if fault != "" {
			t.Fatalf("seed %d, %s at -O%d: %s\n--- input\n%s--- output\n%s", seed, cfg.GateSet, cfg.Level, fault, source, r.Output)
		}
	})
}

func differ(a, b *testkit.Machine) bool {
	x, y := a.Mixed(), b.Mixed()
	for key, value := range x {
		if cmplx.Abs(value-y[key]) > 1e-9 {
			return true
		}
	}
	return false
}

// mutate changes one gate statement of a program.
func mutate(source string, seed int) string {
	r, lines := testkit.Rand(seed), strings.Split(source, "\n")
	if len(lines) <= 5 {
		return source + "t q[0];\n"
	}
	i := 4 + r.IntN(len(lines)-5)
	switch k := max(4, i-1); {
	case strings.HasPrefix(lines[i], "gate") || strings.HasPrefix(lines[k], "gate"):
		lines[i] = strings.Replace(lines[i], " }", " s a; }", 1)
	case seed%4 == 0:
		lines[i] = ""
	case seed%4 == 1:
		lines[i], lines[k] = lines[k], lines[i]
	case seed%4 == 2:
		lines[i] = strings.NewReplacer("tdg ", "t ", "t q", "tdg q", "h ", "x ", "cx", "cz", "==1", "==2", "c[0]", "c[1]", "0.3", "0.3001").Replace(lines[i])
	default:
		lines[i] = []string{"z q[0];", "t q[0];", "x q[0];", "rx(0.01) q[0];"}[r.IntN(4)] + lines[i]
	}
	return strings.NewReplacer("resetdg", "reset", "czswap", "cswap").Replace(strings.Join(lines, "\n"))
}

func TestVerifyIsRightAboutMutants(t *testing.T) {
	verdicts := make(chan Verdict, *programs)
	forEachSeed(t, *programs/2, func(t *testing.T, seed int) {
		source, width := testkit.RandomProgram(seed)
		cfg := configFor(seed)
		mutant := mutate(string(optimize(t, source, cfg).Output), seed)
		if _, err := Count("mutant.qasm", []byte(mutant), cfg); err != nil {
			return
		}
		v := compare(t, source, mutant, cfg)
		differs := differ(testkit.Interpret(source, width), testkit.Interpret(mutant, width))
		if verdicts <- v.Verdict; v.Verdict == Equivalent && differs || v.Verdict == Different && !differs {
			t.Fatalf("seed %d: %+v\n%s---\n%s", seed, v, source, mutant)
		}
	})
	close(verdicts)
	counts := map[Verdict]int{}
	for v := range verdicts {
		counts[v]++
	}
	if t.Log(counts); counts[Different] < *programs/5 || counts[Equivalent] == 0 {
		t.Errorf("too few verdicts: %v", counts)
	}
}
