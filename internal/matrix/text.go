// Package matrix reads square matrices as people write them, and recognises
// their entries as elements of Z[1/√2, i].
package matrix

import (
	"bytes"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

const (
	maxSide  = 256
	maxBits  = 1 << 17 // of any number
	maxDepth = 100
)

// A Matrix is a square matrix as it was read.
type Matrix struct{ rows [][]number }

// Size returns the number of rows.
func (m *Matrix) Size() int { return len(m.rows) }

// Read reads a NumPy .npy file, nested lists in [] or {}, or one row on each line.
// Its error is an ir.Diagnostics.
func Read(name string, data []byte) (m *Matrix, err error) {
	if bytes.HasPrefix(data, []byte(npyMagic)) {
		if m, err = readNumPy(data); err != nil {
			return nil, ir.Diagnostics{{File: name, Line: 1, Column: 1, Message: err.Error()}}
		}
		return m, nil
	}
	src, err := ir.Decode(name, data)
	if err != nil {
		return nil, err
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *ir.Diagnostic:
			err = ir.Diagnostics{fault}
		default:
			panic(fault)
		}
	}()
	src.Text = bytes.ReplaceAll(src.Text, []byte("−"), []byte("-")) // as pasted from a paper
	r := &reader{src: src, text: src.Text}
	return r.matrix(), nil
}

type reader struct {
	src   *ir.Source
	text  []byte
	pos   int
	depth int
	// brackets counts the open brackets of an entry, within which space ends nothing.
	brackets int
	// In a row without commas, a space before a sign or a term starts the next entry.
	spaced bool
	// In plain rows, the end of a line ends the row.
	plain bool
}

