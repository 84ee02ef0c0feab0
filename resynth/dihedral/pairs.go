package dihedral

import "github.com/qresynth/qresynth/ir"

// Pairs is a set of pairs of wires that two-qubit gates may join.
type Pairs uint16

// AllPairs allows every pair.
const AllPairs = ^Pairs(0)

// Pair returns the set with just one pair.
func Pair(a, b int32) Pairs { return 1 << (MaxWires*min(a, b) + max(a, b)) }

func (p Pairs) has(a, b int32) bool { return p&Pair(a, b) != 0 }

// A cxGate is a CX gate, in two bytes because the tables hold many.
type cxGate struct{ control, target uint8 }

func (g cxGate) op() ir.Op { return ir.Gate2(ir.CX, int32(g.control), int32(g.target)) }

// cxGates lists the CX gates that p allows on so many wires. The searches try them
// in this order, so it decides between circuits of equal cost.
func (p Pairs) cxGates(wires int) []cxGate {
	var gates []cxGate
	for control := range int32(wires) {
		for target := range int32(wires) {
			if control != target && p.has(control, target) {
				gates = append(gates, cxGate{uint8(control), uint8(target)})
			}
		}
	}
	return gates
}
