package console

import (
	"io"
	"os"

	"golang.org/x/term"
)

// A Style is an ANSI text attribute.
type Style string

// The styles in use.
const (
	Red    Style = "31"
	Green  Style = "32"
	Yellow Style = "33"
	Cyan   Style = "36"
)

// ANSI escape sequences.
const (
	resetStyle = "\x1b[0m"
	eraseLine  = "\r\x1b[K"
)

// A terminal that claims fewer than minWidth columns is taken to have defaultWidth.
const (
	minWidth     = 20
	defaultWidth = 80
)

// A Painter colours text if it is true.
type Painter bool

// PainterFor returns the Painter for text that goes to w.
func PainterFor(w io.Writer) Painter {
	return Painter(isTerminal(w) && os.Getenv("NO_COLOR") == "")
}

// Paint returns text in a style.
func (p Painter) Paint(style Style, text string) string {
	if !p {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + resetStyle
}

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// widthOf returns the number of columns of the terminal w.
func widthOf(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok {
		return defaultWidth
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width < minWidth {
		return defaultWidth
	}
	return width
}
