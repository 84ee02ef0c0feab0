package figures

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

func TestEveryGuardIsTheFigureOfThatNameInJSON(t *testing.T) {
	names := qresynth.GuardNames()
	if len(names) != len(all) {
		t.Errorf("there are %d names for %d figures", len(names), len(all))
	}
	for _, name := range names {
		field, isStatic := strings.CutPrefix(name, StaticPrefix)
		text := `{"` + field + `": 7}`
		if !isStatic && One(name).Group == Executed {
			text = `{"executed": ` + text + `}`
		}
		var stats qresynth.Stats
		if err := json.Unmarshal([]byte(text), &stats); err != nil {
			t.Fatal(err)
		}
		for _, f := range all {
			if got := f.Of(&stats); (got == 7) != (f.Name == name) {
				t.Errorf("in %s, %s is %d", text, f.Name, got)
			}
		}
	}
}

func TestOnlyLowerBoundsAreMarked(t *testing.T) {
	bound := func(b qresynth.LowerBound) qresynth.Stats {
		return qresynth.Stats{Costs: qresynth.Costs{LowerBound: &b}}
	}
	for want, stats := range map[string]qresynth.Stats{
		"0 0 0 0 0":    {},
		"≥0 0 0 0 ≥0":  bound(qresynth.LowerBound{Executed: true, Depth: true}),
		"0 ≥0 0 0 0":   bound(qresynth.LowerBound{Static: true}),
		"0 ≥0 ≥0 0 0":  {Saturated: true},
		"≥0 ≥0 0 0 ≥0": bound(qresynth.LowerBound{Static: true, Executed: true, Depth: true}),
	} {
		var cells []string
		for _, f := range Named("t", "static.t", "static.unknown", "qubits", "depth") {
			cells = append(cells, f.Text(&stats))
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
