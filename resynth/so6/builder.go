package so6

// A Builder multiplies up a word of T-type rotations, merging as it goes, in constant
// time for each. In its word no two steps can be commuted together and merged.
//
// A new turn commutes back past every step that shares no axis with it. So it can
// merge just if one step is the last on both its axes, and then that step has the
// same plane. The steps on each axis are kept as a linked stack, so that removing
// one uncovers those below. Steps are numbered from 1, and 0 stands for none.
type Builder struct {
	word  Word
	last  [axisCount]int32 // for each axis, the last step that turns it
	below []stepsBelow     // for each step
}

// stepsBelow holds the steps that were last on the two axes of a plane before it turned.
type stepsBelow struct{ from, to int32 }

// NewBuilder returns a Builder that holds the identity.
func NewBuilder() *Builder { return &Builder{word: Word{Clifford: Identity}} }

// Permute appends a Clifford.
func (b *Builder) Permute(p Perm) { b.word.Clifford = b.word.Clifford.Then(p) }

// Turn appends a T-type rotation.
func (b *Builder) Turn(p Plane) {
	// The turn comes after the word's Clifford, and must be moved before it.
	p = b.word.Clifford.Inverse().Map(p)
	number := b.last[p.From]
	if number == 0 || number != b.last[p.To] {
		b.push(p)
		return
	}
	// Opposite turns cancel, and equal ones make a Clifford.
	earlier := b.pop(number)
	if earlier == p {
		b.word.Clifford = p.Quarter().Then(b.word.Clifford)
	}
}

// push adds a step that merges with none.
func (b *Builder) push(p Plane) {
	b.word.Steps = append(b.word.Steps, T(p))
	b.below = append(b.below, stepsBelow{from: b.last[p.From], to: b.last[p.To]})
	number := int32(len(b.word.Steps))
	b.last[p.From] = number
	b.last[p.To] = number
}

// pop removes a step that is the last on both its axes, and returns its plane.
func (b *Builder) pop(number int32) Plane {
	step := &b.word.Steps[number-1]
	below := b.below[number-1]
	plane := step.Planes[0]
	b.last[plane.From] = below.from
	b.last[plane.To] = below.to
	step.erase()
	return plane
}

// appendStep appends a step as one T-type rotation for each of its planes.
func (b *Builder) appendStep(s Step) {
	for _, p := range s.Planes[:s.N] {
		b.Turn(p)
	}
}

// Append appends a word.
func (b *Builder) Append(w Word) {
	for _, s := range w.Steps {
		b.appendStep(s)
	}
	b.Permute(w.Clifford)
}

// Word returns the product, and ends the use of b.
func (b *Builder) Word() Word {
	b.word.Steps = dropErased(b.word.Steps)
	return b.word
}
