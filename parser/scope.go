package parser

import (
	"fmt"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

type symbolKind uint8

const (
	valueSymbol      symbolKind = iota // a constant, parameter or variable
	qubitsSymbol                       // a register or an alias
	bitsSymbol                         // a register of bits
	unknownSymbol                      // an alias or register whose members cannot be told
	subroutineSymbol                   // may act on qubits
	externSymbol
)

type symbol struct {
	kind  symbolKind
	value value
	reg   *register
	alias operand // if a qubitsSymbol has no register
}

// A scope maps the names of one block.
type scope struct {
	outer *scope
	names map[string]*symbol
	// lastName and last remember one lookup, since most files have one register.
	lastName string
	last     *symbol
}

func (l *lowerer) lookup(name []byte) *symbol {
	if l.scope.last != nil && l.scope.lastName == string(name) {
		return l.scope.last
	}
	for s := l.scope; s != nil; s = s.outer {
		if sym := s.names[string(name)]; sym != nil {
			if s == l.scope && sym.reg != nil {
				s.lastName, s.last = sym.reg.name, sym
			}
			return sym
		}
	}
	return nil
}

func (l *lowerer) namesOf(kind symbolKind) (names []string) {
	for s := l.scope; s != nil; s = s.outer {
		for name, sym := range s.names {
			if sym.kind == kind {
				names = append(names, name)
			}
		}
	}
	return names
}

// bind gives a name to a symbol in the current scope.
func (l *lowerer) bind(name string, sym *symbol) {
	if l.scope.names == nil {
		l.scope.names = map[string]*symbol{}
	}
	l.scope.names[name], l.scope.last = sym, nil
	if _, builtin := constants[name]; builtin || functions[name] != nil {
		l.heads = nil
	}
}

// declare binds the name at tok, which must be new to the scope. It reports
// whether the name hides something, so that the open circuit has to end.
func (l *lowerer) declare(tok int, sym *symbol) (hides bool) {
	name := l.text(tok)
	if l.scope.names[name] != nil {
		if !l.fragment && (l.prog.Version == 2 || sym.kind == qubitsSymbol || l.scope.names[name].kind == qubitsSymbol) {
			l.fail(tok, "'%s' is already declared", name)
		}
		l.warn(int(l.toks[tok].start), "'%s' is already declared, so what uses it is left as it is", name)
		sym = &symbol{kind: unknownSymbol}
	}
	hides = l.lookup(l.bytes(tok)) != nil || l.gates[name] != nil
	l.bind(name, sym)
	return hides
}

// declareQubits declares a register. size is nil for a single qubit.
func (l *lowerer) declareQubits(tok int, size *node, space space) {
	reg := l.newRegister(tok, size)
	if reg == nil {
		l.declare(tok, &symbol{kind: unknownSymbol})
		return
	}
	if len(l.wires)+reg.size > 2*maxQubits || space == declared && l.prog.Qubits+reg.size > maxQubits {
		l.exceed(tok, "'%s' takes the file past the limit of %d qubits", reg.name, maxQubits)
	}
	l.declare(tok, &symbol{kind: qubitsSymbol, reg: reg})
	reg.first, reg.space = int32(len(l.wires)), space
	l.prog.Registers = append(l.prog.Registers, fmt.Sprint(reg.name, " ", reg.size))
	for i := range reg.size {
		w := wire{reg: reg, index: i, id: -1}
		if space == declared {
			w.id = int32(l.prog.Qubits)
			l.prog.Qubits++
		}
		l.newWire(w)
	}
}

func (l *lowerer) declareBits(tok int, size *node) (hides bool) {
	reg := l.newRegister(tok, size)
	if reg == nil || l.depth > 0 {
		return l.declare(tok, &symbol{})
	}
	if l.prog.Bits+reg.size > maxBits {
		l.exceed(tok, "'%s' takes the file past the limit of %d bits", reg.name, maxBits)
	}
	reg.first = int32(l.prog.Bits)
	l.prog.Bits += reg.size
	l.prog.Registers = append(l.prog.Registers, fmt.Sprint(reg.name, " ", reg.size))
	return l.declare(tok, &symbol{kind: bitsSymbol, reg: reg})
}

// newRegister returns nil if the size is not known.
func (l *lowerer) newRegister(tok int, size *node) *register {
	reg := &register{name: l.text(tok), size: 1, scalar: size == nil}
	if size == nil {
		return reg
	}
	v := l.eval(size.kids[0])
	if !v.constant() {
		return nil
	}
	n, ok := v.int()
	if r, _ := v.angle.Rational(); !ok && r.IsInt() && r.Sign() > 0 {
		n, ok = maxBits+1, true
	}
	if !ok || n < 0 {
		l.fail(size.first+1, "the size of a register must be a whole number, and not negative")
	}
	reg.size = n
	return reg
}

// declareVariable declares the name at tok with a type node. init is the value
// of a constant, or nil.
func (l *lowerer) declareVariable(tok int, typ, init *node) (hides bool) {
	if typ == nil || typ.rule != grammar.QasmParserRULE_scalarType {
		return l.declare(tok, &symbol{})
	}
	size, width := typ.child(grammar.QasmParserRULE_size), 64
	if l.kind(typ.first) == grammar.QasmLexerBIT {
		return l.declareBits(tok, size)
	}
	if size != nil {
		width, _ = l.eval(size.kids[0]).int()
	}
	v := exactly(ir.Symbol(l.text(tok)))
	if init != nil {
		v = l.eval(init)
	}
	// Other types round or wrap in ways that exact arithmetic would miss.
	switch kind := l.kind(typ.first); {
	case kind == grammar.QasmLexerFLOAT && width == 64:
		v.known = v.known && (!v.integer || v.constant())
		v.integer = false
	case (kind == grammar.QasmLexerINT || kind == grammar.QasmLexerUINT) && init == nil:
		v.integer = true
	case kind == grammar.QasmLexerINT || kind == grammar.QasmLexerUINT:
		n, ok := v.int()
		if kind == grammar.QasmLexerINT {
			n, width = max(n, -n), width-1
		}
		v.known, v.integer = ok && n >= 0 && (width > 31 || width > 0 && n < 1<<width), true
	default:
		v = value{}
	}
	return l.declare(tok, &symbol{value: v})
}

// callsOut reports whether a range of tokens calls something that may act on qubits.
func (l *lowerer) callsOut(first, last int) bool {
	for tok := first; tok < last; tok++ {
		if l.kind(tok) == grammar.QasmLexerName && l.kind(tok+1) == grammar.QasmLexerLPAREN {
			sym := l.lookup(l.bytes(tok))
			if sym != nil && sym.kind != externSymbol || sym == nil && !builtinFunction(l.text(tok)) {
				return true
			}
		}
	}
	return false
}

func builtinFunction(name string) bool {
	switch name {
	case "ceiling", "floor", "mod", "popcount", "rotl", "rotr", "sizeof", "real", "imag":
		return true
	}
	return functions[name] != nil
}
