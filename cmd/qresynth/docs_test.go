package main

import (
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/qresynth/qresynth"
	"github.com/qresynth/qresynth/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the flag reference in docs/command-line.md")

func TestFlagReferenceIsCurrent(t *testing.T) {
	const path, heading = "../../docs/command-line.md", "## Flags\n"
	prose, got, _ := strings.Cut(string(testkit.Read(t, path)), heading)
	want := ""
	for _, c := range commands() {
		want += "\n```text\n" + c.help(c.flagSet(new(options))) + "```\n"
	}
	if *update {
		if err := os.WriteFile(path, []byte(prose+heading+want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if got != want {
		t.Error("the reference is stale; run go test ./cmd/qresynth -run Reference -update")
	}
}

func TestEverySettingIsDocumented(t *testing.T) {
	cfg := qresynth.DefaultConfig()
	settings, err := cfg.YAML()
	if err != nil {
		t.Fatal(err)
	}
	keys := func(pattern string, text []byte) (all string) {
		for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(text, -1) {
			all += " " + string(match[1])
		}
		return all
	}
	got, want := keys("(?m)^\\| `(\\w+)` \\|", testkit.Read(t, "../../docs/configuration.md")), keys(`(?m)^(\w+):`, settings)
	if got != want {
		t.Errorf("the page lists%s\nthe code has%s", got, want)
	}
}

func TestReadmeShowsARealResult(t *testing.T) {
	result, err := qresynth.Optimize(t.Context(), "block.qasm", testkit.Read(t, "../../examples/block.qasm"), qresynth.DefaultConfig())
	if err != nil {
		t.Fatal(err)
	}
	_, gates, _ := strings.Cut(string(result.Output), "qreg q[2];\n")
	added := "+" + strings.ReplaceAll(strings.TrimSpace(gates), "\n", "\n+") + "\n```"
	if !strings.Contains(string(testkit.Read(t, "../../README.md")), added) {
		t.Errorf("the README does not show\n%s", added)
	}
}
