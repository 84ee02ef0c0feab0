package qresynth

import (
	"errors"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
)

var rewriteArchives = []string{"testdata/rewrites.txtar", "testdata/dataflow.txtar"}

func rewriteCases(t testing.TB) []testkit.Case {
	var cases []testkit.Case
	for _, path := range rewriteArchives {
		cases = append(cases, testkit.ReadCases(t, path)...)
	}
	return cases
}

func TestRewrites(t *testing.T) {
	t.Parallel()
	for _, c := range rewriteCases(t) {
		t.Run(c.Name, func(t *testing.T) {
			cfg, err := ParseConfig("settings", []byte(c.Settings))
			if err != nil {
				t.Fatal(err)
			}
			r := optimize(t, c.Before, cfg)
			if string(r.Output) != c.After {
				t.Errorf("got\n%s\nwant\n%s", r.Output, c.After)
			}
			if fault := brokenPromise(t, r, cfg); fault != nil {
				t.Error(fault)
			}
			if v := compare(t, c.Before, string(r.Output), cfg); v.Verdict != Equivalent {
				t.Errorf("%+v", v)
			}
		})
	}
}

func FuzzOptimizeVerify(f *testing.F) {
	// Larger programs would slow the fuzzer, and reach nothing new.
	const mostGates, mostQubits = 2000, 100
	for _, c := range rewriteCases(f) {
		f.Add([]byte(c.Before), uint8(0))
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
