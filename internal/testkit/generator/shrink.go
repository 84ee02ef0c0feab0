package generator

import (
	"slices"
	"strings"
)

const (
	// headerLines is the number of lines, the version and the include, that Shrink leaves alone.
	headerLines = 2
	// shortRun is the length up to which a run of lines is tried at every position.
	shortRun = 3
)

// Shrink removes lines from a program for as long as it still shows a fault, and
// returns what is left. It offers the test invalid programs too, which must not
// count as showing the fault.
func Shrink(source string, showsFault func(source string) bool) string {
	lines := slices.Collect(strings.Lines(source))
	for size := len(lines) / 2; size >= 1; size /= 2 {
		lines = removeRuns(lines, size, showsFault)
	}
	// An empty block goes only as a whole, and a declaration only after its uses.
	for size := shortRun; size >= 1; size-- {
		lines = removeRuns(lines, size, showsFault)
	}
	return strings.Join(lines, "")
}

// removeRuns tries to remove each run of so many lines, from the last to the first.
func removeRuns(lines []string, size int, showsFault func(source string) bool) []string {
	stride := size
	if size <= shortRun {
		stride = 1
	}
	for end := len(lines); end > headerLines; {
		start := max(end-size, headerLines)
		shorter := slices.Concat(lines[:start], lines[end:])
		if showsFault(strings.Join(shorter, "")) {
			lines = shorter
			end = start
		} else {
			end -= stride
		}
	}
	return lines
}
