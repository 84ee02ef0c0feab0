package qresynth

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
	"github.com/qresynth/qresynth/passes"
)

// A GateSet says what results are written in, and so which gates are costly.
type GateSet = ir.GateSet

// The gate sets.
const (
	CliffordT    = ir.CliffordT
	CliffordCS   = ir.CliffordCS
	CNOTDihedral = ir.CNOTDihedral
	ToffoliH     = ir.ToffoliH
)

const configVersion = 1

// Config holds the settings. Start from DefaultConfig or ParseConfig. The fields
// with a YAML key are explained in config.yaml.
type Config struct {
	Version          int      `yaml:"version"`
	GateSet          GateSet  `yaml:"gate_set"`
	Level            int      `yaml:"level"`
	Passes           []string `yaml:"passes,flow"`
	Keep             []string `yaml:"keep,flow"`
	Weights          Weights  `yaml:"weights"`
	SearchNodes      int      `yaml:"search_nodes"`
	Effort           int      `yaml:"effort"`
	Max2QGrowth      *float64 `yaml:"max_2q_growth"`
	KeepConnectivity bool     `yaml:"keep_connectivity"`
	AngleTolerance   float64  `yaml:"angle_tolerance"`
	PhaseConvention  string   `yaml:"phase_convention"`
	Epsilon          float64  `yaml:"epsilon"`
	Verify           bool     `yaml:"verify"`
	Check            string   `yaml:"check"`
	IncludePaths     []string `yaml:"include_paths,flow"`
	Exclude          []string `yaml:"exclude,flow"`

	// Dir is the folder that IncludePaths and Exclude are relative to.
	Dir string `yaml:"-"`
	// Jobs is how many goroutines may work on one file; 0 means one for each core.
	// It has no effect on the result.
	Jobs int `yaml:"-"`
	// Detail says how much the report holds.
	Detail Detail `yaml:"-"`
	// Progress, if set, is told how far each pass is.
	Progress func(pass string, done, total int) `yaml:"-"`
	// Engines are offered every one- and two-qubit block, beside the built-in ones.
	Engines []Engine `yaml:"-"`
	// ExtraPasses run after the built-in passes, and in turn with them.
	ExtraPasses []Pass `yaml:"-"`
}

// An Engine offers circuits for blocks. Its offers are checked like any other.
type Engine = passes.Engine

// A Pass rewrites runs of exact gates. Its results are proven before they are used.
type Pass = passes.Pass

// Weights prices gates under CliffordCS.
type Weights struct {
	CS int `yaml:"cs"`
	T  int `yaml:"t"`
}

// Detail is how much a Report holds.
type Detail int

// The levels of detail.
const (
	WithBlocks Detail = iota // an entry for each block
	TotalsOnly               // no blocks, which saves time and memory on large files
	WithGates                // also the gates of small blocks, before and after
)

// DefaultConfig returns the settings of config.yaml.
func DefaultConfig() Config {
	return Config{
		Version: configVersion, GateSet: CliffordT, Level: 2, Weights: Weights{1, 1},
		SearchNodes: 3_000_000, Effort: 4_000_000, AngleTolerance: 1e-12, PhaseConvention: string(parser.Agreed), Check: "cost",
	}
}

func oneOf[S ~string](value S, choices ...S) error {
	if slices.Contains(choices, value) {
		return nil
	}
	var words []string
	for _, c := range choices {
		words = append(words, string(c))
	}
	return fmt.Errorf("'%s' is not one of %s%s", value, strings.Join(words, ", "), ir.Hint(string(value), words))
}

func between[N int | float64](value, low, high N) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%v is not between %v and %v", value, low, high)
}

func each(values []string, check func(string) error) error {
	for _, v := range values {
		if err := check(v); err != nil {
			return err
		}
	}
	return nil
}

// A settingError is a bad value under a YAML key.
type settingError struct {
	key string
	error
}

func (e settingError) Error() string { return e.key + ": " + e.error.Error() }

// Validate returns an error for the first bad setting.
func (c *Config) Validate() error {
	var version, growth error
	if c.Max2QGrowth != nil {
		growth = between(*c.Max2QGrowth, 0, 1e6)
	}
	if c.Version != configVersion {
		version = fmt.Errorf("this release of qresynth reads version %d, not %d", configVersion, c.Version)
	}
	for _, e := range []settingError{
		{"version", version},
		{"gate_set", oneOf(c.GateSet, CliffordT, CliffordCS, CNOTDihedral, ToffoliH)},
		{"level", between(c.Level, 1, 3)},
		{"passes", each(c.Passes, func(p string) error { return oneOf(p, passes.Names(3, c.GateSet)...) })},
		{"weights.cs", between(c.Weights.CS, 1, 1000)},
		{"weights.t", between(c.Weights.T, 1, 1000)},
		{"search_nodes", between(c.SearchNodes, 0, 250_000_000)},
		{"effort", between(c.Effort, 0, 2_000_000_000)},
		{"max_2q_growth", growth},
		{"angle_tolerance", between(c.AngleTolerance, 0, 1e-6)},
		{"phase_convention", oneOf(parser.Convention(c.PhaseConvention), parser.Agreed, parser.Spec, parser.Qiskit)},
		{"epsilon", c.checkEpsilon()},
		{"check", oneOf(c.Check, "cost", "two-qubit", "any")},
		{"exclude", each(c.Exclude, func(p string) error {
			if !doublestar.ValidatePattern(p) {
				return errors.New("'" + p + "' is not a valid pattern")
			}
			return nil
		})},
	} {
		if e.error != nil {
			return e
		}
	}
	return nil
}

func (c *Config) checkEpsilon() error {
	switch {
	case c.Epsilon == 0:
		return nil
	case between(c.Epsilon, 1e-60, 0.5) != nil:
		return between(c.Epsilon, 1e-60, 0.5)
	case c.GateSet == CliffordCS:
		least := math.Ceil(float64(5*elementary.Log2(1/c.Epsilon)) - 0.67)
		return fmt.Errorf("approximation works only in clifford+t; for clifford+cs only a bound is known: some unitaries need %.0f CS gates at this error",
			least)
	case c.GateSet != CliffordT:
		return errors.New("approximation works only in clifford+t")
	case c.Verify:
		return errors.New("an approximation is not equivalent to its input, so it cannot be used with verify; the report bounds its error")
	}
	return nil
}

func (c *Config) model() ir.Model {
	return ir.Model{Set: c.GateSet, WeightCS: int64(c.Weights.CS), WeightT: int64(c.Weights.T)}
}

func (c *Config) nodes() int {
	if c.Level == 3 {
		return 8 * c.SearchNodes
	}
	return c.SearchNodes
}
