package twoqubit_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/passes/internal/passtest"
	"github.com/qresynth/qresynth/passes/internal/rewrite"
	"github.com/qresynth/qresynth/passes/internal/twoqubit"
	"github.com/qresynth/qresynth/resynth/cliffordt"
	"github.com/qresynth/qresynth/resynth/so6"
)

const searchNodes = 30_000

// leastAmong searches for a word as a part of a circuit of so many gates.
func leastAmong(t *testing.T, gates int, word so6.Word) (least cliffordt.Result) {
	t.Helper()
	c := passtest.Circuit(t, strings.Repeat("h q[0];", gates))
	_, err := rewrite.Work(t.Context(), c, passtest.Options(), func(s *rewrite.Session) {
		least = twoqubit.NewSolver(s, searchNodes).LeastT(word)
	})
	if err != nil {
		t.Fatal(err)
	}
	return least
}

func TestALongWordInALargeCircuitGetsTheBudgetOnlyIfItShortens(t *testing.T) {
	const turns, small, large = 100, 200, 50_000
	shortened, unproven := 0, 0
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 1))
		b := so6.NewBuilder()
		for range turns {
			b.Turn(so6.Planes[rng.IntN(len(so6.Planes))])
		}
		word := b.Word()
		full := cliffordt.Minimise(word, searchNodes)
		if alone := leastAmong(t, small, word); len(alone.Word.Steps) != len(full.Word.Steps) || alone.Bound != full.Bound {
			t.Errorf("seed %d: a word by itself did not get the whole budget", seed)
		}
		among := leastAmong(t, large, word)
		if len(among.Word.Steps) < len(word.Steps) {
			shortened++
			if len(among.Word.Steps) > len(full.Word.Steps) {
				t.Errorf("seed %d: a word that shortens did not get the whole budget", seed)
			}
		}
		// What has been shortened in full is like a word from an approximation.
		again := leastAmong(t, large, full.Word)
		if full.Proven() && again.Bound > full.Bound {
			t.Errorf("seed %d: the bound %d is above the optimum %d", seed, again.Bound, full.Bound)
		}
		if !again.Proven() && leastAmong(t, small, full.Word).Proven() {
			unproven++
		}
	}
	if shortened == 0 || unproven == 0 {
		t.Errorf("%d words were shortened, and %d went without a proof for lack of budget", shortened, unproven)
	}
}
