package qresynth

import (
	"bytes"
	"maps"
	"slices"
)

// moderatePrice is the two-qubit gates that one saved T gate may cost, when paying
// any price passes the limit on growth.
const moderatePrice = 8

// convergeWithin is converge under Config.Max2QGrowth.
//
// The limit is relative to the input, so a second run gets a new allowance. For
// that run to change nothing, a result counts only if a run on it could afford no
// more. So the allowance is not spent piecemeal: the file takes all savings, or
// those at a moderate price, or those that add no two-qubit gate.
func (o *optimizer) convergeWithin() error {
	if o.cfg.Max2QGrowth == nil {
		return o.converge()
	}
	for {
		for _, price := range []int64{-1, moderatePrice} {
			next, fits, err := o.attempt(price)
			if err == nil && fits && price >= 0 {
				var further *optimizer
				further, fits, err = next.attempt(-1)
				fits = err == nil && (!fits || bytes.Equal(further.text, next.text))
			}
			if err != nil {
				return err
			}
			if fits && (price < 0 || !bytes.Equal(next.text, o.text)) {
				*o = *next
				o.opts.Price = 0
				return nil
			}
		}
		next, _, err := o.attempt(0)
		if err != nil {
			return err
		}
		settled := bytes.Equal(next.text, o.text)
		if *o = *next; settled {
			return nil
		}
	}
}

// attempt returns a copy of o taken to a fixed point at a price, and whether it kept to the limit.
func (o *optimizer) attempt(price int64) (next *optimizer, fits bool, err error) {
	copied := *o
	next = &copied
	next.opts.Price, next.saved, next.history = price, maps.Clone(o.saved), slices.Clip(o.history)
	next.blocks = slices.DeleteFunc(slices.Clone(o.blocks), func(b Block) bool { return !b.Changed })
	if next.prog, err = o.parse(o.text); err == nil {
		err = next.converge()
	}
	return next, float64(next.after.TwoQubit) <= float64(o.after.TwoQubit)*(1+*o.cfg.Max2QGrowth/100), err
}
