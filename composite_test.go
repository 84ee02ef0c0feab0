package qresynth

import (
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

// Headers with three qubits.
const (
	qelibOf3      = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\n"
	stdgatesOf3   = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\n"
	quantinuumOf3 = "OPENQASM 2.0;\ninclude \"hqslib1.inc\";\nqreg q[3];\n"
	braketOf3     = "OPENQASM 3.0;\nqubit[3] q;\n"
)

func TestFaultsWithInexactGates(t *testing.T) {
	for _, c := range []struct {
		name, want string
		weight     int
	}{
		{name: "inexact-u3", want: "u3(pi/2,0,0.7) q[0];\n"},
		{name: "U-blocks-merging", want: "gphase(pi/4);\nU(pi, 0, pi) q[0];\n"},
		{name: "two-rotations-kept", want: "rz(pi/8) q[0];\nrz(pi/8) q[0];\n"},
		{name: "two-rotations-kept", weight: 1, want: "t q[0];\n"},
		{name: "t-beside-rotation", want: "rz(0.3) q[0];\nt q[0];\n"},
		{name: "t-beside-rotation", weight: 1, want: "rz(0.3 + pi/4) q[0];\n"},
	} {
		cfg := DefaultConfig()
		cfg.Weights.Rotation = c.weight
		r := optimizeFile(t, testkit.Corpus(t, "faults/programs/"+c.name+".qasm")[0], cfg)
		const headerLines = 3
		if got := strings.SplitN(string(r.Output), "\n", headerLines+1)[headerLines]; got != c.want {
			t.Errorf("%s at the weight %d gives\n%s", c.name, c.weight, got)
		}
	}
}

func TestThePriceOfARotationIsValidatedAndCounted(t *testing.T) {
	_, err := ParseConfig("c.yaml", []byte("weights:\n  rotation: -1"))
	if err == nil || !strings.Contains(err.Error(), "c.yaml:2:13: weights.rotation: -1 is not between 0 and 1000") {
		t.Errorf("got %v", err)
	}
	cfg := DefaultConfig()
	cfg.Weights.Rotation = 50
	before := optimize(t, qelibOf3+"t q[0];\nrx(0.3) q[0];\n", cfg).Report.Before
	if before.Cost != 51 || before.T != 1 {
		t.Errorf("got %+v", before)
	}
}

// Nothing in the product names these gates, but the parser's tables of bodies.
func TestEachFamilyCancelsAndJoins(t *testing.T) {
	idleInBraket := regexp.MustCompile(`(?m)^i q.*\n`)
	for header, gates := range map[string]string{
		qelibOf3:      "u3(#,0.2,-0.2) u(#,0.5,-0.5) r(#,0.2) crz(#) crx(#) cry(#) rzz(#) rxx(#) ryy(#) rzx(#) xx_plus_yy(#,0.2)",
		stdgatesOf3:   "U(#,0.2,-0.2) crz(#) negctrl_@_rx(#) negctrl_@_p(#) inv_@_U(#,0.2,-0.2)",
		quantinuumOf3: "U1q(#,0.2) RZZ(#) Rxxyyzz(#,0,#)",
		braketOf3:     "prx(#,0.2) xx(#) yy(#) zz(#) xy(#) cphaseshift00(#) cphaseshift10(#) ms(0.1,0.2,#)",
	} {
		for gate := range strings.FieldsSeq(gates) {
			operands := " q[0],q[1];\n"
			if regexp.MustCompile(`(^|_)(u3|u|U|r|U1q|prx)\(`).MatchString(gate) {
				operands = " q[0];\n"
			}
			by := func(angle string) string {
				return strings.NewReplacer("#", angle, "_@_", " @ ").Replace(gate) + operands
			}
			for second, want := range map[string]string{"-0.3": "", "0.4": by("0.7")} {
				source := header + by("0.3") + by(second)
				got := strings.TrimPrefix(checkComposites(t, source, DefaultConfig()), header)
				got = idleInBraket.ReplaceAllString(got, "")
				if strings.ReplaceAll(got, ", ", ",") != want {
					t.Errorf("%sgives\n%s", source, got)
				}
			}
		}
	}
}

func TestAGateWithoutArgumentsJoinsItsFamily(t *testing.T) {
	got := checkComposites(t, quantinuumOf3+"RZZ(0.3) q[0],q[1];\nZZ q[1],q[0];\n", DefaultConfig())
	if got != quantinuumOf3+"RZZ(0.3 + pi/2) q[0],q[1];\n" {
		t.Error(got)
	}
}

func TestDenseCompositeGates(t *testing.T) {
	t.Parallel()
	const (
		usual  = "h _; x _; t _; s _; rz(#) _; rx(#) _; "
		eulers = "u3(#,#,#) _; u3(#,#,#) _; U(#,#,#) _; U(#,#,#) _; u2(#,#) _; u1(#) _; cx _,_; crz(#) _,_; crz(#) _,_; cry(#) _,_"
	)
	dialects := []struct{ header, palette string }{
		{qelibOf3, eulers + "; rzz(#) _,_; rxx(#) _,_; ryy(#) _,_; r(#,#) _; sx _; swap _,_; ch _,_; cu1(#) _,_"},
		{stdgatesOf3, eulers + "; inv @ u3(#,#,#) _; negctrl @ rz(#) _,_; ctrl @ ry(#) _,_"},
		{stdgatesOf3 + "input float a;\ngate g(b) c { U(b,b,0) c; }\n", eulers + "; g(#) _; U(a,#,-a) _; rz(a) _; crz(a) _,_"},
		{quantinuumOf3, "U1q(#,#) _; U1q(#,#) _; RZZ(#) _,_; RZZ(#) _,_; ZZ _,_; Rxxyyzz(#,#,#) _,_"},
		{braketOf3, "prx(#,#) _; gpi(#) _; gpi2(#) _; xx(#) _,_; zz(#) _,_; xy(#) _,_; pswap(#) _,_; ms(#,#,#) _,_; cnot _,_"},
	}
	angles := strings.Fields("0 0 0.3 -0.3 0.3 -0.3 pi/2 -pi/2 pi pi/4 pi/8 -pi/8 2*pi-0.3 1.2707963267948966")
	forEachSeed(t, *programs/4, func(t *testing.T, seed int) {
		r := testkit.Rand(seed)
		dialect := dialects[r.IntN(len(dialects))]
		palette := usual + dialect.palette
		statements := testkit.RandomStatements(seed, 2+r.IntN(2), 2+r.IntN(25), palette)
		statements = regexp.MustCompile(`#`).ReplaceAllStringFunc(statements, func(string) string { return angles[r.IntN(len(angles))] })
		cfg := configFor(seed)
		cfg.GlobalPhase = DefaultConfig().GlobalPhase
		cfg.PhaseConvention = []string{"agreed", "spec", "qiskit"}[r.IntN(3)]
		checkComposites(t, dialect.header+statements, cfg)
	})
}

// checkComposites returns the result for a program on three qubits. It must keep the
// promises, and equal the program under each convention that it was made for.
func checkComposites(t *testing.T, source string, cfg Config) (output string) {
	t.Helper()
	const rounding = 1e-9
	r := optimize(t, source, cfg)
	output = string(r.Output)
	if fault := brokenPromise(t, r, cfg); fault != nil {
		t.Errorf("%s\n%s", fault, source)
	}
	if v := compare(t, source, output, cfg); v.Verdict != Equivalent {
		t.Errorf("%+v under %s\n%s\n%s", v, cfg.PhaseConvention, source, output)
	}
	for convention, read := range map[string]func(string) string{"qiskit": withInputSet, "spec": withPhasesOfTheSpec} {
		if cfg.PhaseConvention != convention && cfg.PhaseConvention != "agreed" {
			continue
		}
		before, after := testkit.Interpret(read(source), 3), testkit.Interpret(read(output), 3)
		if distance := before.Distance(after, r.Report.Radians); distance > rounding {
			t.Errorf("off by %g for %s under %s\n%s\n%s", distance, convention, cfg.PhaseConvention, source, output)
		}
	}
	return output
}

func withInputSet(source string) string {
	return strings.Replace(source, "input float a;", "float a = 0.77;", 1)
}

var eulerGate = regexp.MustCompile(`\b(U|u2|u3)\(`)

// withPhasesOfTheSpec makes the interpreter, which follows Qiskit, read OpenQASM 3 as specified.
func withPhasesOfTheSpec(source string) string {
	const definitions = `gate spec_U(th,ph,la) w { U(th,ph,la) w; gphase(th/2); }
		gate spec_u3(th,ph,la) w { u3(th,ph,la) w; gphase(-(ph+la)/2); }
		gate spec_u2(ph,la) w { u2(ph,la) w; gphase(-(ph+la)/2); }
	`
	statements, isOpenQASM3 := strings.CutPrefix(withInputSet(source), stdgatesOf3)
	if !isOpenQASM3 {
		return source
	}
	return stdgatesOf3 + definitions + eulerGate.ReplaceAllString(statements, "spec_$1(")
}
