package parser

import (
	"strings"
	"sync"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A token is a span of the text with its type in the grammar.
type token struct {
	kind       int32
	start, end int32
}

// A lexicon is the fixed tokens of one language version, taken from the grammar.
type lexicon struct {
	version int
	words   map[string]int32
	// lengths has bit n set at index b if a keyword of n bytes starts with b,
	// which spares most names the map.
	lengths [128]uint16
	single  [128]int32 // punctuation of one byte
	// accepted holds the shapes that the grammar has accepted in this version.
	accepted shapeCache
}

var lexicons = [...]func() *lexicon{
	2: sync.OnceValue(func() *lexicon { return newLexicon(2) }),
	3: sync.OnceValue(func() *lexicon { return newLexicon(3) }),
}

func newLexicon(version int) *lexicon {
	x := &lexicon{version: version, words: map[string]int32{}}
	add := func(word string, kind int) {
		x.words[word] = int32(kind)
		x.lengths[word[0]] |= 1 << len(word)
	}
	for kind, literal := range grammar.NewQasmLexer(antlr.NewInputStream("")).LiteralNames {
		switch word := strings.Trim(literal, "'"); {
		case word == "":
		case classes[word[0]] == letter:
			add(word, x.retype(kind))
		case len(word) == 1:
			x.single[word[0]] = int32(x.retype(kind))
		}
	}
	add("pragma", grammar.QasmLexerPragma)
	return x
}

// retype adjusts a token of the joint grammar to the version.
func (x *lexicon) retype(kind int) int {
	switch {
	case x.version == 3 && kind == grammar.QasmLexerOPAQUE,
		x.version == 2 && kind > grammar.QasmLexerOPAQUE && kind <= grammar.QasmLexerWHILE:
		return grammar.QasmLexerName
	case x.version == 2 && kind == grammar.QasmLexerCARET:
		return grammar.QasmLexerPOWER
	}
	return kind
}

const (
	other = iota
	letter
	digit
	blank
)

var classes = func() (c [256]uint8) {
	for b := range c {
		switch {
		case b == '_' || b|0x20 >= 'a' && b|0x20 <= 'z':
			c[b] = letter
		case b >= '0' && b <= '9':
			c[b] = digit
		case b == ' ' || b == '\t' || b == '\r' || b == '\n' || b == '\f':
			c[b] = blank
		}
	}
	return c
}()

func inWord(b byte) bool { return classes[b]-1 < 2 }

// skipTrivia returns the offset of the next token, and shows comments to visit.
func skipTrivia(text []byte, i int, visit func(start, end int)) int {
	for i < len(text) {
		if classes[text[i]] == blank {
			i++
			continue
		}
		if text[i] != '/' {
			break
		}
		end := ir.CommentEnd(text, i)
		if end == i {
			break
		}
		if visit != nil {
			visit(i, end)
		}
		i = end
	}
	return i
}

// maxBraced is the most tokens that scan takes in a statement with braces.
const maxBraced = 128

// scan splits off the statement at i without ANTLR, appending its tokens to
// toks and their types to shape. It decides nothing: the grammar must accept
// the shape before it is used. It gives up on anything unusual.
func (x *lexicon) scan(text []byte, i int, toks []token, shape []byte) (_ []token, _ []byte, ok bool) {
	depth := 0
	for i < len(text) {
		start, b := i, text[i]
		var kind int32
		switch classes[b] {
		case blank:
			i++
			continue
		case letter:
			for i++; i < len(text) && inWord(text[i]); i++ {
			}
			kind = grammar.QasmLexerName
			if x.lengths[b]>>min(i-start, 15)&1 != 0 {
				if k, found := x.words[string(text[start:i])]; found {
					kind = k
				}
			}
			if kind == grammar.QasmLexerPragma || kind == grammar.QasmLexerCAL || kind == grammar.QasmLexerDEFCAL {
				return toks, shape, false
			}
		case digit:
			kind, i = scanNumber(text, i)
		default:
			if i++; b == '[' || b == ']' || b == ',' || b == ';' {
				kind = x.single[b]
			} else {
				kind, i = x.scanOther(text, start)
			}
		}
		if kind == 0 || len(toks) >= maxTokens || depth > 0 && len(toks) >= maxBraced {
			return toks, shape, false
		}
		toks, shape = append(toks, token{kind, int32(start), int32(i)}), append(shape, byte(kind))
		switch b {
		case '{':
			depth++
		case '}':
			depth--
			fallthrough
		case ';':
			if depth <= 0 {
				return toks, shape, depth == 0 && !x.elseFollows(text, i)
			}
		}
	}
	return toks, shape, false
}

func (x *lexicon) elseFollows(text []byte, i int) bool {
	if x.version == 2 {
		return false
	}
	i = skipTrivia(text, i, nil)
	return i+4 <= len(text) && text[i] == 'e' && string(text[i:i+4]) == "else"
}

func skipDigits(text []byte, i int) int {
	for i < len(text) && classes[text[i]] == digit {
		i++
	}
	return i
}

// scanNumber takes a plain decimal. It returns kind 0 if a letter follows,
// which may be a unit, a base or a mistake.
func scanNumber(text []byte, i int) (kind int32, end int) {
	kind, i = grammar.QasmLexerInteger, skipDigits(text, i)
	if i < len(text) && text[i] == ']' {
		return kind, i
	}
	if i < len(text) && text[i] == '.' {
		kind, i = grammar.QasmLexerReal, skipDigits(text, i+1)
	}
	if i+1 < len(text) && text[i]|0x20 == 'e' {
		j := i + 1
		if text[j] == '-' || text[j] == '+' {
			j++
		}
		if k := skipDigits(text, j); k > j {
			kind, i = grammar.QasmLexerReal, k
		}
	}
	j := i
	for j < len(text) && (text[j] == ' ' || text[j] == '\t') {
		j++
	}
	if j < len(text) && (classes[text[j]] == letter || text[j] >= 0x80) {
		return 0, i
	}
	return kind, i
}

// scanOther takes punctuation, a physical qubit or π. It returns kind 0 where a
// longer token might begin.
func (x *lexicon) scanOther(text []byte, i int) (kind int32, end int) {
	b, next := text[i], byte(0)
	if i+1 < len(text) {
		next = text[i+1]
	}
	switch {
	case b == "π"[0] && next == "π"[1]:
		if i > 0 && inWord(text[i-1]) || i+2 >= len(text) || inWord(text[i+2]) || text[i+2] >= 0x80 {
			return 0, i
		}
		return grammar.QasmLexerName, i + 2
	case b >= 0x80:
		return 0, i
	case b == '$' && classes[next] == digit:
		return grammar.QasmLexerPhysical, skipDigits(text, i+1)
	case b == '.' && classes[next] == digit:
		return scanNumber(text, i)
	case b == '-' && next == '>':
		return grammar.QasmLexerARROW, i + 2
	case b == '=' && next == '=':
		return grammar.QasmLexerEQUAL, i + 2
	case b == '@' && (classes[next] == letter || next >= 0x80):
		return 0, i
	case strings.IndexByte("(){}:", b) < 0 && (next == '=' || next == b || b == '/' && next == '*'):
		return 0, i
	}
	return x.single[b], i + 1
}
