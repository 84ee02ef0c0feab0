package network

import "github.com/qresynth/qresynth/ir"

// An entangler is a CX in other bases: it is controlled by the Pauli onA on wire a, and
// applies the Pauli onB to wire b. The plain CX has Z and X. The two ends may be
// exchanged, so a pair of wires has nine entanglers.
//
// It multiplies an axis by onB if the axis anticommutes with onA, and by onA if the
// axis anticommutes with onB.
type entangler struct {
	a, b     int32
	onA, onB part
}

// on returns the entangler's Pauli on a wire, which is partI if it does not touch it.
func (e entangler) on(q int32) part {
	switch q {
	case e.a:
		return e.onA
	case e.b:
		return e.onB
	}
	return partI
}

// appendGates appends changes of basis and a CX. The bases are not changed back, since
// that makes no difference to any weight.
func (e entangler) appendGates(gates []ir.Op) []ir.Op {
	if e.onA != partZ && e.onB == partZ {
		// An end that is Z already makes the cheaper control.
		e = entangler{a: e.b, b: e.a, onA: e.onB, onB: e.onA}
	}
	gates = appendBasisChange(gates, e.a, e.onA, partZ)
	gates = appendBasisChange(gates, e.b, e.onB, partX)
	return append(gates, ir.Gate2(ir.CX, e.a, e.b))
}

// basisCostLimit is more than any basisCost.
const basisCostLimit = 4

// basisCost ranks entanglers by their one-qubit gates: an S for each Y, and an H if
// neither end is Z.
func (e entangler) basisCost() (cost int) {
	if e.onA == partY {
		cost++
	}
	if e.onB == partY {
		cost++
	}
	if e.onA != partZ && e.onB != partZ {
		cost++
	}
	return cost
}

// The angles of S and Z, in units of π/4.
const (
	angleOfS = 2
	angleOfZ = 4
)

// appendBasisChange appends gates that turn a Pauli on one wire into ±to, which is X or Z.
func appendBasisChange(gates []ir.Op, q int32, from, to part) []ir.Op {
	if from == partY {
		gates = append(gates, ir.Turn(q, angleOfS))
		from = partX
	}
	if from != to {
		gates = append(gates, ir.Gate1(ir.H, q))
	}
	return gates
}

// weightChanges holds how an entangler changes the weight of an axis: −1, 0 or 1. It is
// indexed by onA, by onB, and by the Pauli that the axis has on the wires a and b.
var weightChanges = deriveWeightChanges()

func deriveWeightChanges() (table [partY + 1][partY + 1][pairCount]int) {
	var before []axis // all Paulis on the wires 0 and 1
	for x := range uint64(4) {
		for z := range uint64(4) {
			before = append(before, axis{x: x, z: z})
		}
	}
	for onA := partX; onA <= partY; onA++ {
		for onB := partX; onB <= partY; onB++ {
			e := entangler{a: 0, b: 1, onA: onA, onB: onB}
			after := [pairCount]axis(before)
			for _, gate := range e.appendGates(nil) {
				c := conjugationBy(gate)
				c.apply(after[:])
			}
			for i, old := range before {
				table[onA][onB][old.onPair(e.a, e.b)] = after[i].weight() - old.weight()
			}
		}
	}
	return table
}
