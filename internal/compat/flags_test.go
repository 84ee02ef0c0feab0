package compat

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	// A subcommand in the main help, as the recorded release lists it or as cobra does.
	subcommandLine = regexp.MustCompile(`(?m)^  (?:qresynth (\w+) \S+(?: \S+)*|(\w+))  +`)
	// A line of pflag's usage: the shorthand, the name, the placeholder of a value, and the text.
	flagLine    = regexp.MustCompile(`(?m)^ +(?:-(\w), )?--([\w-]+)( \S+)?  +(.*)$`)
	defaultNote = regexp.MustCompile(`\(default (.*)\)$`)
)

// subcommands returns the names in the release's main help.
func subcommands(help string) []string {
	usage, _, _ := strings.Cut(help, "Flags:")
	var names []string
	for _, match := range subcommandLine.FindAllStringSubmatch(usage, -1) {
		names = append(names, cmp.Or(match[1], match[2]))
	}
	return names
}

func helpFile(command string) string { return "help/" + cmp.Or(command, "qresynth") + ".txt" }

// A flagSpec is what a script relies on. The wording of the help is free to change.
type flagSpec struct {
	shorthand    string
	takesValue   bool
	defaultValue string
}

func flagsIn(help string) map[string]flagSpec {
	flags := map[string]flagSpec{}
	for _, match := range flagLine.FindAllStringSubmatch(help, -1) {
		spec := flagSpec{shorthand: match[1], takesValue: match[3] != ""}
		note := defaultNote.FindStringSubmatch(match[4])
		if note != nil {
			spec.defaultValue = note[1]
		}
		flags[match[2]] = spec
	}
	return flags
}

func flagBreaks(oldHelp, presentHelp string) []string {
	var breaks []string
	present := flagsIn(presentHelp)
	for name, old := range flagsIn(oldHelp) {
		now, exists := present[name]
		if old.shorthand == "" {
			now.shorthand = "" // one may be added
		}
		if !exists {
			breaks = append(breaks, "--"+name+" is gone")
		} else if now != old {
			breaks = append(breaks, fmt.Sprintf("--%s changed from %+v to %+v", name, old, now))
		}
	}
	return breaks
}

func TestFlags(t *testing.T) {
	commands := subcommands(released(t, helpFile("")))
	if len(commands) == 0 {
		t.Fatal("the release's help names no subcommand")
	}
	s := presentSession(t)
	for _, command := range append(commands, "") {
		oldHelp := released(t, helpFile(command))
		_, section, _ := strings.Cut(oldHelp, "Flags:\n")
		section, _, _ = strings.Cut(strings.TrimSpace(section), "\n\n")
		if len(flagsIn(oldHelp)) != strings.Count(section, "\n")+1 {
			t.Errorf("not every flag in %s was understood", helpFile(command))
		}
		for _, message := range flagBreaks(oldHelp, s.output(command+" --help")) {
			t.Errorf("qresynth %s: %s", command, message)
		}
	}
}

// The next release will be recorded from the present form of the help.
func TestPresentHelpListsTheSubcommands(t *testing.T) {
	got := subcommands(presentSession(t).output("--help"))
	for _, name := range subcommands(released(t, helpFile(""))) {
		if !slices.Contains(got, name) {
			t.Errorf("%s is not among %q", name, got)
		}
	}
}

func TestLinkerSetsTheVersion(t *testing.T) {
	if got := presentSession(t).output("--version"); got != "qresynth "+linkedVersion+"\n" {
		t.Errorf("got %q", got)
	}
}

func TestFlagsCanFail(t *testing.T) {
	help := released(t, helpFile(""))
	for _, change := range []struct{ old, now, want string }{
		{"--shard", "--slice", "--shard is gone"},
		{"-w, --write", "    --write", "--write changed"},
		{"-j, --jobs", "-J, --jobs", "--jobs changed"},
		{"--verify ", "--verify MODE ", "--verify changed"},
		{"(default 2)", "(default 3)", "--level changed"},
	} {
		expectBreak(t, flagBreaks(help, strings.Replace(help, change.old, change.now, 1)), change.want)
	}
}
