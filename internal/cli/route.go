package cli

import (
	"io"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The first operand is either a subcommand or a path, and flags may stand before it.
// cobra finds a subcommand without parsing those flags, and so guesses wrongly in
// both directions: in "--json stats" it takes stats for the value of --json, and in
// "-qo stats a.qasm" or "-w stats" it takes a path for the command. This file settles
// the question by parsing, and leaves cobra nothing to guess.

// route returns the arguments for cobra: args behind the name of the command that
// they ask for.
//
// That command then finds its own name as its first operand. cobra removes the name
// put in front of a subcommand, which leaves the one that the user wrote; and it keeps
// the program's name, which is no subcommand.
func route(args []string) []string {
	if asksForBuiltIn(args) {
		return args
	}
	return append([]string{chooseCommand(args).name}, args...)
}

// asksForBuiltIn reports whether args ask for one of cobra's own commands.
func asksForBuiltIn(args []string) bool {
	if len(args) == 0 {
		return false
	}
	switch args[0] {
	case "help":
		return !exists("help")
	case cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd:
		// Never a path, or else pressing Tab after -w could rewrite files.
		return true
	}
	return false
}

// chooseCommand returns the command that the first operand names, wherever the flags stand.
//
// A folder may have a command's name, as in "qresynth -w stats". It is taken as a
// path if it exists, follows a flag, and the flags are not that command's.
func chooseCommand(args []string) command {
	operandOfOptimize := optimizeCommand.firstOperand(args)
	for _, c := range subcommands {
		comesFirst := len(args) > 0 && args[0] == c.name
		if comesFirst || c.firstOperand(args) == c.name {
			return c
		}
		if operandOfOptimize == c.name && !exists(c.name) {
			return c // which will say what flag it does not take
		}
	}
	return optimizeCommand
}

// firstOperand returns the first argument that is neither a flag of c nor a flag's
// value. It returns "" if c refuses the flags, or if that argument follows "--".
func (c command) firstOperand(args []string) string {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	c.declareFlags(flags, new(options))
	err := flags.Parse(args)
	if err != nil || flags.ArgsLenAtDash() == 0 {
		return ""
	}
	return flags.Arg(0)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
