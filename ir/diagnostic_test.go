package ir

import (
	"strings"
	"testing"
)

func TestDiagnosticsGiveALineEach(t *testing.T) {
	s := &Source{Name: "f", Text: []byte("ab\ncd")}
	err := Diagnostics{s.Errorf(1, "one"), s.Errorf(99, "%s", "two")}
	if got := err.Error(); got != "f:1:2: one\nf:2:3: two" {
		t.Errorf("got %q", got)
	}
}

func TestALongLineIsCutAroundTheCaret(t *testing.T) {
	before := strings.Repeat("é", 500)
	s := &Source{Text: []byte(before + strings.Repeat("x", 500))}
	want := strings.Repeat("é", excerptReach) + strings.Repeat("x", excerptReach) + "\n" + strings.Repeat(" ", excerptReach) + "^"
	if got := s.Errorf(len(before), "").Excerpt; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestControlCharactersAreNotShown(t *testing.T) {
	s := &Source{Text: []byte("\t\x1b[2J\u202ex\nnext")}
	d := s.Errorf(1, "%s", "\a")
	if d.Excerpt != "\t\ufffd[2J\ufffdx\n\t^" || d.Message != "\ufffd" {
		t.Errorf("got %q and %q", d.Excerpt, d.Message)
	}
}
