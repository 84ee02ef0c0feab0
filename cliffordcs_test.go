package qresynth

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func inCliffordCS(epsilon float64) Config {
	cfg := withEpsilon(epsilon)
	cfg.GateSet = CliffordCS
	return cfg
}

// approximateInCS checks a result against the interpreter, and that a second run leaves it.
func approximateInCS(t *testing.T, source string, cfg Config) *Result {
	t.Helper()
	const rounding = 1e-12
	r := optimize(t, source, cfg)
	before, after := testkit.Interpret(source, r.Report.Qubits), testkit.Interpret(string(r.Output), r.Report.Qubits)
	distance := before.Distance(after, r.Report.Radians)
	if strings.Contains(source, "if(") { // a phase under a condition may change
		distance = before.MixedDistance(after) / 2
	}
	if distance > r.Report.Error+rounding || r.Report.Error > cfg.Epsilon {
		t.Fatalf("the distance is %g and the bound %g, for %g\n%s", distance, r.Report.Error, cfg.Epsilon, source)
	}
	if optimize(t, string(r.Output), cfg).Report.Changed {
		t.Fatalf("a second run changes the result\n%s", source)
	}
	return r
}

var (
	csGate = regexp.MustCompile(`(?:cu1|cp)\(-?pi/2\) ([^,]+), ?([^;]+);`)
	tGate  = regexp.MustCompile(`\b(t|tdg) `)
)

// pairsWithCS lists the pairs of qubits that CS gates act on.
func pairsWithCS(program []byte) string {
	var pairs []string
	for _, match := range csGate.FindAllStringSubmatch(string(program), -1) {
		pairs = append(pairs, min(match[1], match[2])+max(match[1], match[2]))
	}
	slices.Sort(pairs)
	return strings.Join(slices.Compact(pairs), " ")
}

func TestWhichQubitARotationBorrows(t *testing.T) {
	const (
		one2       = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg a[1];\n"
		bare3      = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n"
		two3       = bare3 + "qubit a;\nqubit b;\nbit c;\n"
		getsT      = "T gates"
		getsJoined = "does not couple"
	)
	for _, c := range []struct {
		name, source   string
		pairs, warning string
		change         func(*Config)
	}{
		{name: "a neighbour", source: header2 + "rz(0.3) q[0]; cx q[0],q[2];", pairs: "q[0]q[2]"},
		{name: "the last partner", source: header2 + "cx q[1],q[0]; rzz(0.3) q[1],q[3]; cx q[2],q[3];", pairs: "q[1]q[3]"},
		{name: "a run", source: header2 + "u3(1,2,3) q[3]; barrier q; cx q[3],q[1];", pairs: "q[1]q[3]"},
		{name: "a pair within a gate", source: header2 + "gate g a,b,c { cx a,c; h b; } g q[0],q[1],q[2]; rz(0.3) q[0];", pairs: "q[0]q[2]"},
		{name: "not behind a barrier", source: header2 + "cx q[0],q[2]; cx q[0],q[1]; barrier q[1]; rx(0.3) q[0];", pairs: "q[0]q[2]"},
		{
			name: "not a measured one", pairs: "q[0]q[2]",
			source: header2 + "cx q[0],q[2]; cx q[0],q[1]; barrier q; measure q[1] -> c[0]; rx(0.3) q[0];",
		},
		{name: "a condition", source: header2 + "cx q[0],q[3]; measure q[3] -> c[0]; if(c==1) rx(0.3) q[0];", pairs: "q[0]q[3]"},
		{name: "a body", source: two3 + "cx a, b; c = measure b; if (c) { rz(0.3) a; }", pairs: "ab"},
		{name: "a loop", source: two3 + "cx a, b; for int i in [0:2] { rx(0.3) a; h a; }", pairs: "ab"},

		{name: "no neighbour", source: header2 + "rz(0.3) q[3];", pairs: "q[2]q[3]", warning: getsJoined},
		{name: "no neighbour at -O3", source: header2 + "rz(0.3) q[3];", pairs: "q[2]q[3]", change: func(c *Config) { c.Level = 3 }},
		{name: "connectivity is kept", source: header2 + "rz(0.3) q[3];", warning: getsT, change: func(c *Config) { c.KeepConnectivity = true }},
		{name: "one qubit", source: one2 + "u3(1,2,3) a[0];", warning: getsT},
		{name: "declared later", source: one2 + "rx(0.3) a[0]; qreg b[1]; cx a[0],b[0];", warning: getsT},
		{name: "a hidden name", source: two3 + "cx a, b; for int b in [0:2] { rx(0.3) a; h a; }", warning: getsT},
		{name: "a possible alias", source: bare3 + "qubit[2] q; cx q[0], q[1]; for int i in [0:1] { rx(0.3) q[i]; }", warning: getsT},
		{name: "measured for good", source: header2 + "cx q[0],q[1]; barrier q; measure q[1] -> c[0]; rx(0.3) q[0];", warning: getsT},
	} {
		t.Run(c.name, func(t *testing.T) {
			cfg := inCliffordCS(1e-2)
			if c.change != nil {
				c.change(&cfg)
			}
			r := approximateInCS(t, c.source, cfg)
			warnings := fmt.Sprint(r.Warnings)
			if pairsWithCS(r.Output) != c.pairs || r.Report.After.Rotations > 0 || tGate.Match(r.Output) != (c.warning == getsT) {
				t.Errorf("got CS gates on %q:\n%s", pairsWithCS(r.Output), r.Output)
			}
			if !strings.Contains(warnings, c.warning) || c.warning == "" && len(r.Warnings) > 0 {
				t.Errorf("got the warnings %s", warnings)
			}
		})
	}
}

