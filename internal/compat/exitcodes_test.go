package compat

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

// exitCodesFile has a line for each case: the release's exit code, then the arguments.
const exitCodesFile = "exit-codes.txt"

// exitCodeCases reach each exit code of each command. None changes a file.
var exitCodeCases = []string{
	"--version",
	"--no-such-flag",
	"examples/block.qasm",
	"examples",
	"missing.qasm",
	"inputs/faulty.qasm",
	"-l examples",
	"-d examples",
	"-w inputs/optimal.qasm",
	"-qj1 -O1 --gate-set=clifford+cs --verify examples/block.qasm",
	"-O9 examples/block.qasm",
	"--config inputs/faulty.yaml examples/block.qasm",
	"--check inputs/optimal.qasm",
	"--check examples",
	"--check examples inputs/faulty.qasm",
	"stats examples",
	"stats inputs/faulty.qasm",
	"stats --baseline inputs/zeros.json examples",
	"stats --baseline inputs/zeros.json inputs/optimal.qasm",
	"stats --baseline missing.json examples",
	"verify examples/adder.qasm examples/adder.qasm",
	"verify examples/block.qasm inputs/optimal.qasm",
	"verify examples/block.qasm inputs/faulty.qasm",
	"verify examples/block.qasm inputs/opaque.qasm",
	"verify examples/block.qasm",
	"synth inputs/unitary.txt",
	"synth inputs/singular.txt",
	"config",
	"config --config inputs/faulty.yaml",
	"completion bash",
	"completion zsh",
	"completion fish",
	"completion csh",
}

func exitCodeBreaks(s session, recorded string) []string {
	var breaks []string
	for line := range strings.Lines(recorded) {
		code, arguments, _ := strings.Cut(strings.TrimSpace(line), " ")
		result := s.run(arguments)
		if strconv.Itoa(result.exitCode) != code {
			message := fmt.Sprintf("qresynth %s: exit code %d, was %s\n%s", arguments, result.exitCode, code, result.stderr)
			breaks = append(breaks, message)
		}
	}
	return breaks
}

func TestExitCodes(t *testing.T) {
	expectNoBreaks(t, exitCodeBreaks(presentSession(t), released(t, exitCodesFile)))
}

func TestExitCodesCanFail(t *testing.T) {
	expectBreak(t, exitCodeBreaks(presentSession(t), "0 --check examples\n"), "exit code 1, was 0")
}
