package driver

import "testing"

// Two Toffoli gates with one control in common have 14 T gates and 12 CX. Merging
// takes that to 12 T for nothing, and the least, 11 T, costs more CX.
const sharedControl = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[5];\nccx q[0],q[1],q[3];\nccx q[0],q[2],q[4];\n"

func withGrowthLimit(percent float64) Options {
	opts := atLevel(3)
	opts.MaxGrowth = &percent
	return opts
}

func TestGrowthKeepsToItsLimitAndASecondRunSpendsNoMore(t *testing.T) {
	for percent, wantT := range map[float64]int64{0: 12, 5: 12, 100: 11} {
		opts := withGrowthLimit(percent)
		r := run(t, sharedControl, opts)
		allowed := float64(r.Before.TwoQubit) * (1 + percent/100)
		if r.After.TCount() != wantT || float64(r.After.TwoQubit) > allowed {
			t.Errorf("%v%%: %+v became %+v", percent, r.Before, r.After)
		}
		if run(t, string(r.Text), opts).Changed() {
			t.Errorf("%v%%: a second run changes the result", percent)
		}
	}
}

func TestStagesGetNoSecondAllowance(t *testing.T) {
	opts := withGrowthLimit(100)
	price := int64(anyPrice)
	opts.Stages = []Stage{stageFunc(func(f *File) error {
		price = f.opts.Passes.Price
		return nil
	})}
	run(t, sharedControl, opts)
	if price != noPrice {
		t.Errorf("the stage runs at the price %d", price)
	}
}

func TestAControlledCallKeepsToTheLimitWhenItsBodyShrinks(t *testing.T) {
	const source = header3 + `bit c;
gate inner(u,v) a,b { t b; rx(v + u/2 - u) a; tdg b; }
gate outer(u,v) a,b { h a; inner(v - v,1.25) a,b; h a; }
inner(pi/3,-pi/8) q[0],q[1];
ctrl @ outer(1.25,(int(c)+1)*pi/4) q[0],q[1],q[2];
`
	free, limited := run(t, source, atLevel(2)), run(t, source, withGrowthLimit(0))
	if free.After.TwoQubit <= free.Before.TwoQubit || limited.After.TwoQubit > limited.Before.TwoQubit {
		t.Errorf("%+v became %+v, and under the limit %+v", free.Before, free.After, limited.After)
	}
}
