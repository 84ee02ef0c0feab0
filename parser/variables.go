package parser

import (
	"fmt"

	"github.com/qresynth/qresynth/grammar"
	"github.com/qresynth/qresynth/ir"
)

// declareQubits declares a register, and reports whether its size is known. size
// is nil for a single qubit.
func (l *lowerer) declareQubits(tok int, size *node, space ir.Space) bool {
	reg := l.newRegister(tok, size)
	if reg == nil {
		l.declare(tok, &symbol{kind: unknownSymbol})
		return false
	}
	if len(l.wires)+reg.Size > 2*maxQubits || space == ir.Declared && l.prog.Qubits+reg.Size > maxQubits {
		l.exceed(tok, "'%s' takes the file past the limit of %d qubits", reg.Name, maxQubits)
	}
	l.declare(tok, &symbol{kind: qubitsSymbol, reg: reg, constant: true})
	reg.firstSlot = int32(len(l.wires))
	reg.Space = space
	if space == ir.Declared {
		reg.First = int32(l.prog.Qubits)
		l.prog.Qubits += reg.Size
		l.prog.QubitRegisters = append(l.prog.QubitRegisters, &reg.Register)
		l.declaredQubits = true
		l.listRegister(reg)
	}
	for i := range reg.Size {
		w := wire{reg: reg, index: i, id: noID}
		if space == ir.Declared {
			w.id = reg.First + int32(i)
		}
		l.newWire(w)
	}
	return true
}

func (l *lowerer) listRegister(reg *register) {
	l.prog.Registers = append(l.prog.Registers, fmt.Sprint(reg.Name, " ", reg.Size))
}

// declareBits declares a register of bits. Only those of the top level, with a
// known size, are numbered; the others are variables like any other.
func (l *lowerer) declareBits(tok int, size *node, constant bool) (hides bool) {
	reg := l.newRegister(tok, size)
	if reg == nil || l.depth > 0 {
		return l.declare(tok, &symbol{constant: constant})
	}
	if l.prog.Bits+reg.Size > maxBits {
		l.exceed(tok, "'%s' takes the file past the limit of %d bits", reg.Name, maxBits)
	}
	reg.firstSlot = int32(l.prog.Bits)
	l.prog.Bits += reg.Size
	l.listRegister(reg)
	return l.declare(tok, &symbol{kind: bitsSymbol, reg: reg, constant: constant})
}

// newRegister returns nil if the size is not known.
func (l *lowerer) newRegister(tok int, size *node) *register {
	reg := &register{Register: ir.Register{Name: l.text(tok), Size: 1, Scalar: size == nil}}
	if size == nil {
		return reg
	}
	v := l.eval(size.kids[0])
	if !v.isConstant() {
		return nil
	}
	n, ok := v.int()
	r, _ := v.angle.Rational()
	switch {
	case ok && n >= 0:
		reg.Size = n
	case !ok && r.IsInt() && r.Sign() > 0: // too large for an int, and for either limit
		reg.Size = maxBits + 1
	default:
		l.fail(size.first+1, "the size of a register must be a whole number, and not negative")
	}
	return reg
}

// declareVariable declares the name at tok with a type node, which may be nil.
// init is the value of a constant, and nil for a variable.
func (l *lowerer) declareVariable(tok int, typ, init *node) (hides bool) {
	sym := &symbol{constant: init != nil}
	switch {
	case typ == nil:
	case typ.rule != grammar.QasmParserRULE_scalarType:
		sym.reference = typ.rule == grammar.QasmParserRULE_arrayReference
	case l.kind(typ.first) == grammar.QasmLexerBIT:
		return l.declareBits(tok, typ.child(grammar.QasmParserRULE_size), sym.constant)
	default:
		sym.value = l.scalarValue(tok, typ, init)
	}
	return l.declare(tok, sym)
}

// scalarValue returns the value of a constant, or a symbol for a variable. Types
// other than integers and 64-bit floats round in ways that exact arithmetic would
// miss, so their values are unknown.
func (l *lowerer) scalarValue(tok int, typ, init *node) value {
	const defaultWidth = 64
	width := defaultWidth
	if size := typ.child(grammar.QasmParserRULE_size); size != nil {
		width, _ = l.eval(size.kids[0]).int()
	}
	kind := l.kind(typ.first)
	var integer *integerType
	switch {
	case (kind == grammar.QasmLexerINT || kind == grammar.QasmLexerUINT) && width > 0:
		integer = &integerType{bits: width, unsigned: kind == grammar.QasmLexerUINT}
	case kind == grammar.QasmLexerFLOAT && width == defaultWidth:
	default:
		if init != nil {
			l.eval(init) // for its errors
		}
		return value{}
	}
	switch {
	case init == nil:
		return value{angle: ir.Symbol(l.text(tok)), known: true, integer: integer}
	case integer == nil:
		if v := l.evalFloat(init); v.isConstant() {
			return v
		}
	default:
		v := l.eval(init)
		if _, isWhole := v.int(); isWhole {
			return integerResult(v.angle, integer)
		}
	}
	return value{}
}
