package wide

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// A delay moves Hadamard gates as late as they can go. There most
// meet another, so a region of CX and Toffoli gates is written in those alone.
type delay struct {
	isWaiting []bool // by wire: a Hadamard gate comes after gates
	gates     []ir.Op
}

// withLateHadamards returns the same operation as some exact gates.
func withLateHadamards(width int, gates []ir.Op) []ir.Op {
	d := delay{isWaiting: make([]bool, width)}
	for _, gate := range gates {
		d.add(gate)
	}
	d.release(ir.Consecutive(0, width)...)
	return d.gates
}

func (d *delay) add(gate ir.Op) {
	wires := gate.Q[:gate.Kind.Arity()]
	last := wires[len(wires)-1]
	switch {
	case gate.Kind == ir.H:
		d.isWaiting[last] = !d.isWaiting[last]
	case gate.Kind == ir.CZ || gate == ir.Turn(last, ir.EighthsZ):
		d.addSign(wires)
	case gate.Kind == ir.X || gate.Kind == ir.CX || gate.Kind == ir.CCX: // a sign between Hadamards
		d.isWaiting[last] = !d.isWaiting[last]
		d.addSign(wires)
		d.isWaiting[last] = !d.isWaiting[last]
	default:
		d.release(wires...)
		d.gates = append(d.gates, gate)
	}
}

// addSign adds a Z, CZ or CCZ gate. It passes the Hadamard gate on one wire, as an X there.
func (d *delay) addSign(wires []int32) {
	place := len(wires) - 1
	for place >= 0 && !d.isWaiting[wires[place]] {
		place--
	}
	switch {
	case place >= 0:
		controls := slices.Delete(slices.Clone(wires), place, place+1)
		d.release(controls...)
		flip := ir.Op{Kind: [...]ir.Kind{ir.X, ir.CX, ir.CCX}[len(controls)]}
		copy(flip.Q[:], append(controls, wires[place]))
		d.gates = append(d.gates, flip)
	case len(wires) == 1:
		d.gates = append(d.gates, ir.Turn(wires[0], ir.EighthsZ))
	case len(wires) == 2:
		d.gates = append(d.gates, ir.Gate2(ir.CZ, wires[0], wires[1]))
	default: // there is no CCZ gate, so two Hadamards are put in, and the second waits
		d.gates = append(d.gates, ir.Gate1(ir.H, wires[2]), ir.Toffoli(wires[0], wires[1], wires[2]))
		d.isWaiting[wires[2]] = true
	}
}

func (d *delay) release(wires ...int32) {
	for _, q := range wires {
		if d.isWaiting[q] {
			d.gates = append(d.gates, ir.Gate1(ir.H, q))
			d.isWaiting[q] = false
		}
	}
}
