package boolean

import (
	"encoding/binary"
	"slices"
)

// A Function is a Boolean function of the inputs and of fresh variables. Within one
// Analysis, equal values are equal functions, and the converse holds up to the budget.
// The lowest bit complements it.
type Function int32

// The constants.
const (
	False Function = 0
	True  Function = 1
)

// Not returns the complement.
func (f Function) Not() Function { return f ^ 1 }

// Positive returns whichever of f and its complement has no constant term.
func (f Function) Positive() Function { return f &^ 1 }

// maxMonomials is the size budget of a function. A larger one relates values across more
// gates, and a product takes its square in time.
const maxMonomials = 128

// A form is a sum modulo 2, as an ascending list. Its members are atoms or monomials, and
// in both the number 0 stands for the constant 1. A form is never changed once made.
type form []int32

var constantOne = form{0}

func (f form) plus(g form) form {
	total := make(form, 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch {
		case f[0] < g[0]:
			total, f = append(total, f[0]), f[1:]
		case f[0] > g[0]:
			total, g = append(total, g[0]), g[1:]
		default:
			f, g = f[1:], g[1:]
		}
	}
	return append(append(total, f...), g...)
}

// split returns f without its constant term, and that term.
func (f form) split() (rest form, constant int) {
	if len(f) > 0 && f[0] == 0 {
		return f[1:], 1
	}
	return f, 0
}

// formOf returns the sum of some members in any order, and takes over the list.
func formOf(members []int32) form {
	slices.Sort(members)
	kept := 0
	for _, m := range members {
		members[kept] = m
		kept++
		if kept > 1 && members[kept-2] == m {
			kept -= 2
		}
	}
	return members[:kept]
}

// A catalogue numbers lists in order of first appearance. The empty list is 0.
type catalogue struct {
	lists   [][]int32
	numbers map[string]int32
	key     []byte
}

func newCatalogue() catalogue {
	return catalogue{lists: [][]int32{nil}, numbers: map[string]int32{"": 0}}
}

func (c *catalogue) number(list []int32) int32 {
	c.key = c.key[:0]
	for _, member := range list {
		c.key = binary.AppendUvarint(c.key, uint64(member))
	}
	number, isKnown := c.numbers[string(c.key)]
	if !isKnown {
		number = int32(len(c.lists))
		c.numbers[string(c.key)] = number
		c.lists = append(c.lists, slices.Clone(list))
	}
	return number
}

// An algebra holds functions in algebraic normal form, which is unique.
type algebra struct {
	monomials catalogue // of variables
	functions catalogue // of monomials, without the constant
}

func (a *algebra) function(monomials form) Function {
	rest, constant := monomials.split()
	return Function(a.functions.number(rest))<<1 | Function(constant)
}

// times multiplies two sums of monomials, unless that is beyond the budget.
func (a *algebra) times(f, g form) (product form, ok bool) {
	if len(f)*len(g) > maxMonomials {
		return nil, false
	}
	var variables []int32
	for _, m := range f {
		for _, n := range g {
			variables = append(append(variables[:0], a.monomials.lists[m]...), a.monomials.lists[n]...)
			slices.Sort(variables)
			product = append(product, a.monomials.number(slices.Compact(variables)))
		}
	}
	return formOf(product), true
}
