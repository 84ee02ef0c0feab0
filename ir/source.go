package ir

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A Source is the text of a file, with what is needed to write it back in the
// encoding it came in.
type Source struct {
	Name string
	// Text is UTF-8 without a byte-order mark. Bytes of a legacy code page pass
	// through unchanged, since they can only occur in comments and strings.
	Text []byte

	mark     []byte
	encoding encoding.Encoding // nil for 8-bit text
	once     sync.Once
	lines    []uint32 // the offset of each line
}

var (
	utf16LE = xunicode.UTF16(xunicode.LittleEndian, xunicode.IgnoreBOM)
	utf16BE = xunicode.UTF16(xunicode.BigEndian, xunicode.IgnoreBOM)

	// UTF-32 comes first: its little-endian mark begins like UTF-16's.
	marks = []struct {
		mark     string
		encoding encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
		{"\xef\xbb\xbf", nil},
	}
)

// Decode detects the encoding of a file's contents.
func Decode(name string, data []byte) (*Source, error) {
	s := &Source{Name: name, Text: data}
	for _, m := range marks {
		if bytes.HasPrefix(data, []byte(m.mark)) {
			s.mark, s.encoding, s.Text = []byte(m.mark), m.encoding, data[len(m.mark):]
			break
		}
	}
	if s.mark == nil && len(data) >= 4 {
		if data[0] != 0 && data[1] == 0 && data[3] == 0 {
			s.encoding = utf16LE
		} else if data[0] == 0 && data[1] != 0 && data[2] == 0 {
			s.encoding = utf16BE
		}
	}
	if s.encoding == nil {
		return s, nil
	}
	text, err := s.encoding.NewDecoder().Bytes(s.Text)
	s.Text = text
	if err != nil || !bytes.Equal(s.Encode(text), data) {
		at := max(0, bytes.IndexRune(text, utf8.RuneError))
		return nil, Diagnostics{s.Errorf(at, "this looks like UTF-16 or UTF-32 text, but is damaged here")}
	}
	return s, nil
}

// Encode returns text in the encoding of s.
func (s *Source) Encode(text []byte) []byte {
	if s.encoding != nil {
		// Encoding into UTF-16 or UTF-32 cannot fail: both hold every rune.
		text, _ = s.encoding.NewEncoder().Bytes(text)
	}
	if s.mark == nil {
		return text
	}
	return slices.Concat(s.mark, text)
}

// newline returns the first line ending in the text.
func (s *Source) newline() string {
	switch i := bytes.IndexAny(s.Text, "\r\n"); {
	case i < 0 || s.Text[i] == '\n':
		return "\n"
	case i+1 < len(s.Text) && s.Text[i+1] == '\n':
		return "\r\n"
	}
	return "\r"
}

// Line returns the line of a byte offset, from 1.
func (s *Source) Line(offset int) int {
	s.once.Do(func() {
		s.lines = []uint32{0}
		for i, b := range s.Text {
			if b == '\n' || b == '\r' && (i+1 == len(s.Text) || s.Text[i+1] != '\n') {
				s.lines = append(s.lines, uint32(i+1))
			}
		}
	})
	n, _ := slices.BinarySearch(s.lines, uint32(offset)+1)
	return n
}

// Offset returns the byte offset of a line and column, both from 1.
func (s *Source) Offset(line, column int) int {
	offset := len(s.Text)
	if line <= s.Line(offset) {
		offset = int(s.lines[max(line, 1)-1])
	}
	for ; column > 1 && offset < len(s.Text); column-- {
		_, n := utf8.DecodeRune(s.Text[offset:])
		offset += n
	}
	return offset
}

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
	const reach = 70 // characters shown on either side
	offset = min(offset, len(s.Text))
	line := s.Line(offset)
	head, tail := s.Text[s.lines[line-1]:offset], s.Text[offset:min(len(s.Text), offset+4*reach)]
	if i := bytes.IndexAny(tail, "\r\n"); i >= 0 {
		tail = tail[:i]
	}
	before, after := bytes.Runes(head[max(0, len(head)-4*reach):]), bytes.Runes(tail)
	shown := Printable(string(before[max(0, len(before)-reach):]))
	indent := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, shown)
	return &Diagnostic{
		File: s.Name, Line: line, Column: utf8.RuneCount(head) + 1,
		Message: Printable(fmt.Sprintf(format, args...)),
		Excerpt: shown + Printable(string(after[:min(len(after), reach)])) + "\n" + indent + "^",
	}
}

// Printable replaces control characters, so that text from a file cannot steer
// the terminal it is shown on.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return utf8.RuneError
		}
		return r
	}, s)
}
