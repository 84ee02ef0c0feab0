package qresynth

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"runtime"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/internal/elementary"
	"github.com/qresynth/qresynth/internal/matrix"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes"
	"github.com/qresynth/qresynth/resynth/approx"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/cliffordcs"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/dihedral"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
	"github.com/qresynth/qresynth/resynth/so6"
	"github.com/qresynth/qresynth/resynth/toffoli"
)

var errWrong = errors.New("internal error: the circuit does not multiply back to the matrix")

// adopt checks that ops are u up to a phase, and makes them the result. The matrix is e^(iφ)·u.
func (s *synthesiser) adopt(ops []ir.Op, u *exact.Matrix, phase ir.Angle) error {
	k, ok := u.Ratio(exact.Unitary(s.qubits, ops))
	if !ok {
		return errWrong
	}
	s.circuit = &ir.Circuit{Width: s.qubits, Ops: ops, Phase: phase.Add(ir.Pi(int64(k), 4))}
	return nil
}

// clifford synthesises one or two qubits over Clifford+T or Clifford+CS.
func (s *synthesiser) clifford() error {
	u, phase, ok := s.m.Exact(s.cfg.AngleTolerance)
	var v *so6.Matrix
	err := errors.New("its entries are not in Z[1/√2, i], even up to a global phase")
	if ok {
		v, err = so6.FromUnitary(u)
	}
	if err != nil && s.cfg.Epsilon > 0 {
		return s.approximate()
	} else if err != nil {
		return fmt.Errorf("the matrix is not a Clifford+T circuit: %w; --epsilon approximates it in clifford+t, and --gate-set cnot-dihedral takes phases by any fraction of π", err)
	}
	if s.cfg.GateSet == CliffordCS {
		form, err := cliffordcs.Synthesise(v)
		if err != nil {
			return fmt.Errorf("the matrix is not a Clifford+CS circuit: %w; --gate-set clifford+t takes it", err)
		}
		s.out = Synthesis{Text: form.String() + describeClifford(form.Clifford)}
		s.proof = passes.CliffordCSCircuits.Proof(len(form.Generators))
		return s.adopt(clifford.Circuit(form.Word()), u, phase)
	}
	jobs := cmp.Or(s.cfg.Jobs, runtime.GOMAXPROCS(0))
	least, err := cliffordt.SynthesiseContext(s.ctx, v, s.cfg.nodes(), jobs)
	if err != nil {
		return err
	}
	s.out = Synthesis{Text: describeWord(least.Word)}
	s.proof = passes.CliffordTCircuits.Proof(least.Bound)
	return s.adopt(clifford.Circuit(least.Word), u, phase)
}

// describeWord writes C·rot(P)⋯rot(P), as in Lemma 1 of Li, Guo, Li and Sun.
func describeWord(w so6.Word) string {
	var parts []string
	owed := so6.Identity // a turn about −P is one about P and a Clifford
	for _, step := range w.Steps {
		plane := owed.Inverse().Map(step.Planes[0])
		a, b, negative := plane.Paulis()
		if parts = append(parts, fmt.Sprintf("rot(%c⊗%c)", "IXYZ"[a], "IXYZ"[b])); negative {
			owed = plane.Quarter().Then(owed)
		}
	}
	parts = append(parts, "C")
	slices.Reverse(parts)
	return strings.Join(parts, " ") + describeClifford(owed.Then(w.Clifford))
}

func describeClifford(p so6.Perm) string {
	return "\nC: " + describeGates(&ir.Circuit{Width: 2, Ops: clifford.Circuit(so6.Word{Clifford: p})})
}

func describeGates(c *ir.Circuit) string { return strings.ReplaceAll(statements(c, 2), "\n", " ") }

func (s *synthesiser) approximate() error {
	p := precise.For(s.cfg.Epsilon)
	u := s.m.Values(p)
	ops, ok, err := approx.UnitaryContext(s.ctx, u, s.cfg.Epsilon, math.MaxInt, s.cfg.nodes()/16)
	if err != nil {
		return err
	}
	if !ok {
		return errors.New("the matrix is not given precisely enough for this --epsilon")
	}
	got := p.FromExact(exact.Unitary(s.qubits, ops))
	overlap := p.Overlap(u, got)
	// The second term refines the phase beyond a float64.
	phase := matrix.Angle(elementary.Phase(overlap.Value()), 0)
	for range int(p) / 300 {
		phase = phase.Add(matrix.Angle(elementary.Phase(p.Times(overlap, p.Cis(phase.Neg())).Value()), 0))
	}
	s.circuit = &ir.Circuit{Width: s.qubits, Ops: ops, Phase: phase}
	if s.out = (Synthesis{Text: describeWord(so6.FromOps(ops)), Error: p.Distance(u, got, p.Cis(phase))}); s.out.Error > s.cfg.Epsilon {
		return errWrong
	}
	return nil
}

