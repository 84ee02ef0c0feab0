package cli

import (
	"fmt"
	"slices"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/ir"
)

// A pendingHint is the first hint of a run about some setting.
type pendingHint struct {
	qresynth.Hint
	path string
	// others is how many more files have a hint about that setting.
	others int
}

// noteHints prints the hints of the run: one line for each setting, however many files it concerns.
func (o *optimization) noteHints() {
	var pending []pendingHint
	for _, file := range o.results.Files {
		for _, hint := range file.Hints {
			i := slices.IndexFunc(pending, func(p pendingHint) bool { return p.Setting == hint.Setting })
			if i < 0 {
				pending = append(pending, pendingHint{Hint: hint, path: file.Path})
			} else {
				pending[i].others++
			}
		}
	}
	for _, p := range pending {
		o.note("%s: hint: %s%s", ir.Printable(p.path), p.Message, inOtherFiles(p.others))
	}
}

func inOtherFiles(count int) string {
	switch count {
	case 0:
		return ""
	case 1:
		return " (a like hint for 1 more file is in the JSON report)"
	}
	return fmt.Sprintf(" (like hints for %d more files are in the JSON report)", count)
}
