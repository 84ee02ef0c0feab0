package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

func addVerifyFlags(flags *pflag.FlagSet, o *options) {
	addConfigFlag(flags, o)
	addQuietFlag(flags, o)
}

// verify is the command "verify". Both programs are read with the settings of the first.
func (a *app) verify(operands []string) error {
	if len(operands) != 2 || (operands[0] == standardStream && operands[1] == standardStream) {
		return errors.New("verify takes two files, one of which may be - for standard input")
	}
	first, err := a.read(pathOf(operands[0]))
	if err != nil {
		return err
	}
	second, err := a.read(pathOf(operands[1]))
	if err != nil {
		return err
	}

	stopProgress := a.showProgress("verifying")
	result, err := qresynth.Verify(a.ctx, first.path, first.data, second.path, second.data, first.cfg)
	stopProgress()
	if err != nil {
		return err
	}

	switch result.Verdict {
	case qresynth.Different:
		a.raiseExitCode(exitFinding)
	case qresynth.Undecided:
		a.raiseExitCode(exitUndecided)
	}
	if a.quiet {
		return nil
	}
	line := string(result.Verdict)
	if result.Reason != "" {
		line += ": " + ir.Printable(result.Reason)
	} else if result.Phase != "" {
		line += ", with global phase " + result.Phase
	}
	return a.printLine(line)
}
