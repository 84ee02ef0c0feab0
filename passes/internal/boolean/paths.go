package boolean

import (
	"maps"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A Hadamard puts a new variable z on its wire, and the sign (−1)^(z·L) on each path,
// where L is what the wire held. Suppose that a variable y of L is now on no wire, and
// that the phase so far depends on it only as (−1)^(y·Q). Then the paths with y = 0 and
// y = 1 cancel unless z = Q, so the wire holds Q.

// maxRotationAtoms is the longest parity for which Q is worked out, in time its square.
const maxRotationAtoms = 48

// An atom is a variable, or a name for a function.
type atom struct {
	value form // of monomials
	// isOpen is set for the variable of a Hadamard while rotations holds all that depends on it.
	isOpen    bool
	rotations []*rotation
	holders   int // how many wires have the atom
}

// A rotation is a phase, in eighths of a turn, where a sum of atoms is 1.
type rotation struct {
	eighths int
	parity  form
}

func (a *Analysis) newAtom(value form) form {
	atoms := form{int32(len(a.atoms))}
	a.atoms = append(a.atoms, atom{value: value})
	return atoms
}

// newVariable returns a variable, which has the number of its atom.
func (a *Analysis) newVariable() form {
	return a.newAtom(form{a.monomials.number([]int32{int32(len(a.atoms))})})
}

// atomsFor returns a sum of atoms for a sum of monomials, with a new atom if it needs one.
func (a *Analysis) atomsFor(monomials form) form {
	if len(monomials) > maxMonomials {
		return a.newVariable()
	}
	rest, constant := monomials.split()
	f := a.function(rest)
	if a.spelling[f] == nil {
		a.spelling[f] = a.spell(rest)
	}
	return a.spelling[f].plus(constantOne[:constant])
}

func (a *Analysis) spell(monomials form) form {
	var variables []int32
	for _, m := range monomials {
		if len(a.monomials.lists[m]) > 1 {
			return a.newAtom(monomials)
		}
		variables = append(variables, a.monomials.lists[m]...)
	}
	return formOf(variables)
}

func (a *Analysis) set(q int32, atoms form) {
	if len(atoms) > maxAtoms {
		a.pin(atoms)
		atoms = a.newVariable()
	}
	for _, n := range a.wires[q] {
		a.atoms[n].holders--
	}
	for _, n := range atoms {
		a.atoms[n].holders++
	}
	a.wires[q] = atoms
}

// pin keeps some atoms for good, because something that is not a rotation depends on them.
func (a *Analysis) pin(atoms form) {
	for _, n := range atoms {
		a.atoms[n].isOpen = false
		a.atoms[n].rotations = nil
	}
}

func (a *Analysis) addRotation(eighths int, parity form) {
	if len(parity) > maxRotationAtoms {
		a.pin(parity)
		return
	}
	r := &rotation{eighths: eighths, parity: parity}
	for _, n := range parity {
		if a.atoms[n].isOpen {
			a.atoms[n].rotations = append(a.atoms[n].rotations, r)
		}
	}
}

// Hadamard goes past that gate.
func (a *Analysis) Hadamard(q int32) {
	old := a.wires[q]
	for _, y := range slices.Backward(old) {
		if !a.atoms[y].isOpen || a.atoms[y].holders > 1 {
			continue
		}
		products, isSign := a.signOf(y)
		if isSign {
			a.sumOut(y, q, products)
			return
		}
	}
	z := a.newVariable()
	a.atoms[z[0]].isOpen = true
	a.addSign(old, z)
	a.set(q, z)
}

// addSign notes the sign (−1)^(f·g).
func (a *Analysis) addSign(f, g form) {
	if len(f) == 0 {
		return
	}
	a.addRotation(ir.EighthsS, f)
	a.addRotation(ir.EighthsS, g)
	a.addRotation(ir.EighthsSdg, f.plus(g))
}

// A pair is a product of two atoms, in ascending order. The first or both may be the constant.
type pair [2]int32

// signOf returns Q as a sum of products, if the phase depends on y only as (−1)^(y·Q).
func (a *Analysis) signOf(y int32) (products []pair, isSign bool) {
	// Setting y adds k − 2k·M to a rotation by k about y ⊕ M, and over the integers M is
	// the sum of its atoms less twice their products in pairs, modulo 4.
	change := map[pair]int{}
	for _, r := range a.atoms[y].rotations {
		others, constant := r.parity.plus(form{y}).split()
		k := r.eighths * (1 - 2*constant)
		change[pair{}] += k
		for i, m := range others {
			change[pair{0, m}] -= 2 * k
			if k%2 == 0 {
				continue
			}
			for _, n := range others[:i] {
				change[pair{n, m}] += 4
			}
		}
	}
	for _, eighths := range change {
		if eighths%4 != 0 {
			return nil, false
		}
	}
	maps.DeleteFunc(change, func(_ pair, eighths int) bool { return eighths%8 == 0 })
	return slices.SortedFunc(maps.Keys(change), func(p, q pair) int { return slices.Compare(p[:], q[:]) }), true
}

// sumOut sets y to 0 in the phase, and puts Q on the wire.
func (a *Analysis) sumOut(y, q int32, products []pair) {
	for _, r := range a.atoms[y].rotations {
		r.parity = r.parity.plus(form{y})
	}
	a.pin(form{y})
	value := a.sumOf(products)
	a.addSign(a.wires[q].plus(form{y}), value)
	a.set(q, value)
}

// sumOf returns a sum of atoms that equals a sum of their products.
func (a *Analysis) sumOf(products []pair) form {
	var atoms []int32
	isLinear := !slices.ContainsFunc(products, func(p pair) bool { return p[0] != 0 })
	if isLinear {
		for _, p := range products {
			atoms = append(atoms, p[1])
		}
		return atoms
	}
	for _, p := range products {
		a.pin(p[:])
	}
	var monomials []int32
	for _, p := range products {
		product, fits := a.times(a.atoms[p[0]].value, a.atoms[p[1]].value)
		if !fits {
			return a.newVariable()
		}
		monomials = append(monomials, product...)
	}
	return a.atomsFor(formOf(monomials))
}
