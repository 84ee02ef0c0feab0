package ir

import (
	"bytes"
	"slices"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A Source is the text of a file, with what is needed to write it back in the
// encoding it came in.
type Source struct {
	Name string
	// Text is UTF-8 without a byte-order mark. Bytes of a legacy code page pass
	// through unchanged, since they can only occur in comments and strings.
	Text []byte

	byteOrderMark []byte
	encoding      encoding.Encoding // nil for 8-bit text

	// lineStarts holds the offset of each line. Most runs never ask for a line, so
	// it is filled on first use.
	lineStarts []uint32
	indexOnce  sync.Once
}

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)

	// UTF-32 comes first: its little-endian mark begins like UTF-16's.
	byteOrderMarks = []struct {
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
	s := &Source{Name: name}
	s.byteOrderMark, s.encoding = detectEncoding(data)
	s.Text = data[len(s.byteOrderMark):]
	if s.encoding == nil {
		return s, nil
	}
	text, err := s.encoding.NewDecoder().Bytes(s.Text)
	s.Text = text
	// The decoder replaces what it cannot read, which only a round trip shows.
	if err != nil || !bytes.Equal(s.Encode(text), data) {
		damage := max(0, bytes.IndexRune(text, utf8.RuneError))
		return nil, Diagnostics{s.Errorf(damage, "this looks like UTF-16 or UTF-32 text, but is damaged here")}
	}
	return s, nil
}

// detectEncoding returns the byte-order mark of a file, or nil, and its encoding.
func detectEncoding(data []byte) ([]byte, encoding.Encoding) {
	for _, known := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(known.mark)) {
			return []byte(known.mark), known.encoding
		}
	}
	// A program starts with ASCII, so in UTF-16 every other byte of its start is zero.
	switch {
	case len(data) < 4:
	case data[0] != 0 && data[1] == 0 && data[3] == 0:
		return nil, utf16LE
	case data[0] == 0 && data[1] != 0 && data[2] == 0:
		return nil, utf16BE
	}
	return nil, nil
}

// Encode returns text in the encoding of s.
func (s *Source) Encode(text []byte) []byte {
	if s.encoding != nil {
		// Encoding into UTF-16 or UTF-32 cannot fail: both hold every rune.
		text, _ = s.encoding.NewEncoder().Bytes(text)
	}
	if s.byteOrderMark == nil {
		return text
	}
	return slices.Concat(s.byteOrderMark, text)
}

// newline returns the first line ending in the text, or "\n" if it has none.
func (s *Source) newline() string {
	i := bytes.IndexAny(s.Text, "\r\n")
	if i < 0 {
		return "\n"
	}
	return string(s.Text[i:skipLineEnding(s.Text, i)])
}

// lines returns the offset at which each line starts.
func (s *Source) lines() []uint32 {
	s.indexOnce.Do(func() {
		s.lineStarts = []uint32{0}
		for i := 0; i < len(s.Text); {
			if !isNewline(s.Text[i]) {
				i++
				continue
			}
			i = skipLineEnding(s.Text, i)
			s.lineStarts = append(s.lineStarts, uint32(i))
		}
	})
	return s.lineStarts
}

// Line returns the line of a byte offset, from 1.
func (s *Source) Line(offset int) int {
	linesStarted, _ := slices.BinarySearch(s.lines(), uint32(offset)+1)
	return linesStarted
}

// Offset returns the byte offset of a line and column, both from 1. A place
// beyond the text gives its end.
func (s *Source) Offset(line, column int) int {
	starts := s.lines()
	if line > len(starts) {
		return len(s.Text)
	}
	offset := int(starts[max(line, 1)-1])
	for ; column > 1 && offset < len(s.Text); column-- {
		_, size := utf8.DecodeRune(s.Text[offset:])
		offset += size
	}
	return offset
}
