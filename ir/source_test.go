package ir

import (
	"errors"
	"testing"
)

func TestEncodingsSurviveARoundTrip(t *testing.T) {
	for data, want := range map[string]string{
		"h π":                              "h π",
		"// caf\xe9":                       "// caf\xe9",
		"\xef\xbb\xbfh π":                  "h π",
		"\xff\xfeh\x00\xc0\x03":            "hπ",
		"\xfe\xff\x00h\x03\xc0":            "hπ",
		"h\x00 \x00":                       "h ",
		"\x00h\x00 ":                       "h ",
		"\xff\xfe\x00\x00\xc0\x03\x00\x00": "π",
		"\x00\x00\xfe\xff\x00\x00\x03\xc0": "π",
		"":                                 "",
	} {
		s, err := Decode("f", []byte(data))
		if err != nil {
			t.Fatalf("%q: %v", data, err)
		}
		if string(s.Text) != want || string(s.Encode(s.Text)) != data {
			t.Errorf("%q is read as %q, and written as %q", data, s.Text, s.Encode(s.Text))
		}
	}
}

func TestDamagedTextIsLocated(t *testing.T) {
	_, err := Decode("f", []byte("\xff\xfeh\x00\n\x00x\x00\x00\xd8y\x00")) // half a surrogate pair
	var d *Diagnostic
	if !errors.As(err, &d) || d.Line != 2 || d.Column != 2 {
		t.Errorf("got %v", err)
	}
}

func TestLinesAndOffsets(t *testing.T) {
	s := &Source{Text: []byte("a\r\nπb\rc\n\nd")}
	for offset, place := range map[int][2]int{0: {1, 1}, 2: {1, 3}, 3: {2, 1}, 5: {2, 2}, 7: {3, 1}, 9: {4, 1}, 11: {5, 2}} {
		d := s.Errorf(offset, "")
		if d.Line != place[0] || d.Column != place[1] || s.Offset(d.Line, d.Column) != offset {
			t.Errorf("offset %d is at %d:%d, which is offset %d", offset, d.Line, d.Column, s.Offset(d.Line, d.Column))
		}
	}
	if got := s.Offset(9, 9); got != len(s.Text) {
		t.Errorf("a place beyond the text is at %d", got)
	}
}
