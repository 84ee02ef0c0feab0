package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/files"
	"github.com/qresynth/qresynth/internal/report"
)

func addSynthFlags(flags *pflag.FlagSet, o *options) {
	addGateSetFlag(flags, o)
	flags.BoolVar(&o.synth.QASM3, "qasm3", false, "write OpenQASM 3, which holds the global phase, instead of 2")
	flags.BoolVar(&o.synth.LittleEndian, "little-endian", false, "take the first qubit as the least significant, as Qiskit does")
	flags.BoolVar(&o.synth.NormalForm, "normal-form", false, "print the word of the gate set's paper instead of a circuit")
	flags.BoolVar(&o.synth.Local, "local", false,
		"with --normal-form, use the local Toffoli-Hadamard algorithm on an 8×8 matrix too")
	addApproximationFlags(flags, o)
	addGlobalPhaseFlag(flags, o)
	addLevelFlag(flags, o)
	addOutputFlag(flags, o)
	flags.BoolVar(&o.json, "json", false, "print the text, counts, bound and phase as JSON")
	addConfigFlag(flags, o)
	addQuietFlag(flags, o)
}

// synthesisJSON is what synth --json prints.
type synthesisJSON struct {
	Version int `json:"version"`
	*qresynth.Synthesis
}

const synthesisJSONVersion = 1

// synthesize is the command "synth".
func (a *app) synthesize(operands []string) error {
	if len(operands) > 1 {
		return errors.New("synth takes one matrix, from a file or standard input")
	}
	path := stdinName
	if len(operands) == 1 {
		path = pathOf(operands[0])
	}
	in, err := a.read(path)
	if err != nil {
		return err
	}

	stopProgress := a.showProgress("synthesising")
	in.cfg.Progress = a.console.SetProgress
	synthesis, err := qresynth.Synthesize(a.ctx, path, in.data, in.cfg, a.synth)
	stopProgress()
	if err != nil {
		return err
	}

	err = a.writeSynthesis(synthesis)
	size := a.describeSize(synthesis, in.cfg.GateSet)
	a.note("%s; %s; global phase %s", size, describeQuality(synthesis), synthesis.GlobalPhase)
	return err
}

func (a *app) writeSynthesis(synthesis *qresynth.Synthesis) error {
	text := []byte(synthesis.Text)
	if a.json {
		var err error
		text, err = report.JSON(synthesisJSON{Version: synthesisJSONVersion, Synthesis: synthesis})
		if err != nil {
			return err
		}
	}
	if a.outputIsFile() {
		return files.Write(a.output, text)
	}
	return a.print(text)
}

func (a *app) describeSize(synthesis *qresynth.Synthesis, set qresynth.GateSet) string {
	if a.synth.NormalForm && set == qresynth.ToffoliH {
		// This normal form is a product of the paper's generators, which are not gates.
		return fmt.Sprintf("%d generators", synthesis.Counts.Gates)
	}
	return report.Change(set, synthesis.Counts, synthesis.Counts)
}

// describeQuality gives the error of an approximation, and what is proven of the result.
func describeQuality(synthesis *qresynth.Synthesis) string {
	bound := report.Proof(&qresynth.Block{
		BoundOn:    synthesis.BoundOn,
		LowerBound: synthesis.LowerBound,
		Scope:      synthesis.Scope,
	})
	switch {
	case synthesis.Error > 0 && synthesis.Optimal:
		return report.ErrorBound(synthesis.Error) + "; proven optimal (" + bound + ")"
	case synthesis.Error > 0:
		return report.ErrorBound(synthesis.Error)
	case synthesis.Optimal:
		return "proven optimal (" + bound + ")"
	case synthesis.BoundOn != "":
		return "not proven optimal (" + bound + ")"
	}
	return "not proven optimal"
}
