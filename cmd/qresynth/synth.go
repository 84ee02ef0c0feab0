package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
)

func synthFlags(f *pflag.FlagSet, o *options) {
	gateSetFlag(f, o)
	f.BoolVar(&o.synth.QASM3, "qasm3", false, "write OpenQASM 3, which holds the global phase, instead of 2")
	f.BoolVar(&o.synth.LittleEndian, "little-endian", false, "take the first qubit as the least significant, as Qiskit does")
	f.BoolVar(&o.synth.NormalForm, "normal-form", false, "print the word of the gate set's paper instead of a circuit")
	f.BoolVar(&o.synth.Local, "local", false, "with --normal-form, use the local Toffoli-Hadamard algorithm on an 8×8 matrix too")
	approximationFlags(f, o)
	levelFlag(f, o)
	f.StringVarP(&o.output, "output", "o", "", "write the result to `FILE`")
	f.BoolVar(&o.json, "json", false, "print the text, counts, bound and phase as JSON")
	configFlag(f, o)
	quietFlag(f, o)
}

// synthVersion is the version of the JSON that synth prints.
const synthVersion = 1

func (a *app) synthesize(args []string) error {
	if len(args) > 1 {
		return errors.New("synth takes one matrix, from a file or standard input")
	}
	path := stdinName
	if len(args) == 1 && args[0] != "-" {
		path = args[0]
	}
	in, err := a.read(path)
	if err != nil {
		return err
	}
	stop := a.showProgress("synthesising")
	s, err := qresynth.Synthesize(a.ctx, path, in.data, in.cfg, a.synth)
	if stop(); err != nil {
		return err
	}
	out := bytes.NewBufferString(s.Text)
	if a.json {
		out.Reset()
		err = report.JSON(out, struct {
			Version int `json:"version"`
			*qresynth.Synthesis
		}{synthVersion, s})
	}
	if err == nil && a.output != "" && a.output != "-" {
		err = files.Write(a.output, out.Bytes())
	} else if err == nil {
		err = a.print(out.Bytes())
	}
	line := report.Change(in.cfg.GateSet, s.Counts, s.Counts)
	if a.synth.NormalForm && in.cfg.GateSet == qresynth.ToffoliH {
		line = fmt.Sprint(s.Counts.Gates, " generators")
	}
	proof := report.Proof(&qresynth.Block{BoundOn: s.BoundOn, LowerBound: s.LowerBound, Scope: s.Scope})
	switch {
	case s.Error > 0:
		line += fmt.Sprintf("; error at most %.3g", s.Error)
	case s.Optimal:
		line += "; proven optimal (" + proof + ")"
	case s.BoundOn != "":
		line += "; not proven optimal (" + proof + ")"
	default:
		line += "; not proven optimal"
	}
	a.note("%s; global phase %s", line, s.GlobalPhase)
	return err
}
