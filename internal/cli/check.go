package cli

import (
	"fmt"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/internal/report"
	"github.com/qresynth/qresynth/ir"
)

// maxSavingsListed keeps one large file from flooding a CI log.
const maxSavingsListed = 20

// checkSavings is --check: it fails if the file has a saving that counts under the
// setting "check", and names the places.
func (a *app) checkSavings(file *qresynth.Report, strictness string) {
	if !file.Changed || !failsCheck(file.Before, file.After, strictness) {
		return
	}
	a.raiseExitCode(exitFinding)

	path := ir.Printable(file.Path)
	found := 0
	for i := range file.Blocks {
		block := &file.Blocks[i]
		if !block.Changed || !failsCheck(block.Before, block.After, strictness) {
			continue
		}
		found++
		if found <= maxSavingsListed {
			place := fmt.Sprintf("%s:%d:", path, report.FirstLine(block))
			a.console.Printf("%s %s", a.console.Paint(console.Yellow, place), report.Saving(file.GateSet, block))
		}
	}
	if found > maxSavingsListed {
		a.console.Printf("%s: and %d more; --report lists them all", path, found-maxSavingsListed)
	}
}

// failsCheck reports whether a rewrite with these counts matters at the given strictness.
func failsCheck(before, after qresynth.Counts, strictness string) bool {
	saved := before.Sub(after)
	switch strictness {
	case "any":
		return true
	case "two-qubit":
		return saved.Cost > 0 || saved.CX > 0
	}
	return saved.Cost > 0
}