func TestAFinalMeasurementStaysFinalInCliffordCS(t *testing.T) {
	source := header2 + "cx q[0],q[1];\nu3(1,2,3) q[0];\nmeasure q[0] -> c[0];\nh q[1];\nrz(0.3) q[1];\nmeasure q[1] -> c[1];\n"
	r := approximateInCS(t, source, inCliffordCS(1e-2))
	_, afterwards, _ := strings.Cut(string(r.Output), "measure q[0]")
	if strings.Contains(afterwards, "q[0]") || tGate.Match(r.Output) || len(r.Warnings) > 0 {
		t.Errorf("got %v\n%s", r.Warnings, r.Output)
	}
}

func TestExactTGatesGoByTheirWeight(t *testing.T) {
	source := header2 + "gate g a { h a; tdg a; }\ncx q[0],q[1]; t q[0]; barrier q; g q[1]; measure q[1] -> c[0]; if(c==1) t q[0];\n"
	// At this error the line is at 6·(log₂(100) + 20), about 160.
	for weight, left := range map[int]int{1: 3, 150: 3, 170: 0} {
		cfg := inCliffordCS(1e-2)
		cfg.Weights.T = weight
		r := approximateInCS(t, source, cfg)
		if r.Report.After.T-3*r.Report.After.CS != int64(left) || (r.Report.Error > 0) != (left == 0) {
			t.Errorf("at the weight %d: %+v", weight, r.Report.After)
		}
	}
}

func TestRandomProgramsAreApproximatedInCliffordCS(t *testing.T) {
	t.Parallel()
	forEachSeed(t, *programs/30, func(t *testing.T, seed int) {
		source, _ := testkit.RandomProgram(seed)
		cfg := configFor(48 + 4*(seed%2)) // levels 1 and 2, with no gate kept
		cfg.GateSet = CliffordCS
		cfg.Epsilon = []float64{0.3, 0.05, 1e-4}[seed%3]
		cfg.KeepConnectivity = seed%5 == 0
		if seed%7 == 0 {
			cfg.Weights.T = maxWeight
		}
		r := approximateInCS(t, source, cfg)
		// Only OpenQASM 3 has constructs in which a rotation must stay.
		isExcused := strings.Contains(source, "3.0") && len(r.Warnings) > 0
		if r.Report.After.Rotations > 0 && !isExcused {
			t.Fatalf("seed %d: %d rotations are left\n%s", seed, r.Report.After.Rotations, source)
		}
	})
}

func TestCSCountsOfSmallFilesAreAsEstimated(t *testing.T) {
	const epsilon, bits = 1e-6, 20
	for statements, perBit := range map[string]float64{
		"rzz(0.3) q[0],q[1];":                     6,
		"crx(0.3) q[0],q[1];":                     5.5,
		"rxx(0.3) q[0],q[1]; rzz(0.3) q[0],q[1];": 5.5,
		"cu1(0.3) q[0],q[1];":                     12,
		"u3(1,2,3) q[0]; cx q[0],q[1];":           11.5,
	} {
		cfg := inCliffordCS(epsilon)
		count := float64(approximateInCS(t, header2+statements, cfg).Report.After.CS)
		estimate, err := EstimateApproximation(t.Context(), "a.qasm", []byte(header2+statements), cfg)
		if err != nil || count > perBit*bits+5 || math.Abs(float64(estimate.Cost)-count) > 0.1*count {
			t.Errorf("%s takes %g CS, and %d were estimated; %v", statements, count, estimate.Cost, err)
		}
	}
}
