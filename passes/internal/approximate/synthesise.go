package approximate

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

const (
	// A ladder is the words of a class from ladderTop times its share down to ladderFoot
	// times it. That takes about furtherRungs more syntheses than one word does.
	ladderTop    = 2.5
	ladderFoot   = 0.7
	furtherRungs = 3
	// A quick class with heavyPart of the error starts from heavyTop instead. If its words
	// happen to be very near, too few others could spend what it leaves.
	heavyPart = 1.0 / 8
	heavyTop  = 8.0
	// The next word is asked for belowFound times the error of the last, and at most belowAsked
	// times what that was asked for. Some methods use nearly all that they are given.
	belowFound = 0.99
	belowAsked = 0.75

	// The classes without a ladder are synthesised in so many waves, each of which hands on
	// the error that it leaves. More of them use the error better, and the cores worse.
	waves = 8
	// minWave is the least number of classes in a wave.
	minWave = 4
	// overdraft is how much more than its share an early wave may ask for, since a word is
	// mostly nearer than it has to be.
	overdraft = 0.25
)

// synthesise gives each class its options, and each piece its choice. The waves do not
// depend on the number of workers, so neither do the results.
func (p *Plan) synthesise(s *rewrite.Session) {
	pending := slices.Clone(p.classes)
	slices.SortStableFunc(pending, func(a, b *class) int { return cmp.Compare(urgency(b), urgency(a)) })
	single := len(pending) - countLadders(pending)
	size := max(minWave, (single+waves-1)/waves)

	left := p.goal.Epsilon
	var done atomic.Int64
	for len(pending) > 0 {
		level := levelFor(pending, left)
		wave := pending
		if single > 0 {
			wave = pending[:min(size, single)]
			single -= len(wave)
		}
		pending = pending[len(wave):]
		// With a part f of the error, a wave spends at most f·(1 + overdraft·(1 − f)) ≤ 1.
		boost := 1 + float64(overdraft*errorAt(pending, level)/left)
		spent := make([]float64, len(wave))
		s.Parallel(len(wave), func(worker, k int) {
			if worker == 0 {
				s.ReportProgress(int(done.Load()), len(p.classes))
			}
			spent[k] = p.findOptions(s, wave[k], level, boost)
			done.Add(1)
		})
		for k, c := range wave {
			left -= float64(spent[k] * c.runs)
		}
	}
	spend(p.classes, p.goal.Epsilon)
}

// urgency orders the classes: those with one word first, and the slow ones first among them.
func urgency(c *class) int64 {
	if c.hasLadder {
		return -1
	}
	return c.method.Work
}

func countLadders(classes []*class) (n int) {
	for _, c := range classes {
		if c.hasLadder {
			n++
		}
	}
	return n
}

// findOptions synthesises a class. It returns the error of an option that is within the
// class's outlook, times boost.
func (p *Plan) findOptions(s *rewrite.Session, c *class, level, boost float64) (distance float64) {
	share := shareOf(c.method, level)
	_, distance, isRounded := c.outlook(level)
	switch {
	case isRounded && (distance <= share || !c.hasLadder):
		return distance
	case !c.hasLadder:
		return p.addWord(s, c, min(boost*share, maxShare))
	}
	top := ladderTop
	if len(c.pieces) > 1 && c.runs*share > heavyPart*p.goal.Epsilon && c.method.Work <= quickWork/heavyTop {
		top = heavyTop
	}
	asked := min(top*share, maxShare)
	distance = p.addWord(s, c, asked)
	for distance > ladderFoot*share {
		next := belowAsked * asked
		if asked > share { // a lone piece needs the best word within just its share
			next = max(next, share)
		}
		asked = min(next, belowFound*distance)
		distance = p.addWord(s, c, asked)
	}
	return distance
}

// addWord adds an option with at most the given error, and returns its error.
func (p *Plan) addWord(s *rewrite.Session, c *class, allowed float64) (distance float64) {
	word, err := c.method.Synthesise(s.Context(), c.target, (allowed-c.slack)/checkerMargin)
	rewrite.AbortOn(err)
	c.addOption(p.goal.Model, c.method.Name, word)
	return c.options[len(c.options)-1].distance
}
