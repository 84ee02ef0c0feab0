package ir

import "testing"

func TestImproves(t *testing.T) {
	for _, c := range []struct {
		name          string
		set           GateSet
		before, after Counts
		want          bool
	}{
		{name: "T comes first", set: CliffordT, before: Counts{T: 2}, after: Counts{T: 1, TwoQubit: 9}, want: true},
		{name: "then CX", set: CliffordT, before: Counts{TwoQubit: 2}, after: Counts{TwoQubit: 1, Gates: 9}, want: true},
		{name: "then all gates", set: CliffordT, before: Counts{Gates: 2}, after: Counts{Gates: 1}, want: true},
		{name: "a tie", set: CliffordT, before: Counts{CCX: 1}, after: Counts{T: 4, CS: 1}},
		{name: "a new rotation", set: CliffordT, before: Counts{T: 9}, after: Counts{Rotations: 1}},
		{name: "CS by weight", set: CliffordCS, before: Counts{T: 3}, after: Counts{CS: 1}, want: true},
		{name: "T by weight", set: CliffordCS, before: Counts{T: 2}, after: Counts{CS: 1}},
		{name: "CX before T", set: CNOTDihedral, before: Counts{TwoQubit: 2}, after: Counts{TwoQubit: 1, T: 9}, want: true},
		{name: "one Toffoli less", set: ToffoliH, before: Counts{CCX: 2}, after: Counts{CCX: 1, TwoQubit: 9}, want: true},
		{name: "a Toffoli expanded", set: ToffoliH, before: Counts{CCX: 1}, after: Counts{T: 7}},
	} {
		model := Model{Set: c.set, WeightCS: 2, WeightT: 1}
		if model.Improves(c.before, c.after) != c.want {
			t.Errorf("%s: want %v", c.name, c.want)
		}
	}
}

func TestPrimary(t *testing.T) {
	counts := Counts{T: 1, CS: 10, CCX: 100, TwoQubit: 5}
	for set, want := range map[GateSet]int64{CliffordT: 731, CliffordCS: 621, CNOTDihedral: 5, ToffoliH: 100} {
		model := Model{Set: set, WeightCS: 2, WeightT: 1}
		if got := model.Primary(counts); got != want {
			t.Errorf("%s: got %d, want %d", set, got, want)
		}
	}
}

func TestPriceOfARotation(t *testing.T) {
	counts := Counts{T: 1, CS: 10, TwoQubit: 5, Rotations: 2}
	twoRotations, oneT := Counts{Rotations: 2, Gates: 2}, Counts{T: 1, Gates: 1}
	for set, want := range map[GateSet]int64{CliffordT: 131, CliffordCS: 323, CNOTDihedral: 5, ToffoliH: 0} {
		unpriced := Model{Set: set, WeightCS: 2, WeightT: 3}
		priced := unpriced
		priced.WeightRotation = 50
		if got := priced.Primary(counts); got != want {
			t.Errorf("%s: got %d, want %d", set, got, want)
		}
		if unpriced.Improves(twoRotations, oneT) || !priced.Improves(twoRotations, oneT) {
			t.Errorf("%s: two rotations must become a T gate with a price, and only then", set)
		}
		if priced.Improves(Counts{T: 99, Gates: 99}, Counts{Rotations: 1, Gates: 1}) {
			t.Errorf("%s: a price lets the number of rotations rise", set)
		}
	}
}

func TestTheLargestWeightsDoNotOverflow(t *testing.T) {
	model := Model{Set: CliffordCS, WeightCS: 1000, WeightT: 1000, WeightRotation: 1000}
	got := model.Primary(Counts{T: countLimit, CS: countLimit, CCX: countLimit, Rotations: countLimit})
	if got != 6000*countLimit {
		t.Errorf("got %d", got)
	}
}
