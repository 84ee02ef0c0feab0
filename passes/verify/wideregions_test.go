package verify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

// The product of two sums of wires is written term by term, and as one Toffoli gate.
func TestWideRegionsAreComparedWhole(t *testing.T) {
	const n, target = 40, 80
	header := "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[81];\n"
	var terms, sums []string
	for a := range n {
		for b := range n {
			terms = append(terms, fmt.Sprintf("ccx q[%d],q[%d],q[%d];", a, n+b, target))
		}
		if a > 0 {
			sums = append(sums, fmt.Sprintf("cx q[%d],q[0]; cx q[%d],q[%d];", a, n+a, n))
		}
	}
	short := header + strings.Join(sums, "") + "ccx q[0],q[40],q[80];" + strings.Join(sums, "")
	for missing := range 2 {
		long := header + strings.Join(terms[missing:], "\n")
		v, err := qresynth.Verify(t.Context(), "a", []byte(long), "b", []byte(short), qresynth.DefaultConfig())
		if err != nil || (v.Verdict == qresynth.Equivalent) != (missing == 0) {
			t.Errorf("without %d terms: %+v, %v", missing, v, err)
		}
	}
}
