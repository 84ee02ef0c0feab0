package parser

import (
	"slices"
	"testing"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
)

// Wherever the scanner gives tokens, they must be the lexer's. Pieces are joined
// with nothing between them, to try every way in which two tokens can run together.
func TestScannerAgreesWithTheLexer(t *testing.T) {
	pieces := []string{
		"q", "e", "E", "x1", "_", "ns", "im", "if", "int", "opaque", "π", "é", "0", "12", ".", ".5", "1e", "$", "$3",
		" ", "\n", "[", "]", "(", ")", ",", ":", "@", "+", "-", "*", "/", "^", "%", "=", ">", "<", "!", "#", "\"",
	}
	r := testkit.Rand(1)
	scanned := 0
	for round := range 20_000 {
		text := []byte("g ")
		for range 1 + r.IntN(4) {
			text = append(text, pieces[r.IntN(len(pieces))]...)
		}
		text = append(text, ';')
		file := newReader(&ir.Source{Text: text}, 2+round%2, false)
		toks, ok := file.lexicon.scan(text, 0, nil)
		if !ok {
			continue
		}
		scanned++
		lexer := newTokenSource(file, text, 0, false)
		for lexer.NextToken().GetTokenType() != antlr.TokenEOF {
		}
		if lexed := lexer.toks[:len(lexer.toks)-1]; !slices.Equal(toks, lexed) {
			t.Fatalf("%q is scanned as %v, but lexed as %v", text, toks, lexed)
		}
	}
	if scanned < 2000 {
		t.Errorf("the scanner took only %d statements", scanned)
	}
}

func TestScannerTakesOrdinaryStatements(t *testing.T) {
	for text, want := range map[string]bool{
		"cx q[0], q[12];":             true,
		"rz(-1.5e-3*π/2) $0;":         true,
		"measure q -> c;":             true,
		"if (c == 1) { x q; }":        true,
		"if (c == 1) x q; else y q;":  false,
		"delay[10 ns] q;":             false,
		"x /* a comment within */ q;": false,
	} {
		if _, ok := lexicons[3]().scan([]byte(text), 0, nil); ok != want {
			t.Errorf("%q: got %v", text, ok)
		}
	}
}
