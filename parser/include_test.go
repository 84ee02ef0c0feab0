package parser

import (
	"io/fs"
	"strings"
	"testing"
)

// includeFrom serves includes from a map of names to texts.
func includeFrom(files map[string]string) Options {
	return Options{Include: func(_, name string) (string, []byte, error) {
		text, ok := files[name]
		if !ok {
			return "", nil, fs.ErrNotExist
		}
		return name, []byte(text), nil
	}}
}

func TestAnIncludedFileIsCountedButFrozen(t *testing.T) {
	p := mustParse(t, two+`include "a.inc"; g q[1];`, includeFrom(map[string]string{"a.inc": "gate g a { t a; } t q[0];"}))
	if got := outline(p.Circuits); got != "frozen t a | frozen t q[0] | <g q[1]>" {
		t.Errorf("got %s", got)
	}
	if p.Count().T != 2 || p.Definitions[0].Offset != -1 {
		t.Errorf("the counts are %+v, and the definition is at %d", p.Count(), p.Definitions[0].Offset)
	}
}

func TestFaultyIncludes(t *testing.T) {
	opts := includeFrom(map[string]string{"loop.inc": `include "loop.inc";`, "bad.inc": "h r;", "notes.txt": "private words;"})
	for name, want := range map[string]string{
		"missing.inc": "cannot include 'missing.inc': file does not exist",
		"loop.inc":    "'loop.inc' includes itself",
		"bad.inc":     "bad.inc:1:3: the qubit register 'r' is not declared",
		"notes.txt":   "f:2:9: cannot include 'notes.txt': it is not valid OpenQASM",
	} {
		_, err := parse(two+`include "`+name+`";`, opts)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "private") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
