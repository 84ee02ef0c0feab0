package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// This file reads Quantinuum's dialect of OpenQASM 2, as pytket writes it. Its library
// has the gates of qelib1.inc and the machine's own, and including it allows classical
// statements. Those are never evaluated. Each is a fence without wires, and since a
// conditional gate is a fence too, and fences keep their order, neither passes the other.

// hqslibGates holds what hqslib1.inc has beyond qelib1.inc.
var hqslibGates = map[string]*standardGate{
	"Rz":             standardNamed("rz"),
	"U1q":            standardNamed("r"),
	"RZZ":            standardNamed("rzz"),
	"ZZ":             {name: "ZZ", width: 2, build: withAngles(pairRotation(ir.RZ, ir.RZ), quarterTurn)},
	"Rxxyyzz":        {name: "Rxxyyzz", params: 3, width: 2, build: canonicalGate},
	"Rxxyyzz_zphase": {name: "Rxxyyzz_zphase", params: 5, width: 2}, // no tool gives it a matrix
}

// maxScheduled is the most qubits that hqslib1_dev.inc can order or group.
const maxScheduled = 20

// includeQuantinuum adds what a library has beyond the standard gates.
func (l *lowerer) includeQuantinuum(library libraries) {
	if library&hqslib == 0 {
		return
	}
	for name, g := range hqslibGates {
		l.offer(&definition{name: name, params: g.params, width: g.width, standard: g})
	}
	// This library's c3sqrtx is the inverse of Qiskit's.
	if d := l.gates["c3sqrtx"]; d.standard != nil {
		*d = *underControls(d.name, standardNamed("sxdg"), 3)
		clear(l.resolved)
	}
	if library&hqslibDev == 0 {
		return
	}
	l.offer(&definition{name: "sleep", params: 1, width: 1, standard: scheduling})
	for width := 2; width <= maxScheduled; width++ {
		l.offer(&definition{name: fmt.Sprint("order", width), width: width, standard: scheduling})
		l.offer(&definition{name: fmt.Sprint("group", width), width: width, standard: scheduling})
	}
}

// scheduling stands for the statements that look like gates, but only instruct the machine's
// compiler. They are barriers, as they are to pytket.
var scheduling = &standardGate{name: "barrier"}

// shotNumber is a value that the machine provides.
const shotNumber = "JOB_shotnum"

// isQuantinuumClassical reports whether n is an assignment or a call of a classical
// function, in a file that may have those.
func (l *lowerer) isQuantinuumClassical(n *node) bool {
	if l.libraries&hqslib == 0 {
		return false
	}
	if n.rule != grammar.QasmParserRULE_evaluation {
		return n.rule == grammar.QasmParserRULE_assignment
	}
	isCall := n.kids[0].child(grammar.QasmParserRULE_arguments) != nil
	return isCall && l.gates[l.text(n.first)] == nil
}

// quantinuumClassical lowers such a statement. Its functions, from a WASM module or the
// random-number generator, have no declarations and cannot act on qubits.
func (l *lowerer) quantinuumClassical(n *node) {
	first := n.first
	if targets := strings.Split(l.text(first), ","); len(targets) > 1 {
		for _, target := range targets {
			l.classicalRegister(first, strings.TrimSpace(target))
		}
		first++
	}
	for tok := first; tok < n.last; tok++ {
		switch l.kind(tok) {
		case grammar.QasmLexerName:
			if l.kind(tok+1) != grammar.QasmLexerLPAREN && l.text(tok) != shotNumber {
				l.classicalOperand(tok)
			}
		case grammar.QasmLexerMEASURE:
			l.fail(tok, "a measurement in OpenQASM 2 is written as in 'measure q[0] -> c[0];'")
		case grammar.QasmLexerCompoundAssign, grammar.QasmLexerReal, grammar.QasmLexerImaginary,
			grammar.QasmLexerTime, grammar.QasmLexerString_, grammar.QasmLexerPhysical:
			l.fail(tok, "'%s' cannot be used in a classical statement of OpenQASM 2", l.text(tok))
		}
	}
	l.fence(n, &ir.Gate{Role: ir.Opaque, Text: l.words(n.first, n.last)}, nil)
	l.noteBlindWrite()
}

