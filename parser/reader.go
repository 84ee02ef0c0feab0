package parser

import (
	"slices"

	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A node is one use of a grammar rule. It refers to tokens by their position in
// the statement, so one tree serves all statements with the same token types.
type node struct {
	rule        int
	first, last int
	kids        []*node
}

// child returns the first child of the rule, or nil. n may be nil.
func (n *node) child(rule int) *node {
	if n != nil {
		for _, k := range n.kids {
			if k.rule == rule {
				return k
			}
		}
	}
	return nil
}

// list returns the children of n, which may be nil.
func (n *node) list() []*node {
	if n == nil {
		return nil
	}
	return n.kids
}

func convert(ctx antlr.ParserRuleContext) *node {
	n := &node{rule: ctx.GetRuleIndex(), first: ctx.GetStart().GetTokenIndex(), last: ctx.GetStop().GetTokenIndex()}
	for _, child := range ctx.GetChildren() {
		if rule, ok := child.(antlr.ParserRuleContext); ok {
			n.kids = append(n.kids, convert(rule))
		}
	}
	switch n.rule {
	case grammar.QasmParserRULE_item, grammar.QasmParserRULE_statement, grammar.QasmParserRULE_declaration,
		grammar.QasmParserRULE_quantum, grammar.QasmParserRULE_control, grammar.QasmParserRULE_classical:
		if len(n.kids) == 1 && n.kids[0].first == n.first {
			return n.kids[0] // a mere choice between rules
		}
	}
	return n
}

// A reader yields the statements of one file. ANTLR sees each shape of
// statement once; later statements of that shape reuse its tree.
type reader struct {
	src     *ir.Source
	lexicon *lexicon
	plain   bool
	shapes  map[string]*node // nil for a shape that is not a statement
	shape   []byte
	probe   []token
	recent  [8]struct { // by length of shape, in front of the map
		shape string
		tree  *node
	}
}

const maxShapes = 1 << 14

// next parses the statement at pos, using buf for its tokens.
func (r *reader) next(pos int, buf []token) (*node, []token) {
	if tree, toks := r.known(pos, buf); tree != nil {
		return tree, toks
	}
	tree, toks, err := r.parse(r.src.Text, pos, !r.plain)
	if err != nil {
		panic(r.explain(err, toks))
	}
	return tree, toks
}

// known returns the tree of the statement at pos, if its shape is a statement.
func (r *reader) known(pos int, buf []token) (*node, []token) {
	if r.plain {
		return nil, buf
	}
	toks, shape, ok := r.lexicon.scan(r.src.Text, pos, buf[:0], r.shape[:0])
	if r.shape = shape; !ok {
		return nil, toks
	}
	recent := &r.recent[len(shape)%len(r.recent)]
	if recent.shape == string(shape) {
		return recent.tree, toks
	}
	tree, found := r.shapes[string(shape)]
	if !found {
		tree = r.treeFor(string(shape), toks)
		if len(r.shapes) >= maxShapes {
			clear(r.shapes)
		}
		r.shapes[string(shape)] = tree
	}
	recent.shape, recent.tree = string(shape), tree
	return tree, toks
}

// treeFor returns the tree of a shape that is new to this file, or nil if the
// grammar does not take its tokens for one statement.
func (r *reader) treeFor(shape string, toks []token) *node {
	if tree := r.lexicon.accepted.get(shape); tree != nil {
		return tree
	}
	start, end := toks[0].start, toks[len(toks)-1].end
	tree, theirs, err := r.parse(r.src.Text[:end], int(start), false)
	if err != nil || !slices.Equal(theirs, toks) {
		return nil
	}
	r.lexicon.accepted.put(shape, tree)
	return tree
}

// runEnd returns the end of the statements of known shape from pos on.
func (r *reader) runEnd(pos int) int {
	text, end := r.src.Text, pos
	for pos < len(text) && text[pos] != '{' { // a brace may open an array literal
		var tree *node
		if tree, r.probe = r.known(pos, r.probe); tree == nil {
			break
		}
		end = int(r.probe[len(r.probe)-1].end)
		pos = skipTrivia(text, end, nil)
	}
	return end
}

// parse runs ANTLR on the statement at pos: in SLL mode, and if that fails in
// the slower LL mode.
func (r *reader) parse(text []byte, pos int, runs bool) (tree *node, toks []token, err *syntaxError) {
	for _, mode := range []int{antlr.PredictionModeSLL, antlr.PredictionModeLL} {
		if tree, toks, err = r.parseIn(mode, text, pos, runs); err == nil {
			break
		}
	}
	return tree, toks, err
}

func (r *reader) parseIn(mode int, text []byte, pos int, runs bool) (tree *node, toks []token, err *syntaxError) {
	in := &byteStream{text: text}
	source := &tokenSource{QasmLexer: grammar.NewQasmLexer(in), in: in, reader: r, runs: runs}
	in.pos = pos
	p := grammar.NewQasmParser(antlr.NewCommonTokenStream(&nestingGuard{tokenSource: source}, antlr.TokenDefaultChannel))
	p.RemoveErrorListeners()
	p.SetErrorHandler(&bail{antlr.NewBailErrorStrategy()})
	p.AddParseListener(&depthGuard{})
	p.GetInterpreter().SetPredictionMode(mode)
	defer func() {
		switch e := recover().(type) {
		case nil:
		case *syntaxError:
			toks, err = source.toks, e
		default:
			panic(e)
		}
	}()
	tree = convert(p.Item())
	return tree, source.toks[:tree.last+1], nil
}

const tooDeep = "this is nested more deeply than the limit of 100 levels"

// nestingGuard limits brackets and operators before ANTLR's prediction looks
// through them, which takes time quadratic in their number.
type nestingGuard struct {
	*tokenSource
	open, operators int
}

func (g *nestingGuard) NextToken() antlr.Token {
	t := g.tokenSource.NextToken()
	switch t.GetTokenType() {
	case grammar.QasmLexerLPAREN, grammar.QasmLexerLBRACKET, grammar.QasmLexerLBRACE:
		if g.open++; g.open > maxNesting/10 {
			panic(fault{t.GetStart(), tooDeep, fatal})
		}
	case grammar.QasmLexerRPAREN, grammar.QasmLexerRBRACKET, grammar.QasmLexerRBRACE:
		g.open--
	case grammar.QasmLexerSEMICOLON, grammar.QasmLexerCOMMA, grammar.QasmParserRun:
		g.operators = 0
	case grammar.QasmLexerName, grammar.QasmLexerInteger, grammar.QasmLexerReal:
	default:
		if g.operators++; g.operators > maxOperators {
			panic(fault{t.GetStart(), "this expression is longer than the limit of 1,000 operators", fatal})
		}
	}
	return t
}

// depthGuard limits nesting that needs no brackets, such as chains of 'if'.
type depthGuard struct {
	antlr.BaseParseTreeListener
	depth int
}

func (g *depthGuard) EnterEveryRule(ctx antlr.ParserRuleContext) {
	if g.depth++; g.depth > maxNesting {
		panic(fault{ctx.GetStart().GetStart(), tooDeep, fatal})
	}
}

func (g *depthGuard) ExitEveryRule(antlr.ParserRuleContext) { g.depth-- }
