package passes

import (
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
)

// schedule runs passes that only say whether they changed something: each does on the
// runs where its script has a '+'. It returns their runs, with a local one in brackets.
func schedule(t *testing.T, passes []pass, scripts ...string) string {
	var runs []string
	for i := range passes {
		script := scripts[i]
		passes[i].start = func(s *rewrite.Session) rewrite.Runner {
			return func() bool {
				format := "%s"
				if s.Since() != 0 {
					format = "(%s)"
				}
				runs = append(runs, fmt.Sprintf(format, passes[i].name))
				changed := strings.HasPrefix(script, "+")
				script = script[min(1, len(script)):]
				return changed
			}
		}
	}
	c := &ir.Circuit{Width: 1, Ops: []ir.Op{ir.Gate1(ir.H, 0)}, Origin: &ir.Origin{Stmts: make([]ir.Stmt, 1)}}
	_, err := rewrite.Work(t.Context(), c, new(rewrite.Options), func(s *rewrite.Session) { newScheduler(s, passes).converge() })
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(runs, " ")
}

func TestPassesOfATierTakeTurnsUntilQuiet(t *testing.T) {
	got := schedule(t, []pass{{name: "a"}, {name: "b"}, {name: "dear", tier: blockTier}}, "", "++", "")
	if want := "a b a b a b dear"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAChangeSendsTheCheaperTiersRoundAgain(t *testing.T) {
	got := schedule(t, []pass{{name: "cheap"}, {name: "dear", tier: blockTier}}, "-+", "+")
	if want := "cheap dear dear cheap cheap dear"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALocalPassEndsWithAFullRun(t *testing.T) {
	got := schedule(t, []pass{{name: "near", local: true}}, "++-+")
	if want := "near (near) (near) near (near) near"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
