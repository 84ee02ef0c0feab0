package compat

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	releaseSource = flag.String("release-source", "", "record the release that is checked out in this `folder`")
	releaseBinary = flag.String("release-binary", "", "the `file` that was built from -release-source")
)

// unusualSettings gives each setting a value other than its default, so that one
// which is no longer read shows. epsilon cannot be combined with these.
const unusualSettings = `gate_set: clifford+cs
level: 3
passes: [cancel, merge]
keep: [ccx]
weights: {cs: 2, t: 3}
search_nodes: 1000
effort: 2000
max_2q_growth: 12.5
keep_connectivity: true
angle_tolerance: 1e-9
phase_convention: qiskit
verify: true
check: any
include_paths: [gates]
exclude: [vendor, "generated/**"]
`

// inputs are what the recorded commands need beside the release's examples.
var inputs = map[string]string{
	"inputs/optimal.qasm": "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\nt q[0];\n",
	"inputs/opaque.qasm":  "OPENQASM 2.0;\nopaque mystery a;\nqreg q[2];\nmystery q[0];\n",
	"inputs/faulty.qasm":  "OPENQASM 2.0;\nqreg q[2];\nCX q[0],q[2];\n",
	"inputs/defined.qasm": "OPENQASM 2.0;\ninclude \"qelib1.inc\";\ngate twice a { t a; t a; }\nqreg q[1];\ntwice q[0];\n",
	"inputs/unitary.txt":  "1 0\n0 i\n",
	"inputs/singular.txt": "1 1\n1 1\n",
	"inputs/unusual.yaml": unusualSettings,
	"inputs/faulty.yaml":  "level: 9\n",
	"inputs/zeros.json":   `{"version": 1, "files": {"optimal.qasm": {}}}` + "\n",
}

// TestRecord replaces testdata/release. The package comment says when and how.
func TestRecord(t *testing.T) {
	if *releaseSource == "" || *releaseBinary == "" {
		t.Skip("needs -release-source and -release-binary")
	}
	s := session{t: t, binary: *releaseBinary, dir: t.TempDir()}
	examples, err := filepath.Glob(filepath.Join(*releaseSource, "examples", "*.qasm"))
	must(t, err)
	for _, path := range examples {
		text, err := os.ReadFile(path)
		must(t, err)
		s.write("examples/"+filepath.Base(path), string(text))
	}
	for name, text := range inputs {
		s.write(name, text)
	}

	s.write(goAPIFile, encodeGoAPI(t, loadGoAPI(t, *releaseSource)))
	s.write(pythonAPIFile, describePythonAPI(t, *releaseSource))
	for _, command := range append(subcommands(s.output("--help")), "") {
		s.write(helpFile(command), s.output(command+" --help"))
	}
	var exitCodes strings.Builder
	for _, arguments := range exitCodeCases {
		fmt.Fprintln(&exitCodes, s.run(arguments).exitCode, arguments)
	}
	s.write(exitCodesFile, exitCodes.String())
	s.write("config.yaml", s.output("config --config inputs/unusual.yaml"))
	s.write("config-epsilon.yaml", s.output("config --epsilon 1e-6"))
	s.output("stats --baseline baseline.json --update examples")
	writeReports(s)

	must(t, os.RemoveAll(releaseDir))
	must(t, os.CopyFS(releaseDir, os.DirFS(s.dir)))
}
