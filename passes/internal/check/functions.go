package check

import (
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// This file follows all basis states at once through gates that keep them, exactly. Each
// wire holds a Boolean function of the inputs, and the phase is a sum of angles times such
// functions. For a ladder of Toffoli gates these stay short, however many wires it has.

const (
	// maxPieceWires is the most wires of one piece, whose matrix is worked out.
	maxPieceWires = 3
	// maxMonomials is the most in a function that is left with an angle other than 0 or π.
	maxMonomials = 8
)

// A monomial is a product of inputs, as the bytes of an integer with a bit for each.
type monomial string

func (m monomial) times(n monomial) monomial {
	var a, b big.Int
	return monomial(a.Or(a.SetBytes([]byte(m)), b.SetBytes([]byte(n))).Bytes())
}

// A function is a sum of monomials modulo 2, in ascending order. That form is unique.
type function []monomial

// sumOf returns the sum of some monomials, which it takes over.
func sumOf(monomials []monomial) (sum function) {
	slices.Sort(monomials)
	for _, m := range monomials {
		if last := len(sum) - 1; last >= 0 && sum[last] == m {
			sum = sum[:last]
		} else {
			sum = append(sum, m)
		}
	}
	return sum
}

func (f function) times(g function) function {
	var products []monomial
	for _, m := range f {
		for _, n := range g {
			products = append(products, m.times(n))
		}
	}
	return sumOf(products)
}

func (f function) key() string {
	var key strings.Builder
	for _, m := range f {
		fmt.Fprintf(&key, "%d:%s", len(m), m)
	}
	return key.String()
}

// A phaseTerm is an angle on the inputs for which a function is 1.
type phaseTerm struct {
	where function
	angle ir.Angle
}

// functions is the state after some pieces.
type functions struct {
	tables pieceTables
	inputs map[int32]function // of each wire that was met
	values map[int32]function
	phase  map[string]phaseTerm // by the key of the function
}

func newFunctions(tables pieceTables) *functions {
	return &functions{tables: tables, inputs: map[int32]function{}, values: map[int32]function{}, phase: map[string]phaseTerm{}}
}

func (s *functions) value(wire int32) function {
	if _, met := s.inputs[wire]; !met {
		s.inputs[wire] = function{monomial(new(big.Int).SetBit(new(big.Int), len(s.inputs), 1).Bytes())}
		s.values[wire] = s.inputs[wire]
	}
	return s.values[wire]
}

// product returns the function that is 1 where the wires now are all 1.
func (s *functions) product(wires []int32) function {
	product := function{""}
	for _, q := range wires {
		product = product.times(s.value(q))
	}
	return product
}

// addPhase adds an angle where the wires now are all 1.
func (s *functions) addPhase(wires []int32, angle ir.Angle) {
	where := s.product(wires)
	key := where.key()
	s.phase[key] = phaseTerm{where: where, angle: s.phase[key].angle.Add(angle)}
}

// apply follows one phase gate, or exact gates on a few wires.
func (s *functions) apply(c *ir.Circuit, piece []ir.Op) {
	if len(piece) == 1 && piece[0].Kind == ir.Phase {
		s.addPhase(piece[0].Q[:1], c.Angle(&piece[0]))
		return
	}
	wires, table := s.tables.lookUp(piece)
	outputs := make([][]monomial, len(wires))
	for subset := range 1 << len(wires) {
		var factors []int32
		for k, q := range wires {
			if subset&wireMask(k, len(wires)) != 0 {
				factors = append(factors, q)
			}
		}
		if table.eighths[subset]&7 != 0 {
			s.addPhase(factors, ir.Pi(int64(table.eighths[subset]), 4))
		}
		for k := range wires {
			if table.outputs[subset]&wireMask(k, len(wires)) != 0 {
				outputs[k] = append(outputs[k], s.product(factors)...)
			}
		}
	}
	for k, q := range wires {
		s.value(q)
		s.values[q] = sumOf(outputs[k])
	}
}

// isIdentity reports whether each wire has its input again, and the phase is 0 on all inputs.
// It writes the phase as a polynomial, in which a ⊕ b is a + b − 2ab.
func (s *functions) isIdentity() bool {
	if !maps.EqualFunc(s.inputs, s.values, slices.Equal) {
		return false
	}
	coefficients := map[monomial]ir.Angle{}
	for _, term := range s.phase {
		switch {
		case term.angle.Wrap().IsZero():
		case term.angle.Times(2, 1).Wrap().IsZero(): // products of monomials get whole turns
			for _, m := range term.where {
				coefficients[m] = coefficients[m].Add(term.angle)
			}
		case len(term.where) > maxMonomials:
			return false
		default:
			term.expandInto(coefficients)
		}
	}
	for _, angle := range coefficients {
		if !angle.Wrap().IsZero() {
			return false
		}
	}
	return true
}

// expandInto gives each product of n of the monomials (−2)^(n−1) times the angle.
func (t phaseTerm) expandInto(coefficients map[monomial]ir.Angle) {
	for subset := uint(1); subset < 1<<len(t.where); subset++ {
		var product monomial
		for k, m := range t.where {
			if subset>>k&1 == 1 {
				product = product.times(m)
			}
		}
		factor := int64(1)
		for range bits.OnesCount(subset) - 1 {
			factor *= -2
		}
		coefficients[product] = coefficients[product].Add(t.angle.Times(factor, 1))
	}
}

// A pieceTable is a piece as polynomials in its wires. It is indexed by the set of wires in a product.
type pieceTable struct {
	outputs []int // the wires whose output holds the product
	eighths []int // its coefficient in the phase
}

// pieceTables holds the pieces met so far, by their gates on wires numbered from 0.
type pieceTables map[string]*pieceTable

// wireMask returns the bit of wire k in a basis state, where the first wire is the most significant.
func wireMask(k, width int) int { return 1 << (width - 1 - k) }

// lookUp returns the wires of a piece in order of use, and its table.
func (t pieceTables) lookUp(piece []ir.Op) (wires []int32, table *pieceTable) {
	var local ir.Circuit
	var key []byte
	for k := range piece {
		op := &piece[k]
		Require(op.Kind.Arity() > 0 && !op.Kind.HasAngle(), "a piece of a lowered gate is not exact")
		var operands []int32
		for _, q := range op.Q[:op.Kind.Arity()] {
			if !slices.Contains(wires, q) {
				wires = append(wires, q)
			}
			operands = append(operands, int32(slices.Index(wires, q)))
		}
		appendGate(&local, nil, op, operands)
		gate := local.Ops[k]
		key = append(key, byte(gate.Kind), byte(gate.Q[0]), byte(gate.Q[1]), byte(gate.Q[2]))
	}
	Require(len(wires) <= maxPieceWires, "a piece of a lowered gate is too wide")
	if t[string(key)] == nil {
		t[string(key)] = tableOf(exact.Unitary(len(wires), local.Ops))
	}
	return wires, t[string(key)]
}

// tableOf reads the image and the phase of each basis state from a matrix, and turns those
// values into coefficients by Möbius inversion.
func tableOf(m *exact.Matrix) *pieceTable {
	m.Reduce()
	t := &pieceTable{outputs: make([]int, m.Cols), eighths: make([]int, m.Cols)}
	found := 0
	for at, entry := range m.Entries {
		for k := range 8 {
			if m.K == 0 && entry.Equal(exact.Root(k)) { // the rest of its column is then 0
				t.outputs[at%m.Cols], t.eighths[at%m.Cols] = at/m.Cols, k
				found++
			}
		}
	}
	Require(found == m.Cols, "a piece of a lowered gate does not keep basis states")
	for bit := 1; bit < m.Cols; bit <<= 1 {
		for subset := range m.Cols {
			if subset&bit != 0 {
				t.outputs[subset] ^= t.outputs[subset^bit]
				t.eighths[subset] -= t.eighths[subset^bit]
			}
		}
	}
	return t
}
