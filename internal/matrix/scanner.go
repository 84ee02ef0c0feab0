package matrix

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/qresynth/qresynth/ir"
)

// endOfText is what peek returns when nothing is left.
const endOfText = 0

// Comments count as space.
var (
	anySpace    = regexp.MustCompile(`^(?:\s|#[^\r\n]*|//[^\r\n]*)*`)
	spaceInLine = regexp.MustCompile(`^(?:[ \t]|#[^\r\n]*|//[^\r\n]*)*`)
)

// A scanner is a position in the text of a matrix. There is no list of tokens,
// since what white space means depends on how the matrix is laid out.
type scanner struct {
	src *ir.Source
	pos int
	// linesAreRows says that the end of a line ends a row, and so is not space.
	linesAreRows bool
	// openBrackets counts those of the entry being read. Within them, space ends nothing.
	openBrackets int
}

// fail panics with a diagnostic at the position, which readText recovers.
func (s *scanner) fail(format string, args ...any) {
	panic(s.src.Errorf(s.pos, format, args...))
}

func (s *scanner) rest() []byte { return s.src.Text[s.pos:] }

// take reads a match of an anchored pattern, and returns it with its groups, or nil.
func (s *scanner) take(pattern *regexp.Regexp) []string {
	match := pattern.FindSubmatch(s.rest())
	if match == nil {
		return nil
	}
	s.pos += len(match[0])
	groups := make([]string, len(match))
	for i, group := range match {
		groups[i] = string(group)
	}
	return groups
}

func (s *scanner) skipSpace() {
	if len(s.rest()) == 0 || !mayStartSpace(s.rest()[0]) {
		return // most calls end here, and are spared the regular expression
	}
	if s.linesAreRows && s.openBrackets == 0 {
		s.take(spaceInLine)
	} else {
		s.take(anySpace)
	}
}

func mayStartSpace(b byte) bool { return b <= ' ' || b == '#' || b == '/' }

// peek skips space and returns the next byte.
func (s *scanner) peek() byte {
	s.skipSpace()
	if len(s.rest()) == 0 {
		return endOfText
	}
	return s.rest()[0]
}

// at skips space and reports whether one of some symbols is next.
func (s *scanner) at(symbols string) bool {
	return strings.IndexByte(symbols, s.peek()) >= 0
}

// accept is at, and reads the symbol if there is one.
func (s *scanner) accept(symbols string) bool {
	if !s.at(symbols) {
		return false
	}
	s.pos++
	return true
}

// acceptHere reads token if it is next, with no space before it.
func (s *scanner) acceptHere(token string) bool {
	if !bytes.HasPrefix(s.rest(), []byte(token)) {
		return false
	}
	s.pos += len(token)
	return true
}

// expect reads one of some symbols, of which the error names the first.
func (s *scanner) expect(symbols string) {
	if !s.accept(symbols) {
		s.fail("expected '%c'", symbols[0])
	}
}
