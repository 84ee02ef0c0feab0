package main

import (
	"errors"
	"os/exec"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts a command on the PATH that stands for a release.
func TestMain(m *testing.M) {
	release = "v1.2.3"
	testscript.Main(m, map[string]func(){"qresynth": main})
}

func TestVersionIsTheRelease(t *testing.T) {
	output, err := exec.Command("qresynth", "--version").Output()
	if err != nil || string(output) != "qresynth v1.2.3\n" {
		t.Errorf("got %q, %v", output, err)
	}
}

func TestExitCodeReachesTheSystem(t *testing.T) {
	err := exec.Command("qresynth", "--no-such-flag").Run()
	var exit *exec.ExitError
	if !errors.As(err, &exit) || exit.ExitCode() != 2 {
		t.Errorf("got %v", err)
	}
}
