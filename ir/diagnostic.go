package ir

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Diagnostic is an error or warning at a place in a file.
type Diagnostic struct {
	File         string
	Line, Column int // from 1; columns count characters
	Message      string
	// Excerpt is the source line, then a line with a caret under the place.
	Excerpt string
}

// Error returns "file:line:col: message".
func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, d.Message)
}

// Diagnostics is the error for a file with one fault or more.
type Diagnostics []*Diagnostic

// Error returns one line for each fault.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap lets errors.As find the first Diagnostic.
func (ds Diagnostics) Unwrap() error { return ds[0] }

// Errorf returns a diagnostic at a byte offset.
func (s *Source) Errorf(offset int, format string, args ...any) *Diagnostic {
	offset = min(offset, len(s.Text))
	line := s.Line(offset)
	lineSoFar := s.Text[s.lines()[line-1]:offset]
	return &Diagnostic{
		File:    s.Name,
		Line:    line,
		Column:  utf8.RuneCount(lineSoFar) + 1,
		Message: Printable(fmt.Sprintf(format, args...)),
		Excerpt: excerpt(lineSoFar, s.Text[offset:]),
	}
}

const (
	// excerptReach is how many characters an excerpt shows on either side of the caret.
	excerptReach = 70
	// excerptBytes surely holds that many. No more is decoded, as a line may be a whole file.
	excerptBytes = excerptReach * utf8.UTFMax
)

// excerpt shows the place between the start of a line and the rest of the text.
func excerpt(lineSoFar, rest []byte) string {
	before := Printable(lastCharacters(lineSoFar))
	after := Printable(firstCharacters(rest))
	indent := strings.Map(func(r rune) rune {
		if r == '\t' { // only a tab is as wide as a tab
			return r
		}
		return ' '
	}, before)
	return before + after + "\n" + indent + "^"
}

// lastCharacters returns as much of the end of a text as an excerpt shows.
func lastCharacters(text []byte) string {
	text = text[max(0, len(text)-excerptBytes):]
	characters := bytes.Runes(text)
	return string(characters[max(0, len(characters)-excerptReach):])
}

// firstCharacters returns as much of the first line of a text as an excerpt shows.
func firstCharacters(text []byte) string {
	text = text[:min(len(text), excerptBytes)]
	lineEnd := bytes.IndexAny(text, "\r\n")
	if lineEnd >= 0 {
		text = text[:lineEnd]
	}
	characters := bytes.Runes(text)
	return string(characters[:min(len(characters), excerptReach)])
}

// Printable replaces control characters, so that text from a file cannot steer
// the terminal it is shown on.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		steers := unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
		if steers && r != '\t' {
			return utf8.RuneError
		}
		return r
	}, s)
}
