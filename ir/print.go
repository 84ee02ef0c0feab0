package ir

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
)

// Printed is a program written out again.
type Printed struct {
	// Text is in the same form as Source.Text.
	Text []byte
	// Phase is what OpenQASM 2 cannot write: the source is e^(i·Phase) times Text.
	Phase Angle

	marks []mark
}

// A mark says that the output from out on was made from the source from src on.
type mark struct {
	out, src uint32
	copied   bool
}

// SourceOffset returns the offset in the source from which a byte of Text came.
// It needs a Print with track set.
func (p *Printed) SourceOffset(offset int) int {
	i, _ := slices.BinarySearchFunc(p.marks, uint32(offset)+1, func(m mark, out uint32) int {
		return cmp.Compare(m.out, out)
	})
	if i == 0 {
		return offset
	}
	if m := p.marks[i-1]; m.copied {
		return int(m.src) + offset - int(m.out)
	}
	return int(p.marks[i-1].src)
}

// An edit is a statement that is not printed as it was, with the range of
// operations that stand in its place.
type edit struct {
	stmt, from, to int32
}

// edits calls visit for each statement of c that has lost or gained an operation.
func (c *Circuit) edits(visit func(edit)) {
	i := 0
	for s := range c.Stmts {
		from, changed := i, false
		for ; i < len(c.Ops) && int(c.Ops[i].Stmt) == s; i++ {
			changed = changed || c.Ops[i].New
		}
		if changed || i-from != int(c.Stmts[s].Ops) {
			visit(edit{int32(s), int32(from), int32(i)})
		}
	}
}

// LostPhase returns the phase by which c exceeds its statements as Print would
// write them, were no gphase added.
func (c *Circuit) LostPhase() Angle {
	phase, uses := c.Phase, map[int32]int64{}
	c.edits(func(e edit) {
		if s := c.Stmts[e.stmt]; s.Phase != NoPhase {
			uses[s.Phase] += int64(s.Ops)
		}
		for i := e.from; i < e.to; i++ {
			if op := &c.Ops[i]; op.Kind == RZ && c.Names.names[RZ] == "" {
				_, excess := c.Names.Spell(c, op)
				phase = phase.Add(excess)
			}
		}
	})
	return phase.Add(c.sumAngles(uses)).Wrap()
}

// Print writes the program out. Statements whose operations are all intact, and
// all text between statements, are copied. With track set, the result can map
// its offsets back to the source.
func (p *Program) Print(track bool) *Printed {
	w := &writer{src: p.Source.Text, newline: p.Source.newline(), comma: p.Comma, track: track}
	w.Text = make([]byte, 0, p.sizeHint())
	type change struct {
		c     *Circuit
		edit  edit
		phase Angle
	}
	var pending []change
	emit := func(ch change) { w.replace(ch.c, ch.edit, ch.phase) }
	if len(p.Circuits) > 1 { // nested circuits interleave in the text
		emit = func(ch change) { pending = append(pending, ch) }
	}
	var uses map[string]int64
	for _, c := range p.Circuits {
		if c.Frozen {
			continue
		}
		phase := c.LostPhase()
		if p.Version == 2 {
			if c.Definition != "" && !phase.IsZero() {
				if uses == nil {
					uses = p.Uses(false)
				}
				phase = phase.Times(uses[c.Definition], 1)
			}
			w.Phase, phase = w.Phase.Add(phase).Wrap(), Angle{}
		}
		c.editsWithPhase(phase, func(e edit, phase Angle) { emit(change{c, e, phase}) })
	}
	slices.SortFunc(pending, func(a, b change) int {
		return cmp.Compare(a.c.Stmts[a.edit.stmt].Start, b.c.Stmts[b.edit.stmt].Start)
	})
	for _, ch := range pending {
		w.replace(ch.c, ch.edit, ch.phase)
	}
	w.finish()
	return &w.Printed
}

// editsWithPhase is edits, and also finds the phase a place: in the circuit's
// gphase statement if it has one, and otherwise after the first edit.
func (c *Circuit) editsWithPhase(phase Angle, visit func(edit, Angle)) {
	reuse := c.PhaseStmt >= 0 && !phase.IsZero()
	flush := func(before int) {
		if reuse && c.PhaseStmt < before {
			visit(edit{stmt: int32(c.PhaseStmt)}, phase.Add(c.Angles[c.Stmts[c.PhaseStmt].Phase]).Wrap())
			reuse, phase = false, Angle{}
		}
	}
	c.edits(func(e edit) {
		if flush(int(e.stmt)); reuse {
			visit(e, Angle{})
			return
		}
		visit(e, phase)
		phase = Angle{}
	})
	flush(len(c.Stmts))
}

func (p *Program) sizeHint() int {
	size := len(p.Source.Text)
	for _, c := range p.Circuits {
		if grown := len(c.Ops) - len(c.Stmts); grown > 0 && !c.Frozen {
			size += grown * (8 + 2*len(c.Wires[len(c.Wires)-1].Name))
		}
	}
	return size + size/32
}

