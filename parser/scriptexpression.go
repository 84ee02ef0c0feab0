package parser

import (
	"strconv"
	"strings"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/internal/script"
)

// This file translates the expressions and types of a script.

func wholeNumber(n int64) script.Number { return script.Number{Kind: script.Int, Int: n} }

func realNumber(x float64) script.Number { return script.Number{Kind: script.Float, Float: x} }

func (t *translator) expressions(nodes []*node) (list []script.Expression) {
	for _, n := range nodes {
		list = append(list, t.expression(n))
	}
	return list
}

// expression translates any node that has a value. It returns nil for nil.
func (t *translator) expression(n *node) script.Expression {
	if n == nil {
		return nil
	}
	switch n.rule {
	case grammar.QasmParserRULE_operand:
		return t.indexed(t.primary(n.first), n.kids)
	case grammar.QasmParserRULE_measure:
		t.current.IsQuantum = true
		return &script.Measure{Place: t.placeOf(n), Qubits: t.expression(n.kids[0])}
	case grammar.QasmParserRULE_set:
		return &script.List{Elements: t.expressions(n.kids[0].kids)}
	case grammar.QasmParserRULE_list:
		return &script.List{Elements: t.expressions(n.kids)}
	case grammar.QasmParserRULE_span:
		parts := spanParts(n)
		r := &script.Range{Start: t.expression(parts[0]), End: t.expression(parts[len(parts)-1])}
		if len(parts) == 3 {
			r.Step = t.expression(parts[1])
		}
		return r
	}
	return t.operation(n)
}

func (t *translator) operation(n *node) script.Expression {
	kids := n.kids
	switch {
	case len(kids) == 0:
		return t.primary(n.first)
	case kids[0].rule == grammar.QasmParserRULE_arguments:
		return t.functionCall(n)
	case kids[0].rule == grammar.QasmParserRULE_block: // durationof does not run it
		return script.Number{}
	case kids[0].rule != grammar.QasmParserRULE_expression:
		return &script.Cast{Type: t.typeOf(kids[0]), Value: t.expression(kids[1])}
	case len(kids) == 1 && t.kind(n.first) == grammar.QasmLexerLPAREN:
		return t.expression(kids[0])
	case len(kids) == 1:
		return &script.Unary{Operator: t.text(n.first), Operand: t.expression(kids[0])}
	case kids[1].rule == grammar.QasmParserRULE_index:
		return t.indexed(t.expression(kids[0]), kids[1:])
	}
	return &script.Binary{Operator: t.text(kids[0].last + 1), Left: t.expression(kids[0]), Right: t.expression(kids[1])}
}

func (t *translator) indexed(from script.Expression, indices []*node) script.Expression {
	for _, index := range indices {
		from = &script.Index{From: from, Indices: t.expressions(index.kids)}
	}
	return from
}

// primary translates a single token.
func (t *translator) primary(tok int) script.Expression {
	switch t.kind(tok) {
	case grammar.QasmLexerName:
		return t.name(tok)
	case grammar.QasmLexerTRUE:
		return wholeNumber(1)
	case grammar.QasmLexerFALSE:
		return wholeNumber(0)
	case grammar.QasmLexerPhysical:
		number, _ := strconv.Atoi(t.text(tok)[1:])
		return script.Physical(number)
	}
	number, err := parseLiteral(t.kind(tok), strings.ReplaceAll(t.text(tok), "_", ""))
	if err != nil {
		return script.Number{}
	}
	return number
}

// parseLiteral gives an unknown number for a duration or an imaginary one.
func parseLiteral(kind int, text string) (script.Number, error) {
	switch kind {
	case grammar.QasmLexerInteger:
		base := 10 // even with a leading zero
		if strings.ContainsAny(text, "bBoxX") {
			base = 0
		}
		n, err := strconv.ParseInt(text, base, 64)
		return wholeNumber(n), err
	case grammar.QasmLexerReal:
		x, err := strconv.ParseFloat(text, 64)
		return realNumber(x), err
	case grammar.QasmLexerString_:
		digits := text[1 : len(text)-1]
		if len(digits) >= 64 {
			break
		}
		n, err := strconv.ParseInt(digits, 2, 64)
		return script.Number{Kind: script.Bit, Int: n, Width: len(digits)}, err
	}
	return script.Number{}, nil
}

func (t *translator) name(tok int) script.Expression {
	v := t.variableAt(tok)
	if v == nil {
		if constant, ok := constants[t.text(tok)]; ok {
			return realNumber(constant.Float())
		}
		return script.Number{}
	}
	v.IsRead = true
	return v
}

func (t *translator) functionCall(n *node) script.Expression {
	name := t.text(n.first)
	arguments := n.kids[0].child(grammar.QasmParserRULE_expressions).list()
	sym := t.lookup(t.bytes(n.first))
	call := &script.Call{
		Place: t.placeOf(n), Name: name, Arguments: t.expressions(arguments),
		Subroutine: t.subroutines[name], IsExtern: t.prog.Version == 2 || sym != nil && sym.kind == externSymbol,
	}
	switch {
	case call.IsExtern:
	case call.Subroutine != nil:
		t.current.Calls = append(t.current.Calls, call.Subroutine)
		t.current.IsQuantum = true
	case isBuiltinFunction(name) || t.kind(n.first) == grammar.QasmLexerPOW:
		return &script.Function{Name: name, Real: functions[name], Arguments: call.Arguments}
	default:
		t.current.IsQuantum = true
	}
	for i, argument := range arguments {
		v := t.variableAt(argument.first)
		if v != nil && v.Type.IsArray && mayChangeArgument(call.Subroutine, i) {
			call.Changes = append(call.Changes, v)
			t.noteChange(v)
		}
	}
	return call
}

func mayChangeArgument(s *script.Subroutine, i int) bool {
	return s == nil || i >= len(s.Parameters) || s.Parameters[i].Type.IsMutable
}

var scalarKinds = map[int]script.Kind{
	grammar.QasmLexerBOOL: script.Bool, grammar.QasmLexerBIT: script.Bit, grammar.QasmLexerINT: script.Int,
	grammar.QasmLexerUINT: script.Uint, grammar.QasmLexerFLOAT: script.Float,
}

func (t *translator) typeOf(n *node) script.Type {
	if n.rule != grammar.QasmParserRULE_scalarType {
		typ := t.typeOf(n.kids[0])
		typ.IsArray = true
		typ.IsMutable = t.kind(n.first) == grammar.QasmLexerMUTABLE
		typ.Dimensions = t.expressions(n.child(grammar.QasmParserRULE_expressions).list())
		return typ
	}
	kind, isFollowed := scalarKinds[t.kind(n.first)]
	if !isFollowed {
		kind = script.Other
	}
	return script.Type{Kind: kind, Size: t.sizeOf(n)}
}

// sizeOf returns the size in brackets that n has, or nil.
func (t *translator) sizeOf(n *node) script.Expression {
	return t.expression(n.child(grammar.QasmParserRULE_size).child(grammar.QasmParserRULE_expression))
}
