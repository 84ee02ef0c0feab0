package wide

import (
	"math/big"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/precise"
)

func TestCisAndArgKeepTheirBits(t *testing.T) {
	const long = precise.Bits(512)
	r := testkit.Rand(1)
	for _, p := range []Precision{Double, 192} {
		for i := range int64(100) {
			angle := ir.Pi(i-50, 16).Add(ir.Radians(big.NewRat(r.Int64N(1e15)*(i%3-1), 1e15>>(i%20))))
			z, want := p.Cis(angle), long.Cis(angle)
			for name, got := range map[string]precise.Complex{"Cis": z.Precise(), "Arg": long.Cis(p.Arg(z))} {
				miss := long.Abs(long.Minus(got, want))
				if miss.Sign() != 0 && miss.MantExp(nil) > 4-p.Bits() {
					t.Fatalf("%s of %v at %d bits is off by %.3g", name, angle, p.Bits(), miss)
				}
			}
		}
	}
}

func TestDoubleEndsWhereStated(t *testing.T) {
	if For(0x1p-40) != Double || For(0x1p-41) == Double {
		t.Error("the bound is not 2⁻⁴⁰")
	}
}
