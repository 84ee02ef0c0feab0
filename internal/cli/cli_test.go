package cli

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the command on the PATH, for the scripts and the shells.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		programName: func() { os.Exit(Main("")) },
	})
}

const header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n"

// commonFiles are there when a script starts: a file that can be improved, its result, and a faulty one.
var commonFiles = map[string]string{
	"slack.qasm":  header + "t q[0];\nt q[0];\n",
	"tight.qasm":  header + "s q[0];\n",
	"faulty.qasm": header + "h q[2];\n",
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: writeCommonFiles,
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func writeCommonFiles(env *testscript.Env) error {
	for name, text := range commonFiles {
		if err := os.WriteFile(filepath.Join(env.WorkDir, name), []byte(text), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// exits is the script command "exits CODE ARG...", which runs qresynth and checks its exit code.
func exits(script *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := script.Exec(programName, args[1:]...)
	var exit *exec.ExitError
	if errors.As(err, &exit) {
		code = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		script.Fatalf("the exit code is %d", code)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestFailureToPrintIsAnError(t *testing.T) {
	for _, line := range []string{"", "-l", "-d", "--help", "--version", "stats", "config", "completion fish"} {
		var stderr bytes.Buffer
		stdin := strings.NewReader(commonFiles["slack.qasm"])
		code := newApp(t.Context(), stdin, fullDisk{}, &stderr).run(strings.Fields(line))
		if code != exitError || !strings.Contains(stderr.String(), "cannot write the output: no space left") {
			t.Errorf("qresynth %s: exit code %d\n%s", line, code, &stderr)
		}
	}
}

// interruptingReader interrupts the run, and then has no input until the test is over.
type interruptingReader struct {
	interrupt func()
	testOver  <-chan struct{}
}

func (r interruptingReader) Read([]byte) (int, error) {
	r.interrupt()
	<-r.testOver
	return 0, io.EOF
}

func TestInterruptDoesNotWaitForInput(t *testing.T) {
	for _, line := range []string{"", "stats", "synth"} {
		ctx, interrupt := context.WithCancel(t.Context())
		stdin := interruptingReader{interrupt: interrupt, testOver: t.Context().Done()}
		var output bytes.Buffer
		code := newApp(ctx, stdin, &output, &output).run(strings.Fields(line))
		if code != exitError || output.String() != "qresynth: "+errInterrupted.Error()+"\n" {
			t.Errorf("qresynth %s: exit code %d\n%s", line, code, &output)
		}
	}
}

func TestTheMostSevereExitCodeWins(t *testing.T) {
	for _, c := range []struct{ milder, graver int }{
		{exitOK, exitFinding},
		{exitFinding, exitUndecided},
		{exitUndecided, exitError},
	} {
		var a app
		a.raiseExitCode(c.milder)
		a.raiseExitCode(c.graver)
		a.raiseExitCode(c.milder)
		if a.exitCode != c.graver {
			t.Errorf("%d and %d give %d", c.milder, c.graver, a.exitCode)
		}
	}
}
