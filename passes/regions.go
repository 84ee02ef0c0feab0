package passes

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/prover"
	"github.com/qresynth/qresynth/resynth/network"
	"github.com/qresynth/qresynth/resynth/pauli"
	"github.com/qresynth/qresynth/resynth/todd"
)

// regions lowers the T count of wide stretches of Clifford+T gates with TODD, and
// writes again just the stretches whose count fell. Each is proven equal to what
// it replaces by the equivalence checker, which also gives its global phase.
func regions(s *state) bool {
	c := s.c
	if s.Model.Set != ir.CliffordT || !s.writable(ir.KindsOf(ir.H, ir.X, ir.CX), 0) {
		return false
	}
	// A larger circuit gives each window less, in coarse steps so that results can be reused.
	effort := s.Effort >> (max(0, bits.Len64(uint64(c.Count(c.Ops).TCount()))-10) / 2 * 2)
	s.router = s.newRouter()
	for from := 0; from < len(c.Ops); {
		w := s.window(from)
		s.progress(w.to, len(c.Ops)+1)
		for _, r := range s.shorten(w, effort) {
			s.replaceRegion(w, r)
		}
		from = max(w.to, from+1)
	}
	return s.editor.Commit()
}

// A region is new gates for those of a window from first to last.
type region struct {
	first, last int
	gates       []ir.Op
}

// rotationsOf returns the T gates among gates as rotations at the start, their
// places, and the Clifford that follows them.
func rotationsOf(width int, gates []ir.Op) (rotations []pauli.Rotation, places []int, clifford *pauli.Tableau) {
	clifford = pauli.NewTableau(width)
	for i, op := range gates {
		if isT(&op) {
			rotations, places = append(rotations, pauli.Rotation{Axis: clifford.Z[op.Q[0]].Clone(), K: op.Arg()}), append(places, i)
		} else {
			clifford.Append(op)
		}
	}
	return rotations, places, clifford
}

// shorten returns the regions of a window. Its search is remembered, since most
// windows of a large circuit come back unchanged.
func (s *state) shorten(w *window, effort int) (out []region) {
	width := len(w.wires)
	rotations, places, _ := rotationsOf(width, w.gates)
	if len(rotations) < 8 {
		return nil
	}
	key := binary.AppendVarint([]byte{'r'}, int64(effort))
	for _, r := range rotations {
		key = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(append(key, r.Axis.Turns<<3|uint8(r.K)), r.Axis.Bits[0]), r.Axis.Bits[1])
	}
	found, ok := s.searches.Load(string(key))
	if !ok {
		var err error
		found, err = todd.ShortenContext(s.ctx, rotations, effort, func(n int, work func(int)) {
			s.parallel(0, n, 0, func(_ *worker, i int) { work(i) })
		})
		stopOn(err)
		s.searches.Store(string(key), found)
	}
	for _, r := range found.([]todd.Region) {
		// Whole operations are replaced, so take in the rest of the first and the last.
		first, last := slices.Index(w.sources, w.sources[places[r.First]]), places[r.Last]
		for last+1 < len(w.sources) && w.sources[last+1] == w.sources[last] {
			last++
		}
		if n := len(out); n > 0 && first <= out[n-1].last {
			continue
		}
		out = append(out, region{first, last, s.resynthesise(w, r, first, last)})
	}
	return out
}

// resynthesise returns new gates for those of w from first to last, which hold r.
func (s *state) resynthesise(w *window, r todd.Region, first, last int) []ir.Op {
	width := len(w.wires)
	// The region's rotations are seen from the start of the window; back undoes that.
	earlier, _, _ := rotationsOf(width, w.gates[:first])
	_, _, back := rotationsOf(width, ir.AppendInverse(nil, w.gates[:first]))
	rotations, _, clifford := rotationsOf(width, w.gates[first:last+1])
	here := func(list []pauli.Rotation) (out []pauli.Rotation) {
		for _, r := range list {
			out = append(out, pauli.Rotation{Axis: back.Map(r.Axis), K: r.K})
		}
		return out
	}
	before, after := rotations[:r.First-len(earlier)], rotations[r.Last+1-len(earlier):]
	for _, q := range here(r.Cliffords) {
		clifford.Prepend(q)
		for i := range after {
			after[i].Axis.Through(q)
		}
	}
	return network.Circuit(slices.Concat(before, here(r.Rotations), after), clifford, func(a, b int32) int {
		return s.router.toll(w.wires[a], w.wires[b])
	})
}

// replaceRegion puts in a region's gates, routed if need be.
func (s *state) replaceRegion(w *window, r region) {
	var gates []ir.Op
	for _, op := range r.gates {
		var ok bool
		if gates, ok = s.router.append(gates, op.On(w.wires)); !ok {
			return
		}
	}
	s.replaceRun("todd", w.sources[r.first], w.sources[r.last]+1, gates)
}

// replaceRun replaces consecutive operations by gates, if those are better and proven equal.
func (s *state) replaceRun(engine string, from, to int32, gates []ir.Op) {
	c := s.c
	before, after := c.Count(c.Ops[from:to]), ir.Count(gates)
	if !s.accepts(before, after) {
		return
	}
	old := slices.Clone(c.Ops[from:to])
	now, proven := s.editor.ReplaceRun(from, to, gates, prover.New(s.ctx))
	if !proven {
		return
	}
	s.credit(before, after)
	if s.Record {
		s.Entries = append(s.Entries, s.entry(c, engine, old, now))
	}
}