var (
	trivia   = regexp.MustCompile(`^(?:\s|#[^\r\n]*|//[^\r\n]*)*`)
	inLine   = regexp.MustCompile(`^(?:[ \t]|#[^\r\n]*|//[^\r\n]*)*`)
	wrapper  = regexp.MustCompile(`^(?:\w+\s*=\s*)?(?:(?:\w+\.)?(?:array|[Mm]atrix|Operator)\()?`)
	closing  = regexp.MustCompile(`^(?:(?:,[^\[{]*)?\))?;?`)
	literal  = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)(?:[eE]([-+]?\d+))?`)
	word     = regexp.MustCompile(`^(?:(?:np|numpy|math|cmath|sympy)\.)?([A-Za-z]+|π|ω|√)`)
	enclosed = regexp.MustCompile(`^[\[{]\s*[\[{]`)
)

func (r *reader) fail(format string, args ...any) { panic(r.src.Errorf(r.pos, format, args...)) }

func (r *reader) take(pattern *regexp.Regexp) []string {
	var found []string
	for _, part := range pattern.FindSubmatch(r.text[r.pos:]) {
		found = append(found, string(part))
	}
	if found != nil {
		r.pos += len(found[0])
	}
	return found
}

// peek passes space and returns the next byte, or 0 at the end.
func (r *reader) peek() byte {
	if r.plain && r.brackets == 0 {
		r.take(inLine)
	} else {
		r.take(trivia)
	}
	if r.pos == len(r.text) {
		return 0
	}
	return r.text[r.pos]
}

func (r *reader) accept(symbols string) bool {
	if b := r.peek(); b == 0 || strings.IndexByte(symbols, b) < 0 {
		return false
	}
	r.pos++
	return true
}

func (r *reader) expect(symbols string) {
	if !r.accept(symbols) {
		r.fail("expected '%c'", symbols[0])
	}
}

func (r *reader) matrix() *Matrix {
	m := new(Matrix)
	r.peek()
	r.take(wrapper)
	var starts []int
	nested := enclosed.Match(r.text[r.pos:])
	// Plain rows may stand in one pair of brackets, as in MATLAB.
	r.plain = !nested
	outer := (nested || bytes.Count(r.text[r.pos:], []byte("[")) == 1) && r.accept("[{")
	for r.take(trivia); r.peek() != 0 && r.peek() != ']' && r.peek() != '}' && len(m.rows) <= maxSide; r.take(trivia) {
		starts = append(starts, r.pos)
		bracketed := r.accept("[{")
		if m.rows = append(m.rows, r.row()); bracketed {
			r.expect("]}")
		}
		r.accept(",;")
	}
	if outer {
		r.expect("]}")
	}
	r.plain = false
	if r.take(closing); r.peek() != 0 || len(m.rows) == 0 || len(m.rows) > maxSide {
		r.fail("expected one matrix of 1 to %d rows", maxSide)
	}
	for i, row := range m.rows {
		if r.pos = starts[i]; len(row) != len(m.rows) {
			r.fail("this row has %d entries, but the matrix has %d rows", len(row), len(m.rows))
		}
	}
	return m
}

// row reads entries up to a closing bracket, or in plain rows to the end of the line.
func (r *reader) row() (row []number) {
	end, depth := r.pos, 0
	for ; end < len(r.text) && depth >= 0 && (!r.plain || r.text[end] != '\n' && r.text[end] != '\r'); end++ {
		if b := r.text[end]; b == '[' || b == '{' {
			depth++
		} else if b == ']' || b == '}' {
			depth--
		}
	}
	line, _, _ := bytes.Cut(r.text[r.pos:end], []byte("#"))
	separators := ","
	if semicolons := bytes.Count(line, []byte(";")); r.plain && semicolons > 0 && !bytes.ContainsAny(bytes.TrimSpace(line), "[], \t") {
		separators = ";" // from a spreadsheet
	}
	r.spaced = !bytes.ContainsAny(line, separators)
	for b := r.peek(); b != 0 && strings.IndexByte("]};\r\n", b) < 0 && len(row) <= maxSide; b = r.peek() {
		quoted := r.accept(`"`)
		if row = append(row, r.sum()); quoted {
			r.expect(`"`)
		}
		if !r.accept(separators) && !r.spaced {
			break
		}
	}
	return row
}

// startsEntry reports whether the next token, in a row without commas, begins
// another entry. NumPy writes "1.  +0.j" for one entry, so an imaginary part does not.
func (r *reader) startsEntry() bool {
	if r.peek(); !r.spaced || r.brackets > 0 || r.pos == 0 || r.text[r.pos-1] > ' ' {
		return false
	}
	rest := r.text[r.pos:]
	if len(rest) < 2 || rest[0] != '+' && rest[0] != '-' {
		return true
	}
	n := len(literal.Find(rest[1:]))
	imaginary := n > 0 && len(rest) > 1+n && rest[1+n] == 'j' && bytes.ContainsRune(rest[1:1+n], '.')
	return rest[1] > ' ' && !imaginary
}

func (r *reader) checked(x number) number {
	if x.size() > maxBits {
		r.fail("this number needs more than the limit of %d bits", maxBits)
	}
	return x
}

func (r *reader) sum() number {
	x := r.product()
	for b := r.peek(); (b == '+' || b == '-') && !r.startsEntry(); b = r.peek() {
		x = r.checked(x.add(r.product()))
	}
	return x
}

func (r *reader) product() number {
	x := r.signed()
	for {
		switch b := r.peek(); {
		case r.accept("*"):
			x = x.mul(r.signed())
		case r.accept("/"):
			x = x.mul(r.invert(r.signed()))
		case (b == '(' || word.Match(r.text[r.pos:])) && !r.startsEntry():
			x = x.mul(r.power())
		default:
			return x
		}
		x = r.checked(x)
	}
}

func (r *reader) invert(x number) number {
	if x.top.IsZero() {
		r.fail("division by zero")
	}
	return x.inverse()
}

func (r *reader) signed() number {
	negative := false
	for b := r.peek(); r.accept("+-"); b = r.peek() {
		negative = negative != (b == '-')
	}
	if negative {
		return r.power().neg()
	}
	return r.power()
}

func (r *reader) inside(read func() number) number {
	if r.depth++; r.depth > maxDepth {
		r.fail("this is nested more deeply than the limit of %d levels", maxDepth)
	}
	defer func() { r.depth-- }()
	return read()
}

func (r *reader) power() number {
	x := r.atom()
	if r.peek(); bytes.HasPrefix(r.text[r.pos:], []byte("**")) {
		r.pos += 2
	} else if !r.accept("^") {
		return x
	}
	y := r.inside(r.signed)
	if x.top.Equal(euler().top) {
		return r.function("exp", y)
	}
	if y.bottom.Equal(exact.NewInt(2)) {
		x = x.sqrt()
		y.bottom = exact.NewInt(1)
	}
	n := y.top[0].Big()
	if !y.bottom.Equal(exact.NewInt(1)) || !y.top.Equal(exact.Omega{y.top[0]}) || n.BitLen() > 20 {
		r.fail("an exponent must be a small whole number, or half of one")
	}
	if n.Sign() < 0 {
		x, n = r.invert(x), new(big.Int).Neg(n)
	}
	result := whole(exact.Root(0))
	for i := n.BitLen() - 1; i >= 0; i-- {
		if result = r.checked(result.mul(result)); n.Bit(i) == 1 {
			result = result.mul(x)
		}
	}
	return result
}

var euler = sync.OnceValue(func() number { return fromComplex(bits.Exp(bits.Complex(1))) })

func (r *reader) group() number {
	if r.accept("([") {
		return r.inside(func() number {
			r.brackets++
			x := r.sum()
			r.expect(")]")
			r.brackets--
			return x
		})
	}
	return r.inside(r.atom)
}

func (r *reader) atom() number {
	if r.peek() == '(' {
		return r.group()
	}
	start := r.pos
	if found := r.take(literal); found != nil {
		if exponent, _ := strconv.Atoi(found[1]); max(exponent, -exponent) > 1000 || len(found[0]) > maxBits/3 {
			r.fail("this number needs more than the limit of %d bits", maxBits)
		}
		value, _ := new(big.Rat).SetString(found[0])
		if r.pos < len(r.text) && r.text[r.pos] == 'j' { // binds tighter than a division
			r.pos++
			return rational(value).mul(whole(exact.Root(2)))
		}
		return rational(value)
	}
	found := r.take(word)
	if found == nil {
		r.fail("expected a number")
	}
	switch name := strings.ToLower(found[1]); name {
	case "i", "j", "im":
		return whole(exact.Root(2))
	case "omega", "ω":
		return whole(exact.Root(1))
	case "pi", "π":
		return fromComplex(precise.Complex{Re: bits.Pi(), Im: bits.Float(0)})
	case "e":
		return euler()
	case "sqrt", "√":
		return r.group().sqrt()
	case "exp", "cos", "sin":
		return r.function(name, r.group())
	}
	r.pos = start
	r.fail("'%s' is not a number or function that a matrix may use%s", found[0], ir.Hint(found[1], []string{"sqrt", "exp", "cos", "sin", "omega"}))
	return number{}
}

func (r *reader) function(name string, x number) number {
	z, i := x.value(bits), bits.Complex(1i)
	if precise.ToFloat(bits.Abs(z)) > 1000 {
		r.fail("the argument of %s is too large", name)
	}
	if name == "exp" {
		return fromComplex(bits.Exp(z))
	}
	up, down := bits.Exp(bits.Times(i, z)), bits.Exp(bits.Times(i.Conj(), z))
	if name == "cos" {
		return fromComplex(bits.Scale(bits.Plus(up, down), bits.Float(0.5)))
	}
	return fromComplex(bits.Times(bits.Minus(up, down), bits.Complex(-0.5i)))
}
