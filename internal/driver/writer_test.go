package driver

import (
	"errors"
	"fmt"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

var errNotDiagonal = errors.New("only T gates can be written")

// rotationList is a second format, made from the final circuits rather than their text.
type rotationList struct{}

func (rotationList) Write(r *Result) ([]byte, error) {
	prog, err := r.Program()
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, c := range prog.Main {
		for _, op := range c.Ops {
			if !op.IsT() {
				return nil, errNotDiagonal
			}
			text = fmt.Appendf(text, "Z %s %d/4\n", c.Wires[op.Q[0]].Name, op.Arg())
		}
	}
	return text, nil
}

func TestAnotherWriterGetsTheFinalProgram(t *testing.T) {
	opts := atLevel(1)
	opts.Stages = []Stage{dropHadamards{}}
	opts.Writer = rotationList{}
	r := run(t, header2+"x q[0];\nx q[0];\nt q[1];\nh q[2];\ntdg q[3];\n", opts)
	if want := "Z q[1] 1/4\nZ q[3] 7/4\n"; string(r.Output) != want {
		t.Errorf("got %q, want %q", r.Output, want)
	}

	_, err := Run(t.Context(), mustParse(t, header2+"x q[0];\n"), opts)
	if !errors.Is(err, errNotDiagonal) {
		t.Errorf("got %v", err)
	}
}

func TestQASMKeepsTheEncoding(t *testing.T) {
	const marked = "\ufeff" + header2
	for source, want := range map[string]string{
		marked + "h q[0];\n":                   marked + "h q[0];\n",
		marked + "x q[1];\nx q[1];\nh q[0];\n": marked + "h q[0];\n",
	} {
		opts := atLevel(1)
		opts.Writer = QASM{Original: []byte(source)}
		r := run(t, source, opts)
		if string(r.Output) != want || r.After != (ir.Counts{Gates: 1}) {
			t.Errorf("got %q, want %q", r.Output, want)
		}
	}
}
