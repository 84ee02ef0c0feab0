package depth

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const testWidth = 6

// randomLoops returns a function that gives the same nest of loops to any sink, unrolled or not.
func randomLoops(r *rand.Rand, nesting int) func(out Sink, unroll bool) {
	var parts []func(Sink, bool)
	for range 1 + r.IntN(5) {
		if nesting == 0 || r.IntN(2) == 0 {
			var wires []int32
			for _, w := range r.Perm(testWidth)[:1+r.IntN(2)] {
				wires = append(wires, int32(w))
			}
			thickness := r.Int64N(4)
			parts = append(parts, func(out Sink, _ bool) { out.Layer(wires, thickness) })
			continue
		}
		body, times := randomLoops(r, nesting-1), r.Int64N(25)
		parts = append(parts, func(out Sink, unroll bool) {
			if unroll {
				for range times {
					body(out, true)
				}
				return
			}
			var recorder Recorder
			body(&recorder, false)
			out.Repeat(&recorder.Trace, recorder.Wires, times)
		})
	}
	return func(out Sink, unroll bool) {
		for _, part := range parts {
			part(out, unroll)
		}
	}
}

func levelsOf(circuit func(Sink, bool), unroll bool, budget *Budget) []int64 {
	line := Timeline{Budget: budget, levels: make([]int64, testWidth)}
	circuit(&line, unroll)
	return line.levels
}

func TestLoopsEqualTheirUnrolling(t *testing.T) {
	for seed := range uint64(1000) {
		circuit := randomLoops(rand.New(rand.NewPCG(seed, 1)), 3)
		want := levelsOf(circuit, true, nil)
		if got := levelsOf(circuit, false, &Budget{Left: 1 << 30}); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		short := &Budget{Left: int64(seed)}
		got := levelsOf(circuit, false, short)
		if highest(got) > highest(want) || !short.Exceeded && !slices.Equal(got, want) {
			t.Fatalf("seed %d: a short budget gives %v for %v", seed, got, want)
		}
	}
}

func TestALongLoopTakesLittleWork(t *testing.T) {
	const width, rounds = 200, 1_000_000_000
	var ladder Recorder
	for w := range int32(width - 1) {
		ladder.Layer([]int32{w, w + 1}, 1)
	}
	ladder.Layer([]int32{width}, 1) // a wire apart, which rises at a rate of its own
	line := Timeline{Budget: &Budget{Left: 20 * width * width}}
	line.Repeat(&ladder.Trace, ladder.Wires, rounds)
	// Each round can start two layers after the one before.
	if want := int64(width - 1 + 2*(rounds-1)); line.Depth() != want || line.Budget.Exceeded {
		t.Errorf("got %d, want %d", line.Depth(), want)
	}
}