func (s *synthesiser) toffoli() error {
	u, phase, ok := s.m.Exact(s.cfg.AngleTolerance)
	var m *toffoli.Matrix
	turn, err := 0, toffoli.ErrGroup
	if ok {
		m, turn, err = toffoli.FromExact(u)
	}
	if err != nil {
		return fmt.Errorf("the matrix is not a Toffoli-Hadamard circuit: %w; on one or two qubits, try --gate-set clifford+t", err)
	}
	if s.opts.NormalForm {
		return s.levelWord(m, phase.Add(ir.Pi(int64(turn), 4)))
	}
	if s.qubits > 3 {
		return errors.New("Toffoli-Hadamard circuits on more than three qubits may need an ancilla; --normal-form gives a word in level operators") //nolint:staticcheck // a name
	}
	s.rough = true
	if s.qubits < 3 {
		return s.adopt(toffoli.Narrow(m), u, phase)
	}
	ops, err := toffoli.CircuitContext(s.ctx, m)
	if err != nil {
		return err
	}
	return s.adopt(ops, u, phase)
}

func (s *synthesiser) levelWord(m *toffoli.Matrix, phase ir.Angle) (err error) {
	var w toffoli.Word
	if len(m.Rows) == 8 && !s.opts.Local {
		w, err = toffoli.GlobalContext(s.ctx, m)
	} else {
		w, err = toffoli.LocalContext(s.ctx, m)
	}
	if err != nil {
		return err
	}
	if !w.Matrix(len(m.Rows)).Equal(m) {
		return errWrong
	}
	s.out = Synthesis{Text: w.String() + "\n", Counts: Counts{Gates: int64(len(w))}, GlobalPhase: phase.Wrap().String(), Radians: phase.Wrap().Float()}
	return nil
}

// action reads a matrix with one entry in each column as a CNOT-dihedral element.
func (s *synthesiser) action() (e dihedral.Element, phase ir.Angle, err error) {
	const turn = 2 * 3 * 5 * 7 * 9 << 8 // phases must be multiples of 2π/turn
	rows, tolerance := s.m.Floats(), max(1e-14, s.cfg.AngleTolerance)
	reverse := func(i int) uint8 { return bits.Reverse8(uint8(i)) >> (8 - s.qubits) }
	images, phases := make([]uint8, len(rows)), make([]int64, len(rows))
	var first complex128
	for j := range rows {
		i := slices.IndexFunc(rows, func(row []complex128) bool { return elementary.Abs(row[j]) > tolerance })
		if slices.ContainsFunc(rows[i+1:], func(row []complex128) bool { return elementary.Abs(row[j]) > tolerance }) {
			return e, phase, fmt.Errorf("column %d has more than one entry; try --gate-set clifford+t or toffoli+h", j+1)
		}
		if j == 0 {
			first = rows[i][j]
		}
		// The coarsest fraction within the tolerance is the one that was meant.
		turns, found := elementary.Phase(elementary.Quotient(rows[i][j], first))/(2*math.Pi), false
		for den := int64(1); den <= turn && !found; den++ {
			if k := math.Round(turns * float64(den)); turn%den == 0 && math.Abs(turns-k/float64(den)) <= tolerance {
				images[reverse(j)], phases[reverse(j)], found = reverse(i), int64(k)*(turn/den), true
			}
		}
		if !found {
			return e, phase, fmt.Errorf("the phase in column %d is not a simple fraction of π; --epsilon approximates it in clifford+t", j+1)
		}
	}
	e, affine := dihedral.FromAction(s.qubits, images, phases, turn)
	if !affine {
		return e, phase, errors.New("its permutation is not one of X and CX gates; try --gate-set toffoli+h")
	}
	return e, matrix.Angle(elementary.Phase(first), tolerance), nil
}

func (s *synthesiser) dihedral() error {
	if s.qubits > dihedral.MaxWires {
		return fmt.Errorf("CNOT-dihedral matrices can have at most %d qubits", dihedral.MaxWires)
	}
	e, phase, err := s.action()
	if err != nil {
		return fmt.Errorf("the matrix is not CNOT-dihedral: %w", err)
	}
	var c *ir.Circuit
	switch {
	case e.Wires == 1:
		c = dihedral.Plain(e)
		s.proof = passes.DihedralCircuits.Proof(0)
	case e.Wires == 2:
		form := dihedral.Canonical(e)
		c = form.Circuit()
		s.proof = passes.DihedralCircuits.Proof(form.TwoQubitGates())
		s.out.Text = fmt.Sprintf("m = %d, %s: ", e.M, form)
	case e.M == 8:
		var bound int
		c, bound, err = dihedral.SearchContext(s.ctx, e, dihedral.AllPairs, math.MaxInt, s.cfg.nodes())
		if err != nil {
			return err
		}
		s.proof = passes.ParityCircuits.Proof(bound)
	}
	if c == nil {
		c, s.rough = dihedral.Plain(e), true
	}
	// These circuits give |0…0⟩ no phase, as the element does.
	c.Phase = phase
	s.circuit = c
	const p precise.Bits = 128
	if p.Distance(s.m.Values(p), p.Unitary(c), p.Cis(phase)) > 64*max(1e-14, s.cfg.AngleTolerance) {
		return errWrong
	}
	s.out.Text += describeGates(c)
	return nil
}
