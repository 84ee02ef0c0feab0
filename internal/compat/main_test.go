package compat

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const (
	moduleRoot = "../.."
	releaseDir = "testdata/release"
	// linkedVersion is set in the present command, in the way of scripts/release.sh.
	linkedVersion = "v0.0.0-present"
)

// buildDir holds the present command while the tests run.
var buildDir string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "compat")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(dir)
	buildDir = dir
	m.Run()
}

var build = sync.OnceValues(func() (string, error) {
	binary := filepath.Join(buildDir, "qresynth.exe") // Windows needs the suffix, and others ignore it
	linkerFlags := "-ldflags=-X main.release=" + linkedVersion
	output, err := exec.Command("go", "build", "-C", moduleRoot, linkerFlags, "-o", binary, "./cmd/qresynth").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return binary, nil
})

// dependOnSources makes go test's cache notice a change to the module. It watches
// the files that a test touches, but not those that the test's subprocesses read.
func dependOnSources(t *testing.T) {
	t.Helper()
	err := filepath.WalkDir(moduleRoot, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && path != moduleRoot && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		_, err = os.Lstat(path)
		return err
	})
	must(t, err)
}

// A session runs one binary, as a user would, in a scratch folder.
type session struct {
	t      *testing.T
	binary string
	dir    string
}

// presentSession runs the present command in a copy of what the release wrote.
func presentSession(t *testing.T) session {
	t.Helper()
	dependOnSources(t)
	binary, err := build()
	must(t, err)
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(releaseDir)))
	return session{t: t, binary: binary, dir: dir}
}

type outcome struct {
	stdout, stderr string
	exitCode       int
}

// run runs the command with arguments that are separated by spaces.
func (s session) run(arguments string) outcome {
	s.t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(s.binary, strings.Fields(arguments)...)
	cmd.Dir = s.dir
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	if !errors.As(err, new(*exec.ExitError)) {
		must(s.t, err)
	}
	return outcome{stdout: stdout.String(), stderr: stderr.String(), exitCode: cmd.ProcessState.ExitCode()}
}

// output is run for a command that must succeed. It returns the standard output.
func (s session) output(arguments string) string {
	s.t.Helper()
	result := s.run(arguments)
	if result.exitCode != 0 {
		s.t.Fatalf("qresynth %s: exit code %d\n%s", arguments, result.exitCode, result.stderr)
	}
	return result.stdout
}

func (s session) read(name string) string {
	s.t.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	must(s.t, err)
	return string(data)
}

func (s session) write(name, text string) {
	s.t.Helper()
	path := filepath.Join(s.dir, name)
	must(s.t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(s.t, os.WriteFile(path, []byte(text), 0o644))
}

// released returns a file that was recorded from the release.
func released(t *testing.T, name string) string {
	t.Helper()
	return session{t: t, dir: releaseDir}.read(name)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectNoBreaks(t *testing.T, breaks []string) {
	t.Helper()
	for _, message := range breaks {
		t.Error(message)
	}
}

// expectBreak shows that a comparison can fail: it must have found the planted break.
func expectBreak(t *testing.T, breaks []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(breaks, "\n"), want) {
		t.Errorf("got the breaks %q, want one with %q", breaks, want)
	}
}
