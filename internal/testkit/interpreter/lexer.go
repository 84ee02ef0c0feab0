package interpreter

import "strings"

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	integerToken
	decimalToken
	durationToken
	stringToken
	physicalQubitToken
	symbolToken
)

type token struct {
	kind tokenKind
	text string
	line int
}

// longSymbols lists the symbols of more than one character. A symbol comes
// before any that is its prefix, so that the first match is the longest.
var longSymbols = []string{
	"**=", "<<=", ">>=", "**", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "++",
	"+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=",
}

const shortSymbols = "()[]{},;:@=+-*/%^&|~!<>"

var timeUnits = map[string]bool{"dt": true, "ns": true, "us": true, "µs": true, "ms": true, "s": true}

type lexer struct {
	source string
	offset int
	line   int
}

// tokenize returns the tokens of a program. The last is an endToken.
func tokenize(source string) []token {
	l := lexer{source: source, line: 1}
	var tokens []token
	for {
		l.skipBlanks()
		start := l.offset
		kind := l.scan()
		tokens = append(tokens, token{kind: kind, text: source[start:l.offset], line: l.line})
		if kind == endToken {
			return tokens
		}
	}
}

// peek returns the next byte, or 0 at the end.
func (l *lexer) peek() byte {
	if l.offset == len(l.source) {
		return 0
	}
	return l.source[l.offset]
}

func (l *lexer) skipWhile(belongs func(byte) bool) {
	for l.offset < len(l.source) && belongs(l.peek()) {
		l.offset++
	}
}

// skipBlanks moves past white space and comments.
func (l *lexer) skipBlanks() {
	for {
		rest := l.source[l.offset:]
		switch {
		case l.peek() == '\n':
			l.line++
			l.offset++
		case l.peek() == ' ' || l.peek() == '\t' || l.peek() == '\r':
			l.offset++
		case strings.HasPrefix(rest, "//"):
			l.skipWhile(func(c byte) bool { return c != '\n' })
		case strings.HasPrefix(rest, "/*"):
			l.skipEnclosed("/*", "*/")
		default:
			return
		}
	}
}

func (l *lexer) skipEnclosed(opening, closing string) {
	inside, _, closed := strings.Cut(l.source[l.offset+len(opening):], closing)
	if !closed {
		failAt(l.line, "%s is never closed", opening)
	}
	l.line += strings.Count(inside, "\n")
	l.offset += len(opening) + len(inside) + len(closing)
}

// scan moves past one token and returns its kind.
func (l *lexer) scan() tokenKind {
	if l.offset == len(l.source) {
		return endToken
	}
	first := l.peek()
	switch {
	case isLetter(first):
		l.skipWhile(isLetterOrDigit)
		return nameToken
	case isDigit(first) || first == '.':
		return l.scanNumber()
	case first == '$':
		l.offset++
		l.skipWhile(isDigit)
		return physicalQubitToken
	case first == '"':
		l.skipEnclosed(`"`, `"`)
		return stringToken
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(l.source[l.offset:], symbol) {
			l.offset += len(symbol)
			return symbolToken
		}
	}
	if strings.IndexByte(shortSymbols, first) < 0 {
		failAt(l.line, "unexpected character %q", first)
	}
	l.offset++
	return symbolToken
}

func (l *lexer) scanNumber() tokenKind {
	if hasRadixPrefix(l.source[l.offset:]) {
		l.skipWhile(isLetterOrDigit)
		return integerToken
	}
	kind := integerToken
	l.skipWhile(isDigit)
	if l.peek() == '.' {
		kind = decimalToken
		l.offset++
		l.skipWhile(isDigit)
	}
	if l.peek() == 'e' || l.peek() == 'E' {
		kind = decimalToken
		l.offset++
		if l.peek() == '+' || l.peek() == '-' {
			l.offset++
		}
		l.skipWhile(isDigit)
	}
	suffixStart := l.offset
	l.skipWhile(isLetter)
	suffix := l.source[suffixStart:l.offset]
	if timeUnits[suffix] {
		return durationToken
	}
	if suffix != "" {
		failAt(l.line, "unknown unit %q", suffix)
	}
	return kind
}

func hasRadixPrefix(text string) bool {
	return len(text) > 1 && text[0] == '0' && strings.IndexByte("xXbBo", text[1]) >= 0
}

func isDigit(c byte) bool {
	return '0' <= c && c <= '9'
}

// isLetter takes every byte outside ASCII for part of a letter, such as π.
func isLetter(c byte) bool {
	const firstNonASCII = 0x80
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c >= firstNonASCII
}

func isLetterOrDigit(c byte) bool {
	return isLetter(c) || isDigit(c)
}
