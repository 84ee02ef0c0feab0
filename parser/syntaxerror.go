package parser

import (
	"bytes"
	"slices"
	"strings"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// This file puts syntax errors in the user's words. ANTLR stops at the first token
// that cannot continue the statement, but the mistake is often earlier: a ';' that
// is missing from the line before, or a bracket that was left open.

const (
	// maxQuoted is the most bytes of a token that a message shows.
	maxQuoted = 40
	// maxExpected is the most tokens that may fit for a message to name one of them.
	maxExpected = 2
)

// A syntaxError is where ANTLR stopped.
type syntaxError struct {
	toks     []token  // all that were read
	at       int      // index of the offending one
	expected []string // set if ANTLR knew what it wanted
}

// A bailStrategy stops ANTLR at its first error, by a panic with a *syntaxError.
type bailStrategy struct{ *antlr.BailErrorStrategy }

// ReportError is called when no alternative fits. The fault is then in the last
// token that prediction looked at.
func (b *bailStrategy) ReportError(p antlr.Parser, _ antlr.RecognitionException) {
	panic(&syntaxError{at: p.GetTokenStream().Size() - 1})
}

// RecoverInline is called when a rule needs certain tokens, and finds another.
func (b *bailStrategy) RecoverInline(p antlr.Parser) antlr.Token {
	err := &syntaxError{at: p.GetCurrentToken().GetTokenIndex()}
	for _, span := range b.GetExpectedTokens(p).GetIntervals() {
		for kind := max(span.Start, antlr.TokenMinUserTokenType); kind < span.Stop; kind++ {
			err.expected = append(err.expected, describeToken(p, kind))
		}
	}
	panic(err)
}

func describeToken(p antlr.Parser, kind int) string {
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
	literals := p.GetLiteralNames()
	if kind < len(literals) && literals[kind] != "" {
		return literals[kind]
	}
	return "an operator"
}

func syntaxFaultAt(offset int32, format string, args ...any) fault {
	return newFault(syntaxFault, int(offset), format, args...)
}

// explain tries the likely causes of the error, from the most specific.
func (e *syntaxError) explain(text []byte, version int) fault {
	if f, ok := e.badToken(text); ok {
		return f
	}
	if f, ok := e.missingSeparator(text, version); ok {
		return f
	}
	if f, ok := e.cutShort(text); ok {
		return f
	}
	found := e.offending()
	word := e.quoted(text)
	switch {
	case len(e.expected) > 0 && len(e.expected) <= maxExpected:
		return syntaxFaultAt(found.start, "expected %s, found '%s'", e.expected[0], word)
	case isKeyword(int(found.kind)):
		return syntaxFaultAt(found.start, "the keyword '%s' cannot be used here", word)
	}
	return syntaxFaultAt(found.start, "unexpected '%s'", strings.TrimSpace(word))
}

func (e *syntaxError) offending() token { return e.toks[min(e.at, len(e.toks)-1)] }

// quoted returns the offending token as a message shows it.
func (e *syntaxError) quoted(text []byte) string {
	found := e.offending()
	return string(prefix(text[found.start:found.end], maxQuoted))
}

// badToken explains a token that is wrong wherever it stands.
func (e *syntaxError) badToken(text []byte) (f fault, ok bool) {
	found := e.offending()
	word := e.quoted(text)
	switch {
	case found.kind == grammar.QasmLexerOpenComment:
		return newFault(fatalFault, int(found.start), "this comment is never closed with */"), true
	case word == `"` || word == "'":
		return syntaxFaultAt(found.start, "this string is not closed on its line"), true
	case found.kind == grammar.QasmLexerStray:
		return syntaxFaultAt(found.start, "the character %q cannot be used here", word), true
	}
	return fault{}, false
}

// missingSeparator explains an error just after a place where a statement could end.
func (e *syntaxError) missingSeparator(text []byte, version int) (f fault, ok bool) {
	if e.at == 0 {
		return fault{}, false
	}
	previous := e.toks[e.at-1]
	open := e.unclosedBracket()
	isInsideExpression := open != nil && open.kind != grammar.QasmLexerLBRACE
	if isInsideExpression || !endsOperand(previous.kind) {
		return fault{}, false
	}
	found := e.offending()
	if found.kind == antlr.TokenEOF || found.kind == grammar.QasmLexerRBRACE ||
		bytes.ContainsAny(text[previous.end:found.start], "\r\n") {
		return syntaxFaultAt(previous.end, "missing ';' at the end of the statement"), true
	}
	// In OpenQASM 3 a name may follow a bracket, as in "qubit[2] q".
	if version == 2 && previous.kind == grammar.QasmLexerRBRACKET && found.kind == grammar.QasmLexerName {
		return syntaxFaultAt(previous.end, "missing ',' or ';' before '%s'", e.quoted(text)), true
	}
	return fault{}, false
}

// cutShort explains a statement or a file that ends too early.
func (e *syntaxError) cutShort(text []byte) (f fault, ok bool) {
	found := e.offending()
	endsFile := found.kind == antlr.TokenEOF
	open := e.unclosedBracket()
	if open != nil {
		endsStatement := found.kind == grammar.QasmLexerSEMICOLON && open.kind != grammar.QasmLexerLBRACE
		if endsFile || endsStatement {
			return syntaxFaultAt(open.start, "this '%s' is never closed", text[open.start:open.end]), true
		}
	}
	if endsFile {
		last := e.toks[max(0, e.at-1)]
		return syntaxFaultAt(last.end, "the file ends in the middle of a statement"), true
	}
	return fault{}, false
}

// unclosedBracket returns the innermost bracket that is open at the error, or nil.
func (e *syntaxError) unclosedBracket() *token {
	closed := 0
	for _, t := range slices.Backward(e.toks[:e.at]) {
		switch t.kind {
		case grammar.QasmLexerRPAREN, grammar.QasmLexerRBRACKET, grammar.QasmLexerRBRACE:
			closed++
		case grammar.QasmLexerLPAREN, grammar.QasmLexerLBRACKET, grammar.QasmLexerLBRACE:
			if closed == 0 {
				return &t
			}
			closed--
		}
	}
	return nil
}

func endsOperand(kind int32) bool {
	switch kind {
	case grammar.QasmLexerName, grammar.QasmLexerPhysical, grammar.QasmLexerRBRACKET, grammar.QasmLexerRPAREN,
		grammar.QasmLexerInteger, grammar.QasmLexerReal, grammar.QasmLexerString_:
		return true
	}
	return false
}
