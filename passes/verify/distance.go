package verify

import (
	"context"
	"math"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/verify/internal/residual"
)

// A Link says how one program was made from another. It is only a hint, which decides in
// what order their gates are compared: a wrong one gives a poor bound, and never a false one.
type Link struct {
	// Origin takes an offset in the second text to the one in the first that it was made from.
	// It is nil if nothing is known but Error.
	Origin func(offset int) int
	Pieces []Piece
	// Error is the distance that is expected.
	Error float64
}

// A Piece is gates of the first program that were brought together, and replaced.
type Piece struct {
	// Statements are the offsets at which theirs start, and Anchor that of the one that they went to.
	Statements []int
	Anchor     int
	// Wires are those of their circuit that they act on.
	Wires []int32
}

// A Query holds what Distance needs beside the programs.
type Query struct {
	// Tolerance is the parser's, and Epsilon the distance that matters.
	Tolerance, Epsilon float64
	// Runs returns the most times that a circuit of the first program runs, if that is known.
	Runs func(*ir.Circuit) (times int64, isKnown bool)
	// Link may be nil.
	Link *Link
	// Precise asks for arithmetic whose rounding is far below Epsilon, and which is much slower.
	Precise bool
}

// Bounds hold the distance between two programs.
//
// That is the operator norm of their difference, up to a phase. Where they measure, it is
// that of the isometries which keep a record of the outcomes, and the phase may depend on
// that record. The trace distance of their outputs is then at most as much.
type Bounds struct {
	// Upper is infinite if there is no bound, and Reason then says why.
	Lower, Upper float64
	Reason       string
	// Rounding is the part of Upper that Query.Precise would remove.
	Rounding float64
}

// Distance bounds the distance between two programs. It reads them side by side, and so
// needs a Link unless they differ only on a few qubits, or join the same qubits in the same order.
func Distance(ctx context.Context, a, b *ir.Program, q Query) Bounds {
	v := &verifier{ctx: ctx, tolerance: q.Tolerance}
	g := &gauge{Query: q, pieces: piecesByStatement(q.Link)}
	r := v.programsWithin(a, b, g)
	switch {
	case r.Verdict == Different: // in the number of qubits
		return Bounds{Lower: residual.Farthest, Upper: math.Inf(1), Reason: r.Reason}
	case r.Verdict == Undecided || ctx.Err() != nil:
		return Bounds{Upper: math.Inf(1), Reason: r.Reason}
	}
	return g.total
}

// A gauge adds up the distances between the segments of two programs.
type gauge struct {
	Query
	pieces map[int][]*Piece
	total  Bounds
}

const (
	// guardBits is how far the rounding of one precise operation is below Epsilon.
	guardBits = 96
	// The most entries of matrices that are computed for one segment, beside a few for
	// each gate. Precise ones cost about a hundred times as much.
	baseEntries    = 1 << 27
	entriesPerStep = 64
	preciseCost    = 100
	// guessesPerHint is how many attempts with only an Error may cost as much as one with an Origin.
	guessesPerHint = 16
)

// equip has a walker measure the gates of c, and not prove them equal.
func (g *gauge) equip(w *walker, c *comparison) {
	bits, entries := uint(0), baseEntries
	if g.Precise {
		bits, entries = guardBits+uint(max(0, -math.Log2(g.Epsilon))), baseEntries/preciseCost
	}
	if g.Link != nil && g.Link.Origin == nil {
		entries /= guessesPerHint
	}
	w.tracker = residual.New(c.a.width, bits, entries+entriesPerStep*(len(c.a.steps)+len(c.b.steps)))
	w.near, w.denseEntries = g.near(), entries
}

// decideOrMeasure compares the gates of a segment s with those of its counterpart.
func (p *pairing) decideOrMeasure(c *comparison, s *segment, byText bool) Result {
	g := p.gauge
	if g == nil || byText { // an operand that is known by its text may be many qubits, each with the error
		c.whole = c.whole && g == nil
		return p.decide(c)
	}
	first, second, ok := g.schedule(p.verifier, c)
	if !ok {
		return undecided("their gates could not be brought into one order")
	}
	w := &walker{verifier: p.verifier, ordered: c.ordered, phase: c.a.phase.Sub(c.b.phase)}
	if p.inGate || g.Link != nil && g.Link.Error == 0 {
		if !w.walk(first, second) {
			return notAligned
		}
		return Result{Verdict: Equivalent, Phase: p.readPhase(w.phase)}
	}

	g.equip(w, c)
	if first.times != nil && slices.ContainsFunc(first.steps, isNamingStep) {
		first, ok = w.dropVanished(first, second)
		first, second = withoutIdleNamings(first), withoutIdleNamings(second)
	}
	if !ok || !w.walk(first, second) {
		return notAligned
	}
	distance, rounding := w.tracker.Close()
	if distance.Upper == 0 {
		return Result{Verdict: Equivalent}
	}
	runs, isKnown := g.runsOf(s)
	if !isKnown {
		return undecided("they differ in gates that run an unknown number of times")
	}
	g.total.Upper += runs * distance.Upper
	g.total.Rounding += runs * rounding
	if c.whole && len(c.a.fences())+len(c.b.fences()) == 0 { // a fence might hide the difference
		g.total.Lower = distance.Lower
	}
	return Result{Verdict: Equivalent}
}

var notAligned = undecided("their gates could not be matched in pieces on a few qubits")

// near returns the largest distance that is taken for an error, and not for a gate that
// is still to be undone.
func (g *gauge) near() float64 {
	const allowance = 4 // for another way of cutting the same gates into pieces
	if g.Link == nil {
		return residual.Farthest
	}
	return allowance * g.Link.Error
}

// runsOf returns the most times that the gates of a segment run.
func (g *gauge) runsOf(s *segment) (runs float64, isKnown bool) {
	for _, c := range s.circuits {
		if len(c.Stmts) == 0 && c.Nested {
			continue
		}
		times, ok := g.Runs(c)
		if !ok {
			return 0, false
		}
		runs, isKnown = max(runs, float64(times)), true
	}
	return runs, isKnown
}
