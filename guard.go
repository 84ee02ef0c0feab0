package qresynth

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// This file has what the command needs to guard a repository with a baseline.

// The values of Config.LowerBounds. An empty one means WarnOfLowerBounds.
const (
	WarnOfLowerBounds = "warn"
	FailOnLowerBounds = "fail"
)

// defaultGuards leaves out the depths, which move when gates only change places.
var defaultGuards = []string{"t", "cs", "ccx", "cx", "gates", "rotations", "measurements", "multi_controlled", "unknown"}

// GuardNames returns the names that Config.Guard may hold. They are those of the
// figures in JSON. A count is the executed one unless its name starts with "static.".
func GuardNames() []string {
	counts := slices.Concat([]string{"cost"}, defaultGuards)
	names := slices.Concat(counts, []string{"qubits", "depth", "t_depth", "rotation_depth"})
	for _, count := range counts {
		names = append(names, "static."+count)
	}
	return names
}

// Guards returns the figures that a baseline guards: Guard, or the default if that is empty.
func (c *Config) Guards() []string {
	if len(c.Guard) == 0 {
		return slices.Clone(defaultGuards)
	}
	return c.Guard
}

func (c *Config) checkGuard() error {
	names := GuardNames()
	for _, name := range c.Guard {
		if err := oneOf(name, names...); err != nil {
			return err
		}
	}
	return nil
}

// CountAsVersion1 returns the counts that the first release gave the program in source.
// They miss many costs, and serve only to compare with a baseline that it wrote.
func CountAsVersion1(name string, source []byte, cfg Config) (counts Counts, err error) {
	defer recoverAsError(name, &err)
	if err := cfg.Validate(); err != nil {
		return Counts{}, err
	}
	src, err := ir.Decode(name, source)
	if err != nil {
		return Counts{}, err
	}
	n, err := parser.CountAsVersion1(src, cfg.parserOptions(name))
	cfg.Weights.Rotation = 0 // that release had no such weight
	return newCounts(n, cfg.model()), err
}
