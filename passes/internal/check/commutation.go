package check

import (
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/qresynth/qresynth/ir"
)

// Commutant returns, for each operand of a call or fence, the one-qubit Paulis
// that the gate commutes with. It never reads g.Basis, which is what the passes
// go by. It may miss a Pauli, but each one that it gives is proven.
//
// wires are the gate's operands. Only a Block needs more of them than their
// number. The result must not be changed. Commutant is safe for concurrent use,
// and does the work on each body once.
func Commutant(g *ir.Gate, wires []ir.Wire) []ir.Basis {
	if g.Body != nil && g.Body.Width == len(wires) {
		return circuitCommutant(g.Body)
	}
	if g.Role == ir.Block {
		return blockCommutant(g, wires)
	}
	controls := min(g.Controls, len(wires))
	if g.Role == ir.Measure {
		controls = len(wires)
	}
	bases := make([]ir.Basis, len(wires))
	for k := range controls {
		bases[k] = ir.BasisZ
	}
	if g.Generic != nil {
		copy(bases[controls:], circuitCommutant(g.Generic))
	}
	return bases
}

// blockCommutant gives each operand of a compound statement the Paulis that
// commute with every circuit in its bodies, whichever of them run and however
// often. Nothing is known of an operand that no body names.
func blockCommutant(g *ir.Gate, wires []ir.Wire) []ir.Basis {
	byID := map[int32]ir.Basis{}
	for _, c := range slices.Concat(g.Bodies...) {
		for q, basis := range circuitCommutant(c) {
			id := c.Wires[q].ID
			earlier, seen := byID[id]
			if seen {
				basis &= earlier
			}
			byID[id] = basis
		}
	}
	bases := make([]ir.Basis, len(wires))
	for k, wire := range wires {
		bases[k] = byID[wire.ID]
	}
	return bases
}

// commutants maps a weak pointer to a circuit to its []ir.Basis. An entry goes
// when its circuit does, so a process that reads many files does not grow.
var commutants sync.Map

// circuitCommutant returns, for each wire, Paulis that all of c commutes with.
func circuitCommutant(c *ir.Circuit) []ir.Basis {
	key := weak.Make(c)
	cached, ok := commutants.Load(key)
	if ok {
		return cached.([]ir.Basis)
	}
	bases := deriveCommutant(c)
	commutants.Store(key, bases)
	runtime.AddCleanup(c, func(key weak.Pointer[ir.Circuit]) { commutants.Delete(key) }, key)
	return bases
}

// deriveCommutant first takes the Paulis that commute with each gate on their
// wire. In the body of a gate, it then pulls the others through, since Cliffords
// may change a Pauli and change it back, as the two CX gates of rzz do. That
// costs a sweep for each wire, which is too much for the circuits of a program.
func deriveCommutant(c *ir.Circuit) []ir.Basis {
	bases := slices.Repeat([]ir.Basis{ir.BasisAll}, c.Width)
	gates := newCommutation(c)
	for i := range c.Ops {
		op := &c.Ops[i]
		for k, q := range c.Qubits(op) {
			bases[q] &= gates.basis(op, k)
		}
	}
	if c.Origin != nil {
		return bases
	}
	for q := range bases {
		for _, p := range []uint8{pauliX, pauliZ, pauliY} {
			if !contains(bases[q], p) && gates.preserves(q, p) {
				bases[q] |= 1 << p
			}
		}
		// What commutes with two Paulis commutes with their product.
		if bits.OnesCount8(uint8(bases[q])) == 2 {
			bases[q] = ir.BasisAll
		}
	}
	return bases
}

// A commutation knows what each operation of one circuit commutes with. It is
// for one goroutine.
type commutation struct {
	c      *ir.Circuit
	kinds  *commutingTable
	images *imageTable
	gates  map[*ir.Gate][]ir.Basis
}

func newCommutation(c *ir.Circuit) *commutation {
	return &commutation{c: c, kinds: commuting(), images: images(), gates: map[*ir.Gate][]ir.Basis{}}
}

// basis returns the Paulis that op commutes with on its k-th wire.
func (t *commutation) basis(op *ir.Op, k int) ir.Basis {
	if op.Kind.HasGate() {
		return t.gateCommutant(op)[k]
	}
	return t.kinds[op.Kind][k]
}

// gateCommutant is Commutant for a call or fence of the circuit.
func (t *commutation) gateCommutant(op *ir.Op) []ir.Basis {
	g, operands := t.c.Gate(op), t.c.Qubits(op)
	bases := t.gates[g]
	// A gate without a fixed width may come with another number of operands.
	if len(bases) != len(operands) {
		bases = Commutant(g, t.wires(operands))
		t.gates[g] = bases
	}
	return bases
}

// wires names operands. Those in the body of a gate have no ID, and match nothing.
func (t *commutation) wires(operands []int32) []ir.Wire {
	const noID = -1
	wires := make([]ir.Wire, len(operands))
	for k, q := range operands {
		wires[k].ID = noID
		if t.c.Origin != nil {
			wires[k] = t.c.Wires[q]
		}
	}
	return wires
}

// preserves reports whether the Pauli p on one wire, pulled from the end of the
// circuit to its start, commutes with all but the Cliffords and arrives as itself.
func (t *commutation) preserves(wire int, p uint8) bool {
	paulis := make([]uint8, t.c.Width)
	paulis[wire] = p
	negative := false
	for i := len(t.c.Ops) - 1; i >= 0; i-- {
		op := &t.c.Ops[i]
		if isClifford(op) {
			negative = negative != t.images.conjugate(op, paulis)
			continue
		}
		for k, q := range t.c.Qubits(op) {
			if !contains(t.basis(op, k), paulis[q]) {
				return false
			}
		}
	}
	paulis[wire] ^= p
	return !negative && slices.Max(paulis) == pauliI
}
