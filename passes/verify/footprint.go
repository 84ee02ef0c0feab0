package verify

import (
	"cmp"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
)

// A registerKey names a register in a way that two programs share: a declared one
// by its place among the declared qubits, and any other by its name.
type registerKey struct {
	space ir.Space
	name  string
	first int32
}

func registerOf(w *ir.Wire) registerKey {
	if w.Register.Space == ir.Declared {
		return registerKey{space: ir.Declared, first: w.Register.First}
	}
	return registerKey{space: w.Register.Space, name: w.Register.Name}
}

func compareRegisters(a, b registerKey) int {
	return cmp.Or(cmp.Compare(a.space, b.space), cmp.Compare(a.name, b.name), cmp.Compare(a.first, b.first))
}

// A wireKey names an element of a register. Declared qubits are numbered right
// through, so that programs with different registers can be compared.
type wireKey struct {
	space ir.Space
	name  string
	index int
}

// keyOf returns the element that a wire is, once its register is turned by its Base.
func keyOf(w *ir.Wire) wireKey {
	r, size := registerOf(w), max(1, w.Register.Size)
	return wireKey{space: r.space, name: r.name, index: int(r.first) + (w.Index%size+size)%size}
}

// A footprint is the qubits that a compound statement may act on.
type footprint struct {
	everything bool
	space      ir.Space // of all the rest; 0 if there is nothing
	// registers holds those that it indexes at run time.
	registers map[registerKey]bool
	wires     map[wireKey]touched
}

// touched is a qubit of a footprint, and what the statement commutes with on it.
type touched struct {
	wire  *ir.Wire
	basis ir.Basis
}

func newFootprint() *footprint {
	return &footprint{registers: map[registerKey]bool{}, wires: map[wireKey]touched{}}
}

func footprintOf(block *ir.Gate) *footprint {
	f := newFootprint()
	f.addBodies(block)
	return f
}

func (f *footprint) addBodies(block *ir.Gate) {
	for _, c := range slices.Concat(block.Bodies...) {
		if c.After != nil {
			f.addBodies(c.After)
		}
		bases := check.Commutant(&ir.Gate{Body: c}, c.Wires)
		for q := range c.Wires {
			f.addWire(&c.Wires[q], bases[q])
		}
	}
}

func (f *footprint) addWire(w *ir.Wire, basis ir.Basis) {
	if w.Register == nil || f.space != 0 && f.space != w.Register.Space {
		f.everything = true
		return
	}
	f.space = w.Register.Space
	if w.Base != "" {
		f.registers[registerOf(w)] = true
		return
	}
	if earlier, ok := f.wires[keyOf(w)]; ok {
		basis &= earlier.basis
	}
	f.wires[keyOf(w)] = touched{wire: w, basis: basis}
}

// basisOn returns what the statement commutes with on a qubit of the same space.
func (f *footprint) basisOn(w *ir.Wire) ir.Basis {
	if f.registers[registerOf(w)] {
		return 0
	}
	if t, ok := f.wires[keyOf(w)]; ok {
		return t.basis
	}
	return ir.BasisAll
}

// meet returns the footprint of a statement that has both f and g, because its two
// forms are proven equal. A rewrite of the body often shrinks it, and gates have
// then been moved past the statement that could not be before.
func (f *footprint) meet(g *footprint) *footprint {
	switch {
	case f.everything:
		return g
	case g.everything:
		return f
	case f.space != 0 && g.space != 0 && f.space != g.space:
		return f
	}
	both := newFootprint()
	for r := range f.registers {
		if g.registers[r] {
			both.registers[r] = true
			both.space = r.space
		}
	}
	for _, side := range []*footprint{f, g} {
		for key, t := range side.wires {
			t.basis = either(f.basisOn(t.wire), g.basisOn(t.wire))
			if t.basis != ir.BasisAll && !both.registers[registerOf(t.wire)] {
				both.wires[key] = t
				both.space = key.space
			}
		}
	}
	return both
}
