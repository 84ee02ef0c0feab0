package approximate

import (
	"fmt"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

func circuitOf(t *testing.T, statements string) *ir.Circuit {
	t.Helper()
	prog, err := parser.Parse(&ir.Source{Name: "test.qasm", Text: []byte(testkit.Header2 + statements)}, parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return prog.Circuits[0]
}

func (s *span) String() string { return fmt.Sprint(s.members, "@", s.anchor) }

func TestRunsGatherWhatCommutesToThem(t *testing.T) {
	const z, x, control = "rz(0.3) q[0];", "rx(0.3) q[0];", "cx q[0],q[1];"
	for statements, want := range map[string]string{
		"h q[0];" + z + "t q[0];" + x + "h q[0];": "[[1 2 3]@3]",
		z + control + x + control + z:             "[[0 2 4]@2]",
		x + control + z + x:                       "[[0 2]@0 [3]@3]",
		x + control + x:                           "[[0]@0 [2]@2]",
		z + "barrier q[0];" + x:                   "[[0]@0 [2]@2]",
		z + "if(c==1) rz(0.1) q[0];" + x:          "[[0]@0 [2]@2]",
	} {
		c := circuitOf(t, statements)
		var runs []*span
		for _, run := range cutRuns(c, make([]bool, len(c.Ops))) {
			runs = append(runs, &run)
		}
		if got := fmt.Sprint(runs); got != want {
			t.Errorf("%s gives %s, not %s", statements, got, want)
		}
	}
}

func TestBlocksEndWhereAWireMeetsAThird(t *testing.T) {
	c := circuitOf(t, "h q[0]; cx q[0],q[1]; t q[1]; cz q[1],q[0]; h q[1]; t q[0]; cx q[1],q[2]; h q[2]; measure q[2] -> c[0]; h q[2];")
	const want = "[[0 1 2 3 5]@1 [4 6 7]@6]"
	if got := fmt.Sprint(cutBlocks(c)); got != want {
		t.Errorf("got %s, not %s", got, want)
	}
}
