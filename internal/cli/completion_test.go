//go:build unix

package cli

import (
	"os/exec"
	"strings"
	"testing"
)

// pressTab loads the script, and does what bash does at a Tab after the line in $1.
// It runs without the bash-completion package.
const pressTab = `
eval "$(qresynth completion bash)"
COMP_LINE=$1
COMP_POINT=${#1}
COMP_TYPE=37 # menu-complete, which leaves out the descriptions
__start_qresynth
echo "${COMPREPLY[*]}"
`

func TestBashCompletes(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	for line, want := range map[string]string{
		"qresynth ver":                 "verify",
		"qresynth --gate-set tof":      "toffoli+h",
		"qresynth --report-format=sa":  "sarif",
		"qresynth --passes cancel,mer": `cancel\,merge`, // as bash quotes it
		"qresynth -O ":                 "1 2 3",
		"qresynth stats --base":        "--baseline",
		"qresynth completion ":         "bash zsh fish",
	} {
		bash := exec.Command("bash", "--norc", "-c", pressTab, "bash", line)
		bash.Dir = t.TempDir()
		output, err := bash.Output()
		if got := strings.TrimSpace(string(output)); err != nil || got != want {
			t.Errorf("%q offers %q, want %q: %v", line, got, want, err)
		}
	}
}
