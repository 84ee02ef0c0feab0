package composite_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/passes/internal/passtest"
)

// The cases of the passes cancel and fuse test this package too, and so do the root
// package's random programs.

func TestACircuitAndItsInverseVanishInOneRun(t *testing.T) {
	const layers = 200
	forth := strings.Repeat("u3(0.1,0.2,0.3) q[0];\ncx q[0],q[1];\nrxx(0.4) q[0],q[2];\n", layers)
	back := strings.Repeat("rxx(-0.4) q[2],q[0];\ncx q[0],q[1];\nu3(-0.1,-0.3,-0.2) q[0];\n", layers)
	runs := 0
	cfg := qresynth.DefaultConfig()
	cfg.NoHints = true
	cfg.Passes = []string{"cancel"}
	cfg.Progress = func(string, int, int) { runs++ }
	if output := passtest.Optimize(t, testkit.Header2+forth+back, cfg).Output; string(output) != testkit.Header2 || runs > 2 {
		t.Errorf("%d runs leave\n%.300s", runs, output)
	}
}

func TestNoRotationIsFoldedOutOfTheReachOfEpsilon(t *testing.T) {
	cfg := qresynth.DefaultConfig()
	cfg.Epsilon = 0.01
	r := passtest.Optimize(t, testkit.Header2+"rz(0.3) q[0];\nu2(0,0) q[0];\nrz(0.3) q[1];\nu2(0,pi) q[1];\nu3(0.3,0,0) q[2];\ns q[2];\n", cfg)
	if r.Report.After.Rotations > 0 {
		t.Errorf("%s", r.Output)
	}
}

// The table in docs/qasm.md has the form "| rewrite | `input` | `output` |".
func TestCompositeGatesInTheManual(t *testing.T) {
	const header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg a[1];\nqreg b[1];\n"
	_, section, _ := strings.Cut(string(testkit.Read(t, "../../../docs/qasm.md")), "\n## Composite gates\n")
	section, _, _ = strings.Cut(section, "\n## ")
	rows := regexp.MustCompile("\\| `(.*;)` \\| `(.*;)` \\|").FindAllStringSubmatch(section, -1)
	if len(rows) == 0 {
		t.Fatal("the table is gone")
	}
	for _, row := range rows {
		output := passtest.Optimize(t, header+row[1], qresynth.DefaultConfig()).Output
		if got := strings.ReplaceAll(strings.TrimPrefix(string(output), header), "[0]", ""); got != row[2] {
			t.Errorf("%s gives %s, not %s", row[1], got, row[2])
		}
	}
}
