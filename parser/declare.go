package parser

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

func (l *lowerer) declaration(n *node) {
	size := n.child(grammar.QasmParserRULE_size)
	switch n.rule {
	case grammar.QasmParserRULE_version:
		major, _, _ := strings.Cut(l.text(n.first+1), ".")
		if major != "2" && major != "3" {
			l.exceed(n.first+1, "OpenQASM %s is not supported; only versions 2 and 3 are", l.text(n.first+1))
		}
		if l.started && len(l.includes) == 0 || l.depth > 0 {
			l.fail(n.first, "the version line must come before every other statement")
		}
	case grammar.QasmParserRULE_include:
		l.include(n.first + 1)
	case grammar.QasmParserRULE_register:
		if size == nil && l.prog.Version == 2 {
			l.fail(n.first+1, "a register needs a size, as in %s[2]", l.text(n.first+1))
		}
		if l.kind(n.first) == grammar.QasmLexerQREG {
			l.qubitDeclaration(n.first+1, size)
		} else if l.declareBits(n.first+1, size) {
			l.wall("")
		}
	case grammar.QasmParserRULE_qubits:
		l.qubitDeclaration(n.last-1, size)
	case grammar.QasmParserRULE_variable, grammar.QasmParserRULE_port:
		l.variable(n)
	case grammar.QasmParserRULE_alias:
		l.alias(n)
	case grammar.QasmParserRULE_gateDefinition, grammar.QasmParserRULE_opaqueGate:
		l.defineGate(n)
	case grammar.QasmParserRULE_subroutine:
		l.subroutine(n)
	case grammar.QasmParserRULE_external:
		l.declare(n.first+1, &symbol{kind: externSymbol})
		l.wall(l.words(n.first, n.last))
	case grammar.QasmParserRULE_calibration:
		if l.kind(n.first) == grammar.QasmLexerDEFCAL {
			l.calibrate(l.text(n.first + 1))
		}
		l.wall(l.words(n.first, n.last))
	}
}

func (l *lowerer) qubitDeclaration(tok int, size *node) {
	if l.depth > 0 {
		l.fail(tok, "qubits can only be declared at the top level")
	}
	l.declareQubits(tok, size, declared)
	l.wall("") // no gate on them may be written earlier than this
}

func (l *lowerer) variable(n *node) {
	typ, init := n.kids[0], n.child(grammar.QasmParserRULE_initialiser)
	var constant *node
	if l.kind(n.first) == grammar.QasmLexerCONST {
		constant = init.child(grammar.QasmParserRULE_expression)
	}
	if measure := init.child(grammar.QasmParserRULE_measure); measure != nil {
		l.measure(n, measure, nil)
	} else if init != nil || l.kind(typ.first) != grammar.QasmLexerBIT || n.rule == grammar.QasmParserRULE_port {
		l.classical(n)
	}
	if l.declareVariable(typ.last+1, typ, constant) {
		l.wall("hidden name")
	}
}

func (l *lowerer) alias(n *node) {
	sym := &symbol{kind: qubitsSymbol}
	for _, part := range n.kids {
		var indices []*node
		for len(part.kids) == 2 && part.kids[1].rule == grammar.QasmParserRULE_index {
			indices, part = append([]*node{part.kids[1]}, indices...), part.kids[0]
		}
		o := operand{unknown: true}
		if len(part.kids) == 0 && l.kind(part.first) == grammar.QasmLexerPhysical {
			o = l.qubit(part)
		} else if from := l.lookup(l.bytes(part.first)); len(part.kids) == 0 && from != nil && from.kind == qubitsSymbol {
			o = l.selectFrom(from, part.first, indices)
		}
		l.spend(n, len(o.list))
		if o.unknown || o.list == nil && l.wires[o.slot].text != "" {
			sym = &symbol{kind: unknownSymbol}
			break
		}
		if sym.alias.list = append(sym.alias.list, o.all()...); len(n.kids) == 1 {
			sym.alias = o
		}
	}
	if l.classical(n); l.declare(n.first+1, sym) {
		l.wall("hidden name")
	}
}

func (l *lowerer) subroutine(n *node) {
	l.declare(n.first+1, &symbol{kind: subroutineSymbol})
	block := n.child(grammar.QasmParserRULE_block)
	l.mixed = true
	l.nested(l.words(n.first, block.first), func() {
		l.repeats = true
		for _, arg := range n.kids {
			if arg.rule != grammar.QasmParserRULE_argument {
				continue
			}
			switch size := arg.child(grammar.QasmParserRULE_size); l.kind(arg.first) {
			case grammar.QasmLexerQUBIT:
				l.declareQubits(arg.last, size, argument)
			case grammar.QasmLexerQREG:
				l.declareQubits(arg.first+1, size, argument)
			case grammar.QasmLexerCREG:
				l.declareVariable(arg.first+1, nil, nil)
			default:
				l.declareVariable(arg.last, arg.kids[0], nil)
			}
		}
	}, func() { l.items(block) })
}

func (l *lowerer) include(tok int) {
	name := l.text(tok)
	name = name[1 : len(name)-1]
	if l.depth > 0 {
		l.fail(tok, "a file can only be included at the top level")
	}
	if l.includeLibrary(filepath.Base(name)) {
		l.wall("")
		return
	}
	if l.includeCount++; len(l.includes) >= maxIncludeDepth || l.includeCount > maxIncludes {
		l.exceed(tok, "includes go past the limit of %d levels or %d files", maxIncludeDepth, maxIncludes)
	}
	if l.opts.Include == nil {
		l.fail(tok, "cannot include '%s': only the standard libraries are available here", name)
	}
	path, data, err := l.opts.Include(l.file.src.Name, name)
	if err != nil {
		l.fail(tok, "cannot include '%s': %v", name, err)
	}
	if slices.Contains(l.includes, path) {
		l.fail(tok, "'%s' includes itself", name)
	}
	src, err := ir.Decode(path, data)
	if err != nil {
		l.fail(tok, "cannot include '%s': its encoding is damaged", name)
	}
	toks, frozen, off, errors := l.toks, l.frozen, l.off, len(l.errors)
	l.includes, l.frozen = append(l.includes, path), true
	l.wall("")
	l.readFile(src)
	l.includes, l.toks, l.frozen, l.off = l.includes[:len(l.includes)-1], toks, frozen, off
	l.wall("")
	// A file that does not even claim to be OpenQASM may be a secret: never quote it.
	if ext := filepath.Ext(path); len(l.errors) > errors && ext != ".inc" && ext != ".qasm" {
		l.errors = l.errors[:errors]
		l.exceed(tok, "cannot include '%s': it is not valid OpenQASM", name)
	}
}
