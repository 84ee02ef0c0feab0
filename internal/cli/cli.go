// Package cli is the qresynth command: its flags, the files it takes, and what it
// prints. All work on circuits is done by the root package.
//
// commands.go lists the commands and hands them to cobra. Each command has a file
// of its own, with its flags. A command that takes many files lists them
// (inputs.go), finds the settings of each (settings.go), and works on several at
// once while printing in order (batch.go).
//
// Standard output gets only what was asked for, through app.print. Summaries,
// warnings and errors go to standard error, through app.console.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/internal/files"
)

// The exit codes.
const (
	exitOK        = 0
	exitFinding   = 1 // --check found a saving, verify a difference, or stats a rise
	exitError     = 2
	exitUndecided = 3
)

// exitCodesBySeverity says which code wins when a run has several outcomes: the later one.
var exitCodesBySeverity = []int{exitOK, exitFinding, exitUndecided, exitError}

// interruptGrace is how long work may take to notice an interrupt before the
// program is ended for it. Longer lets more work end in order; shorter feels prompter.
const interruptGrace = 200 * time.Millisecond

var errInterrupted = errors.New("interrupted; every file is either rewritten in full or as it was")

// Main runs the command with the arguments and streams of this process, and returns
// its exit code. If release is empty, the version is the one that Go recorded.
func Main(release string) int {
	ctx, restoreSignals := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		restoreSignals() // a second signal ends the program at once
		exitAfterGrace()
	})
	a := newApp(ctx, os.Stdin, os.Stdout, os.Stderr)
	a.version = versionOf(release)
	return a.run(os.Args[1:])
}

// exitAfterGrace ends an interrupted program. Not all work looks at the context,
// so it waits only for files that are being written.
func exitAfterGrace() {
	time.Sleep(interruptGrace)
	files.StopWriting()
	console.New(os.Stderr).Error(errInterrupted)
	os.Exit(exitError)
}

func versionOf(release string) string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// An app is one run of the program.
type app struct {
	ctx     context.Context
	version string
	stdin   io.Reader
	stdout  io.Writer
	console *console.Console

	// cobraRoot is the tree of commands, which completion scripts are made from.
	cobraRoot *cobra.Command
	// flags are those of the command that runs. Their values are in options.
	flags *pflag.FlagSet
	options

	settingsCache settingsCache
	exitCode      int
}

func newApp(ctx context.Context, stdin io.Reader, stdout, stderr io.Writer) *app {
	return &app{
		ctx:     ctx,
		stdin:   stdin,
		stdout:  stdout,
		console: console.New(stderr),
		options: defaultOptions(),
	}
}

// run carries out a command line and returns the exit code.
func (a *app) run(args []string) int {
	err := a.execute(args)
	if a.interrupted() {
		err = errInterrupted
	}
	if err != nil {
		a.fail(err)
	}
	return a.exitCode
}

func (a *app) interrupted() bool {
	return a.ctx.Err() != nil
}

// raiseExitCode sets the exit code, unless it is already a more severe one.
func (a *app) raiseExitCode(code int) {
	if slices.Index(exitCodesBySeverity, code) > slices.Index(exitCodesBySeverity, a.exitCode) {
		a.exitCode = code
	}
}

// fail reports an error. The run may go on with other files.
func (a *app) fail(err error) {
	a.console.Error(err)
	a.raiseExitCode(exitError)
}

// note writes a message that -q turns off.
func (a *app) note(format string, args ...any) {
	if !a.quiet {
		a.console.Printf(format, args...)
	}
}

// showProgress shows that work is going on, until stop is called.
func (a *app) showProgress(what string) (stop func()) {
	a.console.SetProgress(what, 0, 1)
	if a.quiet {
		return func() {}
	}
	return a.console.ShowProgress()
}

// print writes to standard output.
func (a *app) print(data []byte) error {
	var err error
	a.console.AboveProgress(func() {
		_, err = a.stdout.Write(data)
	})
	if err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

func (a *app) printLine(line string) error {
	return a.print([]byte(line + "\n"))
}
