package toffoli

import (
	"context"
	"fmt"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

// residues is an 8×8 matrix modulo 256.
type residues [8][8]uint8

func (m *Matrix) residues() (r residues) {
	for i, row := range m.Rows {
		for j, x := range row {
			r[i][j] = uint8(x.Low())
		}
	}
	return r
}

func (r *residues) transpose() (t residues) {
	for i := range 64 {
		t[i%8][i/8] = r[i/8][i%8]
	}
	return t
}

// paired returns the cheapest pairing of rows that are equal modulo 2, or −1.
// Mixing them lowers the exponent.
func (r *residues) paired() int {
	var parities [8]uint8
	for i := range 64 {
		parities[i/8] |= r[i/8][i%8] & 1 << (i % 8)
	}
	return slices.IndexFunc(layers().pairings, func(p pairing) bool {
		return !slices.ContainsFunc(p.pairs[:], func(pair [2]uint8) bool { return parities[pair[0]] != parities[pair[1]] })
	})
}

func (r residues) mix(p *pairing) *residues {
	for _, pair := range p.pairs {
		x, y := &r[pair[0]], &r[pair[1]]
		for j := range x {
			x[j], y[j] = x[j]+y[j], x[j]-y[j]
		}
	}
	return &r
}

// detour returns pairings of the rows and of the columns whose mixing keeps the
// exponent and leaves rows or columns paired. The paper shows that the three
// patterns that are not paired have one.
func (r *residues) detour() (rows, columns int) {
	all := layers().pairings
	for total := range 2 * len(all) {
	next:
		for rows = max(0, total-len(all)+1); rows <= min(total, len(all)-1); rows++ {
			half := r.mix(&all[rows]).transpose()
			mixed := half.mix(&all[total-rows])
			for i := range 64 {
				if mixed[i/8][i%8]&1 == 1 {
					continue next
				}
				mixed[i/8][i%8] >>= 1
			}
			if other := mixed.transpose(); mixed.paired() >= 0 || other.paired() >= 0 {
				return rows, total - rows
			}
		}
	}
	panic("toffoli: the matrix is not orthogonal")
}

// mixRows applies the layer of a pairing to the rows of m, and then its H.
func (m *Matrix) mixRows(p *pairing) {
	for level, row := range slices.Clone(m.Rows) {
		m.Rows[layers().layers[p.layer].perm[level]] = row
	}
	for x := range 8 {
		if bit := 4 >> p.wire; x&bit == 0 {
			m.mix(x, x|bit)
		}
	}
	m.K++
	m.reduce()
}

// descend mixes the rows and the columns of an 8×8 matrix, at most 3 times for each
// unit of its exponent, until it is a signed permutation.
func descend(ctx context.Context, m *Matrix) (rows, columns []*pairing, rest *Matrix, err error) {
	all := layers().pairings
	for m = m.transpose().transpose(); m.K > 0; {
		if ctx.Err() != nil {
			return nil, nil, nil, ctx.Err()
		}
		r := m.residues()
		t := r.transpose()
		row, column := r.paired(), t.paired()
		switch {
		case row < 0 && column < 0:
			row, column = r.detour()
		case column < 0 || row >= 0 && row <= column:
			column = -1
		default:
			row = -1
		}
		if row >= 0 {
			m.mixRows(&all[row])
			rows = append(rows, &all[row])
		}
		if column >= 0 {
			m = m.transpose()
			m.mixRows(&all[column])
			m, columns = m.transpose(), append(columns, &all[column])
		}
	}
	return rows, columns, m, nil
}

// Circuit returns X, CX, CCX and H gates on three wires for an 8×8 matrix, up to
// an overall sign. Their number is linear in the matrix's exponent.
func Circuit(m *Matrix) []ir.Op {
	ops, _ := CircuitContext(context.Background(), m)
	return ops
}

// CircuitContext is Circuit, but stops with the error of ctx if that ends first.
func CircuitContext(ctx context.Context, m *Matrix) ([]ir.Op, error) {
	rows, columns, rest, err := descend(ctx, m)
	if err != nil {
		return nil, err
	}
	gates := func(steps []*pairing) (ops []ir.Op) {
		for _, p := range steps {
			ops = append(append(ops, layers().circuit(p.layer)...), ir.Gate1(ir.H, p.wire))
		}
		return ops
	}
	return ir.AppendInverse(append(gates(columns), signedCircuit(rest)...), gates(rows)), nil
}

// Global returns a word for an 8×8 matrix, of length linear in its exponent. If the
// matrix is dyadic the word is in (−1), X and K, and otherwise in (−1), X and I⊗H.
func Global(m *Matrix) (w Word) {
	w, _ = GlobalContext(context.Background(), m)
	return w
}

// GlobalContext is Global, but stops with the error of ctx if that ends first.
func GlobalContext(ctx context.Context, m *Matrix) (w Word, err error) {
	rows, columns, rest, err := descend(ctx, m)
	if err != nil {
		return nil, err
	}
	// Each mixing is I⊗H between two permutations.
	mixing := func(p *pairing) Word {
		step := identity(8)
		step.mixRows(p)
		var before Word
		at := perm{0, 1, 2, 3, 4, 5, 6, 7}
		for to, level := range slices.Concat(p.pairs[0][:], p.pairs[1][:], p.pairs[2][:], p.pairs[3][:]) {
			if from := slices.Index(at[:], level); from != to {
				at[from], at[to], before = at[to], at[from], append(before, Generator{'X', []int{to, from}})
			}
		}
		before = append(before, Generator{Name: 'H'})
		inverse := step.transpose()
		for _, g := range before {
			inverse.apply(g)
		}
		after, _ := Local(inverse)
		return append(before, after...) // the inverse of step
	}
	for _, p := range rows {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		w = append(w, mixing(p)...)
	}
	middle, _ := Local(rest)
	w = append(w, middle...)
	for _, p := range slices.Backward(columns) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		part := mixing(p)
		slices.Reverse(part)
		w = append(w, part...)
	}
	return condense(ctx, w, m.K%2 == 0)
}

