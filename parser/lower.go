package parser

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// A lowerer turns statements into circuits.
type lowerer struct {
	opts Options
	prog *ir.Program
	// fragment is set for OpenQASM 3 without a version line, which may be part
	// of something larger: what makes no sense by itself is kept with a warning.
	fragment bool
	errors   ir.Diagnostics
	garbled  bool // a syntax error has been seen
	started  bool // a statement has been seen

	place
	gateTable
	wireTable
	includes     []string // the chain of files being included
	includeCount int
	off          bool // between "qresynth: off" and "qresynth: on"
	verbatim     bool // a pragma came just before this statement
	operandsLeft int  // what is left of maxOperands
}

// A place is the state that nested statements change and then put back.
type place struct {
	file  *reader
	toks  []token
	scope *scope
	b     *builder

	frozen    bool
	repeats   bool
	depth     int
	inGate    *definition   // the definition whose body is being read
	expanding int           // how many calls are being expanded
	condition *ir.Condition // of the OpenQASM 2 'if' being read
}

func lower(src *ir.Source, opts Options, version int, fragment bool) (*ir.Program, error) {
	l := &lowerer{
		opts: opts, fragment: fragment, operandsLeft: maxOperands + len(src.Text),
		prog: &ir.Program{Source: src, Version: version, Comma: detectComma(src.Text, version)},
	}
	l.scope = &scope{}
	l.initGates()
	l.b = &builder{spare: min(bytes.Count(src.Text, []byte(";")), len(src.Text)/6)}
	l.open("")
	l.readFile(src)
	if l.errors != nil {
		return nil, l.errors
	}
	l.close()
	for _, c := range l.prog.Circuits {
		if d := l.gates[c.Definition]; d != nil {
			c.Plain = d.params == 0 && !d.modified
		}
	}
	return l.prog, nil
}

func (l *lowerer) readFile(src *ir.Source) {
	outer := l.file
	l.file = &reader{src: src, lexicon: lexicons[l.prog.Version](), plain: l.opts.plain, shapes: map[string]*node{}}
	for pos := 0; pos < len(src.Text) && len(l.errors) < maxErrors; {
		pos = l.readUntilFault(pos)
	}
	l.file = outer
}

// readUntilFault lowers top-level statements, and returns where to go on.
func (l *lowerer) readUntilFault(pos int) (next int) {
	text, saved, includes := l.file.src.Text, l.place, len(l.includes)
	start, end := pos, pos
	defer func() {
		switch f := recover().(type) {
		case nil:
		case fault:
			src := l.file.src
			l.place, l.includes = saved, l.includes[:includes]
			if f.level != undeclared || !l.garbled {
				l.errors = append(l.errors, src.Errorf(f.offset, "%s", f.message))
			}
			switch next = end; f.level {
			case syntax:
				l.garbled, next = true, resume(text, start, f.offset)
			case fatal:
				next = len(text)
			}
		default:
			panic(f)
		}
	}()
	var buf []token
	for {
		if start = l.skip(end); start == len(text) {
			return start
		}
		var n *node
		n, buf = l.file.next(start, buf)
		l.toks, end = buf, int(buf[n.last].end)
		l.statement(n)
		l.started = true
	}
}

var directive = regexp.MustCompile(`^/[/*]\s*qresynth:\s*(on|off)\b`)

// skip passes space and comments, obeying those that switch rewriting on or off.
func (l *lowerer) skip(pos int) int {
	text := l.file.src.Text
	if pos+1 < len(text) && text[pos] == '\n' && classes[text[pos+1]] == letter {
		return pos + 1
	}
	return skipTrivia(text, pos, func(start, end int) {
		if l.expanding > 0 || !bytes.Contains(text[start:end], []byte("qresynth")) {
			return
		}
		if m := directive.FindSubmatch(text[start:end]); m != nil && l.off != (string(m[1]) == "off") {
			l.off = !l.off
			l.wall("")
		}
	})
}

// text returns the token at an index.
func (l *lowerer) text(tok int) string { return string(l.bytes(tok)) }

func (l *lowerer) bytes(tok int) []byte { return l.file.src.Text[l.toks[tok].start:l.toks[tok].end] }

func (l *lowerer) kind(tok int) int { return int(l.toks[tok].kind) }

