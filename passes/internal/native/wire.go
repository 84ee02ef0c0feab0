package native

import (
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
)

// The gates on one wire are Clifford turns with pivots between them: T gates, and
// this wire's ends of CZ gates. A pivot commutes with Z, so the spelling need agree
// with the original there only on the axis that has been turned onto Z. The turn by
// which it lags behind is one of 24, and the shortest spelling is a shortest path
// over those, pivot by pivot, that ends with no lag.

// A move is a native gate as one wire sees it: a pivot about an axis, and then a turn.
type move struct {
	about axis
	turn  turn
	// form is nil for the end of a two-qubit gate, which its wires share.
	form *ir.Gate
}

// A pivot is one in the original.
type pivot struct {
	lead  turn   // since the pivot before
	moves []move // that can stand for it
}

// A wire is the gates of the original on one wire.
type wire struct {
	pivots []pivot
	tail   turn // since the last pivot
}

func (w *wire) addPivot(moves []move) {
	w.pivots = append(w.pivots, pivot{lead: w.tail, moves: moves})
	w.tail = identity
}

// A word is native one-qubit gates in order.
type word struct {
	forms []*ir.Gate
	cost  int64
}

const (
	unreachable = math.MaxInt64 / 4
	// gateCost outweighs the length of any usual body, which breaks ties: x before rx(pi).
	gateCost = 1 << 10
)

func costOf(form *ir.Gate) int64 {
	if form == nil {
		return 0
	}
	return gateCost*form.Counts.Gates + int64(len(form.Body.Ops))
}

// An alphabet is the native one-qubit gates.
type alphabet struct {
	// words holds the cheapest for each turn.
	words [turnCount]word
	// tMoves are the gates with one T gate. Any with more would raise the T count.
	tMoves []move
}

func newAlphabet(forms []*ir.Gate) *alphabet {
	a := new(alphabet)
	var cliffords []move
	for _, form := range forms {
		before, after, tGates := splitAtT(form.Body.Ops)
		switch tGates {
		case 0:
			cliffords = keepCheaper(cliffords, move{turn: before, form: form})
		case 1:
			// A T gate about an axis is one about the opposite axis, and then an S gate.
			about := before.axisOntoZ()
			a.tMoves = keepCheaper(a.tMoves, move{about: about, turn: before.then(after), form: form})
			a.tMoves = keepCheaper(a.tMoves, move{about: about.opposite(), turn: before.then(quarter).then(after), form: form})
		}
	}
	a.findWords(cliffords)
	return a
}

// splitAtT returns the turns before and after the first T gate among one-qubit gates,
// and the number of T gates.
func splitAtT(ops []ir.Op) (before, after turn, tGates int) {
	for i := range ops {
		if ops[i].IsT() {
			tGates++
		}
		if tGates == 0 {
			before = before.thenGate(&ops[i])
		} else {
			after = after.thenGate(&ops[i])
		}
	}
	return before, after, tGates
}

// keepCheaper adds a move, unless one with the same effect costs no more.
func keepCheaper(moves []move, m move) []move {
	i := slices.IndexFunc(moves, func(known move) bool { return known.about == m.about && known.turn == m.turn })
	if i < 0 {
		return append(moves, m)
	}
	if costOf(m.form) < costOf(moves[i].form) {
		moves[i] = m
	}
	return moves
}

// findWords extends words by one gate until none gets cheaper.
func (a *alphabet) findWords(cliffords []move) {
	for t := range a.words {
		a.words[t].cost = unreachable
	}
	a.words[identity].cost = 0
	for improved := true; improved; {
		improved = false
		for t := range turn(turnCount) {
			for _, m := range cliffords {
				from, to := a.words[t], &a.words[t.then(m.turn)]
				cost := from.cost + costOf(m.form)
				if cost < to.cost {
					*to = word{forms: append(slices.Clip(from.forms), m.form), cost: cost}
					improved = true
				}
			}
		}
	}
}

// An arrival is the cheapest way to have some lag after a pivot.
type arrival struct {
	cost int64
	from turn // the lag after the pivot before
	word turn // written since then
	form *ir.Gate
}

// A layer holds an arrival for each lag. The original so far is the spelling so far,
// and then the lag.
type layer [turnCount]arrival

func emptyLayer() (l layer) {
	for lag := range l {
		l[lag].cost = unreachable
	}
	return l
}

// afterWord returns the cheapest ways on from a layer, past a turn of the original and any one word.
func (a *alphabet) afterWord(last *layer, lead turn) layer {
	next := emptyLayer()
	for from := range turn(turnCount) {
		if last[from].cost == unreachable {
			continue
		}
		lag := from.then(lead)
		for written := range turn(turnCount) {
			cost := last[from].cost + a.words[written].cost
			to := &next[written.inverse().then(lag)]
			if cost < to.cost {
				*to = arrival{cost: cost, from: from, word: written}
			}
		}
	}
	return next
}

// afterPivot returns the cheapest ways on from a layer by one of the moves.
func afterPivot(last *layer, moves []move) layer {
	next := emptyLayer()
	for lag := range turn(turnCount) {
		about := lag.axisOntoZ()
		for _, m := range moves {
			way := last[lag]
			way.cost += costOf(m.form)
			way.form = m.form
			to := &next[m.turn.inverse().then(lag)]
			if m.about == about && way.cost < to.cost {
				*to = way
			}
		}
	}
	return next
}

// spell returns the one-qubit gates to write up to each pivot, which include the pivot
// if it is a T gate, and then those after the last. It returns nil if there are none.
func (a *alphabet) spell(w *wire) [][]*ir.Gate {
	last := emptyLayer()
	last[identity].cost = 0
	layers := make([]layer, 0, len(w.pivots)+1)
	for _, p := range w.pivots {
		last = a.afterWord(&last, p.lead)
		last = afterPivot(&last, p.moves)
		layers = append(layers, last)
	}
	layers = append(layers, a.afterWord(&last, w.tail))

	stretches := make([][]*ir.Gate, len(layers))
	lag := identity
	for k := range slices.Backward(layers) {
		way := layers[k][lag]
		if way.cost == unreachable {
			return nil
		}
		stretches[k] = a.words[way.word].forms
		if way.form != nil {
			stretches[k] = append(slices.Clip(stretches[k]), way.form)
		}
		lag = way.from
	}
	return stretches
}
