package parser

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file is the fast scanner. It may give up on any statement, which then costs a
// run of ANTLR. But where it gives tokens, they must be those of the grammar's lexer:
// that is checked only for the first statement of each shape. So it gives up wherever
// the lexer might find a longer token.

// maxBracedTokens is the most tokens that scan takes in a statement with braces.
// Short blocks repeat their shapes, as in "if (c) { x q; }". A long one hardly does,
// and is cheaper for ANTLR with its statements folded into runs.
const maxBracedTokens = 128

// scan splits off the statement at i without ANTLR, and appends its tokens to toks.
// It decides nothing: the grammar must accept their shape before they are used.
func (x *lexicon) scan(text []byte, i int, toks []token) (_ []token, ok bool) {
	depth := 0 // of braces
	limit := maxTokens
	for i < len(text) {
		start := i
		b := text[i]
		kind := x.delimiters[b]
		switch class := classes[b]; {
		case kind != noToken:
			i++
		case class == letter:
			i = skipClass(text, i+1, letter|digit)
			kind = grammar.QasmLexerName
			if x.mayBeKeyword(text[start:i]) {
				kind = x.wordKind(text[start:i])
			}
		case class == digit:
			i = skipClass(text, i+1, digit)
			kind = grammar.QasmLexerInteger
			if byteAt(text, i) != ']' { // most numbers are indices, and end here
				kind, i = scanNumber(text, start)
			}
		case class == blank:
			i++
			continue
		case b == ';':
			i++
			kind = grammar.QasmLexerSEMICOLON
		case b == '=' && x.version == 2 && slices.ContainsFunc(toks, isComma): // it may end a list of targets
			return toks, false
		default:
			kind, i = x.scanOther(text, i)
		}
		if kind == noToken || len(toks) >= limit {
			return toks, false
		}
		toks = append(toks, token{kind: kind, start: int32(start), end: int32(i)})

		switch b {
		case '{':
			depth++
			limit = maxBracedTokens
		case '}':
			depth--
		}
		if (b == ';' || b == '}') && depth <= 0 {
			return toks, depth == 0 && !x.elseFollows(text, i)
		}
	}
	return toks, false
}

func isComma(t token) bool { return t.kind == grammar.QasmLexerCOMMA }

// wordKind returns the type of a keyword or a name.
func (x *lexicon) wordKind(word []byte) int32 {
	kind, isListed := x.keywords[string(word)]
	switch {
	case !isListed:
		return grammar.QasmLexerName
	case kind == grammar.QasmLexerPragma || kind == grammar.QasmLexerCAL || kind == grammar.QasmLexerDEFCAL:
		return noToken // what follows is not OpenQASM
	}
	return kind
}

// elseFollows reports whether a statement that seems to end at i may go on.
func (x *lexicon) elseFollows(text []byte, i int) bool {
	if x.version == 2 {
		return false
	}
	next := skipTrivia(text, i, nil)
	return byteAt(text, next) == 'e' && bytes.HasPrefix(text[next:], []byte("else"))
}

// scanNumber takes a plain decimal. It gives up if a letter follows, which may be
// a unit, a base or a mistake.
func scanNumber(text []byte, start int) (kind int32, end int) {
	wholeEnd := skipClass(text, start, digit)
	end = wholeEnd
	if byteAt(text, end) == '.' {
		end = skipClass(text, end+1, digit)
	}
	end = skipExponent(text, end)

	next := end
	for byteAt(text, next) == ' ' || byteAt(text, next) == '\t' { // "10 ns" is one token
		next++
	}
	switch {
	case mayStartName(byteAt(text, next)):
		return noToken, end
	case end == wholeEnd:
		return grammar.QasmLexerInteger, end
	}
	return grammar.QasmLexerReal, end
}

// skipExponent passes an exponent such as "e-3" at i, if there is one.
func skipExponent(text []byte, i int) int {
	if byteAt(text, i) != 'e' && byteAt(text, i) != 'E' {
		return i
	}
	digits := i + 1
	if byteAt(text, digits) == '-' || byteAt(text, digits) == '+' {
		digits++
	}
	end := skipClass(text, digits, digit)
	if end == digits {
		return i
	}
	return end
}

// scanOther takes an operator, a brace, a physical qubit, π, or a number like ".5".
func (x *lexicon) scanOther(text []byte, i int) (kind int32, end int) {
	b := text[i]
	next := byteAt(text, i+1)
	switch {
	case b >= utf8.RuneSelf:
		return scanPi(text, i)
	case b == '{' || b == '}':
	case b == '$' && classes[next] == digit:
		return grammar.QasmLexerPhysical, skipClass(text, i+1, digit)
	case b == '.' && classes[next] == digit:
		return scanNumber(text, i)
	case b == '-' && next == '>':
		return grammar.QasmLexerARROW, i + len("->")
	case b == '=' && next == '=':
		return grammar.QasmLexerEQUAL, i + len("==")
	case b == '@' && mayStartName(next): // an annotation, unless a modifier is before it
		return noToken, i
	case next == '=' || next == b || b == '/' && next == '*': // such as "+=", "**" or a comment
		return noToken, i
	}
	return x.punctuation[b], i + 1
}

// scanPi takes a π that is a whole name. That is the only word beyond ASCII which is
// common enough to matter.
func scanPi(text []byte, i int) (kind int32, end int) {
	end = i + len("π")
	if end >= len(text) || string(text[i:end]) != "π" {
		return noToken, i
	}
	joinsBefore := i > 0 && classes[text[i-1]]&(letter|digit) != 0
	joinsAfter := mayStartName(text[end]) || classes[text[end]] == digit
	if joinsBefore || joinsAfter {
		return noToken, i
	}
	return grammar.QasmLexerName, end
}

// mayStartName takes any byte beyond ASCII for part of a letter.
func mayStartName(b byte) bool { return classes[b] == letter || b >= utf8.RuneSelf }

// byteAt returns text[i], or 0 beyond the end.
func byteAt(text []byte, i int) byte {
	if i >= len(text) {
		return 0
	}
	return text[i]
}

// skipClass passes the bytes from i on that are in any of the given classes.
func skipClass(text []byte, i int, wanted byteClass) int {
	for i < len(text) && classes[text[i]]&wanted != 0 {
		i++
	}
	return i
}

// skipTrivia passes blanks and comments, and returns the offset of the next token.
// It shows each comment to visit, which may be nil.
func skipTrivia(text []byte, i int, visit func(start, end int)) int {
	for {
		i = skipClass(text, i, blank)
		if byteAt(text, i) != '/' {
			return i
		}
		end := ir.CommentEnd(text, i)
		if end == i {
			return i
		}
		if visit != nil {
			visit(i, end)
		}
		i = end
	}
}
