package ir

import "slices"

// endContext is the Context of the circuit that follows an end statement.
const endContext = "end;"

// PrintWithoutPhase writes the program out as it was parsed, less the gphase
// statements whose sum is one expression for every run: Printed.Phase. A variable
// in it stands for the value that it was declared with. It returns nil if there is
// no such statement. Track is as in Print.
//
// So a gphase stays if it is frozen, in the body of anything, after a statement that
// may end the program, or reads a variable that may have been set since.
func (p *Program) PrintWithoutPhase(track bool) *Printed {
	var w *writer
	for _, c := range p.Circuits {
		if c.Context == endContext {
			break
		}
		if c.Frozen || c.Nested || c.Definition != "" {
			continue
		}
		for s, stmt := range c.Stmts {
			isGlobalPhase := stmt.Ops == 0 && stmt.Phase != NoPhase
			if !isGlobalPhase || c.readsChangedVariable(c.Angles[stmt.Phase]) {
				continue
			}
			if w == nil {
				w = newWriter(p, track)
			}
			w.Phase = w.Phase.Add(c.Angles[stmt.Phase]).Wrap()
			w.replace(edit{circuit: c, stmt: s})
		}
	}
	if w == nil {
		return nil
	}
	return w.finish()
}

func (o *Origin) readsChangedVariable(a Angle) bool {
	return slices.ContainsFunc(a.terms, func(t term) bool { return o.Versions[t.name] > 0 })
}