// condense rewrites each stretch of a word by the local algorithm, on which it
// takes constant time. A stretch ends before an I⊗H; if dyadic, it holds two of them.
func condense(ctx context.Context, w Word, dyadic bool) (out Word, err error) {
	start, open := 0, false
	flush := func(end int) {
		part, _ := Local(w[start:end].Matrix(8))
		out, start = append(out, part...), end
	}
	for i, g := range w {
		switch {
		case g.Name != 'H':
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case !dyadic:
			flush(i)
			out, start = append(out, g), i+1
		default:
			if open = !open; open && i > 0 && slices.ContainsFunc(w[start:i], func(g Generator) bool { return g.Name == 'H' }) {
				flush(i)
			}
		}
	}
	flush(len(w))
	return out, nil
}

// Narrow returns X, CX and H gates for a 2×2 or 4×4 matrix.
// Those groups are finite, with 16 and 2,304 elements, so it searches them breadth first.
func Narrow(m *Matrix) []ir.Op {
	width := len(m.Rows) / 2
	gates := []ir.Op{
		ir.Gate1(ir.X, 0), ir.Gate1(ir.H, 0), ir.Gate1(ir.X, 1), ir.Gate1(ir.H, 1), ir.Gate2(ir.CX, 0, 1), ir.Gate2(ir.CX, 1, 0),
	}[:4*width-2]
	seen := map[string]bool{}
	for queue := [][]ir.Op{nil}; ; queue = queue[1:] {
		reached, _, _ := FromExact(exact.Unitary(width, queue[0]))
		if reached.Equal(m) {
			return queue[0]
		}
		if key := fmt.Sprint(reached.residues(), reached.K); !seen[key] {
			seen[key] = true
			for _, op := range gates {
				queue = append(queue, append(slices.Clip(queue[0]), op))
			}
		}
	}
}
