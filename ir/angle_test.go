package ir

import (
	"math"
	"math/big"
	"testing"
)

func decimal(text string) Angle {
	r, _ := new(big.Rat).SetString(text)
	return Radians(r)
}

func TestAngleSpelling(t *testing.T) {
	symbolic := Symbol("theta").Times(3, 2).Sub(Symbol("a"))
	for want, a := range map[string]Angle{
		"0":                      Pi(1, 3).Sub(Pi(2, 6)),
		"-3*pi/4":                Pi(21, 4).Wrap(),
		"pi":                     Pi(-1, 1).Wrap(),
		"pi/1024":                Pi(1, 1024),
		"0.1234*pi":              Pi(1234, 10000),
		"1.0/3 - pi/2":           decimal("1/3").Sub(Pi(1, 2)),
		"0.3":                    decimal("0.1").Add(decimal("0.2")),
		"-a + 3*theta/2 - 0.125": symbolic.Add(Symbol("b")).Sub(Symbol("b")).Sub(decimal("0.125")),
		"x/2":                    symbolic.Rename(func(string) string { return "x" }),
		// The denominator does not fit the integers of a reader.
		"pi/18446744073709551616.0": Pi(1, 1<<32).Times(1, 1<<32),
	} {
		if a.String() != want {
			t.Errorf("got %s, want %s", a, want)
		}
	}
}

func TestSnapKeepsToItsTolerance(t *testing.T) {
	for _, c := range []struct {
		angle     Angle
		tolerance float64
		want      string
	}{
		{angle: decimal("0.7853981633974483"), tolerance: 1e-12, want: "pi/4"},
		{angle: decimal("0.7853981633974483"), tolerance: 0, want: "0.7853981633974483"},
		{angle: decimal("0.78539816339"), tolerance: 1e-12, want: "0.78539816339"},
		{angle: decimal("0.78539816339"), tolerance: 1e-10, want: "pi/4"},
		{angle: decimal("-1.0471975511965976"), tolerance: 1e-12, want: "-pi/3"},
		{angle: Pi(1, 1).ScaleDecimal(big.NewRat(3333333, 10000000)), tolerance: 1e-6, want: "pi/3"},
		{angle: Pi(1, 1<<30), tolerance: 1e-6, want: "pi/1073741824"}, // exact, so never snapped
	} {
		if got, _ := c.angle.Snap(c.tolerance); got.String() != c.want {
			t.Errorf("%s within %g is %s, want %s", c.angle, c.tolerance, got, c.want)
		}
	}
}

func TestOnlyMultiplesOfAQuarterPiHaveEighths(t *testing.T) {
	if k, ok := Pi(-13, 4).Eighths(); !ok || k != 3 {
		t.Errorf("got %d, %v", k, ok)
	}
	for _, a := range []Angle{Pi(1, 8), Pi(1, 3), Pi(1, 4).Add(decimal("1")), Symbol("a"), Pi(1<<40, 1)} {
		if _, ok := a.Eighths(); ok {
			t.Errorf("%v has eighths", a)
		}
	}
}

func TestSizesOfAnAngle(t *testing.T) {
	a := Pi(1, 2).Sub(decimal("1.5")).Add(Symbol("x").Times(-1000, 1))
	if math.Abs(a.Float()-(math.Pi/2-1.5)) > 1e-15 || math.Abs(a.Magnitude()-(math.Pi/2+1001.5)) > 1e-12 || a.BitLen() != 10 {
		t.Errorf("%v has the value %g, the magnitude %g and %d bits", a, a.Float(), a.Magnitude(), a.BitLen())
	}
}
