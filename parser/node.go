package parser

import (
	"github.com/antlr4-go/antlr/v4"

	"github.com/qresynth/qresynth/grammar"
)

// A node is one use of a grammar rule. It refers to tokens by their position in
// the statement, so one tree serves all statements of the same shape. Trees are
// shared between files and goroutines, and never change.
type node struct {
	rule        int
	first, last int     // tokens, both included
	kids        []*node // the rules within it; tokens have no nodes
}

// child returns the first child of the rule, or nil. n may be nil.
func (n *node) child(rule int) *node {
	for _, kid := range n.list() {
		if kid.rule == rule {
			return kid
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

// newTree copies what the lowerer needs of a tree of ANTLR's. It leaves out a rule
// that only chose another, so the root of a plain statement says what it is.
func newTree(ctx antlr.ParserRuleContext) *node {
	n := &node{
		rule:  ctx.GetRuleIndex(),
		first: ctx.GetStart().GetTokenIndex(),
		last:  ctx.GetStop().GetTokenIndex(),
	}
	for _, child := range ctx.GetChildren() {
		if rule, ok := child.(antlr.ParserRuleContext); ok {
			n.kids = append(n.kids, newTree(rule))
		}
	}
	// A statement with annotations starts before its child, and stays.
	if isChoice(n.rule) && len(n.kids) == 1 && n.kids[0].first == n.first {
		return n.kids[0]
	}
	return n
}

func isChoice(rule int) bool {
	switch rule {
	case grammar.QasmParserRULE_item, grammar.QasmParserRULE_statement, grammar.QasmParserRULE_declaration,
		grammar.QasmParserRULE_quantum, grammar.QasmParserRULE_control, grammar.QasmParserRULE_classical:
		return true
	}
	return false
}
