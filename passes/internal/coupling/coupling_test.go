package coupling_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A line of five wires, and a sixth apart from them.
const line = "cx q[0],q[1]; cz q[1],q[2]; swap q[2],q[3]; cx q[4],q[3]; h q[5];"

func TestOnlyGatesThatSurelyJoinWiresCount(t *testing.T) {
	c := passtest.Circuit(t, "gate apart a,b { h a; h b; } ccx q[0],q[1],q[2]; apart q[2],q[3]; cswap q[3],q[0],q[1]; barrier q[0],q[3];")
	if got, want := coupling.Of(c), (coupling.Graph{{1, 2}, {0, 2}, {0, 1}, nil}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPathFromNearest(t *testing.T) {
	g := coupling.Of(passtest.Circuit(t, line))
	isLow := func(q int32) bool { return q <= 1 }
	if path := g.PathFromNearest(isLow, 4); !slices.Equal(path, []int32{1, 2, 3, 4}) || g.PathFromNearest(isLow, 5) != nil {
		t.Errorf("got %v", path)
	}
}

func TestRoutedGatesAreEqualJoinNoNewPairAndCostWhatWasSaid(t *testing.T) {
	router := coupling.NewRouter(&rewrite.Session{Options: passtest.Options(), Circuit: passtest.Circuit(t, line)})
	for _, pair := range [][2]int32{{0, 1}, {2, 0}, {1, 4}, {4, 0}} {
		gates := []ir.Op{ir.Gate1(ir.H, pair[0]), ir.Gate2(ir.CX, pair[0], pair[1])}
		routed, ok := router.Route(gates)
		added := router.RoutingCost(pair[0], pair[1])
		if !ok || !testkit.SameUpToPhase(5, gates, routed) || slices.ContainsFunc(routed, router.Forbids) || len(routed) != len(gates)+added {
			t.Errorf("%v became %v, at a cost of %d", gates, routed, added)
		}
	}
	apart := ir.Gate2(ir.CX, 0, 5)
	if _, ok := router.Route([]ir.Op{apart}); ok || !router.Forbids(apart) {
		t.Error("a wire that is apart was reached")
	}
}

func TestWithoutTheSettingEveryPairIsAllowed(t *testing.T) {
	router := coupling.NewRouter(&rewrite.Session{Options: new(rewrite.Options), Circuit: passtest.Circuit(t, line)})
	if router.Forbids(ir.Gate2(ir.CX, 0, 5)) {
		t.Error("a pair is forbidden")
	}
}
