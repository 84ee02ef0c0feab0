package parser

import (
	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// parse runs ANTLR on the statement at pos. With foldRuns set, the plain statements
// in its blocks become Run tokens.
//
// It parses in two stages. SLL prediction ignores the stack of rules, which is fast
// but may refuse a valid statement, so only an error of full LL prediction counts.
func (r *reader) parse(text []byte, pos int, foldRuns bool) (*node, []token, *syntaxError) {
	tree, toks, err := parseItem(newTokenSource(r, text, pos, foldRuns), antlr.PredictionModeSLL)
	if err == nil {
		return tree, toks, nil
	}
	return parseItem(newTokenSource(r, text, pos, foldRuns), antlr.PredictionModeLL)
}

// parseItem parses one item of the grammar, and returns its tree and its tokens.
func parseItem(source *tokenSource, mode int) (tree *node, toks []token, err *syntaxError) {
	stream := antlr.NewCommonTokenStream(&nestingGuard{tokenSource: source}, antlr.TokenDefaultChannel)
	p := grammar.NewQasmParser(stream)
	p.RemoveErrorListeners()
	p.SetErrorHandler(&bailStrategy{antlr.NewBailErrorStrategy()})
	p.AddParseListener(&depthGuard{})
	p.GetInterpreter().SetPredictionMode(mode)
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *syntaxError:
			err = cause
			err.toks = source.toks
		default:
			panic(cause)
		}
	}()
	tree = newTree(p.Item())
	return tree, source.toks[:tree.last+1], nil // ANTLR may have looked further
}

func nestedTooDeeply(offset int) fault {
	return newFault(fatalFault, offset, "this is nested more deeply than the limit of %d levels", maxBrackets)
}

// A nestingGuard limits brackets and operators before ANTLR's prediction looks
// through them, which takes time quadratic in their number.
type nestingGuard struct {
	*tokenSource
	brackets  int // that are open
	operators int // since the last separator; keywords count too
}

func (g *nestingGuard) NextToken() antlr.Token {
	t := g.tokenSource.NextToken()
	switch t.GetTokenType() {
	case grammar.QasmLexerLPAREN, grammar.QasmLexerLBRACKET, grammar.QasmLexerLBRACE:
		g.brackets++
	case grammar.QasmLexerRPAREN, grammar.QasmLexerRBRACKET, grammar.QasmLexerRBRACE:
		g.brackets--
	case grammar.QasmLexerSEMICOLON, grammar.QasmLexerCOMMA, grammar.QasmParserRun:
		g.operators = 0
	case grammar.QasmLexerName, grammar.QasmLexerInteger, grammar.QasmLexerReal:
	default:
		g.operators++
	}
	if g.brackets > maxBrackets {
		panic(nestedTooDeeply(t.GetStart()))
	}
	if g.operators > maxOperators {
		panic(newFault(fatalFault, t.GetStart(), "this expression is longer than the limit of 1,000 operators"))
	}
	return t
}

// A depthGuard limits nesting that needs no brackets, such as chains of 'if'.
type depthGuard struct {
	antlr.BaseParseTreeListener
	depth int
}

func (g *depthGuard) EnterEveryRule(ctx antlr.ParserRuleContext) {
	g.depth++
	if g.depth > maxRuleDepth {
		panic(nestedTooDeeply(ctx.GetStart().GetStart()))
	}
}

func (g *depthGuard) ExitEveryRule(antlr.ParserRuleContext) { g.depth-- }
