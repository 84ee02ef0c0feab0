// Package regions lowers the T count of wide stretches of Clifford+T gates.
//
// Rotations that commute with each other are a phase polynomial in some Clifford
// frame, and many polynomials give the same operation. For instance, T gates on all
// 15 parities of four wires are the identity, so
//
//	T gates on 14 of those parities   →   one T† gate, on the 15th
//
// Preserves: the operation with its global phase. It may join new pairs of wires,
// unless Options.KeepConnectivity is set or the qubits are physical.
//
// Lowers: the T count, often at the price of many CX gates. It proves nothing optimal.
//
// Cost: a randomised search, with a fixed seed, for each window. It ends after a number
// of steps without a gain: Options.Effort, or less for a small window or a large
// circuit. It is by far the slowest pass.
//
// Papers: TODD, by Heyfron and Campbell (arXiv:1712.01557), and TOHPE and FastTODD,
// by Vandaele (arXiv:2407.08695).
//
// # Method
//
//  1. Cut the circuit into windows: runs of exact gates on few enough wires (window.go).
//  2. Write a window as rotations about Paulis, all moved to its start.
//  3. Have package todd find regions: stretches of those that fewer rotations and a
//     few Cliffords can replace.
//  4. Turn each region back into gates, with package network, and route them.
//  5. Propose those. The equivalence checker proves them equal, and finds the phase.
//
// Only the regions are written anew, so the rest of a window keeps its text.
package regions

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/coupling"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/resynth/network"
	"github.com/qresynth/qresynth/resynth/pauli"
	"github.com/qresynth/qresynth/resynth/todd"
)

const (
	// minRotations is the fewest that can be shortened: more than half of the 15 in the
	// smallest identity, that of the example above.
	minRotations = 8
	// fullEffortBits is the size, in bits, of the T count up to which a window gets the
	// whole effort. Beyond it the effort is shared, so that a large circuit ends too.
	fullEffortBits = 10
)

type pass struct {
	session *rewrite.Session
	// searches holds the regions of each list of rotations that was searched. Most windows
	// of a large circuit come back unchanged in the next run.
	searches map[string][]todd.Region

	// These are for one run.
	router *coupling.Router
	effort int
}

// New readies the pass for one circuit.
func New(s *rewrite.Session) rewrite.Runner {
	p := &pass{session: s, searches: map[string][]todd.Region{}}
	return p.run
}

func (p *pass) run() bool {
	s, c := p.session, p.session.Circuit
	if s.Model.Set != ir.CliffordT || !s.InScope(ir.KindsOf(ir.H, ir.X, ir.CX)) {
		return false
	}
	p.effort = effortPerWindow(s.Effort, c.Count(c.Ops).TCount())
	p.router = coupling.NewRouter(s)
	for first := 0; first < len(c.Ops); {
		w := newWindow(c, first, windowEnd(s, first))
		s.ReportProgress(w.end, len(c.Ops)+1)
		p.shorten(w)
		first = max(w.end, first+1) // an empty window stands at a gate that none can hold
	}
	return s.Commit()
}

// effortPerWindow falls in proportion to the T count. It does so by factors of 4, so
// that it seldom changes between runs, and searches can be reused.
func effortPerWindow(effort int, tCount int64) int {
	excessBits := max(0, bits.Len64(uint64(tCount))-fullEffortBits)
	return effort >> (excessBits - excessBits%2)
}

// shorten proposes new gates for each region of a window.
func (p *pass) shorten(w *window) {
	rotations, places, _ := pauli.Rotations(len(w.wires), w.gates)
	if len(rotations) < minRotations {
		return
	}
	done := 0 // the gates of the window before this one may have been replaced
	for _, region := range p.search(rotations) {
		first, end := w.wholeOperations(places[region.First], places[region.Last])
		if first < done { // it shares a Toffoli gate with the last region
			continue
		}
		done = end
		gates := p.resynthesise(w, region, first, end)
		routed, ok := p.router.Route(rewrite.AppendOn(nil, gates, w.wires))
		if !ok {
			continue
		}
		anchor, last := w.sources[first], w.sources[end-1]
		members := ir.Consecutive(int(anchor), int(last-anchor)+1)
		p.session.Propose(&rewrite.Proposal{Members: members, Anchor: anchor, Gates: routed, Check: rewrite.ByProof, Engine: "todd"})
	}
}

// search returns the regions of a list of rotations, in order.
func (p *pass) search(rotations []pauli.Rotation) []todd.Region {
	key := binary.AppendVarint(nil, int64(p.effort))
	for _, r := range rotations {
		key = append(key, r.Axis.Turns, byte(r.K))
		for _, word := range r.Axis.Bits {
			key = binary.LittleEndian.AppendUint64(key, word)
		}
	}
	regions, known := p.searches[string(key)]
	if known {
		return regions
	}
	s := p.session
	inParallel := func(tasks int, work func(int)) {
		s.Parallel(tasks, func(_, task int) { work(task) })
	}
	regions, err := todd.ShortenContext(s.Context(), rotations, p.effort, inParallel)
	rewrite.AbortOn(err)
	p.searches[string(key)] = regions
	return regions
}

// resynthesise returns new gates for a stretch of a window, from gate start up to end,
// which holds the region and perhaps a few rotations on either side of it.
//
// The stretch is three lists of rotations and a Clifford: before · old · after · C.
// The region says that old is new · Q, for some quarter turns Q. Moving Q to the end
// changes the axes of after, and joins C.
func (p *pass) resynthesise(w *window, region todd.Region, start, end int) []ir.Op {
	width := len(w.wires)
	prefix := w.gates[:start]
	rotations, _, clifford := pauli.Rotations(width, w.gates[start:end])

	// The region counts rotations from the start of the window, so subtract the prefix's.
	ofPrefix, _, _ := pauli.Rotations(width, prefix)
	before := rotations[:region.First-len(ofPrefix)]
	after := rotations[region.Last+1-len(ofPrefix):]

	// Its axes are relative to the window's start too. The Clifford of the inverted prefix
	// takes them to the start of the stretch.
	_, _, pastPrefix := pauli.Rotations(width, ir.AppendInverse(nil, prefix))

	// The quarter turns are listed latest first, which is the order in which they can
	// move to the end.
	for _, quarter := range mapped(pastPrefix, region.Cliffords) {
		clifford.Prepend(quarter)
		for i := range after {
			after[i].Axis.Through(quarter)
		}
	}
	routingCost := func(a, b int32) int { return p.router.RoutingCost(w.wires[a], w.wires[b]) }
	return network.Circuit(slices.Concat(before, mapped(pastPrefix, region.Rotations), after), clifford, routingCost)
}

func mapped(t *pauli.Tableau, rotations []pauli.Rotation) (out []pauli.Rotation) {
	for _, r := range rotations {
		out = append(out, pauli.Rotation{Axis: t.Map(r.Axis), K: r.K})
	}
	return out
}
