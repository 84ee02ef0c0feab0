package console

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func TestMessages(t *testing.T) {
	withExcerpt := &qresynth.Diagnostic{File: "a.qasm", Line: 4, Column: 3, Message: "no such qubit", Excerpt: "h r;\n  ^"}
	bare := &qresynth.Diagnostic{File: "b.qasm", Line: 1, Column: 2, Message: "100% odd"}

	var out strings.Builder
	c := New(&out)
	c.Error(errors.New("it failed"))
	c.Error(fmt.Errorf("wrapped: %w", qresynth.Diagnostics{withExcerpt, bare}))
	c.Warn(bare)

	const want = `qresynth: it failed
a.qasm:4:3: no such qubit
  | h r;
  |   ^
b.qasm:1:2: 100% odd
b.qasm:1:2: warning: 100% odd
`
	if out.String() != want {
		t.Errorf("got\n%s", &out)
	}
}

func TestANameCannotControlTheTerminal(t *testing.T) {
	const name = "a\x1b[2J.qasm"
	var out strings.Builder
	c := New(&out)
	c.Error(errors.New(name + ": no such file"))
	c.Warn(&qresynth.Diagnostic{File: name})
	if strings.Contains(out.String(), "\x1b") {
		t.Errorf("got %q", &out)
	}
}

func TestPaint(t *testing.T) {
	if got := Painter(true).Paint(Red, "text"); got != "\x1b[31mtext\x1b[0m" {
		t.Errorf("got %q", got)
	}
	if got := PainterFor(new(strings.Builder)).Paint(Red, "text"); got != "text" {
		t.Errorf("got %q outside a terminal", got)
	}
}
