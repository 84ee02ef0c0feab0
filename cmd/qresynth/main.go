// Qresynth lowers the T and CS counts of OpenQASM files by exact resynthesis.
// Run qresynth --help for its commands and flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/internal/files"
)

// The exit codes.
const (
	exitOK        = 0
	exitFinding   = 1 // --check found a saving, or verify a difference
	exitError     = 2
	exitUndecided = 3
)

var errInterrupted = errors.New("interrupted; every file is either rewritten in full or as it was")

// An app is one run of the program.
type app struct {
	ctx     context.Context
	stdin   io.Reader
	stdout  io.Writer
	console *console.Console
	flags   *pflag.FlagSet
	options
	configs configs
	exit    int
}

// A command is one way to run the program. The first has no name.
type command struct {
	name, usage, summary string
	flags                func(f *pflag.FlagSet, o *options)
	run                  func(a *app, args []string) error
}

func commands() []command {
	return []command{
		{"", "[flags] [path ...]", "optimise files, folders or standard input", optimizeFlags, (*app).optimize},
		{"stats", "[flags] [path ...]", "count gates", statsFlags, (*app).stats},
		{"verify", "[flags] A B", "decide whether two programs are the same operation", verifyFlags, (*app).verify},
		{"synth", "[flags] [FILE]", "write a circuit for a matrix", synthFlags, (*app).synthesize},
		{"config", "[flags] [path]", "print the settings in force, as YAML", settingFlags, (*app).config},
		{"completion", "bash|zsh|fish", "print a completion script for a shell", func(*pflag.FlagSet, *options) {}, (*app).completion},
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop() // a second signal ends the program at once
		// Not all work looks at the context, so wait only for a file being written.
		time.Sleep(200 * time.Millisecond)
		files.Settle()
		console.New(os.Stderr).Error(errInterrupted)
		os.Exit(exitError)
	})
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{ctx: ctx, stdin: stdin, stdout: stdout, console: console.New(stderr)}
	cmd := chooseCommand(args)
	a.flags = cmd.flagSet(&a.options)
	err := a.flags.Parse(args)
	switch {
	case err != nil:
		err = flagError(a.flags, err)
	case a.help:
		err = a.print([]byte(cmd.help(a.flags)))
	case a.version:
		err = a.print([]byte("qresynth " + version() + "\n"))
	case cmd.name != "":
		err = cmd.run(a, a.flags.Args()[1:]) // the first operand is the command's name
	default:
		err = cmd.run(a, a.flags.Args())
	}
	if ctx.Err() != nil {
		err = errInterrupted
	}
	if err != nil {
		a.fail(err)
	}
	return a.exit
}

// chooseCommand returns the command that the first operand names, wherever the flags stand.
//
// A folder may have a command's name, as in "qresynth -w stats". It is taken as a
// path if it exists and the flags are not that command's.
func chooseCommand(args []string) command {
	optimize := commands()[0]
	for _, c := range commands()[1:] {
		if len(args) > 0 && args[0] == c.name || c.firstOperand(args) == c.name {
			return c
		}
		if optimize.firstOperand(args) != c.name {
			continue
		}
		_, err := os.Lstat(c.name)
		if err != nil {
			return c // which will say what flag it does not take
		}
	}
	return optimize
}

// firstOperand returns the first argument that is neither a flag of c nor a flag's
// value. It returns "" if c refuses the flags, or if that argument follows "--".
func (c command) firstOperand(args []string) string {
	flags := c.flagSet(new(options))
	err := flags.Parse(args)
	if err != nil || flags.ArgsLenAtDash() == 0 {
		return ""
	}
	return flags.Arg(0)
}

// raise sets the exit code, unless it is already a graver one.
func (a *app) raise(code int) {
	gravity := map[int]int{exitFinding: 1, exitUndecided: 2, exitError: 3}
	if gravity[code] > gravity[a.exit] {
		a.exit = code
	}
}

func (a *app) fail(err error) {
	a.console.Error(err)
	a.raise(exitError)
}

// note writes a message that -q turns off.
func (a *app) note(format string, args ...any) {
	if !a.quiet {
		a.console.Printf(format, args...)
	}
}

// showProgress shows that work is going on, until stop is called.
func (a *app) showProgress(what string) (stop func()) {
	if a.console.Status(what, 0, 1); a.quiet {
		return func() {}
	}
	return a.console.ShowProgress()
}

// print writes to standard output.
func (a *app) print(data []byte) (err error) {
	a.console.Above(func() { _, err = a.stdout.Write(data) })
	if err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// release is set by the linker in builds that have no version of their own.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
