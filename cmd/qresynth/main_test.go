package main

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"qresynth": main}) }

const header = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[2];\n"

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		// Every script starts with a file that can be improved, its result, and a faulty one.
		Setup: func(env *testscript.Env) error {
			for name, gates := range map[string]string{"slack.qasm": "t q[0];\nt q[0];\n", "tight.qasm": "s q[0];\n", "faulty.qasm": "h q[2];\n"} {
				if err := os.WriteFile(filepath.Join(env.WorkDir, name), []byte(header+gates), 0o644); err != nil {
					return err
				}
			}
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE ARG... runs qresynth and checks its exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				if err, ok := ts.Exec("qresynth", args[1:]...).(interface{ ExitCode() int }); ok {
					code = err.ExitCode()
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("the exit code is %d", code)
				}
			},
		},
	})
}
