package main

import (
	"go/parser"
	"go/token"
	"testing"
)

func TestEveryMutationCanBePlanted(t *testing.T) {
	files, err := mutatedFiles("../..")
	if err != nil {
		t.Fatal(err)
	}
	for path, source := range files {
		_, err := parser.ParseFile(token.NewFileSet(), path, source, parser.SkipObjectResolution)
		if err != nil {
			t.Error(err)
		}
	}
	names := map[string]bool{}
	for _, m := range mutations {
		_, hasWorkload := workloads[m.workload]
		if !hasWorkload || names[m.name] {
			t.Errorf("%s needs a workload and a name of its own", m.name)
		}
		names[m.name] = true
	}
}