// A writer copies source text and splices statements into it.
type writer struct {
	Printed
	src            []byte
	pos            int // how much of src has been dealt with
	newline, comma string
	track          bool
}

func (w *writer) copyTo(end int) {
	if w.track {
		w.marks = append(w.marks, mark{uint32(len(w.Text)), uint32(w.pos), true})
	}
	w.Text = append(w.Text, w.src[w.pos:end]...)
	w.pos = end
}

func isBlank(b byte) bool   { return b == ' ' || b == '\t' }
func isNewline(b byte) bool { return b == '\n' || b == '\r' }

// replace writes the operations of e, then gphase(phase), in place of a statement.
func (w *writer) replace(c *Circuit, e edit, phase Angle) {
	s := c.Stmts[e.stmt]
	w.copyTo(int(s.Start))
	w.pos = int(s.End)
	if w.track {
		w.marks = append(w.marks, mark{uint32(len(w.Text)), s.Start, false})
	}
	margin := len(w.Text)
	for margin > 0 && isBlank(w.Text[margin-1]) {
		margin--
	}
	startsLine := margin == 0 || isNewline(w.Text[margin-1])
	indent, start := w.Text[margin:], len(w.Text)
	separate := func() {
		if len(w.Text) > start && startsLine {
			w.Text = append(append(w.Text, w.newline...), indent...)
		} else if len(w.Text) > start {
			w.Text = append(w.Text, ' ')
		}
	}
	for _, comment := range comments(w.src[s.Start:s.End]) {
		w.Text = append(w.Text, w.src[s.Start:][comment[0]:comment[1]]...)
		w.Text = append(append(w.Text, w.newline...), indent...)
		margin, start, startsLine = len(w.Text)-len(indent), len(w.Text), true
	}
	for i := e.from; i < e.to; i++ {
		separate()
		w.Text = c.appendStatement(w.Text, &c.Ops[i], w.comma)
	}
	if !phase.IsZero() {
		separate()
		w.Text = append(w.Text, "gphase("+phase.String()+");"...)
	}
	if len(w.Text) == start {
		w.closeGap(margin, startsLine)
	}
}

// closeGap removes the space, or the whole line, that a deleted statement leaves.
func (w *writer) closeGap(margin int, startsLine bool) {
	next := w.pos
	for next < len(w.src) && isBlank(w.src[next]) {
		next++
	}
	switch endsLine := next == len(w.src) || isNewline(w.src[next]); {
	case !startsLine && next == w.pos && !endsLine: // no space follows; keep the one before
		return
	case !startsLine:
		w.Text = w.Text[:margin]
	case !endsLine:
		w.pos = next
	default:
		w.Text = w.Text[:margin]
		if next < len(w.src) && w.src[next] == '\r' {
			next++
		}
		if next < len(w.src) && w.src[next] == '\n' {
			next++
		}
		w.pos = next
	}
	for n := len(w.marks); n > 0 && int(w.marks[n-1].out) > len(w.Text); n-- {
		w.marks = w.marks[:n-1]
	}
}

func (w *writer) finish() {
	w.copyTo(len(w.src))
	if n := len(w.src); n > 0 && !isNewline(w.src[n-1]) {
		w.Text = bytes.TrimRight(w.Text, "\r\n")
	}
}

func (c *Circuit) appendStatement(text []byte, op *Op, comma string) []byte {
	head, _ := c.Names.Spell(c, op)
	text = append(append(text, head...), ' ')
	for i, q := range c.Qubits(op) {
		if i > 0 {
			text = append(text, comma...)
		}
		text = append(text, c.Wires[q].Name...)
	}
	return append(text, ';')
}

// Statements returns ops, which belong to c, as lines of OpenQASM.
func (c *Circuit) Statements(ops []Op) string {
	var text []byte
	for i := range ops {
		text = append(c.appendStatement(text, &ops[i], ","), '\n')
	}
	return string(text)
}

// comments returns the start and end of each comment in text that has no strings.
func comments(text []byte) (spans [][2]int) {
	for i := 0; ; {
		slash := bytes.IndexByte(text[i:], '/')
		if slash < 0 {
			return spans
		}
		i += slash
		if end := CommentEnd(text, i); end > i {
			spans, i = append(spans, [2]int{i, end}), end
		} else {
			i++
		}
	}
}

// CommentEnd returns the end of the complete comment that starts at i, or i.
func CommentEnd(text []byte, i int) int {
	if i+1 >= len(text) || text[i] != '/' || !strings.ContainsRune("/*", rune(text[i+1])) {
		return i
	}
	if text[i+1] == '*' {
		if n := bytes.Index(text[i+2:], []byte("*/")); n >= 0 {
			return i + n + 4
		}
		return i
	}
	for i < len(text) && !isNewline(text[i]) {
		i++
	}
	return i
}
