package verify

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/pauli"
	"github.com/qresynth/qresynth/resynth/so6"
)

// reduceTwoQubit looks for rotations at the junction that lie in one two-qubit
// Pauli group and have a shorter word. The Clifford+T engine proposes the word,
// and exact matrices confirm it.
func (j *junction) reduceTwoQubit() bool {
	const seeds = 8
	left, _ := front(j.left)
	right, _ := front(j.right)
	for _, seed := range slices.Concat(right[:min(seeds, len(right))], left[:min(seeds, len(left))]) {
		for way := range 4 {
			sides, eager := [2][]*item{j.right, j.left}, way >= 2
			group := new(pauli.Span)
			group.Add(seed.axes[0].Bits)
			for rank := 0; rank < len(group.Basis); {
				rank = len(group.Basis)
				j.gather(sides[way%2], group, eager)
				j.gather(sides[1-way%2], group, eager)
			}
			members := j.gather(j.left, group, false)
			slices.Reverse(members)
			if members = append(members, j.gather(j.right, group, false)...); len(members) >= 5 && j.shorten(members, group) {
				return true
			}
		}
	}
	return false
}

// gather returns the rotations of one side that are in the group and can be
// commuted to the junction. It extends the group by those that anticommute with
// it, and if eager by any that fit.
func (j *junction) gather(side []*item, group *pauli.Span, eager bool) (members []*item) {
	var passed pauli.Span
	for _, it := range side {
		if j.work -= len(passed.Basis) + 8; it.isT() && passed.Commutes(it.axes[0]) {
			p := it.axes[0]
			if !group.Has(p.Bits) && (eager || !group.Commutes(p)) {
				if _, fits := qubitsFor(append(slices.Clip(group.Basis), p.Bits)); fits || len(group.Basis) == 1 {
					group.Add(p.Bits)
				}
			}
			if group.Has(p.Bits) {
				members = append(members, it)
				continue
			}
		}
		for _, p := range it.axes {
			passed.Add(p.Bits)
		}
	}
	return members
}

// qubitsFor returns X and Z of two qubits whose Pauli group holds the given
// independent axes, of which some anticommute.
func qubitsFor(basis []pauli.Bits) (qubits [4]pauli.Pauli, ok bool) {
	var rest []pauli.Pauli
	for _, b := range basis {
		rest = append(rest, pauli.Pauli{Bits: slices.Clone(b)})
	}
	i := slices.IndexFunc(rest, func(p pauli.Pauli) bool { return slices.ContainsFunc(rest, p.Anticommutes) })
	if i < 0 || len(rest) > 4 {
		return qubits, false
	}
	k := slices.IndexFunc(rest, rest[i].Anticommutes)
	qubits[0], qubits[1] = rest[i], rest[k]
	rest = slices.Delete(slices.Delete(rest, k, k+1), i, i+1)
	separate := func(p pauli.Pauli) pauli.Pauli {
		for n := range 2 {
			if p.Anticommutes(qubits[n]) {
				p.Xor(qubits[1-n].Bits)
			}
		}
		return p
	}
	switch len(rest) {
	case 0:
		return qubits, true
	case 1: // any Pauli that anticommutes with it completes the second qubit
		partner := pauli.Pauli{Bits: make(pauli.Bits, len(rest[0].Bits))}
		partner.Flip((separate(rest[0]).First() + 32*len(partner.Bits)) % (64 * len(partner.Bits)))
		rest = append(rest, partner)
	}
	qubits[2], qubits[3] = separate(rest[0]), separate(rest[1])
	for n := range qubits {
		qubits[n].MakePositive()
	}
	return qubits, qubits[2].Anticommutes(qubits[3])
}

// embed returns the Pauli with two bits, x + 2z, for each of the two qubits.
func embed(qubits *[4]pauli.Pauli, code uint8) pauli.Pauli {
	p := pauli.Pauli{Bits: make(pauli.Bits, len(qubits[0].Bits)), Turns: code&(code>>1)&1 + code>>2&(code>>3)}
	for n, q := range qubits {
		if code>>n&1 == 1 {
			p.Mul(q, 0)
		}
	}
	return p
}

func (j *junction) shorten(members []*item, group *pauli.Span) bool {
	qubits, ok := qubitsFor(group.Basis)
	if !ok || qubits[2].Bits == nil {
		return false
	}
	var before, after []ir.Op
	for _, it := range members {
		var code uint8
		for n := range qubits {
			if it.axes[0].Anticommutes(qubits[n^1]) {
				code |= 1 << n
			}
		}
		before = append(before, check.Rotation(code, embed(&qubits, code).Turns != it.axes[0].Turns, it.k)...)
	}
	j.work -= 100 * len(members)
	least := cliffordt.Minimise(so6.FromOps(before), 2000).Word
	if len(least.Steps) >= len(members) {
		return false
	}
	turn := func(plane so6.Plane, k int) pauli.Rotation {
		a, b, negative := plane.Paulis()
		parts := [4]uint8{so6.X: 1, so6.Y: 3, so6.Z: 2}
		if negative {
			k = -k
		}
		code := parts[a] | parts[b]<<2
		after = append(after, check.Rotation(code, false, k)...)
		return pauli.Rotation{Axis: embed(&qubits, code), K: k}
	}
	var rotations, quarters []pauli.Rotation
	for _, step := range least.Steps {
		rotations = append(rotations, turn(step.Planes[0], 1))
	}
	for _, plane := range least.Clifford.Quarters() {
		quarters = append(quarters, turn(plane, 2))
	}
	phase, ok := exact.Same(2, before, after)
	if ok {
		j.replace(members, j.right, rotations, quarters, phase)
	}
	return ok
}
