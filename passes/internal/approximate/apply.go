package approximate

import (
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/check"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/clifford"
	"github.com/qresynth/qresynth/resynth/so6"
)

// Apply replaces the pieces of the session's circuit. The first call synthesises those of all circuits.
func (p *Plan) Apply(s *rewrite.Session) {
	s.Start(name, 0, 0)
	if !p.isSynthesised {
		p.synthesise(s)
		p.isSynthesised = true
	}
	c := s.Circuit
	w := writer{session: s, words: map[formedWord][]ir.Op{}}
	conditional := map[int32][]*piece{}
	var gates []ir.Op
	for _, piece := range p.pieces[c] {
		if isConditional(c, &c.Ops[piece.anchor]) {
			conditional[piece.anchor] = append(conditional[piece.anchor], piece)
			continue
		}
		s.AbortIfCancelled()
		gates = w.appendGates(gates[:0], piece)
		if s.InScope(rewrite.PaletteOf(gates).Kinds) {
			chosen := piece.chosen()
			share := chosen.distance / float64(len(piece.class.target.Angles))
			how := rewrite.ByDistance(share)
			if piece.borrows {
				how = rewrite.ByDistanceBorrowing(piece.lender, share)
			}
			s.Propose(&rewrite.Proposal{Members: piece.members, Anchor: piece.anchor, Gates: gates, Check: how, Engine: chosen.engine})
		}
	}
	for _, piece := range p.pieces[c] { // last, since each of these puts the links out of date
		if pieces := conditional[piece.anchor]; len(pieces) > 0 && pieces[0] == piece {
			w.replaceConditional(pieces, p.goal.WithT)
		}
	}
	s.Commit()
}

func (p *piece) chosen() *option { return &p.class.options[p.choice] }

// A writer turns the options of pieces into gates that one circuit can have.
type writer struct {
	session *rewrite.Session
	words   map[formedWord][]ir.Op
}

type formedWord struct {
	option *option
	form   form
}

// appendGates appends those for a piece, on the circuit's wires.
func (w *writer) appendGates(out []ir.Op, p *piece) []ir.Op {
	key := formedWord{option: p.chosen(), form: p.form}
	gates, known := w.words[key]
	if !known {
		gates = w.session.WithoutMissingCZ(p.form.around(key.option.gates))
		w.words[key] = gates
	}
	if p.borrows {
		return rewrite.AppendOn(out, gates, []int32{p.wires[0], p.lender})
	}
	return rewrite.AppendOn(out, gates, p.wires)
}

// around returns gates for a rotation of this form, from those for the target of its class.
func (f form) around(word []ir.Op) []ir.Op {
	if f == (form{}) {
		return word
	}
	before := ir.IntoZ(f.axis, 0)
	if f.negated {
		before = append(before, ir.Gate1(ir.X, 0))
	}
	gates := ir.AppendInverse(slices.Concat(before, word), before)
	into := ir.IntoZ(f.axis, 0)
	gates = ir.AppendTurn(append(gates, into...), 0, 2*f.quarters)
	gates = ir.AppendInverse(gates, into)
	if rewrite.PaletteOf(word).Kinds.Has(ir.CS) { // which so6.FromOps would take for three T gates
		return gates
	}
	return clifford.Circuit(so6.FromOps(gates))
}

// replaceConditional approximates a gate under an OpenQASM 2 condition, given the pieces for
// its rotations. A condition takes one gate, so each new gate gets it again.
func (w *writer) replaceConditional(pieces []*piece, withT bool) {
	s, c, i := w.session, w.session.Circuit, pieces[0].anchor
	body := writableUnfolding(s, i, withT)
	if body == nil {
		return
	}
	how := check.Conditional{Unfolded: body}
	for _, op := range body.Ops {
		how.Pieces = append(how.Pieces, []ir.Op{op})
	}
	share := 0.0
	for _, p := range pieces {
		how.Pieces[p.inner] = w.appendGates(nil, p)
		share = max(share, p.chosen().distance)
	}
	condition := c.Gate(&c.Ops[i]).If
	fences := new(ir.Circuit)
	for _, gate := range slices.Concat(how.Pieces...) {
		if gate.Kind.HasAngle() || !s.InScope(ir.KindsOf(gate.Kind)) {
			return
		}
		statement := c.Names.Conditional(nil, &gate, condition)
		fences.Ops = append(fences.Ops, fences.Apply(ir.Fence, statement, gate.Q[:gate.Kind.Arity()]))
	}
	s.Propose(&rewrite.Proposal{
		Members: []int32{i}, Anchor: i, Gates: fences.Ops, From: fences,
		Check: rewrite.ByDistanceUnderCondition(how, share), Engine: pieces[0].chosen().engine,
	})
}
