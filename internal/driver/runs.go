package driver

import "github.com/qresynth/qresynth/ir"

// A RunCounter analyses a program that has not been rewritten. The function that it returns
// gives the most times that a circuit runs, if that is known.
type RunCounter func(*ir.Program) func(*ir.Circuit) (times int64, isKnown bool)

// bounded returns the circuits whose errors can be bounded, each with the most times that it
// runs. Without a counter, those are the circuits that run at most once.
//
// It leaves out the bodies of gates, whose calls are expanded instead, since a control would
// change what their errors mean. It also leaves out a body that never runs: other files may
// include a subroutine, and call it any number of times.
func (count RunCounter) bounded(prog *ir.Program) map[*ir.Circuit]int64 {
	runs := map[*ir.Circuit]int64{}
	var runsOf func(*ir.Circuit) (int64, bool)
	for _, c := range prog.Circuits {
		switch {
		case c.Frozen || isDefinition(c):
		case !c.Repeats:
			runs[c] = 1
		case count != nil && len(c.Angles)+len(c.Gates) > 0:
			if runsOf == nil {
				runsOf = count(prog)
			}
			times, isKnown := runsOf(c)
			if isKnown && times > 0 {
				runs[c] = times
			}
		}
	}
	return runs
}

// selectsBounded returns a test of whether a circuit is among runs.
func selectsBounded(runs map[*ir.Circuit]int64) func(*ir.Circuit) bool {
	return func(c *ir.Circuit) bool { return runs[c] > 0 }
}
