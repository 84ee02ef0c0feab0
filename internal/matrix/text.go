package matrix

import (
	"bytes"
	"regexp"

	"github.com/qresynth/qresynth/ir"
)

// This file finds the rows and entries of a matrix, as these tools print one:
//
//	[[1, 0], [0, i]]                nested lists, or in braces as in Mathematica
//	U = np.array([[1, 0], [0, i]])  the same in a call
//	[[1. +0.j  0. +0.j] ...]        NumPy's print, with spaces between entries
//	[1 0; 0 i]                      MATLAB
//	1 0                             a row on each line, with spaces, commas or
//	0 i                             semicolons between entries

const (
	listOpeners = "[{"
	listClosers = "]}"
)

var (
	callStart   = regexp.MustCompile(`^(?:\w+\s*=\s*)?(?:(?:\w+\.)?(?:array|[Mm]atrix|Operator)\()?`)
	callEnd     = regexp.MustCompile(`^(?:(?:,[^\[{]*)?\))?;?`)
	nestedLists = regexp.MustCompile(`^[\[{]\s*[\[{]`)
)

// A textParser reads a matrix by recursive descent.
type textParser struct {
	scanner
	// spaceSeparates says that the present row has no commas, so that a space before
	// a sign or a term starts the next entry.
	spaceSeparates bool
	// depth is that of the expression being read.
	depth int
}

func readText(name string, data []byte) (m *Matrix, err error) {
	src, err := ir.Decode(name, data)
	if err != nil {
		return nil, err
	}
	src.Text = bytes.ReplaceAll(src.Text, []byte("−"), []byte("-")) // as pasted from a paper
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *ir.Diagnostic:
			err = ir.Diagnostics{cause}
		default:
			panic(cause)
		}
	}()
	p := &textParser{scanner: scanner{src: src}}
	return p.matrix(), nil
}

func (p *textParser) matrix() *Matrix {
	p.skipSpace()
	p.take(callStart)
	rows, starts := p.rows()
	p.take(callEnd)
	if p.peek() != endOfText || len(rows) == 0 || len(rows) > maxSide {
		p.fail("expected one matrix of 1 to %d rows", maxSide)
	}
	for i, row := range rows {
		if len(row) != len(rows) {
			p.pos = starts[i]
			p.fail("this row has %d entries, but the matrix has %d rows", len(row), len(rows))
		}
	}
	return &Matrix{rows: rows}
}

// rows reads the rows with any brackets around them all, and also returns where each starts.
func (p *textParser) rows() (rows [][]number, starts []int) {
	isNested := nestedLists.Match(p.rest())
	// A lone bracket is around all rows, as in MATLAB. Of several, each is around one.
	mayBeEnclosed := isNested || bytes.Count(p.rest(), []byte("[")) == 1
	p.linesAreRows = !isNested
	isEnclosed := mayBeEnclosed && p.accept(listOpeners)
	for {
		p.take(anySpace)
		if p.peek() == endOfText || p.at(listClosers) || len(rows) > maxSide {
			break
		}
		starts = append(starts, p.pos)
		rows = append(rows, p.row())
		p.accept(",;")
	}
	if isEnclosed {
		p.expect(listClosers)
	}
	p.linesAreRows = false
	return rows, starts
}

func (p *textParser) row() []number {
	isBracketed := p.accept(listOpeners)
	separator := p.chooseSeparator()
	var row []number
	for !p.atEndOfRow() && len(row) <= maxSide {
		row = append(row, p.entry())
		isSeparated := p.accept(separator)
		if !isSeparated && !p.spaceSeparates {
			break
		}
	}
	if isBracketed {
		p.expect(listClosers)
	}
	return row
}

func (p *textParser) atEndOfRow() bool {
	return p.peek() == endOfText || p.at(listClosers+";\r\n")
}

// entry reads an expression, which a CSV file may have in quotes.
func (p *textParser) entry() number {
	isQuoted := p.accept(`"`)
	x := p.sum()
	if isQuoted {
		p.expect(`"`)
	}
	return x
}

// chooseSeparator looks over the coming row for the symbol between its entries,
// and sets spaceSeparates if there is none.
func (p *textParser) chooseSeparator() string {
	row, _, _ := bytes.Cut(p.restOfRow(), []byte("#"))
	separator := ","
	// A semicolon ends a row, unless nothing else could separate the line's entries.
	// Spreadsheets write such lines.
	hasOtherSeparator := bytes.ContainsAny(bytes.TrimSpace(row), "[], \t")
	if p.linesAreRows && bytes.ContainsAny(row, ";") && !hasOtherSeparator {
		separator = ";"
	}
	p.spaceSeparates = !bytes.ContainsAny(row, separator)
	return separator
}

// restOfRow returns the text up to the end of the line, if that ends a row, or
// else through the bracket that closes the row.
func (p *textParser) restOfRow() []byte {
	rest := p.rest()
	depth := 0
	for i, b := range rest {
		switch b {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '\n', '\r':
			if p.linesAreRows {
				return rest[:i]
			}
		}
		if depth < 0 {
			return rest[:i+1]
		}
	}
	return rest
}

// atNextEntry reports whether the next token begins another entry, rather than
// continues the present one. So "1 -2" is two entries, but "1 - 2" and "1-2" are one.
func (p *textParser) atNextEntry() bool {
	p.skipSpace()
	followsSpace := p.pos > 0 && p.src.Text[p.pos-1] <= ' '
	if !p.spaceSeparates || p.openBrackets > 0 || !followsSpace {
		return false
	}
	rest := p.rest()
	if len(rest) < 2 || !p.at("+-") {
		return true
	}
	afterSign := rest[1:]
	return afterSign[0] > ' ' && !startsWithImaginaryPart(afterSign)
}

// startsWithImaginaryPart recognises the second half of "1.  +0.j", which is how
// NumPy prints one entry: a decimal with a point, and then j.
func startsWithImaginaryPart(text []byte) bool {
	digits := decimal.Find(text)
	return bytes.ContainsRune(digits, '.') && bytes.HasPrefix(text[len(digits):], []byte("j"))
}
