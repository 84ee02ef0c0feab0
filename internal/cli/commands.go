package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth/ir"
)

const programName = "qresynth"

// A command is one way to run the program.
type command struct {
	name string
	// operands shows in the help what may follow the flags.
	operands string
	summary  string
	// addFlags declares the command's flags, which store their values in o. It may be nil.
	addFlags func(flags *pflag.FlagSet, o *options)
	run      func(a *app, operands []string) error
	// completeOperand offers operands to a shell. If it is nil, the shell offers paths.
	completeOperand cobra.CompletionFunc
}

// optimizeCommand runs when no subcommand is named.
var optimizeCommand = command{
	name:            programName,
	operands:        "[path ...]",
	summary:         "Optimise files, folders or standard input",
	addFlags:        addOptimizeFlags,
	run:             (*app).optimize,
	completeOperand: completePathBesideCommands,
}

var subcommands = []command{
	{
		name:     "stats",
		operands: "[path ...]",
		summary:  "Count gates and depths, or guard them with a baseline",
		addFlags: addStatsFlags,
		run:      (*app).stats,
	},
	{
		name:     "verify",
		operands: "A B",
		summary:  "Decide whether two programs are the same operation, or near each other",
		addFlags: addVerifyFlags,
		run:      (*app).verify,
	},
	{
		name:     "synth",
		operands: "[FILE]",
		summary:  "Write a circuit for a matrix",
		addFlags: addSynthFlags,
		run:      (*app).synthesize,
	},
	{
		name:     "config",
		operands: "[path]",
		summary:  "Print the settings in force, as YAML",
		addFlags: addAllSettingFlags,
		run:      (*app).printSettings,
	},
	{
		name:            "completion",
		operands:        "bash|zsh|fish",
		summary:         "Print a completion script for a shell",
		run:             (*app).printCompletionScript,
		completeOperand: completeShell,
	},
}

const introduction = `qresynth lowers the T and CS counts of OpenQASM 2 and 3 programs, exactly.
Without a command, it optimises files, folders or standard input.

Exit codes: 0 done; 1 a saving (--check) or a difference (verify); 2 error; 3 undecided (verify).`

const examples = `  qresynth adder.qasm                  print the optimised circuit
  qresynth -w circuits/                rewrite every file in a folder
  qresynth -d -O3 adder.qasm           show what the highest level would change
  qresynth --check .                   fail in CI if a T gate can be saved
  qresynth --report - -l adder.qasm    show the saving and proof for each block`

func init() {
	// Otherwise cobra refuses to run when started from Windows Explorer.
	cobra.MousetrapHelpText = ""
}

// execute has cobra parse the command line and run the command.
func (a *app) execute(args []string) error {
	// cobra ignores errors in writing help and completions, so they go through a.print.
	var output bytes.Buffer
	root := a.rootCommand()
	root.SetArgs(route(args))
	root.SetOut(&output)
	root.SetErr(io.Discard) // errors are returned, and all else there is for debugging completions
	if err := root.Execute(); err != nil {
		return err
	}
	if output.Len() == 0 {
		return nil
	}
	return a.print(output.Bytes())
}

// rootCommand returns the tree of all commands.
func (a *app) rootCommand() *cobra.Command {
	root := a.cobraCommand(optimizeCommand)
	root.Long = introduction
	root.Example = examples
	root.SilenceErrors = true
	root.SilenceUsage = true
	root.SetFlagErrorFunc(explainFlagError)
	for _, c := range subcommands {
		root.AddCommand(a.cobraCommand(c))
	}
	return root
}

func (a *app) cobraCommand(c command) *cobra.Command {
	cmd := &cobra.Command{
		Use:               c.name + " [flags] " + c.operands,
		Short:             c.summary,
		Args:              cobra.ArbitraryArgs,
		ValidArgsFunction: c.completeOperand,
		RunE: func(cmd *cobra.Command, args []string) error {
			a.cobraRoot = cmd.Root()
			a.flags = cmd.Flags()
			return c.run(a, args[1:]) // route has made the command's name the first operand
		},
	}
	c.declareFlags(cmd.Flags(), &a.options)
	completeFlagValues(cmd)
	return cmd
}

// declareFlags adds all flags of the command to flags, in the order of its help.
func (c command) declareFlags(flags *pflag.FlagSet, o *options) {
	flags.SortFlags = false
	if c.addFlags != nil {
		c.addFlags(flags, o)
	}
	flags.BoolP("help", "h", false, "show this help")
}

// explainFlagError adds where to find help, and for a misspelt flag the nearest one.
func explainFlagError(cmd *cobra.Command, err error) error {
	hint := ""
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			names = append(names, "--"+flag.Name)
		})
		hint = ir.Hint("--"+unknown.GetSpecifiedName(), names)
	}
	return fmt.Errorf("%w%s (see %s --help)", err, hint, cmd.CommandPath())
}
