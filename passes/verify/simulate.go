package verify

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/exact"
)

const (
	maxExactWires = 12
	// The budgets count terms times gates.
	witnessWork = 1 << 26
	exactWork   = 1 << 28
	// margin is the least squared distance of two output states that counts as a
	// difference. Rounding stays many orders of magnitude below it.
	margin = 1e-9
)

// simulate looks for an input that tells the circuits apart, and failing that
// compares them exactly if they are narrow. open is the result so far.
func (v *verifier) simulate(a, b *ir.Circuit, names []string, open Result) Result {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 12 {
		// Wide circuits get few qubits in superposition, to keep the state sparse.
		input := make([]byte, a.Width)
		for q := range input {
			if input[q] = "01"[r.IntN(2)]; r.IntN(a.Width) < []int{0, 2, 8}[trial%3] {
				input[q] = "+-rl"[r.IntN(4)]
			}
		}
		d, _, ok := outputs(a, b, 0, witnessWork, approx(1), func(s *state[approx]) { prepare(s, input) })
		if ok && real(d) > margin {
			return Result{Verdict: Different, Reason: describe(input, names)}
		}
		if !ok && trial%3 == 0 || v.ctx.Err() != nil {
			break
		}
	}
	if a.Width > maxExactWires {
		return open
	}
	// Entangling each wire with a spare one makes a single run cover all inputs.
	d, states, ok := outputs(a, b, a.Width, exactWork, exact.Root(0), func(s *state[exact.Omega]) {
		for q := range a.Width {
			for _, label := range s.labels {
				label = slices.Clone(label)
				label[q], label[a.Width+q] = 1, 1
				s.labels, s.values = append(s.labels, label), append(s.values, exact.Root(0))
			}
		}
	})
	if !ok {
		return open
	}
	if !d.IsZero() {
		return Result{Verdict: Different, Reason: "their outputs differ when each qubit starts maximally entangled with a spare one"}
	}
	result := Result{Verdict: Equivalent}
	isFence := func(op ir.Op) bool { return op.Kind == ir.Fence }
	if s, t := states[0], states[1]; !slices.ContainsFunc(a.Ops, isFence) && !slices.ContainsFunc(b.Ops, isFence) {
		at := slices.IndexFunc(t.labels, func(label []byte) bool { return slices.Equal(label, s.labels[0]) })
		for k := range 8 {
			if s.values[0].Equal(t.values[at].Turn(k)) {
				result.Phase, result.HasPhase = a.Phase.Sub(b.Phase).Add(ir.Pi(int64(k), 4)), true
			}
		}
	}
	return result
}

// outputs runs both circuits, beside some spare wires, on what start makes of
// |0…0⟩, and returns the distance of the results.
func outputs[A amplitude[A]](a, b *ir.Circuit, spare, work int, one A, start func(*state[A])) (d A, states [2]*state[A], ok bool) {
	wires, bits := ir.Consecutive(0, a.Width), map[int]int{}
	for _, g := range slices.Concat(a.Gates, b.Gates) {
		if _, known := bits[g.Bit]; g.Role == ir.Measure && !known {
			bits[g.Bit] = a.Width + spare + len(bits)
		}
	}
	visible := a.Width + spare + len(bits)
	for i, c := range []*ir.Circuit{a, b} {
		states[i] = &state[A]{labels: [][]byte{make([]byte, visible)}, values: []A{one}, bits: bits, work: work}
		if start(states[i]); !states[i].run(c, wires, func([]byte) bool { return true }) {
			return d, states, false
		}
	}
	d, ok = distance(states[0], states[1], visible)
	return d, states, ok
}

// prepare puts each wire in the state that its letter names.
func prepare(s *state[approx], input []byte) {
	always := func([]byte) bool { return true }
	for q, letter := range input {
		for _, op := range map[byte][]ir.Op{
			'1': {ir.Gate1(ir.X, 0)},
			'+': {ir.Gate1(ir.H, 0)}, '-': {ir.Gate1(ir.H, 0), ir.Turn(0, 4)},
			'r': {ir.Gate1(ir.H, 0), ir.Turn(0, 2)}, 'l': {ir.Gate1(ir.H, 0), ir.Turn(0, -2)},
		}[letter] {
			s.gate(nil, &op, []int32{int32(q)}, always)
		}
	}
}

func describe(input []byte, names []string) string {
	var parts []string
	for q, letter := range input {
		if letter != '0' && names != nil {
			ket := map[byte]string{'1': "1", '+': "+", '-': "-", 'r': "+i", 'l': "-i"}[letter]
			parts = append(parts, fmt.Sprintf("%s in |%s>", names[q], ket))
		}
	}
	if len(parts) == 0 {
		return "their outputs differ when every qubit starts in |0>"
	}
	return "their outputs differ when the qubits start with " + strings.Join(parts, ", ") + ", and any others in |0>"
}
