package baseline

import (
	"reflect"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

// file returns a.qasm with these static and executed T counts.
func file(static, executed int64, edits ...func(*File)) *File {
	f := &File{Stats: qresynth.Stats{Path: "a.qasm"}, Settings: qresynth.DefaultConfig()}
	f.Stats.Counts = qresynth.Counts{Cost: static, T: static}
	f.Stats.Executed.Counts = qresynth.Counts{Cost: executed, T: executed}
	for _, edit := range edits {
		edit(f)
	}
	return f
}

func guarding(names ...string) func(*File) { return func(f *File) { f.Settings.Guard = names } }

func unbounded(f *File) { f.Stats.LowerBound = &qresynth.LowerBound{Executed: true, Depth: true} }
func deepBound(f *File) { f.Stats.LowerBound = &qresynth.LowerBound{Depth: true} }
func deeper(f *File)    { f.Stats.TDepth++ }
func withCX(f *File)    { f.Stats.CX, f.Stats.Executed.CX = 1, 1 }

func TestCompare(t *testing.T) {
	t.Chdir(t.TempDir())
	rose := func(rises ...string) Comparison { return Comparison{Rises: rises} }
	for name, c := range map[string]struct {
		was, now *File
		want     Comparison
	}{
		"unchanged":              {file(1, 100), file(1, 100), rose()},
		"one more gate":          {file(1, 1), file(2, 2), rose("T 1 → 2")},
		"a longer loop":          {file(1, 100), file(1, 100_000), rose("executed T 100 → 100000")},
		"an unrolled loop":       {file(1, 100), file(100, 100), rose()},
		"and the text guarded":   {file(1, 100), file(100, 100, guarding("static.t")), rose("static T 1 → 100")},
		"both guarded":           {file(1, 1), file(2, 2, guarding("t", "static.t")), rose("T 1 → 2")},
		"depth by default":       {file(1, 1), file(1, 1, deeper), rose()},
		"depth guarded":          {file(1, 1), file(1, 1, deeper, guarding("t_depth")), rose("T-depth 0 → 1")},
		"a trade":                {file(2, 2), file(0, 0, withCX), Comparison{Rises: []string{"CX 0 → 1"}, CostFell: true}},
		"a trade, cost guarded":  {file(2, 2), file(0, 0, withCX, guarding("cost")), Comparison{CostFell: true}},
		"for becomes while":      {file(1, 100), file(1, 0, unbounded), Comparison{LostExactness: true, CostFell: true}},
		"while becomes for":      {file(1, 0, unbounded), file(1, 100), rose("executed T ≥0 → 100")},
		"while, unchanged":       {file(1, 0, unbounded), file(1, 0, unbounded), rose()},
		"while, with more in it": {file(1, 0, unbounded), file(2, 0, unbounded), rose("static T 1 → 2")},
		"an unguarded bound":     {file(1, 1), file(1, 1, deepBound), rose()},
	} {
		got, err := update(t, "counts.json", *c.was).Compare(c.now)
		c.want.Known = true
		if err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, c.want)
		}
	}
}

func TestEveryDefaultGuardSeesARise(t *testing.T) {
	t.Chdir(t.TempDir())
	now := file(0, 0)
	now.Stats.Executed = qresynth.Executed{
		Counts:      qresynth.Counts{Cost: 9, T: 1, CS: 2, CCX: 3, CX: 4, Gates: 5, Rotations: 6},
		OtherCounts: qresynth.OtherCounts{Measurements: 7, MultiControlled: 8, Unknown: 9},
	}
	now.Stats.Counts, now.Stats.OtherCounts = now.Stats.Executed.Counts, now.Stats.Executed.OtherCounts
	got, err := update(t, "counts.json", *file(0, 0)).Compare(now)
	must(t, err)
	const want = "T 0 → 1, CS 0 → 2, ccx 0 → 3, CX 0 → 4, gates 0 → 5, rotations 0 → 6, " +
		"measurements 0 → 7, multi-controlled 0 → 8, unknown 0 → 9"
	if strings.Join(got.Rises, ", ") != want {
		t.Errorf("got %q", got.Rises)
	}
}

func TestAFileThatWasNeverRecordedIsNotKnown(t *testing.T) {
	t.Chdir(t.TempDir())
	record := update(t, "counts.json")
	if got, err := record.Compare(file(1, 1)); got.Known || err != nil || record.NeedsVersion1("a.qasm") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCostsOfTwoGateSetsAreNotCompared(t *testing.T) {
	t.Chdir(t.TempDir())
	record := update(t, "counts.json", *file(5, 5))
	inCS := func(f *File) { f.Settings.GateSet = qresynth.CliffordCS }
	if got, err := record.Compare(file(1, 1, inCS)); err != nil || got.CostFell {
		t.Errorf("without cost: got %+v, %v", got, err)
	}
	if _, err := record.Compare(file(1, 1, inCS, guarding("cost"))); err == nil {
		t.Error("with cost: no error")
	}
}

func TestAnEntryOfTheFirstReleaseGoesByItsCounts(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.qasm", "")
	write(t, "counts.json", `{"version": 1, "files": {"a.qasm": {"t": 1}}}`)
	record := update(t, "counts.json", at("b.qasm"))
	if !record.NeedsVersion1("./a.qasm") || record.NeedsVersion1("b.qasm") {
		t.Fatal("recording one file must change the rules for just that one")
	}
	thenT := func(n int64) func(*File) { return func(f *File) { f.Version1.T = n } }
	for _, c := range []struct {
		now  *File
		want string
	}{
		{file(50, 5000, thenT(1), unbounded), ""},
		{file(0, 0, thenT(2)), "T 1 → 2"},
		{file(0, 0, thenT(2), guarding("static.t")), "T 1 → 2"},
		{file(0, 0, thenT(2), guarding("cx", "depth")), ""},
	} {
		got, err := record.Compare(c.now)
		if err != nil || got.LostExactness || strings.Join(got.Rises, ", ") != c.want {
			t.Errorf("got %+v, %v; want %q", got, err, c.want)
		}
	}
}
