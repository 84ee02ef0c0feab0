package cliffordt

import (
	"context"

	"github.com/qresynth/qresynth/resynth/so6"
)

// A windowing cuts a word into runs of size steps, each shift steps after the last.
type windowing struct{ size, shift int }

// searchWindowing is for the exact search. Its cost grows exponentially with the size,
// while a larger window holds more of the relations that shorten a word.
var searchWindowing = windowing{size: 32, shift: 12}

// polishWindowings are for the beam, one sweep each. The sizes are near what one look
// ahead covers, and differ so that each sweep cuts the word in other places.
var polishWindowings = []windowing{{size: 100, shift: 25}, {size: 60, shift: 15}, {size: 112, shift: 28}}

// A windowSolver may offer another word for m, which is now done in length steps.
type windowSolver func(m *so6.Matrix, length int) (so6.Word, bool)

// searchWindows runs the exact search on windows of w, which share the nodes equally.
func searchWindows(ctx context.Context, w so6.Word, nodes int) so6.Word {
	windows := len(w.Steps)/searchWindowing.shift + 1
	return searchWindowing.slide(ctx, w, func(m *so6.Matrix, length int) (so6.Word, bool) {
		shorter, _ := findShorter(ctx, m, length, nodes/windows)
		if shorter == nil {
			return so6.Word{}, false
		}
		return *shorter, true
	})
}

// polish runs the beam on windows of w, from alternate ends. It takes words of equal
// length too, since they give the next window another start.
func polish(ctx context.Context, w so6.Word, width int) so6.Word {
	dir := forward
	solve := func(m *so6.Matrix, length int) (so6.Word, bool) {
		dir = dir.opposite()
		other, ok := beamSearch(ctx, m, dir, width)
		return other, ok && len(other.Steps) <= length
	}
	for _, windows := range polishWindowings {
		w = windows.slide(ctx, w, solve)
	}
	return w
}

// slide replaces each window of w by what solve offers for it. A word that fits in one
// window is left alone, since it has been tried as a whole.
func (win windowing) slide(ctx context.Context, w so6.Word, solve windowSolver) so6.Word {
	for start := 0; len(w.Steps) > win.size && ctx.Err() == nil; start += win.shift {
		previousEnd := start - win.shift + win.size
		if previousEnd >= len(w.Steps) {
			break
		}
		end := min(start+win.size, len(w.Steps))
		window := so6.Word{Steps: w.Steps[start:end], Clifford: so6.Identity}
		if other, ok := solve(window.Matrix(), end-start); ok {
			w = splice(w, start, end, other)
		}
	}
	return w
}

// splice returns w with the steps from start to end replaced by a word. Steps that meet
// at the seams are merged.
func splice(w so6.Word, start, end int, replacement so6.Word) so6.Word {
	b := so6.NewBuilder()
	b.Append(so6.Word{Steps: w.Steps[:start], Clifford: so6.Identity})
	b.Append(replacement)
	b.Append(so6.Word{Steps: w.Steps[end:], Clifford: w.Clifford})
	return b.Word()
}
