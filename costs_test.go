package qresynth

import (
	"context"
	"encoding/json"
	"reflect"
	"testing"
)

func TestLoopsAndCallsAreMultipliedOut(t *testing.T) {
	for name, want := range map[string]int64{"loop-counted-once": 100, "subroutine-counted-once": 3} {
		stats, err := Count(name, []byte(faultFile(t, "programs/"+name)), DefaultConfig())
		if err != nil || stats.T != 1 || stats.Executed.T != want || stats.LowerBound != nil {
			t.Errorf("%s: got %+v, %v", name, stats, err)
		}
	}
}

func TestAReportHasTheCostsOfBothSides(t *testing.T) {
	const source = `OPENQASM 3.0; include "stdgates.inc"; qubit q; bit c;
for int i in [1:10] { t q; t q; t q; h q; }
while (c) { c = measure q; }
`
	result, err := Optimize(context.Background(), "a.qasm", []byte(source), DefaultConfig())
	if err != nil {
		t.Fatal(err)
	}
	report := result.Report
	before, after := report.BeforeCosts, report.AfterCosts
	if before.Executed.T != 30 || after.Executed.T != 10 || before.TDepth != 30 || after.TDepth != 10 {
		t.Errorf("got %+v before and %+v after", before, after)
	}
	reason := Reason{File: "a.qasm", Line: 3, Column: 1, Message: "the number of rounds of this while loop is not known"}
	if want := (&LowerBound{Executed: true, Depth: true, Reasons: []Reason{reason}}); !reflect.DeepEqual(before.LowerBound, want) {
		t.Errorf("got %+v", before.LowerBound)
	}

	text, err := json.Marshal(report)
	if err != nil {
		t.Fatal(err)
	}
	var read Report
	if err := json.Unmarshal(text, &read); err != nil || !reflect.DeepEqual(read, report) {
		t.Errorf("%s\nreads back as %+v, %v", text, read, err)
	}
}
