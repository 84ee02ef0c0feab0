package costs

import "github.com/qresynth/qresynth/internal/script"

// A loop is counted in the first of these ways that fits:
//
//  1. If a round leaves all variables as they were and does not read the loop variable,
//     all later rounds are the same. It is run once, and multiplied.
//  2. Otherwise the rounds are run one by one, as long as the budget is likely to last.
//  3. The rest are one round, multiplied, in which the loop variable and all that the
//     body changes are unknown. That is still exact unless it matters what they are.

// trialShare is the part of the remaining budget that a loop may always use, in case it
// ends early. It trades that chance against the time that a long loop takes.
const trialShare = 64

// reserveShare is the part that a loop leaves for the rest of the program.
const reserveShare = 8

// whileShare is the part that a while loop may use, which has no other way to be counted.
const whileShare = 8

// loop runs the rounds of a loop, whose effects whole sums up.
func (m *machine) loop(whole *script.Block, rounds func()) {
	if m.catching(script.Break, rounds) {
		m.forget(whole.Writes)
	}
}

func (m *machine) round(body *script.Block) {
	if m.catching(script.Continue, func() { m.runBlock(body) }) {
		m.forget(body.Writes)
	}
}

// A sequence is the values that a loop variable takes.
type sequence struct {
	count int64
	at    func(i int64) value
}

// sequenceOf evaluates the values of a loop. If their number is not known, at gives the first.
func (m *machine) sequenceOf(e script.Expression) (s sequence, isKnown bool) {
	r, isRange := e.(*script.Range)
	if !isRange {
		collection := m.evaluate(e)
		if collection.length() < 0 {
			return sequence{at: func(int64) value { return value{} }}, false
		}
		return sequence{count: collection.length(), at: collection.element}, true
	}
	first := m.evaluateOr(r.Start, value{})
	p, ok := between(first, m.evaluateOr(r.Step, integer(1)), m.evaluateOr(r.End, value{}))
	if !ok {
		return sequence{at: func(int64) value { return first }}, false
	}
	return sequence{count: p.count, at: func(i int64) value { return integer(p.at(i)) }}, true
}

func (m *machine) runFor(loop *script.For) {
	values, isKnown := m.sequenceOf(loop.Values)
	variable := m.cellOf(loop.Variable)
	variable.layout = m.layoutOf(&loop.Variable.Type)
	if !isKnown {
		variable.value = variable.layout.convert(values.at(0))
		m.openEnded(loop.Body, loop.Body, loop.Place, "the bounds of this loop are not known until it runs")
		return
	}
	start := m.work
	for done := int64(0); done < values.count && m.here.exist; done++ {
		left := values.count - done
		if left > 1 && !m.canContinue(start, done, left) {
			variable.value = variable.layout.convert(value{})
			m.blur(loop, left)
			return
		}
		variable.value = variable.layout.convert(values.at(done))
		if loop.Variable.IsRead || left == 1 {
			m.round(loop.Body)
		} else if m.repeatIfSteady(loop.Body, left) {
			return
		}
	}
}

// canContinue reports whether a loop that began with the given budget may run another
// round by itself: if it is still on trial, or all that are left are likely to fit.
func (m *machine) canContinue(start, done, left int64) bool {
	spent := start - m.work
	switch {
	case m.work <= max(start, 0)/reserveShare:
		return false
	case spent <= start/trialShare:
		return true
	}
	// Where rounds get cheaper, as in a triangular loop, the rest takes half of what they suggest.
	return product(spent/done, left)/2 <= m.work
}

// repeatIfSteady runs a round, and counts it for all that are left if it changed nothing.
func (m *machine) repeatIfSteady(body *script.Block, left int64) (isSteady bool) {
	before := m.snapshot(body.Writes)
	e := m.apart(func() { m.round(body) })
	if !m.isUnchanged(body.Writes, before) {
		m.replay(e, 1)
		return false
	}
	m.replay(e, left)
	return true
}

// blur counts the rounds that are left by one that stands for any of them.
func (m *machine) blur(loop *script.For, left int64) {
	m.forget(loop.Body.Writes)
	outer := m.blurred
	m.blurred = loop
	e := m.apart(func() { m.round(loop.Body) })
	m.blurred = outer
	m.replay(e, left)
	m.forget(loop.Body.Writes)
}

// noteDearest records that something was counted at its dearest for want of a value,
// which in a blurred round might have been known.
func (m *machine) noteDearest() {
	if m.blurred != nil && m.reasons.overcount == nil {
		const message = "this loop has too many rounds to follow, so in the later ones " +
			"each branch counts its dearer side, and each angle that varies a rotation"
		m.reasons.overcount = m.blurred.Source.Errorf(m.blurred.Offset, message)
	}
}

const (
	endlessWhile  = "the number of rounds of this while loop is not known"
	tooManyRounds = "this loop differs from round to round of another, which has too many to follow"
)

// runWhile counts the rounds for which its test is known to hold, and one if none is.
func (m *machine) runWhile(loop *script.While) {
	start := m.work
	_, isEndless := loop.Test.(script.Number) // only a jump can end it
	for rounds := 0; m.here.exist; rounds++ {
		before := m.snapshot(loop.Whole.Writes)
		test := m.evaluate(loop.Test)
		holds := test.asTruth()
		isOverBudget := start-m.work > max(start, 0)/whileShare
		switch {
		case holds.kind == unknownValue && rounds == 0:
			m.openEnded(loop.Whole, loop.Body, loop.Whole.Place, endlessWhile)
			return
		case holds.kind == integerValue && holds.n == 0:
			return
		case holds.kind == unknownValue || isEndless && rounds > 0 && m.mayHaveLeft() || isOverBudget:
			m.cutShort(loop.Whole, loop.Whole.Place, endlessWhile)
			return
		}
		m.round(loop.Body)
		if m.here.exist && m.isUnchanged(loop.Whole.Writes, before) {
			m.cutShort(loop.Whole, loop.Whole.Place, endlessWhile)
			return
		}
	}
}

// mayHaveLeft reports whether a run may have jumped out of the innermost loop.
func (m *machine) mayHaveLeft() bool {
	for i := range m.exits {
		if m.exits[i].exist && m.exits[i].doubt > m.doubt {
			return true
		}
	}
	return false
}

// openEnded counts one round of a loop that may have any number, or none. That is a
// lower bound on the dearest run, unless the number is unknown only to a blurred round.
func (m *machine) openEnded(whole, body *script.Block, at script.Place, reason string) {
	if m.blurred != nil {
		m.cutShort(whole, at, tooManyRounds)
		return
	}
	skipped := m.here
	m.doubt++
	m.round(body)
	m.doubt--
	mayGoOn := m.here.exist
	m.here.join(&skipped)
	m.forget(whole.Writes)
	if mayGoOn {
		m.cutShort(whole, at, reason)
	}
}

// cutShort leaves the further rounds of a loop uncounted.
func (m *machine) cutShort(whole *script.Block, at script.Place, reason string) {
	m.forget(whole.Writes)
	m.giveUp(whole)
	if whole.IsQuantum {
		m.reasons.add(at, ExecutedCounts|AllDepths, reason)
	}
}
