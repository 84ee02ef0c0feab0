package parser

import (
	"unicode/utf8"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// A token is a span of the text with its type in the grammar.
type token struct {
	kind       int32
	start, end int32
}

// A tokenSource is the generated lexer with the adjustments that the grammar's
// header describes. It records every token that it hands out.
type tokenSource struct {
	*grammar.QasmLexer
	in       *byteStream
	reader   *reader
	foldRuns bool // whether plain statements inside blocks become Run tokens

	toks              []token
	depth             int  // of braces
	expectCalibration bool // the next brace opens a calibration
}

func newTokenSource(r *reader, text []byte, pos int, foldRuns bool) *tokenSource {
	in := &byteStream{text: text}
	lexer := grammar.NewQasmLexer(in)
	in.Seek(pos)
	return &tokenSource{QasmLexer: lexer, in: in, reader: r, foldRuns: foldRuns}
}

func (s *tokenSource) NextToken() antlr.Token {
	if s.foldRuns && s.isBetweenStatementsOfBlock() {
		start := skipTrivia(s.in.text, s.in.pos, nil)
		end := s.reader.runEnd(start)
		if end > start {
			return s.emit(grammar.QasmParserRun, start, end)
		}
	}
	lexed := s.QasmLexer.NextToken()
	kind := s.reader.lexicon.retype(lexed.GetTokenType())
	start := lexed.GetStart()
	switch kind {
	case grammar.QasmLexerCAL, grammar.QasmLexerDEFCAL:
		s.expectCalibration = true
	case grammar.QasmLexerLBRACE:
		if s.expectCalibration {
			s.expectCalibration = false
			return s.emit(grammar.QasmParserCalibration, start, calibrationEnd(s.in.text, start))
		}
		s.depth++
	case grammar.QasmLexerRBRACE:
		s.depth--
	case grammar.QasmLexerName:
		if s.reader.lexicon.version == 2 {
			return s.emit(kind, start, targetListEnd(s.in.text, s.in.pos))
		}
	case grammar.QasmLexerAnnotation:
		if s.isAfterModifier() { // in "ctrl @x a, b" the lexer took "@x a, b" for an annotation
			s.Reset()
			return s.emit(grammar.QasmLexerAT, start, start+len("@"))
		}
	}
	return s.emit(kind, start, s.in.pos)
}

// emit hands out a token, and moves the lexer to its end.
func (s *tokenSource) emit(kind, start, end int) antlr.Token {
	if len(s.toks) >= maxTokens {
		panic(newFault(fatalFault, start, "this statement is longer than the limit of 300,000 tokens"))
	}
	s.in.Seek(end)
	s.toks = append(s.toks, token{kind: int32(kind), start: int32(start), end: int32(end)})
	return antlr.NewCommonToken(s.GetTokenSourceCharStreamPair(), kind, antlr.TokenDefaultChannel, start, end-1)
}

func (s *tokenSource) previousKind() int {
	if len(s.toks) == 0 {
		return noToken
	}
	return int(s.toks[len(s.toks)-1].kind)
}

func (s *tokenSource) isBetweenStatementsOfBlock() bool {
	previous := s.previousKind()
	return s.depth > 0 && (previous == grammar.QasmLexerLBRACE || previous == grammar.QasmLexerSEMICOLON)
}

func (s *tokenSource) isAfterModifier() bool {
	switch s.previousKind() {
	case grammar.QasmLexerINV, grammar.QasmLexerCTRL, grammar.QasmLexerNEGCTRL, grammar.QasmLexerRPAREN:
		return true
	}
	return false
}

// calibrationEnd returns the offset after the brace that matches the one at start.
// What lies between is in another language, of which only the braces are known.
func calibrationEnd(text []byte, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch text[i] {
		case '{':
			depth++
		case '}':
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	panic(newFault(fatalFault, start, "this '{' is never closed"))
}

// A byteStream is an antlr.CharStream that reads text in place, with byte offsets as
// indices. ANTLR's own would first copy the whole file into runes.
type byteStream struct {
	text []byte
	pos  int
}

func (s *byteStream) Consume() {
	_, size := utf8.DecodeRune(s.text[s.pos:])
	s.pos += size
}

// LA returns the next character, which is the only lookahead that the lexer asks for.
func (s *byteStream) LA(int) int {
	if s.pos >= len(s.text) {
		return antlr.TokenEOF
	}
	r, _ := utf8.DecodeRune(s.text[s.pos:])
	return int(r)
}

// Marks tell a buffered stream what to keep. This one keeps everything.
func (s *byteStream) Mark() int   { return -1 }
func (s *byteStream) Release(int) {}

func (s *byteStream) Index() int            { return s.pos }
func (s *byteStream) Seek(i int)            { s.pos = i }
func (s *byteStream) Size() int             { return len(s.text) }
func (s *byteStream) GetSourceName() string { return "" }

// GetText includes the byte at stop.
func (s *byteStream) GetText(start, stop int) string {
	start = min(start, len(s.text))
	end := min(stop+1, len(s.text))
	return string(s.text[start:end])
}

func (s *byteStream) GetTextFromTokens(start, stop antlr.Token) string {
	return s.GetText(start.GetStart(), stop.GetStop())
}

func (s *byteStream) GetTextFromInterval(i antlr.Interval) string { return s.GetText(i.Start, i.Stop) }
