package toffoli

import (
	"context"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// Circuit returns X, CX, CCX and H gates on three wires for an 8×8 matrix, up to
// an overall sign. Their number is linear in the matrix's exponent.
func Circuit(m *Matrix) []ir.Op {
	ops, _ := CircuitContext(context.Background(), m)
	return ops
}

// CircuitContext is Circuit, but stops with the error of ctx if that ends first.
func CircuitContext(ctx context.Context, m *Matrix) ([]ir.Op, error) {
	d, err := descend(ctx, m)
	if err != nil {
		return nil, err
	}
	p, negative := d.rest.signedPermutation()
	ops := slices.Concat(mixingCircuit(d.columns), signCircuit(negative), p.circuit())
	return ir.AppendInverse(ops, mixingCircuit(d.rows)), nil
}

// mixingCircuit returns the gates that mix by each pairing in turn.
func mixingCircuit(sequence []*pairing) []ir.Op {
	var ops []ir.Op
	for _, p := range sequence {
		ops = append(ops, p.circuit()...)
	}
	return ops
}

// signedPermutation splits an 8×8 matrix of exponent 0 into the levels that it negates,
// and the permutation that follows.
func (m *Matrix) signedPermutation() (p permutation, negative [levelCount]bool) {
	for image, row := range m.Rows {
		for level, x := range row {
			if !x.IsZero() {
				p[level] = uint8(image)
				negative[level] = x.Low() != 1
			}
		}
	}
	return p, negative
}

// signCircuit returns gates that negate some levels, up to an overall sign.
//
// The sign is a polynomial over GF(2) in the bits of the level, and its monomials are Z, CZ
// and CCZ gates. Each is written as X, CX or CCX on its last wire between two H gates, which
// monomials with the same last wire share. The cubic one costs a CCX, and no choice of
// permutation avoids that: only CCZ negates an odd number of levels.
func signCircuit(negative [levelCount]bool) []ir.Op {
	hasMonomial := algebraicNormalForm(negative)
	var ops []ir.Op
	for target := range int32(wireCount) {
		var flips []ir.Op
		for monomial := range uint8(levelCount) {
			lowestBit := monomial & -monomial
			if hasMonomial[monomial] && lowestBit == wireBit(target) {
				flips = append(flips, controlledX(monomial&^lowestBit, target))
			}
		}
		if len(flips) > 0 {
			h := []ir.Op{ir.Gate1(ir.H, target)}
			ops = slices.Concat(ops, h, flips, h)
		}
	}
	return ops
}

// algebraicNormalForm turns a truth table into the coefficients of its polynomial, by the
// Möbius transform. Entry s of the result goes with the product of the bits in s.
func algebraicNormalForm(table [levelCount]bool) [levelCount]bool {
	for bit := 1; bit < levelCount; bit *= 2 {
		for s := range table {
			if s&bit != 0 && table[s&^bit] {
				table[s] = !table[s]
			}
		}
	}
	return table
}

// controlledX returns X, CX or CCX, with the controls given as bits of a level.
func controlledX(controlBits uint8, target int32) ir.Op {
	var controls []int32
	for q := range int32(wireCount) {
		if controlBits&wireBit(q) != 0 {
			controls = append(controls, q)
		}
	}
	switch len(controls) {
	case 0:
		return ir.Gate1(ir.X, target)
	case 1:
		return ir.Gate2(ir.CX, controls[0], target)
	}
	return ir.Toffoli(controls[0], controls[1], target)
}

// Narrow returns X, CX and H gates for a 2×2 or 4×4 matrix.
// Those groups are finite, with 16 and 2,304 elements, so it searches them breadth first.
func Narrow(m *Matrix) []ir.Op {
	width := len(m.Rows) / 2
	gates := []ir.Op{ir.Gate1(ir.X, 0), ir.Gate1(ir.H, 0)}
	if width == 2 {
		gates = append(gates, ir.Gate1(ir.X, 1), ir.Gate1(ir.H, 1), ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0))
	}
	// In these groups the numerators are small enough for their residues to tell them apart.
	type key struct {
		numerators residues
		exponent   int
	}
	seen := map[key]bool{}
	queue := [][]ir.Op{nil}
	for {
		ops := queue[0]
		queue = queue[1:]
		reached, _, _ := FromExact(exact.Unitary(width, ops))
		if reached.Equal(m) {
			return ops
		}
		k := key{*reached.residues(), reached.K}
		if seen[k] {
			continue
		}
		seen[k] = true
		for _, op := range gates {
			queue = append(queue, append(slices.Clip(ops), op))
		}
	}
}
