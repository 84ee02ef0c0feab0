package matrix

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

func npyFile(major byte, header string, body []byte) []byte {
	file := append([]byte(npyMagic), major, 0)
	if major == 1 {
		file = binary.LittleEndian.AppendUint16(file, uint16(len(header)))
	} else {
		file = binary.LittleEndian.AppendUint32(file, uint32(len(header)))
	}
	file = append(file, header...)
	return append(file, body...)
}

func headerFor(descr, shape string) string {
	return fmt.Sprintf("{'descr': %s, 'fortran_order': False, 'shape': %s, }\n", descr, shape)
}

func TestNumPyHeadersInAnySpelling(t *testing.T) {
	want := [][]complex128{{1, 2}, {3, 4}}
	byRow := []byte{1, 2, 3, 4}
	byColumn := []byte{1, 3, 2, 4}
	for header, body := range map[string][]byte{
		headerFor("'|u1'", "(2, 2)"):                                           byRow,
		headerFor("'uint8'", "(2L, 2L)"):                                       byRow,
		headerFor("('B')", "((0x2), +2,)"):                                     byRow,
		headerFor("'|' 'u1'", "(2, 2)"):                                        {1, 2, 3, 4, 99},
		`{"shape":(2,2),"fortran_order":True,"descr":"=i1"}`:                   byColumn,
		" {u'fortran_order' :\tTrue, # }\n'shape': (2,\n2), '''descr''': 'b'}": byColumn,
	} {
		for major := byte(1); major <= 3; major++ {
			m, err := Read("m.npy", npyFile(major, header, body))
			if err != nil {
				t.Errorf("version %d, %q: %v", major, header, err)
			} else if !reflect.DeepEqual(m.Floats(), want) {
				t.Errorf("version %d, %q: got %v", major, header, m.Floats())
			}
		}
	}
}

func TestNumPyElementTypes(t *testing.T) {
	for _, c := range []struct {
		descr, hex string
		want       complex128
	}{
		{"|b1", "02", 1},
		{"|i1", "ff", -1},
		{"|u1", "ff", 255},
		{"<i2", "feff", -2},
		{">i4", "fffffffd", -3},
		{">u8", "8000000000000000", 1 << 63},
		{"<f2", "00b8", -0.5},
		{">f2", "0001", 1.0 / (1 << 24)},
		{">f4", "4b800001", 16777218},
		{"<d", "182d4454fb210940", math.Pi},
		{">c8", "3f800000" + "c0000000", 1 - 2i},
		{"complex128", "000000000000e03f" + "000000000000f0bf", 0.5 - 1i},
		{"<f12", "00000000000000c0febf" + "0000", -0.75},
		{"<f16", "00000000000000c0febf" + "12345678ff3f", -0.75}, // x87, with rubbish as padding
		{">f16", "bffe8000000000000000000000000000", -0.75},      // binary128
		{"<c32", strings.Repeat("00", 16) + "0000000000000080ff3f000000000000", 1i},
	} {
		body, _ := hex.DecodeString(c.hex)
		m, err := Read("m.npy", npyFile(1, headerFor("'"+c.descr+"'", "(1, 1)"), body))
		if err != nil {
			t.Errorf("%s: %v", c.descr, err)
		} else if m.Floats()[0][0] != c.want {
			t.Errorf("%s %s: got %v, want %v", c.descr, c.hex, m.Floats()[0][0], c.want)
		}
	}
}

func TestNumPyErrorsNameTheFault(t *testing.T) {
	infinityLast := []byte{0, 0, 0, 0, 0, 0, 0, 0x7c}
	for header, want := range map[string]string{
		headerFor("'<f2'", "(2, 2)"):                           "row 2, column 2 is not finite",
		headerFor("'<f8'", "(2, 2)"):                           "cut short",
		headerFor("'|O'", "(2, 2)"):                            `the type is "|O"`,
		headerFor("''", "(2, 2)"):                              `the type is ""`,
		headerFor("[('a', '<f8')]", "(2, 2)"):                  "records",
		headerFor("'u1'", "(4,)"):                              "the shape is [4]",
		headerFor("'u1'", "(2, 3)"):                            "the shape is [2 3]",
		headerFor("'u1'", "(4294967296, 4294967296)"):          "1 to 256 rows",
		headerFor("'u1'", "(2 2)"):                             "expected a comma",
		headerFor("'u1'", "(2, '2')"):                          "other than integers",
		headerFor("'u1'", "(2, 2)") + "x":                      "expected the end",
		"{'descr': 'u1', 'shape': (2, 2)}":                     "just the keys",
		"{'descr': 'u1', 'shape': (2, 2), 'fortran_order': 0}": "neither True nor False",
		strings.Repeat("(", 1000):                              "nested too deeply",
	} {
		_, err := Read("m.npy", npyFile(1, header, infinityLast))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.70q: got %v, want %s", header, err, want)
		}
	}
	_, err := Read("m.npy", npyFile(4, "", nil))
	if err == nil || !strings.Contains(err.Error(), "version 4.0") {
		t.Errorf("version 4: got %v", err)
	}
}

func TestNumPyFileCutAnywhere(t *testing.T) {
	file := npyFile(2, headerFor("'u1'", "(2, 2)"), []byte{1, 0, 0, 1})
	for length := len(npyMagic); length < len(file); length++ {
		_, err := Read("m.npy", file[:length])
		if err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%d bytes: got %v", length, err)
		}
	}
}