// targetListEnd takes the end of a name. If more names and then '=' follow, with commas
// between the names, it returns the end of the last one.
func targetListEnd(text []byte, nameEnd int) int {
	end := nameEnd
	next := skipClass(text, end, blank)
	for count := 1; count < maxTargets && byteAt(text, next) == ','; count++ {
		end = skipClass(text, skipClass(text, next+1, blank), letter|digit)
		next = skipClass(text, end, blank)
	}
	if byteAt(text, next) != '=' || byteAt(text, next+1) == '=' {
		return nameEnd
	}
	return end
}

// maxTargets bounds the results of one call, so that looking ahead for '=' takes constant time.
const maxTargets = 64

// classicalRegister returns the register with a name, which stands in the token at tok.
func (l *lowerer) classicalRegister(tok int, name string) *symbol {
	sym := l.lookup([]byte(name))
	if sym != nil && sym.kind == qubitsSymbol {
		l.fail(tok, "'%s' holds qubits, not classical bits", name)
	}
	if sym == nil || sym.kind != bitsSymbol {
		hint := ir.Hint(name, l.namesOf(bitsSymbol))
		panic(newFault(undeclaredFault, l.offset(tok), "the classical register '%s' is not declared%s", name, hint))
	}
	return sym
}

// classicalOperand reads the register or the single bit that is named at tok. It returns
// the bits, and the token after the operand.
func (l *lowerer) classicalOperand(tok int) (first, size, next int) {
	sym := l.classicalRegister(tok, l.text(tok))
	first = int(sym.reg.firstSlot)
	if l.kind(tok+1) != grammar.QasmLexerLBRACKET {
		return first, sym.reg.Size, tok + 1
	}
	index, isNumber := smallInteger(l.bytes(tok + 2))
	if !isNumber || l.kind(tok+3) != grammar.QasmLexerRBRACKET {
		l.fail(tok+2, "an index must be a whole number within the register")
	}
	if index >= sym.reg.Size {
		l.fail(tok+2, "index %d is out of range: '%s' has %d", index, l.text(tok), sym.reg.Size)
	}
	return first + index, 1, tok + 4
}

var relations = map[string]ir.Relation{
	"==": ir.Equal, "!=": ir.NotEqual, "<": ir.Less, "<=": ir.AtMost, ">": ir.Greater, ">=": ir.AtLeast,
}

// quantinuumCondition reads the test of an 'if', which may be of one bit, and by any comparison.
func (l *lowerer) quantinuumCondition(test *node) *ir.Condition {
	const malformed = "a condition compares a classical register or one bit with a whole number, as in if(c[0]==1) or if(c<3)"
	if l.kind(test.first) != grammar.QasmLexerName {
		l.fail(test.first, malformed)
	}
	first, size, operator := l.classicalOperand(test.first)
	relation, isComparison := relations[l.text(operator)]
	if !isComparison || test.last != operator+1 || l.kind(test.last) != grammar.QasmLexerInteger {
		l.fail(test.first, malformed)
	}
	return &ir.Condition{First: first, Size: size, Relation: relation, Value: l.number(test.last).Num()}
}

// withoutBits returns the operands of a barrier that are not classical, which pytket
// writes under any library. No classical statement moves, so those need no fence.
func (l *lowerer) withoutBits(operands []*node) []*node {
	if l.prog.Version != 2 {
		return operands
	}
	return slices.DeleteFunc(slices.Clone(operands), func(n *node) bool {
		sym := l.lookup(l.bytes(n.first))
		if sym == nil || sym.kind != bitsSymbol || l.inGate != nil {
			return false
		}
		l.classicalOperand(n.first) // for its errors
		return true
	})
}
