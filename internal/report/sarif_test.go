package report

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
)

type sarifText struct{ Text string }

// parsedRun is the part of a SARIF run that the tests read.
type parsedRun struct {
	Tool struct {
		Driver struct {
			Rules []struct {
				ID                                      string
				ShortDescription, FullDescription, Help sarifText
			}
		}
	}
	Results []struct {
		RuleID  string
		Message sarifText
	}
	Invocations []struct {
		ToolExecutionNotifications []struct{ Message sarifText }
	}
}

func parseSARIF(t *testing.T, limits sarifLimits, r *Run) (parsedRun, []byte) {
	t.Helper()
	text, err := limits.render(r)
	if err != nil {
		t.Fatal(err)
	}
	var log struct{ Runs []parsedRun }
	err = json.Unmarshal(text, &log)
	if err != nil || len(log.Runs) != 1 {
		t.Fatalf("got %d runs: %v", len(log.Runs), err)
	}
	return log.Runs[0], text
}

// runWithSavings returns a run whose blocks save 0, 1, … n−1 T gates.
func runWithSavings(n int) *Run {
	file := qresynth.Report{Path: "a.qasm", GateSet: qresynth.CliffordT, Changed: true}
	for saved := range int64(n) {
		file.Blocks = append(file.Blocks, qresynth.Block{
			Lines: [][2]int{{1, 1}}, Changed: true, Before: qresynth.Counts{Cost: saved, T: saved, Gates: 1},
		})
	}
	r := NewRun("test")
	r.Add(file)
	return r
}

func TestSARIFKeepsErrorsAndTheLargestSavings(t *testing.T) {
	r := runWithSavings(25_010)
	r.Fail("b.qasm", errors.New("unreadable"))
	run, _ := parseSARIF(t, gitHubLimits, r)
	if len(run.Results) != 25_000 || run.Results[0].RuleID != ruleError {
		t.Fatalf("got %d results, the first %+v", len(run.Results), run.Results[0])
	}
	largest := run.Results[1].Message.Text
	smallest := run.Results[24_999].Message.Text
	if !strings.HasPrefix(largest, "T 25009 →") || !strings.HasPrefix(smallest, "T 11 →") {
		t.Errorf("the savings run from %q to %q", largest, smallest)
	}
	if !strings.Contains(fmt.Sprint(run.Invocations), "cut to 25000 of 25011 results") {
		t.Errorf("the log says %v", run.Invocations)
	}
}

func TestSARIFAtTheLimitIsWhole(t *testing.T) {
	run, _ := parseSARIF(t, sarifLimits{results: 5, compressedBytes: 1 << 20}, runWithSavings(5))
	if len(run.Results) != 5 || len(run.Invocations) != 0 {
		t.Errorf("got %+v", run)
	}
}

func TestSARIFIsCutToItsCompressedSize(t *testing.T) {
	const files, size = 1000, 10_000
	r := NewRun("test")
	for i := range files {
		r.Fail(fmt.Sprintf("%x.qasm", sha256.Sum256(fmt.Append(nil, i))), errors.New("unreadable"))
	}
	run, data := parseSARIF(t, sarifLimits{results: files, compressedBytes: size}, r)
	if len(run.Results) == 0 || len(run.Invocations) == 0 || !compressesTo(data, size) {
		t.Errorf("got %d results in %d bytes, and the notice %v", len(run.Results), len(data), run.Invocations)
	}
}

func TestSARIFRulesHaveTheTextsThatGitHubRequires(t *testing.T) {
	const longest = 1024
	run, _ := parseSARIF(t, gitHubLimits, NewRun("test"))
	if len(run.Tool.Driver.Rules) != len(sarifRules) {
		t.Fatalf("got %+v", run.Tool)
	}
	for _, rule := range run.Tool.Driver.Rules {
		for _, s := range []sarifText{rule.ShortDescription, rule.FullDescription, rule.Help} {
			if s.Text == "" || len(s.Text) > longest {
				t.Errorf("%s has the text %q", rule.ID, s.Text)
			}
		}
	}
}
