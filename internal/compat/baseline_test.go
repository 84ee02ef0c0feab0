package compat

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

// recountedDir holds programs that are counted otherwise today than by release 59600f9,
// and the baseline that it wrote for them with "stats --baseline baseline.json --update .".
const recountedDir = "testdata/baseline"

const guardAll = "stats --baseline baseline.json ."

func recountedSession(t *testing.T) (s session, recorded map[string]qresynth.Counts) {
	t.Helper()
	s = presentSession(t)
	s.dir = t.TempDir()
	must(t, os.CopyFS(s.dir, os.DirFS(recountedDir)))
	var record struct{ Files map[string]qresynth.Counts }
	must(t, json.Unmarshal([]byte(s.read("baseline.json")), &record))
	if len(record.Files) == 0 {
		t.Fatal("the baseline has no files")
	}
	return s, record.Files
}

func TestVersion1CountsAreThoseOfTheRelease(t *testing.T) {
	s, recorded := recountedSession(t)
	t.Chdir(s.dir)
	for name, want := range recorded {
		got, err := qresynth.CountAsVersion1(name, []byte(s.read(name)), qresynth.DefaultConfig())
		if err != nil || got != want {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
	}
}

func TestReleasedBaselinePassesOnRecountedFilesUntilTheyGrow(t *testing.T) {
	s, recorded := recountedSession(t)
	result := s.run(guardAll)
	if result.exitCode != 0 || !strings.Contains(result.stderr, "run with --update") {
		t.Errorf("unchanged circuits give exit code %d\n%s", result.exitCode, result.stderr)
	}
	for name := range recorded {
		s.write(name, s.read(name)+"t q[0];\n")
	}
	result = s.run(guardAll)
	for name := range recorded {
		if result.exitCode != 1 || !strings.Contains(result.stderr, name+": above the baseline") {
			t.Errorf("one more gate in %s gives exit code %d\n%s", name, result.exitCode, result.stderr)
		}
	}
}

func TestUpdatingAReleasedBaselineBringsTheNewGuards(t *testing.T) {
	s, _ := recountedSession(t)
	s.output(guardAll + " --update")
	result := s.run(guardAll)
	if result.exitCode != 0 || strings.Contains(result.stderr, "--update") {
		t.Errorf("unchanged circuits give exit code %d\n%s", result.exitCode, result.stderr)
	}
	// The release sees neither change.
	s.write("braket.qasm", strings.Replace(s.read("braket.qasm"), "h q[0]", "t q[0]", 1))
	s.write("loops.qasm", strings.Replace(s.read("loops.qasm"), "100", "100000", 1))
	result = s.run(guardAll)
	rises := regexp.MustCompile(`(?m)^(braket|loops).qasm: above the baseline: (executed )?T `)
	if result.exitCode != 1 || len(rises.FindAllString(result.stderr, -1)) != 2 {
		t.Errorf("two rises give exit code %d\n%s", result.exitCode, result.stderr)
	}
}
