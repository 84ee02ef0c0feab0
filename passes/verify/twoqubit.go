package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/gf2"
	"github.com/qresynth/qresynth/passes/verify/internal/stabiliser"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/so6"
)

// This file has the junction's rule for rotations that lie in one two-qubit Pauli
// group. The Clifford+T engine only proposes a shorter word for them; exact
// matrices confirm it.

const (
	// maxSeeds is how many rotations on each side a group is grown from.
	maxSeeds = 8
	// minMembers is the fewest rotations that a relation can shorten: the shortest has 8.
	minMembers = 5
	// searchNodes is the engine's budget for one group. Any shorter word will do.
	searchNodes = 2000

	workPerCandidate = 8
	workPerMember    = 100
)

// reduceTwoQubit shortens one such group at the junction.
func (j *junction) reduceTwoQubit() bool {
	left, _ := front(j.left)
	right, _ := front(j.right)
	for _, seed := range slices.Concat(right[:min(maxSeeds, len(right))], left[:min(maxSeeds, len(left))]) {
		for _, eager := range []bool{false, true} {
			if j.shortenGroup(j.growGroup(seed, j.right, j.left, eager)) || j.shortenGroup(j.growGroup(seed, j.left, j.right, eager)) {
				return true
			}
		}
	}
	return false
}

// growGroup extends the group of a seed from the two sides in turn, until it stops growing.
func (j *junction) growGroup(seed *item, first, second []*item, eager bool) *gf2.Span {
	group := new(gf2.Span)
	seed.addTo(group)
	for rank := 0; rank < len(group.Basis); {
		rank = len(group.Basis)
		j.gather(first, group, eager)
		j.gather(second, group, eager)
	}
	return group
}

// gather returns the rotations of one side that are in the group and can be
// commuted to the junction. It extends the group by those that anticommute with
// it, and if eager by any that fit.
func (j *junction) gather(side []*item, group *gf2.Span, eager bool) (members []*item) {
	var passed gf2.Span
	for _, it := range side {
		j.work -= len(passed.Basis) + workPerCandidate
		if !it.isT() || !it.commutesWith(&passed) {
			it.addTo(&passed)
			continue
		}
		axis := it.axes[0].Bits
		if !group.Contains(axis) && (eager || !it.commutesWith(group)) && fits(group, axis) {
			it.addTo(group)
		}
		if group.Contains(axis) {
			members = append(members, it)
		} else {
			it.addTo(&passed)
		}
	}
	return members
}

// fits reports whether a group with one more axis still lies within two qubits.
func fits(group *gf2.Span, axis gf2.Vector) bool {
	_, ok := qubitsFor(append(slices.Clip(group.Basis), axis))
	return ok || len(group.Basis) == 1
}

// virtualQubits holds X and Z of a first qubit, and then of a second, as Paulis on
// all the wires.
type virtualQubits [4]stabiliser.Pauli

// qubitsFor returns two qubits whose Pauli group holds the given independent axes,
// of which some anticommute. With only two axes, it leaves the second qubit unset.
func qubitsFor(basis []gf2.Vector) (qubits virtualQubits, ok bool) {
	var rest []stabiliser.Pauli
	for _, v := range basis {
		rest = append(rest, stabiliser.Pauli{Bits: slices.Clone(v)})
	}
	x := slices.IndexFunc(rest, func(p stabiliser.Pauli) bool { return slices.ContainsFunc(rest, p.Anticommutes) })
	if x < 0 || len(rest) > len(qubits) {
		return qubits, false
	}
	z := slices.IndexFunc(rest, rest[x].Anticommutes) // after x, which is the first that has a partner
	qubits[0], qubits[1] = rest[x], rest[z]
	rest = slices.Delete(rest, z, z+1)
	rest = slices.Delete(rest, x, x+1)
	if len(rest) == 0 {
		return qubits, true
	}
	qubits[2] = qubits.offFirst(rest[0])
	if len(rest) == 1 { // any Pauli that anticommutes with it completes the second qubit
		rest = append(rest, qubits[2].Opponent())
	}
	qubits[3] = qubits.offFirst(rest[1])
	for n := range qubits {
		qubits[n] = stabiliser.Positive(qubits[n].Bits)
	}
	return qubits, qubits[2].Anticommutes(qubits[3])
}