// words returns a range of tokens without comments or needless space.
func (l *lowerer) words(first, last int) string {
	var b strings.Builder
	for tok := first; tok <= last; tok++ {
		if tok > first && l.toks[tok].start > l.toks[tok-1].end {
			if before, after := l.bytes(tok-1), l.bytes(tok); !strings.ContainsAny(string(before[len(before)-1:])+string(after[:1]), "()[],;") ||
				after[0] == '@' {
				b.WriteByte(' ')
			}
		}
		b.Write(l.bytes(tok))
	}
	return b.String()
}

// statement lowers one statement of any kind.
func (l *lowerer) statement(n *node) {
	if !l.fragment || l.expanding > 0 {
		l.dispatch(n)
		return
	}
	saved := l.place
	defer func() {
		if r := recover(); r != nil {
			f, ok := r.(fault)
			if !ok || f.level >= syntax {
				panic(r)
			}
			l.place = saved
			l.warn(f.offset, "%s; the statement is left as it is", f.message)
			l.wall(l.words(n.first, n.last))
		}
	}()
	l.dispatch(n)
}

// version2 lists the statements that OpenQASM 2 has. The others that get this
// far do so without a keyword of version 3.
var version2 = []int{
	grammar.QasmParserRULE_item, grammar.QasmParserRULE_version, grammar.QasmParserRULE_include,
	grammar.QasmParserRULE_register, grammar.QasmParserRULE_gateDefinition, grammar.QasmParserRULE_opaqueGate,
	grammar.QasmParserRULE_measurement, grammar.QasmParserRULE_reset, grammar.QasmParserRULE_barrier,
	grammar.QasmParserRULE_branch,
}

func (l *lowerer) dispatch(n *node) {
	verbatim := l.verbatim
	l.verbatim = false
	if n.rule == grammar.QasmParserRULE_gateCall {
		l.gateCall(n)
		return
	}
	if l.prog.Version == 2 && !slices.Contains(version2, n.rule) && l.kind(n.first) != grammar.QasmLexerPragma {
		if n.last == n.first+1 || l.gates[l.text(n.first)] != nil {
			l.fail(n.first, "'%s' needs a qubit to act on", l.text(n.first))
		}
		l.fail(n.first, "this is not a statement of OpenQASM 2")
	}
	if l.inGate != nil && n.rule != grammar.QasmParserRULE_barrier && n.rule != grammar.QasmParserRULE_item {
		if l.prog.Version == 2 {
			l.fail(n.first, "a gate definition may hold only gates and barriers")
		}
		l.inGate.opaque = true
	}
	switch n.rule {
	case grammar.QasmParserRULE_item:
		if l.kind(n.first) == grammar.QasmParserRun {
			l.run(l.toks[n.first])
		}
	case grammar.QasmParserRULE_statement:
		l.directed(n)
	case grammar.QasmParserRULE_measurement:
		l.measure(n, n.kids[0], n.child(grammar.QasmParserRULE_operand))
	case grammar.QasmParserRULE_reset:
		l.reset(n)
	case grammar.QasmParserRULE_barrier, grammar.QasmParserRULE_delay, grammar.QasmParserRULE_nop:
		l.barrier(n)
	case grammar.QasmParserRULE_branch:
		l.branch(n)
	case grammar.QasmParserRULE_block, grammar.QasmParserRULE_forLoop, grammar.QasmParserRULE_whileLoop,
		grammar.QasmParserRULE_switchOn, grammar.QasmParserRULE_box:
		l.compound(n, verbatim)
	case grammar.QasmParserRULE_assignment, grammar.QasmParserRULE_evaluation, grammar.QasmParserRULE_jump:
		l.classical(n)
	default:
		l.declaration(n)
	}
}

// run lowers the statements behind a Run token.
func (l *lowerer) run(span token) {
	outer := l.toks
	var buf []token
	for pos := int(span.start); pos < int(span.end); {
		var n *node
		n, buf = l.file.next(l.skip(pos), buf)
		l.toks, pos = buf, int(buf[n.last].end)
		l.statement(n)
	}
	l.toks = outer
}

// items lowers the statements of a block into the current circuit.
func (l *lowerer) items(block *node) {
	for _, item := range block.kids {
		l.skip(int(l.toks[item.first-1].end))
		l.statement(item)
	}
	l.skip(int(l.toks[block.last-1].end))
}

// directed lowers a pragma, or a statement with annotations. Both may mean
// anything, so the statement stays as written and nothing crosses it.
func (l *lowerer) directed(n *node) {
	if len(n.kids) == 0 {
		l.wall(l.text(n.first))
		l.verbatim = true
		return
	}
	l.isolate(l.words(n.first, n.kids[0].first-1), func() { l.statement(n.kids[0]) })
}
