package report

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/ir"
)

const utf8ByteOrderMark = "\ufeff"

// diffStyles gives the colour of a line by its first character.
var diffStyles = map[byte]console.Style{
	'-': console.Red,
	'+': console.Green,
	'@': console.Cyan,
}

// Diff returns a unified diff that git apply and patch -p1 accept. Files in
// UTF-16 are shown in UTF-8.
func Diff(path string, before, after []byte, painter console.Painter) []byte {
	oldText := diffableText(path, before)
	newText := diffableText(path, after)
	name := strings.TrimPrefix(ir.Printable(portablePath(path)), "/")
	edits := udiff.Lines(oldText, newText)
	// The only error is for edits that do not fit the text, and these were made from it.
	diff, _ := udiff.ToUnified("a/"+name, "b/"+name, oldText, edits, udiff.DefaultContextLines)
	if !painter {
		return []byte(diff)
	}

	var painted []byte
	for line := range strings.Lines(diff) {
		if style, ok := diffStyles[line[0]]; ok {
			line = painter.Paint(style, strings.TrimSuffix(line, "\n")) + "\n"
		}
		painted = append(painted, line...)
	}
	return painted
}

// diffableText decodes a file. One in UTF-8 keeps its byte order mark, or else a
// patch to its first line would not apply.
func diffableText(path string, data []byte) string {
	source, err := ir.Decode(path, data)
	if err != nil {
		return string(data)
	}
	lostOnlyTheMark := len(data)-len(source.Text) == len(utf8ByteOrderMark)
	if lostOnlyTheMark {
		return string(data)
	}
	return string(source.Text)
}
