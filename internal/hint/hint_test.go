package hint

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/qresynth/qresynth/internal/testkit"
	"github.com/qresynth/qresynth/ir"
	"github.com/qresynth/qresynth/parser"
)

// These test what comes before a trial. The root package supplies the trials, and so its
// tests are the ones that follow each hint to see that it is true.

const (
	tolerance    = 1e-12
	maxTolerance = 1e-6
)

func parse(t *testing.T, text string) *ir.Program {
	t.Helper()
	prog, err := parser.Parse(&ir.Source{Name: "a.qasm", Text: []byte(text)}, parser.Options{Tolerance: tolerance})
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, text)
	}
	return prog
}

func TestSuggestedTolerance(t *testing.T) {
	var ordinary strings.Builder
	for i := range 200 {
		fmt.Fprintf(&ordinary, "rx(%.3f) q[1];", 0.1+0.013*float64(i))
	}
	adviser := &Adviser{MaxTolerance: maxTolerance}
	for statements, want := range map[string]float64{
		"rz(0.3) q[0]; rz(pi/7) q[0];":                  0,
		"rz(0.7854) q[0];":                              0,
		"rz(0.785398) q[0];":                            1e-6,
		"rz(0.7853982) q[0];":                           1e-7,
		"rz(0.7853981634) q[0];":                        1e-11,
		"rz(0.7853981634) q[0]; rx(0.785398) q[1];":     1e-6,
		"gate g(a) b { rz(a/2) b; } g(1.5707963) q[0];": 1e-7,
		"rz(0.7853982) q[0]; rz(0.00000002) q[1];":      0, // it would drop the small rotation
		"rz(0.785398) q[0];" + ordinary.String():        0, // it might snap one by chance
		"rz(0.7853981634) q[0];" + ordinary.String():    1e-11,
	} {
		found := adviser.surveyDecimals(parse(t, testkit.Header2+statements))
		if got := found.suggestion(tolerance, maxTolerance); got != want {
			t.Errorf("%.80s: got %g, want %g", statements, got, want)
		}
	}
}

func TestGphaseIsFoundOnlyAsAKeyword(t *testing.T) {
	for text, want := range map[string]bool{
		"gphase(pi);":                     true,
		"ctrl @ gphase(1) q;":             true,
		"/* a */gphase(1);":               true,
		"// gphase\ngphase(1);":           true,
		"// gphase(1);":                   false,
		"/* gphase(1);\n gphase(2); */":   false,
		"my_gphase q; gphase2 q; égphase": false,
	} {
		if hasGphase([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func TestScoreForWeightRanksNeighboursFirst(t *testing.T) {
	score := func(statements string) int {
		prog := parse(t, testkit.Header2+statements)
		c := prog.Main[len(prog.Main)-1]
		return scoreForWeight(c, c.Ops)
	}
	none := score("rz(0.3) q[0]; rz(0.4) q[0]; s q[0];")
	apart := score(strings.Repeat("rz(0.3) q[0]; t q[1];", windowSize/2))
	beside := score("rz(0.3) q[0]; t q[0];")
	if none != 0 || apart == 0 || beside <= apart {
		t.Errorf("the scores are %d, %d and %d", none, apart, beside)
	}
}

func TestASmallProgramIsTriedWholeOrNotAtAll(t *testing.T) {
	text := testkit.Header2 + "rz(0.3) q[0]; t q[0];"
	samples := slices.Collect(samplesOf(parse(t, text), scoreForWeight))
	if len(samples) != 1 || !samples[0].isWhole || string(samples[0].text) != text {
		t.Errorf("got %+v", samples)
	}
	for s := range samplesOf(parse(t, testkit.Header2+"h q[0];"), scoreForWeight) {
		t.Errorf("a program without a score gave\n%s", s.text)
	}
}

func TestExcerptsAreShortProgramsWithTheLikeliestFirst(t *testing.T) {
	const likeliest = "rz(0.123) q[0];\nt q[0];\n"
	filler := strings.Repeat("rx(0.3) q[1];\nt q[2];\n", sizePerExcerpt)
	for name, statements := range map[string]string{
		"top level": filler + likeliest + filler,
		"loop":      filler + "for int i in [0:3] {\n" + likeliest + "}\n" + filler,
	} {
		prog := parse(t, testkit.Header3+statements)
		samples := slices.Collect(samplesOf(prog, scoreForWeight))
		if len(samples) != maxExcerpts || !strings.Contains(string(samples[0].text), likeliest) {
			t.Fatalf("%s: %d samples, or the first is another", name, len(samples))
		}
		for _, s := range samples {
			if gates := parse(t, string(s.text)).Count().Gates; s.isWhole || gates > 2*windowSize {
				t.Errorf("%s: an excerpt has %d gates", name, gates)
			}
		}
		if string(prog.Print(false).Text) != testkit.Header3+statements {
			t.Errorf("%s: cutting changed the program", name)
		}
	}
}
