package parser

import (
	"slices"

	"github.com/qresynth/qresynth/grammar"
)

// statement lowers one statement of any kind.
func (l *lowerer) statement(n *node) {
	if l.fragment && l.expansion == nil {
		l.dispatchLeniently(n)
	} else {
		l.dispatch(n)
	}
	if l.b.outdated {
		l.split()
	}
}

// dispatchLeniently keeps a statement that makes no sense by itself, with a warning.
func (l *lowerer) dispatchLeniently(n *node) {
	saved := l.position
	defer func() {
		r := recover()
		if r == nil {
			return
		}
		f, ok := r.(fault)
		if !ok || !f.isForgivable() {
			panic(r)
		}
		l.position = saved
		l.prog.Unsized = true // it may act on qubits that are declared elsewhere
		l.warn(f.offset, "%s; the statement is left as it is", f.message)
		l.keepDefinitionsIn(l.source(n))
		l.endCircuit(l.words(n.first, n.last))
	}()
	l.dispatch(n)
}

func (l *lowerer) dispatch(n *node) {
	verbatim := l.verbatim
	l.verbatim = false
	if n.rule == grammar.QasmParserRULE_gateCall {
		l.gateCall(n)
		return
	}
	l.checkAllowed(n)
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
		if l.prog.Version == 2 {
			l.conditional(n)
		} else {
			l.compound(n, false)
		}
	case grammar.QasmParserRULE_block, grammar.QasmParserRULE_forLoop, grammar.QasmParserRULE_whileLoop,
		grammar.QasmParserRULE_switchOn, grammar.QasmParserRULE_box:
		l.compound(n, verbatim)
	case grammar.QasmParserRULE_assignment, grammar.QasmParserRULE_evaluation, grammar.QasmParserRULE_jump:
		if l.prog.Version == 2 {
			l.quantinuumClassical(n)
		} else {
			l.classical(n)
		}
	default:
		l.declaration(n)
	}
}

// version2 lists the statements that OpenQASM 2 has. The others that get this
// far do so without a keyword of version 3.
var version2 = []int{
	grammar.QasmParserRULE_item, grammar.QasmParserRULE_version, grammar.QasmParserRULE_include,
	grammar.QasmParserRULE_register, grammar.QasmParserRULE_gateDefinition, grammar.QasmParserRULE_opaqueGate,
	grammar.QasmParserRULE_measurement, grammar.QasmParserRULE_reset, grammar.QasmParserRULE_barrier,
	grammar.QasmParserRULE_branch,
}

// checkAllowed refuses a statement, other than a gate, that cannot stand here.
func (l *lowerer) checkAllowed(n *node) {
	isOfVersion2 := slices.Contains(version2, n.rule) || l.kind(n.first) == grammar.QasmLexerPragma || l.isQuantinuumClassical(n)
	if l.prog.Version == 2 && !isOfVersion2 {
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
}

// run lowers the statements behind a Run token.
func (l *lowerer) run(span token) {
	outer := l.toks
	var toks []token
	for pos := int(span.start); pos < int(span.end); {
		var n *node
		n, toks = l.file.next(l.skip(pos), toks)
		l.toks = toks
		pos = int(toks[n.last].end)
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
		l.endCircuit(l.text(n.first))
		if l.braket != nil {
			l.braketPragma(n)
		}
		if l.native != nil {
			l.native.notePragma(l.text(n.first))
		}
		l.verbatim = true
		return
	}
	annotations := l.words(n.first, n.kids[0].first-1)
	l.isolate(annotations, func() { l.statement(n.kids[0]) })
}
