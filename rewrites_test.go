package qresynth

import (
	"errors"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/qresynth/qresynth/internal/testkit"
)

var rewriteArchives = []string{"testdata/rewrites.txtar", "testdata/dataflow.txtar"}

// headers gives the first lines of a case that stand for a header.
var headers = map[string]string{"2:": header2, "3:": header3}

// A rewriteCase is a program and the very text that it must become.
type rewriteCase struct {
	name, settings string
	before, after  string
}

// parseRewriteCase reads a file named "name {settings}". It holds the program, a line
// "=>", and then the result or the word "same".
func parseRewriteCase(f txtar.File) rewriteCase {
	var c rewriteCase
	name, settings, _ := strings.Cut(f.Name, " {")
	c.name = name
	c.settings = "{" + strings.TrimSuffix(settings, "}") + "}"

	before, after, _ := strings.Cut(string(f.Data), "=>")
	c.before = before
	c.after = after[1:] // past the space or the line break
	firstLine, rest, _ := strings.Cut(before, "\n")
	if header, ok := headers[firstLine]; ok {
		c.before = header + rest
		c.after = header + c.after
	}
	if strings.HasSuffix(c.after, "same\n") {
		c.after = c.before
	}
	return c
}

func rewriteCases(t testing.TB) []rewriteCase {
	var cases []rewriteCase
	for _, path := range rewriteArchives {
		for _, f := range txtar.Parse(testkit.Read(t, path)).Files {
			cases = append(cases, parseRewriteCase(f))
		}
	}
	return cases
}

func TestRewrites(t *testing.T) {
	t.Parallel()
	for _, c := range rewriteCases(t) {
		t.Run(c.name, func(t *testing.T) {
			cfg, err := ParseConfig("settings", []byte(c.settings))
			if err != nil {
				t.Fatal(err)
			}
			r := optimize(t, c.before, cfg)
			if string(r.Output) != c.after {
				t.Errorf("got\n%s\nwant\n%s", r.Output, c.after)
			}
			if fault := brokenPromise(t, r, cfg); fault != nil {
				t.Error(fault)
			}
			if v := compare(t, c.before, string(r.Output), cfg); v.Verdict != Equivalent {
				t.Errorf("%+v", v)
			}
		})
	}
}

func FuzzOptimizeVerify(f *testing.F) {
	// Larger programs would slow the fuzzer, and reach nothing new.
	const mostGates, mostQubits = 2000, 100
	for _, c := range rewriteCases(f) {
		f.Add([]byte(c.before), uint8(0))
	}
	for seed := range 30 {
		source, _ := testkit.RandomProgram(seed)
		f.Add([]byte(source), uint8(seed))
	}
	f.Fuzz(func(t *testing.T, source []byte, settings uint8) {
		cfg := configFor(int(settings))
		stats, err := Count("test.qasm", source, cfg)
		if err != nil && !errors.As(err, new(Diagnostics)) {
			t.Fatal(err)
		}
		if err != nil || stats.Gates > mostGates || stats.Qubits > mostQubits {
			return
		}
		r := optimize(t, string(source), cfg)
		if fault := brokenPromise(t, r, cfg); fault != nil {
			t.Fatal(fault)
		}
		if v := compare(t, string(source), string(r.Output), cfg); v.Verdict == Different {
			t.Fatalf("%+v\n%s", v, r.Output)
		}
	})
}
