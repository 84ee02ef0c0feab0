package ir

import (
	"math/big"
	"testing"
)

func TestAngleSpelling(t *testing.T) {
	for want, a := range map[string]Angle{
		"0":                  Pi(1, 3).Sub(Pi(2, 6)),
		"-3*pi/4":            Pi(21, 4).Wrap(),
		"pi":                 Pi(-1, 1).Wrap(),
		"pi/1024":            Pi(1, 1024),
		"0.1234*pi":          Pi(1234, 10000),
		"1.0/3-pi/2":         Radians(big.NewRat(1, 3)).Sub(Pi(1, 2)),
		"0.3":                Radians(big.NewRat(1, 10)).Add(Radians(big.NewRat(2, 10))),
		"-a+3*theta/2-0.125": Symbol("theta").Times(3, 2).Sub(Symbol("a")).Add(Symbol("b")).Sub(Symbol("b")).Sub(Radians(big.NewRat(1, 8))),
	} {
		if a.String() != want {
			t.Errorf("got %s, want %s", a, want)
		}
	}
}

func TestSnapKeepsToItsTolerance(t *testing.T) {
	for _, c := range []struct {
		decimal   string
		tolerance float64
		want      string
	}{
		{"0.7853981633974483", 1e-12, "pi/4"}, {"0.7853981633974483", 0, "0.7853981633974483"},
		{"0.78539816339", 1e-12, "0.78539816339"}, {"0.78539816339", 1e-10, "pi/4"}, {"-1.0471975511965976", 1e-12, "-pi/3"},
	} {
		r, _ := new(big.Rat).SetString(c.decimal)
		if got, _ := Radians(r).Snap(c.tolerance); got.String() != c.want {
			t.Errorf("%s within %g is %s, want %s", c.decimal, c.tolerance, got, c.want)
		}
	}
}
