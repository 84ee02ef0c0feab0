package parser

import (
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// A byteStream lets ANTLR read text in place, with byte offsets as indices.
type byteStream struct {
	text []byte
	pos  int
}

func (s *byteStream) Consume() {
	_, n := utf8.DecodeRune(s.text[s.pos:])
	s.pos += n
}

func (s *byteStream) LA(int) int { // the lexer only ever asks for the next character
	if s.pos >= len(s.text) {
		return antlr.TokenEOF
	}
	r, _ := utf8.DecodeRune(s.text[s.pos:])
	return int(r)
}

func (s *byteStream) Mark() int             { return -1 }
func (s *byteStream) Release(int)           {}
func (s *byteStream) Index() int            { return s.pos }
func (s *byteStream) Seek(i int)            { s.pos = i }
func (s *byteStream) Size() int             { return len(s.text) }
func (s *byteStream) GetSourceName() string { return "" }

func (s *byteStream) GetText(start, stop int) string {
	return string(s.text[min(start, len(s.text)):min(stop+1, len(s.text))])
}

func (s *byteStream) GetTextFromTokens(start, stop antlr.Token) string {
	return s.GetText(start.GetStart(), stop.GetStop())
}

func (s *byteStream) GetTextFromInterval(i antlr.Interval) string { return s.GetText(i.Start, i.Stop) }

// A tokenSource is the generated lexer with the adjustments that the grammar's
// header describes. It records every token that it hands out.
type tokenSource struct {
	*grammar.QasmLexer
	in     *byteStream
	reader *reader
	runs   bool // whether to fold known statements inside blocks into Run tokens

	toks        []token
	depth       int
	calibration bool // the next brace opens a calibration
}

func (s *tokenSource) previous() int {
	if len(s.toks) == 0 {
		return 0
	}
	return int(s.toks[len(s.toks)-1].kind)
}

func (s *tokenSource) emit(kind, start, end int) antlr.Token {
	if len(s.toks) >= maxTokens {
		panic(fault{start, "this statement is longer than the limit of 300,000 tokens", fatal})
	}
	s.toks = append(s.toks, token{int32(kind), int32(start), int32(end)})
	return antlr.NewCommonToken(s.GetTokenSourceCharStreamPair(), kind, antlr.TokenDefaultChannel, start, end-1)
}

func (s *tokenSource) NextToken() antlr.Token {
	previous := s.previous()
	if s.runs && s.depth > 0 && (previous == grammar.QasmLexerLBRACE || previous == grammar.QasmLexerSEMICOLON) {
		start := skipTrivia(s.in.text, s.in.pos, nil)
		if end := s.reader.runEnd(start); end > start {
			s.in.pos = end
			return s.emit(grammar.QasmParserRun, start, end)
		}
	}
	t := s.QasmLexer.NextToken()
	kind, start := s.reader.lexicon.retype(t.GetTokenType()), t.GetStart()
	switch kind {
	case grammar.QasmLexerCAL, grammar.QasmLexerDEFCAL:
		s.calibration = true
	case grammar.QasmLexerLBRACE:
		if s.calibration {
			s.calibration, s.in.pos = false, calibrationEnd(s.in.text, start)
			return s.emit(grammar.QasmParserCalibration, start, s.in.pos)
		}
		s.depth++
	case grammar.QasmLexerRBRACE:
		s.depth--
	case grammar.QasmLexerAnnotation:
		switch previous { // in "ctrl @x a, b" the @ ends a modifier
		case grammar.QasmLexerINV, grammar.QasmLexerCTRL, grammar.QasmLexerNEGCTRL, grammar.QasmLexerRPAREN:
			s.Reset()
			kind, s.in.pos = grammar.QasmLexerAT, start+1
		}
	}
	return s.emit(kind, start, s.in.pos)
}

func calibrationEnd(text []byte, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	panic(fault{start, "this '{' is never closed", fatal})
}
