package verify

import (
	"bytes"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

func sameHeaders(a, b *ir.Program) bool {
	return slices.EqualFunc(a.Definitions, b.Definitions, func(d, e ir.Definition) bool { return d.Header == e.Header })
}

// definitions compares every gate and subroutine, so that uses of them can be
// compared by name. A definition may use earlier ones by name, so they go in order.
func (p *pairing) definitions(a, b *ir.Program) Result {
	if !sameHeaders(a, b) {
		return undecided("they use gates or subroutines that can only be compared by name, but differ in which they define")
	}
	total := identical
	for i := range a.Definitions {
		r := p.definition(&a.Definitions[i], &b.Definitions[i])
		if r.Verdict != Equivalent {
			return r
		}
		total = total.then(r)
	}
	return total
}

func (p *pairing) definition(a, b *ir.Definition) Result {
	if (a.Literal || b.Literal) && !bytes.Equal(a.Text, b.Text) {
		return undecided("the definition of '%s' can only be compared as text, and differs", a.Name)
	}
	body := *p
	body.inGate = !a.Subroutine
	return body.nestedBodies(a.Body, b.Body)
}

// withAlignedDefinitions compares b with a program that is a, but with b's definitions.
//
// The parser understands a use such as 'ctrl @ g' only for some forms of g's body.
// So once g is rewritten, one program may know a gate by its name and the other
// by its gates. Reading a's statements again under b's definitions removes that
// difference. Each definition is proven equal before it is taken over.
func (v *verifier) withAlignedDefinitions(a, b *ir.Program) Result {
	if a.Reread == nil || a.Version != b.Version || !sameHeaders(a, b) {
		return otherStatements
	}
	total := identical
	aligned := a
	for done := 0; done < len(b.Definitions); {
		var r Result
		aligned, done, r = v.adoptDefinitions(aligned, b, done)
		if r.Verdict != Equivalent {
			return r
		}
		total = total.then(r)
	}
	if bytes.Equal(aligned.Source.Text, a.Source.Text) {
		return otherStatements
	}
	r := v.programs(aligned, b)
	if r.Verdict != Equivalent {
		return r
	}
	return total.then(r)
}

// adoptDefinitions gives a as many of b's definitions as it can prove equal, from
// index first on. It returns the new program, and the index where it stopped.
func (v *verifier) adoptDefinitions(a, b *ir.Program, first int) (_ *ir.Program, next int, _ Result) {
	all, ok := splice(a, b, len(b.Definitions))
	if !ok {
		return nil, 0, otherStatements
	}
	p := v.newPairing(a, true)
	total := identical
	for next = first; next < len(a.Definitions); next++ {
		r := p.definition(&a.Definitions[next], &all.Definitions[next])
		if r.Verdict == Equivalent {
			total = total.then(r)
			continue
		}
		// This one may only need to be read under those that were just proven.
		some, ok := splice(a, b, next)
		if next == first || !ok {
			return nil, 0, r
		}
		return some, next, total
	}
	return all, next, total
}

// splice returns a with the text of b's first n definitions in place of its own.
func splice(a, b *ir.Program, n int) (*ir.Program, bool) {
	var text []byte
	copied := 0
	for i, d := range a.Definitions[:n] {
		if d.Offset < 0 || b.Definitions[i].Offset < 0 {
			continue
		}
		text = append(text, a.Source.Text[copied:d.Offset]...)
		text = append(text, b.Definitions[i].Text...)
		copied = d.Offset + len(d.Text)
	}
	text = append(text, a.Source.Text[copied:]...)
	if bytes.Equal(text, a.Source.Text) {
		return a, true
	}
	spliced, err := a.Reread(text)
	if err != nil || spliced.Version != a.Version || !sameHeaders(spliced, a) {
		return nil, false
	}
	return spliced, true
}