// offFirst changes p, up to its sign, so that it commutes with the first qubit.
func (qubits *virtualQubits) offFirst(p stabiliser.Pauli) stabiliser.Pauli {
	for n := range 2 {
		if p.Anticommutes(qubits[n]) {
			p.Bits.Add(qubits[1-n].Bits)
		}
	}
	return p
}

// lift returns a Pauli on two wires as the same Pauli on the virtual qubits.
func (qubits *virtualQubits) lift(small stabiliser.Pauli) stabiliser.Pauli {
	large := stabiliser.Pauli{Bits: make(gf2.Vector, len(qubits[0].Bits)), Power: small.Power}
	for wire := range 2 {
		if small.On(wire)&stabiliser.X != 0 {
			large.Multiply(qubits[2*wire], 0)
		}
		if small.On(wire)&stabiliser.Z != 0 {
			large.Multiply(qubits[2*wire+1], 0)
		}
	}
	return large
}

// lower is the inverse of lift, for a Pauli in the group of the virtual qubits.
func (qubits *virtualQubits) lower(large stabiliser.Pauli) stabiliser.Pauli {
	var letters [2]stabiliser.Letter
	for wire := range letters {
		if large.Anticommutes(qubits[2*wire+1]) {
			letters[wire] |= stabiliser.X
		}
		if large.Anticommutes(qubits[2*wire]) {
			letters[wire] |= stabiliser.Z
		}
	}
	small := stabiliser.Product(letters[:]...)
	if !qubits.lift(small).Equal(large) {
		small.Negate()
	}
	return small
}

var letterOf = [...]stabiliser.Letter{so6.I: stabiliser.I, so6.X: stabiliser.X, so6.Y: stabiliser.Y, so6.Z: stabiliser.Z}

// planeRotation returns the rotation on two wires that turns a plane by eighths·π/4.
func planeRotation(plane so6.Plane, eighths int) stabiliser.Rotation {
	a, b, negative := plane.Paulis()
	if negative {
		eighths = -eighths
	}
	return stabiliser.Rotation{Axis: stabiliser.Product(letterOf[a], letterOf[b]), Eighths: eighths}
}

// shortenGroup replaces the members of a group at the junction by fewer rotations, if it can.
func (j *junction) shortenGroup(group *gf2.Span) bool {
	members := j.gather(j.left, group, false)
	slices.Reverse(members)
	members = append(members, j.gather(j.right, group, false)...)
	qubits, ok := qubitsFor(group.Basis)
	if len(members) < minMembers || !ok || qubits[2].Bits == nil {
		return false
	}
	var before, after []ir.Op
	for _, it := range members {
		before = append(before, stabiliser.Rotation{Axis: qubits.lower(it.axes[0]), Eighths: it.eighths}.Gates()...)
	}
	j.work -= workPerMember * len(members)
	shorter := cliffordt.Minimise(so6.FromOps(before), searchNodes).Word
	if len(shorter.Steps) >= len(members) {
		return false
	}
	lifted := func(small stabiliser.Rotation) stabiliser.Rotation {
		after = append(after, small.Gates()...)
		return stabiliser.Rotation{Axis: qubits.lift(small.Axis), Eighths: small.Eighths}
	}
	var r replacement
	for _, step := range shorter.Steps {
		r.rotations = append(r.rotations, lifted(planeRotation(step.Planes[0], 1)))
	}
	for _, plane := range shorter.Clifford.Quarters() {
		r.quarters = append(r.quarters, lifted(planeRotation(plane, 2)))
	}
	r.eighths, ok = exact.Same(2, before, after)
	if ok {
		j.replace(members, j.right, r)
	}
	return ok
}
