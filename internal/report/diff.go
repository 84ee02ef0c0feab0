package report

import (
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/qresynth/qresynth/internal/console"
	"github.com/qresynth/qresynth/ir"
)

// Diff returns a unified diff that git apply and patch -p1 accept. Files in
// UTF-16 are shown in UTF-8.
func Diff(path string, before, after []byte, p console.Painter) []byte {
	text := func(data []byte) string {
		if src, err := ir.Decode(path, data); err == nil && len(data)-len(src.Text) != len("\ufeff") {
			data = src.Text
		}
		return string(data)
	}
	old, now := text(before), text(after)
	name := strings.TrimPrefix(ir.Printable(filepath.ToSlash(filepath.Clean(path))), "/")
	// The edits come from Lines itself, so they are consistent and there is no error.
	diff, _ := udiff.ToUnified("a/"+name, "b/"+name, old, udiff.Lines(old, now), udiff.DefaultContextLines)
	var out []byte
	for line := range strings.Lines(diff) {
		if style, ok := map[byte]console.Style{'-': console.Red, '+': console.Green, '@': console.Cyan}[line[0]]; ok && bool(p) {
			line = p.Paint(style, strings.TrimSuffix(line, "\n")) + "\n"
		}
		out = append(out, line...)
	}
	return out
}
