package parser

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

const (
	// maxShapes bounds the shapes that a reader remembers. It starts afresh when it is full.
	maxShapes = 1 << 14
	// recentShapes is the size of reader.recent. Each operand of a gate adds five
	// tokens, so gates on up to eight qubits get different entries.
	recentShapes = 8
)

// A reader yields the statements of one file. ANTLR sees each shape of statement
// once, and later statements of that shape reuse its tree. A shape is looked for in
// three caches, from the fastest: recent, shapes, and that of the lexicon.
type reader struct {
	src      *ir.Source
	lexicon  *lexicon
	uncached bool // see Options

	// recent is a direct-mapped cache by the length of a shape, which needs no hashing.
	recent [recentShapes]parsedShape
	// shapes also remembers, as nil, the shapes that are not statements.
	shapes map[string]*node
	// repeats is nil if every statement must be lowered in full; see repeats.go.
	repeats *repeatTable

	// Buffers.
	shape     []byte
	lookahead []token
}

// A parsedShape is the types of a statement's tokens, a byte each, with its tree.
type parsedShape struct {
	shape string
	tree  *node
}

func newReader(src *ir.Source, version int, uncached bool) *reader {
	return &reader{src: src, lexicon: lexicons[version](), uncached: uncached, shapes: map[string]*node{}}
}

// next parses the statement at pos, using buf for its tokens.
func (r *reader) next(pos int, buf []token) (*node, []token) {
	tree, toks := r.byShape(pos, buf)
	if tree != nil {
		return tree, toks
	}
	tree, toks, err := r.parse(r.src.Text, pos, !r.uncached)
	if err != nil {
		panic(err.explain(r.src.Text, r.lexicon.version))
	}
	return tree, toks
}

// byShape is next for a statement that the scanner can split off. For anything else,
// faulty or just unusual, the tree is nil.
func (r *reader) byShape(pos int, buf []token) (*node, []token) {
	if r.uncached {
		return nil, buf
	}
	toks, ok := r.lexicon.scan(r.src.Text, pos, buf[:0])
	if !ok {
		return nil, toks
	}
	recent := &r.recent[len(toks)%recentShapes]
	if !hasShape(toks, recent.shape) {
		*recent = r.lookUp(toks)
	}
	return recent.tree, toks
}

func hasShape(toks []token, shape string) bool {
	if len(toks) != len(shape) {
		return false
	}
	for i := range toks {
		if byte(toks[i].kind) != shape[i] {
			return false
		}
	}
	return true
}

// lookUp returns the shape of some tokens, and its tree if it is a statement.
func (r *reader) lookUp(toks []token) parsedShape {
	r.shape = r.shape[:0]
	for _, t := range toks {
		r.shape = append(r.shape, byte(t.kind))
	}
	shape := string(r.shape)
	tree, found := r.shapes[shape]
	if !found {
		tree = r.parseShape(shape, toks)
		if len(r.shapes) >= maxShapes {
			clear(r.shapes)
		}
		r.shapes[shape] = tree
	}
	return parsedShape{shape: shape, tree: tree}
}

// parseShape returns the tree of a shape that is new to this file. It is nil unless
// the grammar finds the very tokens that the scanner did, and takes them for one statement.
func (r *reader) parseShape(shape string, scanned []token) *node {
	tree := r.lexicon.accepted.get(shape)
	if tree != nil {
		return tree
	}
	start := int(scanned[0].start)
	end := int(scanned[len(scanned)-1].end)
	tree, lexed, err := r.parse(r.src.Text[:end], start, false)
	if err != nil || !slices.Equal(lexed, scanned) {
		return nil
	}
	r.lexicon.accepted.put(shape, tree)
	return tree
}

// runEnd returns the end of the statements from pos on that byShape can read, or
// pos if there is none. ANTLR gets them as one Run token, so a long block costs it
// no more than a short one.
func (r *reader) runEnd(pos int) int {
	text := r.src.Text
	end := pos
	for pos < len(text) && text[pos] != '{' { // a brace may open an array literal
		tree, toks := r.byShape(pos, r.lookahead)
		r.lookahead = toks
		if tree == nil {
			break
		}
		end = int(toks[len(toks)-1].end)
		pos = skipTrivia(text, end, nil)
	}
	return end
}
