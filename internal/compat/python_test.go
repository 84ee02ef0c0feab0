package compat

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// pythonAPIFile is the output of python_api.py: each public name with its parameters.
const pythonAPIFile = "python-api.json"

// describePythonAPI skips the test without Python, except in CI.
func describePythonAPI(t *testing.T, root string) string {
	t.Helper()
	python, err := exec.LookPath("python3")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("needs python3")
	}
	must(t, err)
	output, err := exec.Command(python, "python_api.py", filepath.Join(root, "plugins", "python")).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}

// acceptsOldCalls reports whether the old parameters stand as they did, followed
// only by optional ones. "**keywords" may move behind those.
func acceptsOldCalls(old, present []string) bool {
	const keywords = "**keywords"
	if slices.Contains(old, keywords) {
		if !slices.Contains(present, keywords) {
			return false
		}
		old = old[:len(old)-1]
	}
	if len(present) < len(old) || !slices.Equal(old, present[:len(old)]) {
		return false
	}
	required := func(parameter string) bool { return !strings.ContainsAny(parameter, "=*") }
	return !slices.ContainsFunc(present[len(old):], required)
}

func pythonBreaks(t *testing.T, oldJSON, presentJSON string) []string {
	t.Helper()
	var old, present map[string][]string
	must(t, json.Unmarshal([]byte(oldJSON), &old))
	must(t, json.Unmarshal([]byte(presentJSON), &present))
	var breaks []string
	for name, oldParameters := range old {
		parameters, exists := present[name]
		if !exists {
			breaks = append(breaks, name+" is gone")
		} else if !acceptsOldCalls(oldParameters, parameters) {
			breaks = append(breaks, fmt.Sprintf("%s takes %q, and took %q", name, parameters, oldParameters))
		}
	}
	return breaks
}

func TestPythonAPI(t *testing.T) {
	dependOnSources(t)
	expectNoBreaks(t, pythonBreaks(t, released(t, pythonAPIFile), describePythonAPI(t, moduleRoot)))
}

func TestPythonAPICanFail(t *testing.T) {
	const source = `
__all__ = ["QresynthError", "optimize", "run"]
class QresynthError(ValueError): ...
def optimize(text, **settings): ...
def run(qasm_text, level, **settings): ...
`
	s := session{t: t, dir: t.TempDir()}
	s.write("plugins/python/pyproject.toml", "")
	s.write("plugins/python/src/qresynth/__init__.py", source)
	s.write("plugins/python/src/qresynth/qiskit.py", "")

	breaks := pythonBreaks(t, released(t, pythonAPIFile), describePythonAPI(t, s.dir))
	expectBreak(t, breaks, "qresynth.QresynthError is a RuntimeError is gone")
	expectBreak(t, breaks, "qresynth.optimize takes")
	expectBreak(t, breaks, "qresynth.run takes")
	expectBreak(t, breaks, "qresynth.qiskit.QresynthPass.__init__ is gone")
	expectBreak(t, breaks, "entry point qiskit.unitary_synthesis")
}
