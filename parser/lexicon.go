package parser

import (
	"strings"
	"sync"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// noToken is the type of no token. The scanner gives it for what it leaves to ANTLR.
const noToken = antlr.TokenInvalidType

// A lexicon is the fixed tokens of one language version. It is built from the
// generated lexer, so the scanner has no list of its own that could go stale.
type lexicon struct {
	version  int
	keywords map[string]int32
	// keywordLengths has bit n set at index b if a keyword of n bytes starts with b.
	// This filter spares most names the map.
	keywordLengths [256]uint32
	// punctuation holds the tokens of one byte, and delimiters those among them that
	// never start a longer token and leave the statement open.
	punctuation, delimiters [256]int32
	// accepted holds the shapes that the grammar has accepted in this version.
	accepted shapeCache
}

// lexicons holds the lexicon of each version, built on first use.
var lexicons = [...]func() *lexicon{
	2: sync.OnceValue(func() *lexicon { return newLexicon(2) }),
	3: sync.OnceValue(func() *lexicon { return newLexicon(3) }),
}

func newLexicon(version int) *lexicon {
	x := &lexicon{version: version, keywords: map[string]int32{}}
	for kind, literal := range grammar.NewQasmLexer(antlr.NewInputStream("")).LiteralNames {
		word := strings.Trim(literal, "'")
		switch {
		case word == "": // a token without a fixed spelling
		case classes[word[0]] == letter:
			x.addKeyword(word, x.retype(kind))
		case len(word) == 1:
			x.punctuation[word[0]] = int32(x.retype(kind))
		}
	}
	x.addKeyword("pragma", grammar.QasmLexerPragma)
	for _, b := range []byte("[](),:") {
		x.delimiters[b] = x.punctuation[b]
	}
	return x
}

func (x *lexicon) addKeyword(word string, kind int) {
	x.keywords[word] = int32(kind)
	x.keywordLengths[word[0]] |= 1 << len(word)
}

// mayBeKeyword is false for most names, and true for every keyword.
func (x *lexicon) mayBeKeyword(word []byte) bool {
	return x.keywordLengths[word[0]]>>len(word)&1 != 0
}

// retype adjusts a token of the joint grammar to the version.
func (x *lexicon) retype(kind int) int {
	switch {
	case x.version == 3 && kind == grammar.QasmLexerOPAQUE:
		return grammar.QasmLexerName
	case x.version == 2 && isVersion3Keyword(kind):
		return grammar.QasmLexerName
	case x.version == 2 && kind == grammar.QasmLexerCARET:
		return grammar.QasmLexerPOWER
	}
	return kind
}

// The grammar lists its keywords in three groups: those of both versions from
// OPENQASM on, then OPAQUE, then those of version 3 up to WHILE.

func isKeyword(kind int) bool {
	return kind >= grammar.QasmLexerOPENQASM && kind <= grammar.QasmLexerWHILE
}

func isVersion3Keyword(kind int) bool {
	return kind > grammar.QasmLexerOPAQUE && kind <= grammar.QasmLexerWHILE
}

// A byteClass is what the scanner makes of a byte. Each but other is one bit, so
// that several can be tested at once.
type byteClass uint8

const (
	other  byteClass = 0
	letter byteClass = 1 << 0 // of ASCII, or an underscore
	digit  byteClass = 1 << 1
	blank  byteClass = 1 << 2 // line endings included
)

var classes = classifyBytes()

func classifyBytes() (table [256]byteClass) {
	for b := range table {
		switch {
		case b >= 'a' && b <= 'z', b >= 'A' && b <= 'Z', b == '_':
			table[b] = letter
		case b >= '0' && b <= '9':
			table[b] = digit
		case b == ' ', b == '\t', b == '\r', b == '\n', b == '\f':
			table[b] = blank
		}
	}
	return table
}
