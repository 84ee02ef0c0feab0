package passes

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
)

// A constraint says that one pass must come before another in the table.
type constraint struct{ first, then, because string }

// constraints holds what the order of the table rests on.
var constraints = []constraint{
	{first: "controls", then: "cancel", because: "a Toffoli gate that it makes may cancel, before merge expands it"},
	{first: "cancel", then: "merge", because: "merge expands Toffoli gates, which can then no longer cancel whole"},
	{first: "toffoli", then: "merge", because: "toffoli finds no block once merge has expanded its Toffoli gates"},
	{first: "wide", then: "merge", because: "merge moves rotations out of a region, whose polynomial is then no longer one of Toffoli gates"},
	{first: "cancel", then: "toffoli", because: "a pair that cancels is cheaper to find than the matrix of its block"},
	{first: "merge", then: "fold", because: "fold then only adds to what merge finds, which needs no proof by paths"},
	{first: "fold", then: "blocks", because: "a rewritten block may hide that the gates between two Hadamards only flip a wire"},
	{first: "merge", then: "blocks", because: "a rewritten block gets new Cliffords, which hide that its T gates could merge"},
	{first: "merge", then: "dihedral", because: "dihedral removes the CX gates that expanded Toffoli gates leave"},
	{first: "blocks", then: "frames", because: "frames pays for a change of frame, which a block on two wires does not need"},
	{first: "dihedral", then: "lift", because: "lift writes a whole stretch anew, where a block makes a small diff"},
	{first: "dihedral", then: "layers", because: "three wires need only a table, and four a search"},
	{first: "merge", then: "regions", because: "the time that TODD takes grows steeply with the T count that it starts from"},
	{first: "cancel", then: "fuse", because: "a rotation that is folded into one of two inverse gates keeps them from vanishing"},
	{first: "blocks", then: "fuse", because: "a Clifford that is folded into an inexact gate is lost to its block"},
}

func TestTableKeepsItsConstraints(t *testing.T) {
	order := Names(3, ir.CliffordT)
	for _, c := range constraints {
		first, then := slices.Index(order, c.first), slices.Index(order, c.then)
		if first < 0 || first >= then {
			t.Errorf("%s must come before %s, because %s", c.first, c.then, c.because)
		}
	}
}

func TestCheaperTiersComeFirst(t *testing.T) {
	if !slices.IsSortedFunc(table, func(a, b pass) int { return int(a.tier - b.tier) }) {
		t.Error("the table is not in order of tier")
	}
}

func TestLevels(t *testing.T) {
	for _, c := range []struct {
		level int
		set   ir.GateSet
		want  string
	}{
		{level: 1, set: ir.CNOTDihedral, want: "controls cancel merge fuse"},
		{level: 2, set: ir.CliffordT, want: "controls cancel toffoli merge fold blocks dihedral lift fuse"},
		{level: 2, set: ir.CNOTDihedral, want: "controls cancel toffoli merge fold blocks dihedral lift layers fuse"},
	} {
		if got := strings.Join(Names(c.level, c.set), " "); got != c.want {
			t.Errorf("level %d under %s runs %s, want %s", c.level, c.set, got, c.want)
		}
	}
	if len(Names(3, ir.ToffoliH)) != len(table) {
		t.Error("level 3 does not run every pass")
	}
}

func TestEachPassHasItsPackage(t *testing.T) {
	for _, p := range table {
		folder := filepath.Join("internal", p.name)
		source, err := os.ReadFile(filepath.Join(folder, p.name+".go"))
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range []string{"→", "// Preserves:", "// Lowers:", "// Cost:", "// Paper"} {
			if !strings.Contains(string(source), part) {
				t.Errorf("the comment of package %s has no %q", p.name, part)
			}
		}
		if _, err := os.Stat(filepath.Join(folder, "testdata", "cases.txtar")); err != nil {
			t.Error(err)
		}
	}
}
