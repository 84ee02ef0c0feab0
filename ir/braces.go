package ir

// PrintWithBraces writes the program out as it was parsed, with braces around some of its
// statements, which must be in order. The result can map its offsets back to the source.
func (p *Program) PrintWithBraces(statements []Stmt) *Printed {
	w := newWriter(p, true)
	for _, s := range statements {
		w.advanceTo(int(s.Start))
		w.mark(int(s.Start), false)
		w.write("{ ")
		w.advanceTo(int(s.End))
		w.mark(int(s.Start), false)
		w.write(" }")
	}
	return w.finish()
}
