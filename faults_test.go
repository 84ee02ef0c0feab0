package qresynth

import (
	"bytes"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

func faultFile(t *testing.T, name string) string {
	t.Helper()
	return string(testkit.Read(t, testkit.Corpus(t, "faults/"+name+".qasm")[0]))
}

func TestFaultsThatMustStayAsWritten(t *testing.T) {
	for _, name := range []string{
		"unknown-arguments-array", "unknown-arguments-qasm2", "argument-snapped", "exact-angle-dropped",
		"extern-index", "fractional-power", "gate-reads-variable",
	} {
		r := optimize(t, faultFile(t, "wrong/"+name), DefaultConfig())
		warns := len(r.Warnings) > 0
		shouldWarn := name == "gate-reads-variable"
		if r.Report.Changed || warns != shouldWarn {
			t.Errorf("%s, with warnings %v:\n%s", name, r.Warnings, r.Output)
		}
	}
}

func TestFaultsWhereAValueIsSetBeforeItIsRead(t *testing.T) {
	for name, c := range map[string]struct{ sets, reads string }{
		"index-hoisted-over-measure":     {sets: "c = measure", reads: "q[c]"},
		"index-hoisted-over-declaration": {sets: "int j", reads: "q[j]"},
		"gphase-before-declaration":      {sets: "float th", reads: "gphase"},
	} {
		output := optimize(t, faultFile(t, "wrong/"+name), DefaultConfig()).Output
		setAt := bytes.Index(output, []byte(c.sets))
		readAt := bytes.Index(output, []byte(c.reads))
		if setAt < 0 || readAt < setAt {
			t.Errorf("%s:\n%s", name, output)
		}
	}
}

func TestFaultsOfVerify(t *testing.T) {
	for name, wrong := range map[string]Verdict{"joins": Equivalent, "ctrl-count": Equivalent, "different": Different} {
		a := faultFile(t, "wrong/verify-"+name+".A")
		b := faultFile(t, "wrong/verify-"+name+".B")
		v := compare(t, a, b, DefaultConfig())
		if v.Verdict == wrong {
			t.Errorf("%s: %+v", name, v)
		}
	}
}

func TestResultsForFaultsAreVerified(t *testing.T) {
	for _, pattern := range []string{"faults/wrong/*.qasm", "faults/claims/*.qasm"} {
		forEachFile(t, pattern, func(t *testing.T, path string) {
			optimizeFile(t, path, DefaultConfig())
		})
	}
}
