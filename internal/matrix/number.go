package matrix

import (
	"math/big"

	"github.com/qresynth/qresynth/resynth/exact"
	"github.com/qresynth/qresynth/resynth/precise"
)

// bits is the precision of functions whose values are outside the field.
const bits precise.Bits = 512

// A number is an element of Q(ω): top/bottom, with bottom positive.
type number struct {
	top    exact.Omega
	bottom exact.Int
}

func whole(x exact.Omega) number { return number{x, exact.NewInt(1)} }

func rational(r *big.Rat) number {
	return number{exact.Omega{exact.FromBig(r.Num())}, exact.FromBig(r.Denom())}
}

func fromComplex(z precise.Complex) number {
	re, _ := z.Re.Rat(nil)
	im, _ := z.Im.Rat(nil)
	return rational(re).add(rational(im).mul(whole(exact.Root(2))))
}

func (x number) lowest() number {
	d := new(big.Int).Set(x.bottom.Big())
	for _, c := range x.top {
		d.GCD(nil, nil, d, c.Big())
	}
	for i, c := range x.top {
		x.top[i] = exact.FromBig(new(big.Int).Quo(c.Big(), d))
	}
	return number{x.top, exact.FromBig(new(big.Int).Quo(x.bottom.Big(), d))}
}

func (x number) add(y number) number {
	return number{x.top.Mul(exact.Omega{y.bottom}).Add(y.top.Mul(exact.Omega{x.bottom})), x.bottom.Mul(y.bottom)}.lowest()
}

func (x number) mul(y number) number {
	return number{x.top.Mul(y.top), x.bottom.Mul(y.bottom)}.lowest()
}

func (x number) neg() number { return number{x.top.Turn(4), x.bottom} }

// inverse returns 1/x, which must not be 0.
func (x number) inverse() number {
	top, norm := x.top.Inverse()
	return number{top.Mul(exact.Omega{x.bottom}), norm}.lowest()
}

func (x number) size() (n int) {
	for _, c := range x.top {
		n = max(n, c.Big().BitLen())
	}
	return max(n, x.bottom.Big().BitLen())
}

func (x number) value(p precise.Bits) precise.Complex {
	return p.Scale(p.Omega(x.top, 0), p.Quo(p.Float(1), p.Int(x.bottom.Big())))
}

// sqrt returns the principal root, exactly if x is ± a rational square or twice one.
func (x number) sqrt() number {
	if x.top.Equal(exact.Omega{x.top[0]}) {
		n := x.top[0].Mul(x.bottom).Big()
		for twice := range 2 {
			square := new(big.Int).Lsh(new(big.Int).Abs(n), uint(twice))
			if r := new(big.Int).Sqrt(square); new(big.Int).Mul(r, r).Cmp(square) == 0 {
				return number{exact.Omega{exact.FromBig(r)}.Turn(-2 * min(n.Sign(), 0)).Scale(twice), x.bottom.Shift(twice)}.lowest()
			}
		}
	}
	z := x.value(bits)
	half := bits.Scale(bits.HalfPhase(z), bits.Sqrt(bits.Abs(z)))
	if half.Re.Sign() < 0 {
		return fromComplex(half).neg()
	}
	return fromComplex(half)
}
