package passes

import (
	"slices"

	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// A scheduler runs passes to a fixed point: until each has looked at all of the
// final circuit and left it alone. It ends because every change lowers the cost.
//
// The passes of a tier take turns until they are quiet, and whenever a tier changes
// something, the cheaper ones go again. A local pass first looks only near the
// changes since its last run, and everywhere once those are used up.
type scheduler struct {
	session *rewrite.Session
	passes  []scheduled
	// version counts the states of the circuit, from 1.
	version int
}

type scheduled struct {
	pass
	run rewrite.Runner
	// The version at which the pass last started, and last started on a full run.
	lastRun, lastFullRun int
}

func newScheduler(session *rewrite.Session, passes []pass) *scheduler {
	s := &scheduler{session: session, version: 1}
	for _, p := range passes {
		s.passes = append(s.passes, scheduled{pass: p, run: p.start(session)})
	}
	return s
}

func (s *scheduler) converge() {
	for {
		next := slices.IndexFunc(s.passes, func(p scheduled) bool { return p.lastFullRun < s.version })
		if next < 0 {
			return
		}
		p := &s.passes[next]
		if !s.runTier(p.tier) { // p has seen every change, but only their surroundings
			s.runPass(p, true)
		}
	}
}

// runTier runs the passes of a tier until each has seen every change, and reports
// whether any had to run.
func (s *scheduler) runTier(t tier) (ran bool) {
	for before := 0; before < s.version; {
		before = s.version
		for i := range s.passes {
			if p := &s.passes[i]; p.tier == t && p.lastRun < s.version {
				s.runPass(p, false)
				ran = true
			}
		}
	}
	return ran
}

func (s *scheduler) runPass(p *scheduled, full bool) {
	since := uint16(p.lastRun)
	if full || !p.local || since == 0 {
		since = 0
		p.lastFullRun = s.version
	}
	p.lastRun = s.version
	s.session.Start(p.name, since, uint16(s.version+1))
	s.session.ReportProgress(0, 1)
	if p.run() {
		s.version++
	}
}
