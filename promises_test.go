package qresynth

import (
	"errors"
	"fmt"
	"testing"
)

// A finding is a check that did not pass. Findings are tallied by kind.
type finding struct {
	kind, detail string
}

func (f *finding) String() string { return f.kind + ": " + f.detail }

// brokenPromise returns the first promise, of those that need no simulator, that a
// result breaks. It returns nil if there is none.
func brokenPromise(t testing.TB, r *Result, cfg Config) *finding {
	if found := checkCost(&r.Report, cfg); found != nil {
		return found
	}
	if found := checkSavings(&r.Report); found != nil {
		return found
	}
	return checkSecondRun(t, r, cfg)
}

func checkCost(report *Report, cfg Config) *finding {
	const rounding = 1e-9
	saved := report.Before.Sub(report.After)
	if saved.Cost < 0 || saved.Rotations < 0 || saved.Cost == 0 && saved.CX < 0 {
		return &finding{"the result is worse", fmt.Sprintf("%+v saved", saved)}
	}
	if cfg.Max2QGrowth == nil {
		return nil
	}
	allowed := float64(report.Before.CX) * *cfg.Max2QGrowth / 100
	if float64(-saved.CX) > allowed+rounding {
		return &finding{"two-qubit gates grow too much", fmt.Sprintf("%d became %d", report.Before.CX, report.After.CX)}
	}
	return nil
}

func checkSavings(report *Report) *finding {
	var byPass, byBlock Counts
	for _, p := range report.Passes {
		byPass = byPass.Add(p.Saved)
	}
	for _, b := range report.Blocks {
		byBlock = byBlock.Add(b.Before.Sub(b.After))
	}
	saved := report.Before.Sub(report.After)
	if byPass != saved || byBlock != saved {
		detail := fmt.Sprintf("%+v saved, but %+v by passes and %+v by blocks", saved, byPass, byBlock)
		return &finding{"the savings do not add up", detail}
	}
	return nil
}

// checkSecondRun optimises the output. That run also counts it afresh, as its input.
func checkSecondRun(t testing.TB, r *Result, cfg Config) *finding {
	cfg.Jobs = 1
	cfg.Detail = TotalsOnly
	again, err := Optimize(t.Context(), "test.qasm", r.Output, cfg)
	switch {
	case errors.As(err, new(Diagnostics)):
		return &finding{"the output is refused", err.Error()}
	case err != nil:
		return &finding{"a second run fails", err.Error()}
	case again.Report.Before != r.Report.After:
		detail := fmt.Sprintf("it says %+v, but the output has %+v", r.Report.After, again.Report.Before)
		return &finding{"the report miscounts", detail}
	case again.Report.Changed:
		return &finding{"a second run changes the result", fmt.Sprintf("it gives\n%.3000s", again.Output)}
	}
	return nil
}
