package qresynth

import (
	"fmt"
	"testing"
)

// broken describes the first promise, of those that need no simulator, that a
// result breaks. It returns "" if there is none.
func broken(t testing.TB, r *Result, cfg Config) string {
	t.Helper()
	kind, detail := brokenPromise(t, r, cfg)
	if kind == "" {
		return ""
	}
	return kind + ": " + detail
}

// brokenPromise is broken, with the kind of fault apart from its details.
func brokenPromise(t testing.TB, r *Result, cfg Config) (kind, detail string) {
	t.Helper()
	report := &r.Report
	stats, err := Count("test.qasm", r.Output, cfg)
	if err != nil {
		return "the output is refused", err.Error()
	}
	if stats.Counts != report.After {
		return "the report miscounts", fmt.Sprintf("it says %+v, but the output has %+v", report.After, stats.Counts)
	}

	saved := report.Before.Sub(report.After)
	if saved.Cost < 0 || saved.Rotations < 0 || saved.Cost == 0 && saved.CX < 0 {
		return "the result is worse", fmt.Sprintf("%+v saved", saved)
	}
	if cfg.Max2QGrowth != nil {
		const rounding = 1e-9
		allowed := float64(report.Before.CX) * *cfg.Max2QGrowth / 100
		if float64(-saved.CX) > allowed+rounding {
			return "two-qubit gates grow too much", fmt.Sprintf("%d became %d", report.Before.CX, report.After.CX)
		}
	}

	var byPass, byBlock Counts
	for _, p := range report.Passes {
		byPass = byPass.Add(p.Saved)
	}
	for _, b := range report.Blocks {
		byBlock = byBlock.Add(b.Before.Sub(b.After))
	}
	if byPass != saved || byBlock != saved {
		return "the savings do not add up", fmt.Sprintf("%+v saved, but %+v by passes and %+v by blocks", saved, byPass, byBlock)
	}

	cfg.Jobs = 1
	cfg.Detail = TotalsOnly
	again, err := Optimize(t.Context(), "test.qasm", r.Output, cfg)
	if err != nil {
		return "a second run fails", err.Error()
	}
	if again.Report.Changed {
		return "a second run changes the result", fmt.Sprintf("it gives\n%.3000s", again.Output)
	}
	return "", ""
}
