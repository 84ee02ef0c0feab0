package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
	"github.com/qresynth/qresynth/resynth/exact"
)

// Rotations whose axes lie in the Pauli group of a few qubits are a small circuit,
// however Cliffords have spread them. This file takes them to that circuit and
// back. The rules of twoqubit.go and fewqubits.go only propose a shorter one;
// exact matrices confirm it here.

const (
	// maxSeeds is how many rotations on each side a group is grown from.
	maxSeeds = 8
	// minMembers is the fewest rotations that a relation can shorten: the shortest has 8.
	minMembers = 5

	workPerCandidate = 8
)

// seeds returns the rotations nearest to the junction.
func (j *junction) seeds() []*item {
	left, _ := front(j.left)
	right, _ := front(j.right)
	return slices.Concat(right[:min(maxSeeds, len(right))], left[:min(maxSeeds, len(left))])
}

// gather returns the rotations of one side that are in the group and can be
// commuted to the junction, nearest first. Each that could, but is outside the
// group, is shown to extend, which may add it.
func (j *junction) gather(side []*item, group *gf2.Span, extend func(*item)) (members []*item) {
	var passed gf2.Span
	for _, it := range side {
		j.work -= len(passed.Basis) + workPerCandidate
		if !it.isT() || !it.commutesWith(&passed) {
			it.addTo(&passed)
			continue
		}
		if extend != nil && !group.Contains(it.axes[0].Bits) {
			extend(it)
		}
		if group.Contains(it.axes[0].Bits) {
			members = append(members, it)
		} else {
			it.addTo(&passed)
		}
	}
	return members
}

// A virtualQubit is a pair of Paulis on all the wires that behave as its X and Z.
type virtualQubit struct{ x, z stabiliser.Pauli }

// virtualQubits commute with each other.
type virtualQubits []virtualQubit

// qubitsFor returns the fewest qubits whose Pauli group holds the given
// independent axes, by symplectic Gram–Schmidt.
func qubitsFor(basis []gf2.Vector) (qubits virtualQubits) {
	var rest []stabiliser.Pauli
	for _, v := range basis {
		rest = append(rest, stabiliser.Pauli{Bits: slices.Clone(v)})
	}
	for len(rest) > 0 {
		x := rest[0]
		rest = rest[1:]
		var z stabiliser.Pauli
		if k := slices.IndexFunc(rest, x.Anticommutes); k >= 0 {
			z = rest[k]
			rest = slices.Delete(rest, k, k+1)
		} else { // any Pauli that anticommutes with x completes the qubit
			z = x.Opponent()
			for _, earlier := range qubits {
				earlier.removeFrom(z)
			}
		}
		qubit := virtualQubit{x: stabiliser.Positive(x.Bits), z: stabiliser.Positive(z.Bits)}
		for _, p := range rest {
			qubit.removeFrom(p)
		}
		qubits = append(qubits, qubit)
	}
	return qubits
}

// letterOf returns the part of p on the qubit.
func (q virtualQubit) letterOf(p stabiliser.Pauli) (letter stabiliser.Letter) {
	if p.Anticommutes(q.z) {
		letter |= stabiliser.X
	}
	if p.Anticommutes(q.x) {
		letter |= stabiliser.Z
	}
	return letter
}

// removeFrom takes that part out of the bits of p.
func (q virtualQubit) removeFrom(p stabiliser.Pauli) {
	letter := q.letterOf(p)
	if letter&stabiliser.X != 0 {
		p.Bits.Add(q.x.Bits)
	}
	if letter&stabiliser.Z != 0 {
		p.Bits.Add(q.z.Bits)
	}
}

// lift returns a Pauli on wires 0, 1 and so on as the same Pauli on the virtual qubits.
func (qubits virtualQubits) lift(small stabiliser.Pauli) stabiliser.Pauli {
	large := stabiliser.Pauli{Bits: make(gf2.Vector, len(qubits[0].x.Bits)), Power: small.Power}
	for wire, q := range qubits {
		if small.On(wire)&stabiliser.X != 0 {
			large.Multiply(q.x, 0)
		}
		if small.On(wire)&stabiliser.Z != 0 {
			large.Multiply(q.z, 0)
		}
	}
	return large
}

// lower returns the rotations of items in the group of the qubits, on wires 0, 1 and so on.
func (qubits virtualQubits) lower(items []*item) (rotations []stabiliser.Rotation) {
	for _, it := range items {
		var letters []stabiliser.Letter
		for _, q := range qubits {
			letters = append(letters, q.letterOf(it.axes[0]))
		}
		axis := stabiliser.Product(letters...)
		if !qubits.lift(axis).Equal(it.axes[0]) {
			axis.Negate()
		}
		rotations = append(rotations, stabiliser.Rotation{Axis: axis, Eighths: it.eighths})
	}
	return rotations
}

func gatesOf(rotations []stabiliser.Rotation) (gates []ir.Op) {
	for _, r := range rotations {
		gates = append(gates, r.Gates()...)
	}
	return gates
}

// inTimeOrder joins items from the left and the right of the junction, each given nearest first.
func inTimeOrder(left, right []*item) []*item {
	items := slices.Clone(left)
	slices.Reverse(items)
	return append(items, right...)
}

// replaceInGroup replaces members, which are in time order and can be commuted to
// the junction, by a proposal on wires 0, 1 and so on, if that is shorter and equal.
func (j *junction) replaceInGroup(qubits virtualQubits, members []*item, proposal replacement) bool {
	if len(proposal.rotations) >= len(members) {
		return false
	}
	before := gatesOf(qubits.lower(members))
	after := gatesOf(slices.Concat(proposal.rotations, proposal.quarters))
	eighths, equal := exact.Same(len(qubits), before, after)
	if !equal {
		return false
	}
	lifted := func(small []stabiliser.Rotation) (large []stabiliser.Rotation) {
		for _, r := range small {
			large = append(large, stabiliser.Rotation{Axis: qubits.lift(r.Axis), Eighths: r.Eighths})
		}
		return large
	}
	j.replace(members, j.right, replacement{rotations: lifted(proposal.rotations), quarters: lifted(proposal.quarters), eighths: eighths})
	return true
}
