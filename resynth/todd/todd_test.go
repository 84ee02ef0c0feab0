package todd

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/resynth/pauli"
)

func inOrder(n int, work func(int)) {
	for i := range n {
		work(i)
	}
}

func atOnce(n int, work func(int)) {
	var group sync.WaitGroup
	for i := range n {
		group.Add(1)
		go func() {
			defer group.Done()
			work(i)
		}()
	}
	group.Wait()
}

func gatesOf(rotations []pauli.Rotation) (gates []ir.Op) {
	for _, r := range rotations {
		gates = append(gates, r.Ops()...)
	}
	return gates
}

// randomRotations returns the rotations of a random circuit with few Hadamard gates, so
// that it has large commuting sets which overlap.
func randomRotations(seed, width, length int) []pauli.Rotation {
	kinds := append(slices.Repeat([]ir.Kind{ir.CX, ir.ZPow}, 12), ir.H, ir.X, ir.Y)
	rotations, _, _ := pauli.Rotations(width, testkit.RandomOps(testkit.Rand(seed), width, length, kinds...))
	return rotations
}

// checkRegions simulates each region, and returns how many rotations they save in all.
func checkRegions(t *testing.T, width int, rotations []pauli.Rotation, regions []Region) (saved int) {
	t.Helper()
	previous := -1
	for _, r := range regions {
		if r.First <= previous {
			t.Errorf("the region from %d overlaps the one before", r.First)
		}
		previous = r.Last
		old := rotations[r.First : r.Last+1]
		if len(r.Rotations) >= len(old) {
			t.Errorf("the region from %d is no shorter", r.First)
		}
		cliffords := slices.Clone(r.Cliffords)
		slices.Reverse(cliffords)
		if !testkit.SameUpToPhase(width, gatesOf(old), gatesOf(slices.Concat(r.Rotations, cliffords))) {
			t.Errorf("the region from %d is wrong", r.First)
		}
		saved += len(old) - len(r.Rotations)
	}
	return saved
}

// On four wires, T gates on all 15 parities make a Clifford. So any n distinct
// parities can be replaced by the other 15 − n.
func TestShortenFindsTheComplement(t *testing.T) {
	const width, parities = 4, 15
	for n := 8; n <= parities; n++ {
		var rotations []pauli.Rotation
		for _, i := range testkit.Rand(n).Perm(parities)[:n] {
			axis := pauli.New(width)
			axis.Z()[0] = uint64(i + 1)
			rotations = append(rotations, pauli.Rotation{Axis: axis, K: 1})
		}
		left := n - checkRegions(t, width, rotations, Shorten(rotations, 10_000, inOrder))
		if left != parities-n {
			t.Errorf("%d parities became %d", n, left)
		}
	}
}

func TestRegionsEqualWhatTheyReplace(t *testing.T) {
	for seed := range 12 {
		width := 4 + seed%3
		rotations := randomRotations(seed, width, 300)
		saved := checkRegions(t, width, rotations, Shorten(rotations, 5000, inOrder))
		if saved == 0 {
			t.Errorf("seed %d: nothing was saved", seed)
		}
	}
}

func TestTheResultDoesNotDependOnTheWorkers(t *testing.T) {
	rotations := randomRotations(1, 6, 400)
	if !reflect.DeepEqual(Shorten(rotations, 10_000, inOrder), Shorten(rotations, 10_000, atOnce)) {
		t.Error("the regions differ")
	}
}

func TestNoRotationsGiveNoRegions(t *testing.T) {
	if regions := Shorten(nil, 10_000, inOrder); len(regions) != 0 {
		t.Errorf("got %v", regions)
	}
}

func TestShortenStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	regions, err := ShortenContext(ctx, randomRotations(1, 6, 400), 1<<30, inOrder)
	if regions != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d regions and the error %v", len(regions), err)
	}
}

func BenchmarkShorten(b *testing.B) {
	for _, width := range []int{6, 12, 24} {
		b.Run(fmt.Sprint(width, "wires"), func(b *testing.B) {
			rotations := randomRotations(1, width, 80*width)
			for b.Loop() {
				Shorten(rotations, 50_000, inOrder)
			}
		})
	}
}
