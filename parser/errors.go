package parser

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A fault abandons the statement being read. It travels as a panic, which
// lowerer.guard turns into a diagnostic.
type fault struct {
	offset  int
	message string
	level   level
}

type level uint8

const (
	meaning    level = iota // well formed, but wrong
	undeclared              // may be the echo of an earlier syntax error
	syntax
	fatal // a limit; reading stops
)

// A syntaxError is where ANTLR stopped.
type syntaxError struct {
	at       int      // index of the offending token
	expected []string // set if ANTLR knew what it wanted
}

// bail stops ANTLR at its first error.
type bail struct{ *antlr.BailErrorStrategy }

// ReportError is called when no alternative fits. The fault is then in the last
// token that prediction looked at.
func (b *bail) ReportError(p antlr.Parser, _ antlr.RecognitionException) {
	panic(&syntaxError{at: p.GetTokenStream().Size() - 1})
}

func (b *bail) RecoverInline(p antlr.Parser) antlr.Token {
	err := &syntaxError{at: p.GetCurrentToken().GetTokenIndex()}
	for _, span := range b.GetExpectedTokens(p).GetIntervals() {
		for kind := max(span.Start, 1); kind < span.Stop; kind++ {
			err.expected = append(err.expected, describe(p, kind))
		}
	}
	panic(err)
}

func describe(p antlr.Parser, kind int) string {
	switch kind {
	case grammar.QasmLexerName:
		return "a name"
	case grammar.QasmLexerInteger, grammar.QasmLexerReal:
		return "a number"
	case grammar.QasmLexerString_:
		return "a name in quotes"
	case grammar.QasmParserCalibration:
		return "'{'"
	}
	if literals := p.GetLiteralNames(); kind < len(literals) && literals[kind] != "" {
		return literals[kind]
	}
	return "an operator"
}

// explain puts a syntax error in the user's words.
func (r *reader) explain(e *syntaxError, toks []token) fault {
	text, t := r.src.Text, toks[min(e.at, len(toks)-1)]
	word := string(text[t.start:min(t.end, t.start+40)])
	at := func(offset int32, format string, args ...any) fault {
		return fault{int(offset), fmt.Sprintf(format, args...), syntax}
	}
	switch {
	case t.kind == grammar.QasmLexerOpenComment:
		return fault{int(t.start), "this comment is never closed with */", fatal}
	case word == `"` || word == "'":
		return at(t.start, "this string is not closed on its line")
	case t.kind == grammar.QasmLexerStray:
		return at(t.start, "the character %q cannot be used here", word)
	}
	open := unclosed(toks[:e.at])
	inBraces := open != nil && open.kind == grammar.QasmLexerLBRACE
	if e.at > 0 && (open == nil || inBraces) && endsOperand(toks[e.at-1].kind) {
		previous := toks[e.at-1].end
		if t.kind == antlr.TokenEOF || t.kind == grammar.QasmLexerRBRACE || bytes.ContainsAny(text[previous:t.start], "\r\n") {
			return at(previous, "missing ';' at the end of the statement")
		}
		if t.kind == grammar.QasmLexerName && toks[e.at-1].kind == grammar.QasmLexerRBRACKET && r.lexicon.version == 2 {
			return at(previous, "missing ',' or ';' before '%s'", word)
		}
	}
	switch {
	case open != nil && (t.kind == antlr.TokenEOF || !inBraces && t.kind == grammar.QasmLexerSEMICOLON):
		return at(open.start, "this '%s' is never closed", text[open.start:open.end])
	case t.kind == antlr.TokenEOF:
		return at(toks[max(0, e.at-1)].end, "the file ends in the middle of a statement")
	case len(e.expected) > 0 && len(e.expected) <= 2:
		return at(t.start, "expected %s, found '%s'", e.expected[0], word)
	case t.kind >= grammar.QasmLexerOPENQASM && t.kind <= grammar.QasmLexerWHILE:
		return at(t.start, "the keyword '%s' cannot be used here", word)
	}
	return at(t.start, "unexpected '%s'", strings.TrimSpace(word))
}

func endsOperand(kind int32) bool {
	switch kind {
	case grammar.QasmLexerName, grammar.QasmLexerPhysical, grammar.QasmLexerRBRACKET, grammar.QasmLexerRPAREN,
		grammar.QasmLexerInteger, grammar.QasmLexerReal, grammar.QasmLexerString_:
		return true
	}
	return false
}

// unclosed returns the innermost bracket that toks leave open.
func unclosed(toks []token) *token {
	depth := 0
	for i := len(toks) - 1; i >= 0; i-- {
		switch toks[i].kind {
		case grammar.QasmLexerRPAREN, grammar.QasmLexerRBRACKET, grammar.QasmLexerRBRACE:
			depth++
		case grammar.QasmLexerLPAREN, grammar.QasmLexerLBRACKET, grammar.QasmLexerLBRACE:
			if depth--; depth < 0 {
				return &toks[i]
			}
		}
	}
	return nil
}

// resume returns where reading goes on after a syntax error at offset in the
// statement at start: at the first end of a line, statement or block after it
// that is outside all braces.
func resume(text []byte, start, offset int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '/':
			i = max(i, skipTrivia(text, i, nil)-1)
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth <= 0 && i >= offset && strings.IndexByte(";}\r\n", text[i]) >= 0 {
			return i + 1
		}
	}
	return len(text)
}

// fail abandons the statement with a message about the token at index tok.
func (l *lowerer) fail(tok int, format string, args ...any) {
	panic(fault{l.offset(tok), fmt.Sprintf(format, args...), meaning})
}

// exceed refuses the file because the token at index tok passes a limit.
func (l *lowerer) exceed(tok int, format string, args ...any) {
	panic(fault{l.offset(tok), fmt.Sprintf(format, args...), fatal})
}

// failUndeclared abandons the statement because the name at tok is not one of known.
func (l *lowerer) failUndeclared(tok int, what string, known []string) {
	name := l.text(tok)
	panic(fault{l.offset(tok), fmt.Sprintf("%s '%s' is not declared%s", what, name, ir.Hint(name, known)), undeclared})
}

func (l *lowerer) warn(offset int, format string, args ...any) {
	if len(l.prog.Warnings) < maxWarnings && l.expansion == nil && len(l.includes) == 0 {
		l.prog.Warnings = append(l.prog.Warnings, l.file.src.Errorf(offset, format, args...))
	}
}
