package hint

import (
	"bytes"
	"unicode/utf8"

	"github.com/qresynth/qresynth/internal/driver"
	"github.com/qresynth/qresynth/ir"
)

// globalPhase is the hint for a gphase in a file that had none. Some readers that
// loaded the input then refuse the result.
func globalPhase(result *driver.Result, output *ir.Program) *Hint {
	if output.Version == 2 || !hasGphase(result.Text) || hasGphase(result.Input.Text) {
		return nil
	}
	const fact = "a gphase was added, which some readers refuse; "
	without := output.PrintWithoutPhase(false)
	if without == nil || hasGphase(without.Text) {
		return &Hint{
			Setting: "global_phase",
			Message: fact + "--global-phase report would keep one, as it is in a body or depends on what runs",
		}
	}
	return &Hint{Setting: "global_phase", Value: "report", Message: fact + "--global-phase report leaves it out"}
}

// hasGphase reports whether a text has that keyword outside its comments.
func hasGphase(text []byte) bool {
	keyword := []byte("gphase")
	if !bytes.Contains(text, keyword) {
		return false
	}
	for start := 0; start < len(text); {
		end := start
		for end < len(text) && isInName(text[end]) {
			end++
		}
		if bytes.Equal(text[start:end], keyword) {
			return true
		}
		start = max(end, ir.CommentEnd(text, start), start+1)
	}
	return false
}

func isInName(b byte) bool {
	isLetter := 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || b >= utf8.RuneSelf
	return isLetter || b == '_' || '0' <= b && b <= '9'
}
