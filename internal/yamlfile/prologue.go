package yamlfile

import (
	"regexp"
	"strings"
)

var (
	blankOrComment   = regexp.MustCompile(`^\s*(?:#|$)`)
	documentStart    = regexp.MustCompile(`^---(?:\s|$)`)
	documentEnd      = regexp.MustCompile(`^\.\.\.(?:\s+#|\s*$)`)
	knownDirective   = regexp.MustCompile(`^%(?:YAML|TAG)(?:\s|$)`)
	versionDirective = regexp.MustCompile(`^(%YAML[ \t]+)1\.\d+`)
)

// downgradePrologues rewrites what stands between documents as YAML 1.1, the only
// version that the library accepts. No line is added or removed, and no line of
// content changes, so every node keeps its position.
func downgradePrologues(lines []string) {
	start := 0
	for start < len(lines) {
		end := start
		for end < len(lines) && inPrologue(lines[end]) {
			end++
		}
		explicit := end < len(lines) && documentStart.MatchString(lines[end])
		downgradePrologue(lines[start:end], explicit)

		// Within a document, a line that starts with % may be part of a scalar.
		start = end
		for start < len(lines) && !documentEnd.MatchString(lines[start]) {
			start++
		}
	}
}

func inPrologue(line string) bool {
	return strings.HasPrefix(line, "%") || blankOrComment.MatchString(line) || documentEnd.MatchString(line)
}

// downgradePrologue rewrites the lines before one document. explicit says whether
// that document starts with "---", without which no directive is valid.
func downgradePrologue(lines []string, explicit bool) {
	for i, line := range lines {
		switch {
		case documentEnd.MatchString(line):
			// YAML 1.2 lets "..." come first, or be followed by a document without
			// "---". An empty document in its place separates just as well.
			lines[i] = "---" + strings.TrimPrefix(line, "...")
		case knownDirective.MatchString(line):
			lines[i] = versionDirective.ReplaceAllString(line, "${1}1.1")
		case explicit && strings.HasPrefix(line, "%"):
			// Other directives are reserved, and a reader is to ignore them.
			lines[i] = "#" + line
		}
	}
}
