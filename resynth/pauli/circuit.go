package pauli

import "github.com/qresynth/qresynth/ir"

// Rotations rewrites a circuit of Clifford and T gates as rotations about Paulis,
// followed by one Clifford. Each T gate is moved to the start, through the Clifford
// gates before it. The rotations are in the order they act, and rotations[i] comes
// from gates[places[i]].
func Rotations(wires int, gates []ir.Op) (rotations []Rotation, places []int, clifford *Tableau) {
	clifford = NewTableau(wires)
	for place, gate := range gates {
		if !gate.IsT() {
			clifford.Append(gate)
			continue
		}
		axis := clifford.Z[gate.Q[0]].Clone()
		rotations = append(rotations, Rotation{Axis: axis, K: gate.Arg()})
		places = append(places, place)
	}
	return rotations, places, clifford
}
