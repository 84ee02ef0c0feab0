package report

import (
	"strings"
	"testing"
)

func TestDiff(t *testing.T) {
	const header = "--- a/f.qasm\n+++ b/f.qasm\n@@ -1 +1 @@\n"
	for _, c := range []struct{ name, before, after, want string }{
		{name: "UTF-8", before: "t\n", after: "s\n", want: "-t\n+s\n"},
		{name: "UTF-8 with a mark", before: "\ufefft\n", after: "\ufeffs\n", want: "-\ufefft\n+\ufeffs\n"},
		{name: "UTF-16", before: "\xff\xfet\x00\n\x00", after: "\xff\xfes\x00\n\x00", want: "-t\n+s\n"},
	} {
		got := Diff("./f.qasm", []byte(c.before), []byte(c.after), false)
		if string(got) != header+c.want {
			t.Errorf("%s: got %q", c.name, got)
		}
	}
}

func TestDiffColoursOnlyChangedLines(t *testing.T) {
	got := Diff("f.qasm", []byte("h\nt\n"), []byte("h\ns\n"), true)
	if !strings.HasSuffix(string(got), "\n h\n\x1b[31m-t\x1b[0m\n\x1b[32m+s\x1b[0m\n") {
		t.Errorf("got %q", got)
	}
}
