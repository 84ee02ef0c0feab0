package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

// options holds the values of all flags.
type options struct {
	help, version, quiet bool
	jobs                 int
	configFile           string
	// settings holds the flags that override a setting, where they are given.
	settings qresynth.Config

	write, diff, list, check    bool
	output, reportFormat, shard string
	reports                     []string
	forceExclude                bool

	baseline string
	update   bool

	json  bool
	synth qresynth.SynthOptions
}

func (c command) flagSet(o *options) *pflag.FlagSet {
	f := pflag.NewFlagSet(strings.TrimSpace("qresynth "+c.name), pflag.ContinueOnError)
	f.SortFlags = false
	f.SetOutput(io.Discard)
	o.settings = qresynth.DefaultConfig()
	c.flags(f, o)
	f.BoolVarP(&o.help, "help", "h", false, "show this help")
	return f
}

func optimizeFlags(f *pflag.FlagSet, o *options) {
	f.BoolVarP(&o.write, "write", "w", false, "rewrite files in place")
	f.StringVarP(&o.output, "output", "o", "", "write the result to `FILE`")
	f.BoolVarP(&o.diff, "diff", "d", false, "print a diff instead of the result")
	f.BoolVarP(&o.list, "list", "l", false, "list the files that can be improved")
	f.BoolVar(&o.check, "check", false, "exit with 1 if a saving is possible, and say where")
	settingFlags(f, o)
	f.StringArrayVar(&o.reports, "report", nil, "write a report of each block to `FILE` (- for standard error); may be repeated")
	f.StringVar(&o.reportFormat, "report-format", "", "the report's `FORMAT`: "+strings.Join(report.Formats(), ", ")+" (default: by the file's extension)")
	batchFlags(f, o)
	f.BoolVar(&o.version, "version", false, "print the version")
}

func batchFlags(f *pflag.FlagSet, o *options) {
	f.IntVarP(&o.jobs, "jobs", "j", 0, "use `N` cores (default: all)")
	f.StringVar(&o.shard, "shard", "", "take only the files of shard `I/N`, counting from 1")
	f.BoolVar(&o.forceExclude, "force-exclude", false, "skip what the exclude setting covers even if it is named")
	quietFlag(f, o)
}

func quietFlag(f *pflag.FlagSet, o *options) {
	f.BoolVarP(&o.quiet, "quiet", "q", false, "print no summaries, warnings or progress")
}

func configFlag(f *pflag.FlagSet, o *options) {
	f.StringVar(&o.configFile, "config", "", "read settings from `FILE` instead of the nearest .qresynth.yaml")
}

func gateSetFlag(f *pflag.FlagSet, o *options) {
	f.StringVar((*string)(&o.settings.GateSet), "gate-set", string(o.settings.GateSet), "`SET` is clifford+t, clifford+cs, cnot-dihedral or toffoli+h")
}

func levelFlag(f *pflag.FlagSet, o *options) {
	f.IntVarP(&o.settings.Level, "level", "O", o.settings.Level, "`N` is 1: cancel and merge; 2: and exact blocks; 3: and wide regions, longer search")
}

func approximationFlags(f *pflag.FlagSet, o *options) {
	s := &o.settings
	f.Float64Var(&s.Epsilon, "epsilon", 0, "approximate what is inexact in Clifford+T, within `ERROR` in all")
	f.Float64Var(&s.AngleTolerance, "tolerance", s.AngleTolerance, "read a decimal as the exact value within `DISTANCE` of it")
}

func settingFlags(f *pflag.FlagSet, o *options) {
	s := &o.settings
	levelFlag(f, o)
	gateSetFlag(f, o)
	f.StringSliceVar(&s.Passes, "passes", nil, "run only the passes in `LIST`")
	f.StringSliceVar(&s.Keep, "keep", nil, "never expand the gates in `LIST`")
	f.IntVar(&s.Effort, "effort", s.Effort, "at -O3, search wide regions until `STEPS` bring nothing")
	s.Max2QGrowth = f.Float64("max-2q-growth", 0, "let a file's two-qubit gates grow by at most `PERCENT` (default: no limit)")
	f.BoolVar(&s.KeepConnectivity, "keep-connectivity", false, "at -O3, join no pair of qubits that the input does not join")
	approximationFlags(f, o)
	f.BoolVar(&s.Verify, "verify", false, "prove each result equivalent to its input before using it")
	configFlag(f, o)
}

// override applies the flags that were given to cfg.
func (a *app) override(cfg *qresynth.Config) {
	s := &a.settings
	for name, apply := range map[string]func(){
		"level":             func() { cfg.Level = s.Level },
		"gate-set":          func() { cfg.GateSet = s.GateSet },
		"passes":            func() { cfg.Passes = s.Passes },
		"keep":              func() { cfg.Keep = s.Keep },
		"epsilon":           func() { cfg.Epsilon = s.Epsilon },
		"tolerance":         func() { cfg.AngleTolerance = s.AngleTolerance },
		"effort":            func() { cfg.Effort = s.Effort },
		"max-2q-growth":     func() { cfg.Max2QGrowth = s.Max2QGrowth },
		"keep-connectivity": func() { cfg.KeepConnectivity = s.KeepConnectivity },
		"verify":            func() { cfg.Verify = s.Verify },
	} {
		if a.flags.Changed(name) {
			apply()
		}
	}
}

const examples = `
Examples:
  qresynth adder.qasm                  print the optimised circuit
  qresynth -w circuits/                rewrite every file in a folder
  qresynth -d -O3 adder.qasm           show what the highest level would change
  qresynth --check .                   fail in CI if a T gate can be saved
  qresynth --report - -l adder.qasm    show the saving and proof for each block

Exit codes: 0 done; 1 a saving (--check) or a difference (verify); 2 error; 3 undecided (verify).
`

func (c command) help(f *pflag.FlagSet) string {
	if c.name != "" {
		return fmt.Sprintf("Usage: qresynth %s %s\n\n%s%s.\n\nFlags:\n%s", c.name, c.usage, strings.ToUpper(c.summary[:1]), c.summary[1:], f.FlagUsages())
	}
	var b strings.Builder
	b.WriteString("qresynth lowers the T and CS counts of OpenQASM 2 and 3 programs, exactly.\n\nUsage:\n")
	for _, c := range commands() {
		fmt.Fprintf(&b, "  %-37s%s\n", "qresynth "+strings.TrimSpace(c.name+" "+c.usage), c.summary)
	}
	return b.String() + "\nFlags:\n" + f.FlagUsages() + examples
}

func flagError(f *pflag.FlagSet, err error) error {
	hint := ""
	if unknown := new(pflag.NotExistError); errors.As(err, &unknown) {
		var names []string
		f.VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		hint = ir.Hint("--"+unknown.GetSpecifiedName(), names)
	}
	return fmt.Errorf("%w%s (see %s --help)", err, hint, f.Name())
}
