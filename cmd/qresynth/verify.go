package main

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

func verifyFlags(f *pflag.FlagSet, o *options) {
	configFlag(f, o)
	quietFlag(f, o)
}

func (a *app) verify(args []string) error {
	if len(args) != 2 || args[0] == "-" && args[1] == "-" {
		return errors.New("verify takes two files, one of which may be - for standard input")
	}
	var in [2]input
	for i, path := range args {
		if path == "-" {
			path = stdinName
		}
		var err error
		if in[i], err = a.read(path); err != nil {
			return err
		}
	}
	stop := a.showProgress("verifying")
	v, err := qresynth.Verify(a.ctx, in[0].path, in[0].data, in[1].path, in[1].data, in[0].cfg)
	if stop(); err != nil {
		return err
	}
	a.raise(map[qresynth.Verdict]int{qresynth.Different: exitFinding, qresynth.Undecided: exitUndecided}[v.Verdict])
	line := string(v.Verdict)
	if v.Reason != "" {
		line += ": " + ir.Printable(v.Reason)
	} else if v.Phase != "" {
		line += ", with global phase " + v.Phase
	}
	if a.quiet {
		return nil
	}
	return a.print([]byte(line + "\n"))
}
