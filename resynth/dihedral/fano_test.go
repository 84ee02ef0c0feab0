package dihedral

import (
	"testing"

	"github.com/qresynth/qresynth/ir"
)

func TestZeroPolysAreThirtyTwoWaysToDoNothing(t *testing.T) {
	distinct := map[fanoPoly]bool{}
	for _, p := range zeroPolys {
		distinct[p] = true
		e := Identity(fanoWires, orderOfT)
		for point := range uint8(8) {
			e.Coef[point] = int64(p.at(point))
		}
		if action(e) != Identity(fanoWires, orderOfT) || p.oddPoints() != 0 {
			t.Errorf("%08x is not an even polynomial that vanishes", p)
		}
	}
	if len(distinct) != 32 {
		t.Errorf("there are %d", len(distinct))
	}
}

func TestPointSetsPredictTheGatesWritten(t *testing.T) {
	for point := uint8(1); point < 8; point++ {
		for k := range 8 {
			var wantT, wantClifford fanoSet
			for _, op := range ir.AppendTurn(nil, 0, k) {
				if op.IsT() {
					wantT = pointSet(point)
				} else {
					wantClifford = pointSet(point)
				}
			}
			p := phaseOn(point, k)
			if p.oddPoints() != wantT || p.cliffordPoints() != wantClifford || p.support() != wantT|wantClifford {
				t.Errorf("%08x: odd %b, Clifford %b, support %b", p, p.oddPoints(), p.cliffordPoints(), p.support())
			}
		}
	}
}
