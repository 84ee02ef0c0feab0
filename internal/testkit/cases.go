package testkit

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// These start a program with the standard library, four qubits q and two bits c, in
// each version of OpenQASM.
const (
	Header2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[4];\ncreg c[2];\n"
	Header3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[4] q;\nbit[2] c;\n"
)

var headers = map[string]string{"2:": Header2, "3:": Header3}

// A Case is a program and the very text that it must become under some settings.
type Case struct {
	Name string
	// Settings is YAML.
	Settings      string
	Before, After string
}

// ReadCases returns the cases of a txtar archive. Each is a program, then "=>" and what
// it must become, or "=> same". Settings in braces may follow the name of a case, as in
// "-- name {gate_set: clifford+cs} --". A first line "2:" or "3:" stands for a header.
func ReadCases(t testing.TB, path string) (cases []Case) {
	t.Helper()
	for _, file := range txtar.Parse(Read(t, path)).Files {
		name, settings, _ := strings.Cut(file.Name, " {")
		before, after, _ := strings.Cut(string(file.Data), "=>")
		firstLine, rest, _ := strings.Cut(before, "\n")
		header, hasHeader := headers[firstLine]
		if hasHeader {
			before = header + rest
		}
		if after == " same\n" {
			after = before
		} else {
			after = header + strings.TrimPrefix(after, "\n")
		}
		settings = "{" + strings.TrimSuffix(settings, "}") + "}"
		cases = append(cases, Case{Name: name, Settings: settings, Before: before, After: after})
	}
	return cases
}
